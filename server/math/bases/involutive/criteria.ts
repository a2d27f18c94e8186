// The involutive forms of Buchberger's two criteria (Gerdt and Blinkov), and Apel and Hemmecke's two more.

import type { Monomial } from "../../kernel/monomials.js";
import type { Element, PartialBasis } from "./partial-basis.js";
import type { Candidate } from "./queue.js";

export type CriterionName = "C1" | "C2" | "C3" | "C4";

/** Each shows that a polynomial's difference from its divisor's multiple follows from pairs with a smaller or a settled lcm. */
export class Criteria {
  /** By lead: the ancestors of the candidates that have been settled against one element. */
  private readonly settled = new Map<Monomial, { divisor: Element; ancestors: Monomial[] }>();

  constructor(private readonly basis: PartialBasis) {}

  /** For a candidate whose lead lies in the cone of `divisor`. */
  firstThatApplies({ lead, ancestor }: Candidate, divisor: Element): CriterionName | undefined {
    const { ring, set } = this.basis;
    const table = ring.monomials;
    const hasProductCriterion = !ring.algebra && !ring.definition.module;
    if (hasProductCriterion && table.quotient(lead, ancestor) === divisor.ancestor) return "C1";
    if (table.lcm(ancestor, divisor.ancestor) !== lead) return "C2";
    for (const third of set.members) {
      const isBetween = table.divides(third, lead) && table.lcm(third, ancestor) !== lead;
      if (isBetween && table.lcm(third, divisor.ancestor) !== lead) return "C3";
    }
    const settled = this.settled.get(lead);
    const others = settled?.divisor === divisor ? settled.ancestors : [];
    return others.some((other) => table.lcm(ancestor, other) !== lead) ? "C4" : undefined;
  }

  /** Notes that a candidate now reduces to zero, beginning with `divisor`. */
  settle({ lead, ancestor, parent }: Candidate, divisor: Element): void {
    parent?.prolongations.set(lead, divisor);
    const settled = this.settled.get(lead);
    if (settled?.divisor === divisor) settled.ancestors.push(ancestor);
    else this.settled.set(lead, { divisor, ancestors: [ancestor] });
  }
}
