import type { Context } from "../base/context.js";
import { groupBy, range } from "../base/lists.js";
import { JanetForest } from "../kernel/forest.js";
import type { Kernel } from "../kernel/kernel.js";
import { type Monomial, MonomialTable } from "../kernel/monomials.js";
import type { Ordering } from "./orders.js";
import { monomialOrder, POSITION_WORDS, positionWords } from "./orders.js";

/** The monomials of a polynomial ring, or of a free module over it. */
export class MonomialSpace {
  readonly context: Context;
  readonly variables: readonly string[];
  readonly monomials: MonomialTable;

  constructor(
    readonly kernel: Kernel,
    readonly definition: SpaceDefinition,
    monomials?: MonomialTable,
  ) {
    this.context = kernel.context;
    this.variables = definition.variables;
    this.monomials = monomials ?? new MonomialTable(kernel, monomialOrder(definition));
  }

  gradedDegree(exponents: readonly number[]): number {
    const { grading } = this.definition;
    return exponents.reduce((degree, exponent, variable) => degree + exponent * (grading?.[variable] ?? 1), 0);
  }

  /** The exponents of the variables, without a position. */
  exponents(monomial: Monomial): number[] {
    return this.monomials.exponents(monomial, this.variables.length);
  }
}

export interface SpaceDefinition extends Ordering {
  /** Each variable's degree in Betti numbers and Hilbert series. Undefined where all are 1. */
  readonly grading?: readonly number[];
}

/** A polynomial counts as a vector of length 1. */
export function rankOf(space: MonomialSpace): number {
  return space.definition.module?.priorities.length ?? 1;
}

export function monomialAt(space: MonomialSpace, exponents: readonly number[], position: number): Monomial {
  const { module } = space.definition;
  return space.monomials.intern(module ? [...exponents, ...positionWords(module, position)] : exponents);
}

/** The monomials of each position that has any. */
export function byPosition(table: MonomialTable, monomials: Iterable<Monomial>): Monomial[][] {
  return [...groupBy(monomials, (monomial) => table.position(monomial)).values()];
}

/** The unit vector at a monomial's position, or 1 outside a module. */
export function unitOf(table: MonomialTable, monomial: Monomial): Monomial {
  const start = table.variableCount;
  return table.intern(
    table.exponents(monomial).map((word, place) => (place >= start && place < start + POSITION_WORDS ? word : 0)),
  );
}

/** A forest that reads a module's position first, so that different positions never block each other's variables. */
export function forestOver(table: MonomialTable, variables: readonly number[], isPairwise: boolean): JanetForest {
  const positionWords = range(table.width).slice(table.variableCount);
  return new JanetForest(table, [...positionWords, ...variables], { isPairwise });
}

/** A forest in which every variable is multiplicative, so that it finds ordinary divisors. */
export function divisorIndex(table: MonomialTable, monomials: Iterable<Monomial> = []): JanetForest {
  const index = forestOver(table, range(table.variableCount), false);
  for (const monomial of monomials) index.add(monomial);
  return index;
}

/** The monomials that no other one divides, ascending. */
export function minimalGenerators(table: MonomialTable, monomials: Iterable<Monomial>): Monomial[] {
  const index = divisorIndex(table);
  const minimal = table.ascending([...monomials]).filter((monomial) => {
    const isMinimal = index.divisor(monomial) === undefined;
    if (isMinimal) index.add(monomial);
    return isMinimal;
  });
  index.clear();
  return minimal;
}
