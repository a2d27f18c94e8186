import { LIMITS } from "../../server/limits.js";
import { range } from "../../server/math/base/lists.js";
import { KernelHost } from "../../server/math/kernel/kernel.js";
import type { Monomial } from "../../server/math/kernel/monomials.js";
import { complete, sizeLimit } from "../../server/math/monomials/completion.js";
import {
  DIVISION_NAMES,
  DIVISIONS,
  type DivisionDefinition,
  type DivisionName,
  type RankingDivision,
  type RuleDivision,
} from "../../server/math/monomials/divisions.js";
import type { Exponents } from "../../server/math/monomials/exponents.js";
import { InvolutiveSet } from "../../server/math/monomials/involutive-set.js";
import type { Ring } from "../../server/math/polynomials/ring.js";
import { monomialOfExponents, monomialRing, numberedVariables } from "../../server/operations/reading/monomials.js";
import { compileKernel } from "../../server/pool/engine.js";
import { Problem } from "../../server/problem.js";
import { methodsWithPublicErrors, withPublicErrors } from "./local/public-errors.js";

export interface MonomialSetOptions {
  readonly variableCount: number;
  /** One by name, "janet" by default, or a ranking or a rule of your own. */
  readonly division?: DivisionName | RankingDivision | RuleDivision;
  readonly monomials?: readonly Exponents[];
}

/** Monomials as exponent lists, whose multiplicative variables stay right as they arrive and leave. */
export interface MonomialSet {
  readonly size: number;
  /** Ascending in degrevlex. */
  monomials(): number[][];
  has(monomial: Exponents): boolean;
  add(monomial: Exponents): void;
  remove(monomial: Exponents): void;
  /** A member's multiplicative variables, as places from 0. */
  multiplicative(member: Exponents): number[];
  /** The outermost member whose cone holds the monomial. */
  divisor(monomial: Exponents): number[] | undefined;
  /** Whether the cones cover the ideal. */
  isInvolutive(): boolean;
  /** Adds prolongations until they do. Past `maxElements` it throws, and leaves the set as it was. */
  complete(options?: { maxElements?: number }): void;
}

/** A division of the user's own is asked about the whole set at each step, and its completion may never end. */
const OWN_DIVISION_ELEMENTS = 2000;

let compiled: Promise<WebAssembly.Module> | undefined;

export async function createMonomialSet({
  variableCount,
  division = "janet",
  monomials = [],
}: MonomialSetOptions): Promise<MonomialSet> {
  compiled ??= compileKernel();
  const host = new KernelHost(await compiled, LIMITS);
  return withPublicErrors(() => {
    if (!Number.isInteger(variableCount) || variableCount < 0) {
      throw new Problem("invalid-request", '"variableCount" must be a non-negative integer.');
    }
    const ring = monomialRing(host.lastingKernel(), numberedVariables(variableCount));
    return methodsWithPublicErrors(new KernelMonomialSet(ring, definitionOf(division), monomials));
  });
}

function definitionOf(division: NonNullable<MonomialSetOptions["division"]>): DivisionDefinition {
  if (typeof division === "string" && DIVISION_NAMES.includes(division)) return DIVISIONS[division];
  if (typeof division === "object" && ("ranking" in division || "multiplicativeIn" in division)) return division;
  const choices = `one of ${DIVISION_NAMES.join(", ")}, or an object with "ranking" or "multiplicativeIn"`;
  throw new Problem("invalid-request", `"division" must be ${choices}.`);
}

class KernelMonomialSet implements MonomialSet {
  private readonly set: InvolutiveSet;

  constructor(
    private readonly ring: Ring,
    definition: DivisionDefinition,
    monomials: readonly Exponents[],
  ) {
    const members = monomials.map((monomial) => this.intern(monomial));
    this.set = new InvolutiveSet(ring.monomials, { definition, variables: range(ring.variables.length) }, members);
  }

  get size(): number {
    return this.set.members.size;
  }

  monomials(): number[][] {
    return this.ring.monomials.ascending([...this.set.members]).map((member) => this.ring.exponents(member));
  }

  has(monomial: Exponents): boolean {
    return this.set.members.has(this.intern(monomial));
  }

  add(monomial: Exponents): void {
    this.set.add(this.intern(monomial));
    // Nothing here prolongs, so the list would only grow.
    this.set.forest.takeLosses();
  }

  remove(monomial: Exponents): void {
    this.set.remove(this.intern(monomial));
  }

  multiplicative(member: Exponents): number[] {
    if (!this.has(member)) throw new Problem("invalid-request", `[${member}] is not in the set.`);
    return this.set.forest.multiplicative(this.intern(member));
  }

  divisor(monomial: Exponents): number[] | undefined {
    const divisor = this.set.forest.divisor(this.intern(monomial), true);
    return divisor === undefined ? undefined : this.ring.exponents(divisor);
  }

  isInvolutive(): boolean {
    return this.set.isInvolutive();
  }

  complete({ maxElements }: { maxElements?: number } = {}): void {
    const { division, members, table } = this.set;
    const isBuiltIn = Object.values<DivisionDefinition>(DIVISIONS).includes(division.definition);
    const limit = Math.min(
      maxElements ?? (isBuiltIn ? Number.POSITIVE_INFINITY : OWN_DIVISION_ELEMENTS),
      sizeLimit(table),
    );
    const completed = complete(this.ring, [...members], division, limit);
    if (!completed)
      throw new Problem("limit-exceeded", `The completion has more than ${limit} elements.`, { limit: "maxElements" });
    completed.forest.clear();
    this.set.replace(completed.members);
  }

  private intern(monomial: Exponents): Monomial {
    return monomialOfExponents(this.ring.monomials, monomial);
  }
}
