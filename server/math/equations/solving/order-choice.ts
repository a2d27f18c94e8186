import { range } from "../../base/lists.js";
import { somePermutations } from "../../base/permutations.js";
import { plainOrder, type TermOrder } from "../../monomials/orders.js";
import { isAlongAxes } from "../lattices/lattice.js";
import type { CompletedSystem } from "../system.js";
import { type InitialItem, isCone } from "./initial-data.js";

/** All orders of up to four indices. */
const MOST_PERMUTATIONS = 24;

/** Whether no rule gives any of the values that an item gives. */
export function isCanonical({ lattice, rules }: CompletedSystem, item: InitialItem, origin = item.origin): boolean {
  const corner = lattice.farExponents(origin.map((offset, index) => (item.isFree[index] ? 0n : offset)));
  // On a submonoid, a line need not be a product of steps.
  if (!corner || (isCone(item) && !isAlongAxes(lattice))) return false;
  const isAlong = lattice.steps.map((step) => step.some((value, index) => value !== 0 && item.isFree[index]));
  return !rules[item.unknown].some(({ lead }) => lead.every((exponent, i) => isAlong[i] || exponent <= corner[i]));
}

/** The first of degrevlex, deglex and the lex orders whose canonical set fits the initial values best. */
export function chooseOrder(
  indexCount: number,
  items: readonly InitialItem[],
  completeUnder: (order: TermOrder) => CompletedSystem,
): { order: TermOrder; system: CompletedSystem } {
  const lexOrders = somePermutations(range(indexCount), MOST_PERMUTATIONS).map(
    (variables): TermOrder => [{ variables, order: "lex" }],
  );
  const others = indexCount > 1 ? [plainOrder("deglex", indexCount), ...lexOrders] : [];
  // Values that start from index 1 fit the same order as they would from 0.
  const starts = range(indexCount).map((index) => {
    const fixed = items.filter(({ isFree }) => !isFree[index]).map(({ origin }) => origin[index]);
    return fixed.reduce((least, offset) => (offset < least ? offset : least), fixed[0]);
  });
  const fits = (system: CompletedSystem, item: InitialItem): boolean =>
    isCanonical(system, item) ||
    isCanonical(
      system,
      item,
      item.origin.map((offset, i) => (item.isFree[i] ? offset : offset - starts[i])),
    );

  let best: { order: TermOrder; system: CompletedSystem; misfit: number } | undefined;
  for (const order of [plainOrder("degrevlex", indexCount), ...others]) {
    const system = completeUnder(order);
    // One cone that does not fit outweighs all points.
    const misfit = items
      .filter((item) => !fits(system, item))
      .reduce((sum, item) => sum + (isCone(item) ? items.length : 1), 0);
    if (!best || misfit < best.misfit) best = { order, system, misfit };
    if (misfit === 0) break;
  }
  return best as NonNullable<typeof best>;
}
