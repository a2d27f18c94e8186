import type { Ideal } from "../../ideals/ideal.js";
import { quotientNumerator } from "../../monomials/hilbert-numerator.js";
import type { Monomials } from "../monomials.js";
import { topDegree } from "../scaling.js";
import { termsOf } from "./terms.js";

/** Up to this Bézout number a basis modulo a prime takes less time than the search that it may save. */
const MOST_SOLUTIONS = 2000;

/**
 * Refuses exact input whose search is sure to pass the limit on columns. No system is involutive before its Hilbert
 * function has become a polynomial, and the test looks one degree further.
 */
export function requireReachableRegularity(input: Ideal, monomials: Monomials): void {
  const { variableCount } = monomials;
  const degrees = input.generators.map((generator) => topDegree(termsOf(input.ring, generator))).sort((a, b) => b - a);
  monomials.count((degrees[0] ?? 0) + 1);
  if (degrees.slice(0, variableCount).reduce((product, degree) => product * degree, 1) > MOST_SOLUTIONS) return;
  const numeratorDegree = input.invariant((basis) => {
    const leads = basis.leads().map((lead) => basis.ring.exponents(lead));
    return Math.max(0, ...quotientNumerator(input.ring.context, [leads], new Array(variableCount).fill(1)).keys());
  });
  monomials.count(numeratorDegree - variableCount + 2);
}
