import type { Monomial } from "../../kernel/monomials.js";
import type { Ring } from "../../polynomials/ring.js";

export type CriterionName = "C1" | "C2" | "C3" | "C4";

/** A polynomial whose lead lies in the cone of an element, seen through the leads of the two ancestors. */
export interface Overlap {
  readonly lead: Monomial;
  readonly ancestor: Monomial;
  readonly divisorAncestor: Monomial;
  /** The ancestors of the prolongations with this lead that have already been settled against the same element. */
  readonly settledAncestors: readonly Monomial[];
}

/**
 * The first criterion by which the polynomial need not be reduced: Buchberger's two, then Apel and Hemmecke's two.
 * Each shows that its difference from the divisor's multiple follows from pairs with a smaller or a settled lcm.
 */
export function criterionFor(ring: Ring, overlap: Overlap, leads: Iterable<Monomial>): CriterionName | undefined {
  const table = ring.monomials;
  const { lead, ancestor, divisorAncestor, settledAncestors } = overlap;
  const hasProductCriterion = !ring.algebra && !ring.definition.module;
  if (hasProductCriterion && table.quotient(lead, ancestor) === divisorAncestor) return "C1";
  if (table.lcm(ancestor, divisorAncestor) !== lead) return "C2";
  for (const third of leads) {
    const isBetween = table.divides(third, lead) && table.lcm(third, ancestor) !== lead;
    if (isBetween && table.lcm(third, divisorAncestor) !== lead) return "C3";
  }
  return settledAncestors.some((other) => table.lcm(ancestor, other) !== lead) ? "C4" : undefined;
}
