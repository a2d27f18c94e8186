import { range } from "../../base/lists.js";
import { somePermutations } from "../../base/permutations.js";
import type { TermOrder } from "../../monomials/orders.js";
import { plainOrder } from "../../monomials/orders.js";
import { isAlongAxes } from "../lattices/lattice.js";
import type { CompletedSystem } from "../system.js";
import type { InitialItem } from "./initial-data.js";
import { isCone } from "./initial-data.js";

/** All orders of up to four indices. */
const MOST_PERMUTATIONS = 24;

export function indexPermutations(indices: readonly number[]): (readonly number[])[] {
  return somePermutations(indices, MOST_PERMUTATIONS);
}

/** Whether no rule gives any of the values that an item gives. */
export function isCanonical({ lattice, patterns }: CompletedSystem, item: InitialItem, origin = item.origin): boolean {
  const corner = lattice.farExponents(
    origin.map((offset, index) => (item.isFree[index] ? BigInt(lattice.origin[index]) : offset)),
  );
  // On a submonoid, a line need not be a product of steps.
  if (!corner || (isCone(item) && !isAlongAxes(lattice))) return false;
  const isAlong = lattice.steps.map((step) => step.some((value, index) => value !== 0 && item.isFree[index]));
  return !patterns[item.unknown].some(({ lead }) => lead.every((exponent, i) => isAlong[i] || exponent <= corner[i]));
}

/**
 * The ranking whose canonical set fits the initial values best, and that is regular at 0. Without a given order it is the
 * first of degrevlex, deglex and the lex orders. Where none fits, the unknowns without initial values rank above the others.
 */
export function chooseRanking(
  { indexCount, unknownCount, given }: { indexCount: number; unknownCount: number; given: TermOrder | undefined },
  items: readonly InitialItem[],
  completeUnder: (order: TermOrder, raised: readonly number[]) => CompletedSystem,
): { order: TermOrder; system: CompletedSystem } {
  const lexOrders = indexPermutations(range(indexCount)).map((variables): TermOrder => [{ variables, order: "lex" }]);
  const others = indexCount > 1 ? [plainOrder("deglex", indexCount), ...lexOrders] : [];
  const orders = given ? [given] : [plainOrder("degrevlex", indexCount), ...others];
  const ungiven = range(unknownCount).filter((unknown) => !items.some((item) => item.unknown === unknown));
  const raisings = ungiven.length > 0 && ungiven.length < unknownCount ? [[], ungiven] : [[]];

  // Values that start from index 1 fit the same order as they would from 0.
  const starts = range(indexCount).map((index) => {
    const fixed = items.filter(({ isFree }) => !isFree[index]).map(({ origin }) => origin[index]);
    return fixed.reduce((least, offset) => (offset < least ? offset : least), fixed[0]);
  });
  const fromStart = (item: InitialItem): bigint[] =>
    item.origin.map((offset, i) => (item.isFree[i] ? offset : offset - starts[i]));
  const misfitOf = (system: CompletedSystem): number => {
    const misfits = items.filter((item) => !isCanonical(system, item) && !isCanonical(system, item, fromStart(item)));
    // One cone that does not fit outweighs all points.
    const misfit = misfits.reduce((sum, item) => sum + (isCone(item) ? items.length : 1), 0);
    return system.singularities.length > 0 ? Number.POSITIVE_INFINITY : misfit;
  };

  let best: { order: TermOrder; system: CompletedSystem; misfit: number } | undefined;
  for (const raised of raisings) {
    for (const order of orders) {
      const system = completeUnder(order, raised);
      const misfit = misfitOf(system);
      if (misfit === 0) return { order, system };
      if (!best || misfit < best.misfit) best = { order, system, misfit };
    }
  }
  return best as NonNullable<typeof best>;
}
