// The involutive completion of Gerdt and Blinkov, over any field, division and multiplication.

import type { Route } from "../../base/race.js";
import type { Division } from "../../monomials/divisions.js";
import { ZERO } from "../../polynomials/arithmetic.js";
import type { Polynomial } from "../../polynomials/ring.js";
import { isZero, leadOf, type Ring } from "../../polynomials/ring.js";
import { Criteria } from "./criteria.js";
import type { Addition, CompletionLog } from "./log.js";
import { PartialBasis } from "./partial-basis.js";
import { CandidateQueue } from "./queue.js";

/**
 * The reduced Gröbner basis, ascending. It pauses after each polynomial. It ends only when each prolongation has been
 * settled against the element whose cone holds it at the end, which makes the result a Gröbner basis under any division.
 */
export function* completeInvolutively(
  ring: Ring,
  generators: readonly Polynomial[],
  division: Division,
  log: CompletionLog,
): Route<Polynomial[]> {
  const basis = new PartialBasis(ring, division);
  const queue = new CandidateQueue(basis, generators);
  const criteria = new Criteria(basis);
  while (!queue.isEmpty) {
    for (const candidate of queue.smallestFirst()) {
      const divisor = basis.divisorOf(candidate.lead);
      const criterion = divisor && criteria.firstThatApplies(candidate, divisor);
      const remainder = criterion ? ZERO : basis.normalForm(candidate.polynomial(), log.onReducer);
      let addition: Addition | undefined;
      if (!isZero(remainder)) {
        const lead = leadOf(remainder);
        const ancestor = lead === candidate.lead ? candidate.ancestor : lead;
        const returned = ancestor === lead ? basis.removeMultiplesOf(lead) : [];
        const { element, losses } = basis.insert(remainder, ancestor);
        addition = log.describeAddition(basis, element, returned, losses);
        queue.takeBack(returned);
        queue.addProlongations(losses);
      }
      criteria.settle(candidate, divisor ?? basis.leadingWith(candidate.lead));
      log.record(candidate, criterion, isZero(remainder), addition);
      yield 0;
    }
    queue.addProlongations(basis.set.prolongations());
  }
  return basis.reducedGroebnerBasis();
}
