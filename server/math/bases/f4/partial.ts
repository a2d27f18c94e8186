import type { Image } from "../../kernel/exports.js";
import { leadOfImage } from "../../kernel/images.js";
import type { MonomialTable } from "../../kernel/monomials.js";
import { Completion, type Run } from "../../kernel/run.js";
import type { Outcome } from "./f4.js";

/** The exponent vectors of some leads. A completion may stop as soon as it has them all. */
export type PartialGoal = readonly (readonly number[])[];

/** A basis of up to this size is completed all the same, which keeps small answers unique. */
const SMALL_BASIS = 100;

/**
 * Undefined if the degree falls on the way: elements then grow long, unless the whole basis reduces them.
 * Where it stops rests on leads alone, so all but finitely many primes give the images of one result.
 */
export function completePartly(
  run: Run,
  table: MonomialTable,
  generators: readonly Image[],
  goal: PartialGoal,
): Outcome | undefined {
  const wanted = goal.map((exponents) => table.intern(exponents));
  const completion = new Completion(run, table, generators);
  while (completion.nextDegree < Number.POSITIVE_INFINITY) {
    const degree = completion.nextDegree;
    completion.step(Number.POSITIVE_INFINITY);
    if (completion.nextDegree <= degree) return undefined;
    const leads = new Set(completion.elements().map((element) => leadOfImage(table.kernel, element)));
    if (leads.size > SMALL_BASIS && wanted.every((lead) => leads.has(lead))) break;
  }
  return { run, basis: run.reducedBasis(table, completion.elements()), method: "direct" };
}
