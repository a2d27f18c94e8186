import type { TermOrder } from "../../monomials/orders.js";

export type Point = readonly number[];

/** The indices of a system, as the monoid that some steps generate. The ring has one variable for each step. */
export interface Lattice {
  readonly steps: readonly Point[];
  /** The point that the steps start from. */
  readonly origin: Point;
  /** How an initial set names each step. */
  readonly stepNames: readonly string[];
  /** The order on the steps' variables. */
  readonly order: TermOrder;
  /** Pairs of exponent lists that reach the same point, and that generate all such pairs. */
  readonly relations: readonly (readonly [readonly number[], readonly number[]])[];
  /** The least exponents that reach a point, or undefined outside the lattice. */
  exponents(point: Point): readonly number[] | undefined;
  /** The same, at any distance. */
  farExponents(point: readonly bigint[]): bigint[] | undefined;
}

export function pointOf(lattice: Lattice, exponents: readonly number[]): number[] {
  return moved(lattice.origin, shiftOf(lattice, exponents));
}

/** Undefined for a shift that no steps make. */
export function exponentsOfShift(lattice: Lattice, shift: Point): readonly number[] | undefined {
  return lattice.exponents(moved(lattice.origin, shift));
}

export function shiftOf({ steps }: Lattice, exponents: readonly number[]): number[] {
  return steps[0].map((_, index) => steps.reduce((sum, step, variable) => sum + step[index] * exponents[variable], 0));
}

export function moved(point: Point, offset: Point, times = 1): number[] {
  return point.map((coordinate, index) => coordinate + times * offset[index]);
}

/** All points from `low` to `high`, ends included, with the last coordinate running fastest. */
export function* box(low: Point, high: Point): Generator<Point> {
  const point = [...low];
  for (let index = 0; index >= 0; ) {
    yield [...point];
    for (index = point.length - 1; index >= 0 && point[index] === high[index]; index--) point[index] = low[index];
    if (index >= 0) point[index]++;
  }
}

/** Whether each step moves one index by one. */
export function isAlongAxes({ steps }: Lattice): boolean {
  return steps.every((step) => step.reduce((sum, value) => sum + Math.abs(value), 0) === 1);
}

/** Where a function is taken: for each index an integer, or the index plus that. */
export type LatticePlace = readonly { readonly isFree: boolean; readonly offset: number | bigint }[];
