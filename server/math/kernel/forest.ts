import type { Address, Image, KernelExports } from "./exports.js";
import type { Monomial, MonomialTable } from "./monomials.js";
import type { Run } from "./run.js";

/** A monomial, and a variable that is not multiplicative for it. */
export type Prolongation = readonly [monomial: Monomial, variable: number];

/** The cones of a set of monomials. `JanetForest` describes the members. */
export interface ConeIndex {
  clear(): void;
  takeLosses(): Prolongation[];
  multiplicative(member: Monomial): number[];
  /** Under a Janet-like division: for each variable the power by which a member may not be multiplied, or 0. */
  blocked?(member: Monomial): number[];
  divisor(monomial: Monomial, outermost?: boolean): Monomial | undefined;
  prolongationDivisor(member: Monomial, variable: number): Monomial | undefined;
  involutiveBasis(run: Run, members: readonly Monomial[], groebner: readonly Image[]): Image[];
}

function newReading(table: MonomialTable, words: readonly number[]): Address<"reading"> {
  return table.kernel.exports.newReading(table.address, table.kernel.newList(words));
}

/**
 * The least Janet basis that fills the monomials dividing `box`, from one or more minimal generators that agree outside
 * `variables`. Undefined, before anything is built, if it would have more than `limit` elements.
 */
export function completeBySlices(
  table: MonomialTable,
  variables: readonly number[],
  generators: readonly Monomial[],
  { box, limit }: { box: Monomial; limit: number },
): Monomial[] | undefined {
  const { kernel } = table;
  const reading = newReading(table, variables);
  const completion = kernel.withList(generators, (list) => kernel.exports.completeBySlices(reading, list, box, limit));
  return completion === 0 ? undefined : kernel.takeList(completion);
}

/**
 * Monomials with their multiplicative variables, in one Janet tree per rank class. A pairwise forest keeps those
 * variables itself. In any other they are all multiplicative until they are set.
 */
export class JanetForest implements ConeIndex {
  private readonly address: Address<"forest">;
  private readonly exports: KernelExports;

  /** `words` lists all words of an exponent vector, in the order in which the division reads them. */
  constructor(
    private readonly table: MonomialTable,
    words: readonly number[],
    { isPairwise }: { isPairwise: boolean },
  ) {
    this.exports = table.kernel.exports;
    this.address = this.exports.newForest(newReading(table, words), isPairwise);
  }

  /** Adds a monomial that is not there yet. Classes rank by `major`, and then by `minor`. */
  add(monomial: Monomial, major = 0, minor = 0): void {
    this.exports.forestAdd(this.address, monomial, major, minor);
  }

  remove(monomial: Monomial): void {
    this.exports.forestRemove(this.address, monomial);
  }

  clear(): void {
    this.exports.forestClear(this.address);
  }

  /** The prolongations that have arisen since the last call. */
  takeLosses(): Prolongation[] {
    const pairs = this.table.kernel.takeList(this.exports.forestTakeLosses(this.address));
    const losses: Prolongation[] = [];
    for (let i = 0; i < pairs.length; i += 2) {
      if (pairs[i + 1] < this.table.variableCount) losses.push([pairs[i], pairs[i + 1]]);
    }
    return losses;
  }

  /** Ascending. */
  multiplicative(monomial: Monomial): number[] {
    const flags = this.exports.blankMonomial(this.table.address);
    this.exports.forestWriteMultiplicative(this.address, monomial, flags);
    const { heap } = this.table.kernel;
    const variables: number[] = [];
    for (let variable = 0; variable < this.table.variableCount; variable++) {
      if (heap[(flags >>> 2) + variable]) variables.push(variable);
    }
    return variables;
  }

  setMultiplicative(monomial: Monomial, variables: readonly number[]): void {
    const flags = this.exports.blankMonomial(this.table.address);
    const { heap } = this.table.kernel;
    for (const variable of variables) heap[(flags >>> 2) + variable] = 1;
    this.exports.forestSetMultiplicative(this.address, monomial, flags);
  }

  /** A member in whose cone the monomial lies. Where cones nest, `outermost` asks for the widest. */
  divisor(monomial: Monomial, outermost = false): Monomial | undefined {
    const found = this.exports.forestDivisor(this.address, monomial, outermost);
    return found < 0 ? undefined : found;
  }

  /** The same for a monomial times a variable, which is not interned for it. */
  prolongationDivisor(monomial: Monomial, variable: number): Monomial | undefined {
    const found = this.exports.forestProlongationDivisor(this.address, monomial, variable);
    return found < 0 ? undefined : found;
  }

  /** The polynomials of the members, which must be an involutive basis of the leads of the reduced basis `groebner`. */
  involutiveBasis(run: Run, members: readonly Monomial[], groebner: readonly Image[]): Image[] {
    return run.kernel.withList(members, (cones) =>
      run.derive(groebner, (list) => this.exports.involutiveBasis(run.address, this.address, cones, list)),
    );
  }
}
