// The subresultant remainder sequence (Collins 1967; Brown and Traub 1971), with Lazard's step over a gap.

import type { Coefficient } from "../../domains/field.js";
import { degreeIn, leadingCoefficientIn, pseudoDivide } from "./main-variable.js";
import type { SparseRing } from "./ring.js";
import type { Sparse } from "./terms.js";

/**
 * The subresultants of two polynomials that have the degree of their index, descending. The first polynomial has at
 * least the degree of the second, which is positive. The resultant is the last, if its degree is 0, and otherwise is zero.
 * Signs are not kept.
 */
export function regularSubresultants<C extends Coefficient>(
  ring: SparseRing<C>,
  first: Sparse<C>,
  second: Sparse<C>,
  variable: number,
): Sparse<C>[] {
  const found: Sparse<C>[] = [];
  let [larger, smaller] = [first, second];
  let [lead, principal] = [ring.one, ring.one];
  for (;;) {
    const gap = degreeIn(larger, variable) - degreeIn(smaller, variable);
    const divisor = ring.multiply(lead, ring.power(principal, gap));
    lead = leadingCoefficientIn(smaller, variable);
    if (gap > 0) {
      const scaled = ring.multiply(smaller, ring.power(lead, gap - 1));
      const regular = ring.quotient(scaled, ring.power(principal, gap - 1));
      principal = leadingCoefficientIn(regular, variable);
      if (smaller !== second) found.push(regular);
    }
    if (degreeIn(smaller, variable) === 0) return found;
    const { remainder } = pseudoDivide(ring, larger, smaller, variable);
    if (ring.isZero(remainder)) return found;
    [larger, smaller] = [smaller, ring.quotient(remainder, divisor)];
  }
}

/** Up to its sign, of two polynomials that are not zero. */
export function resultant<C extends Coefficient>(
  ring: SparseRing<C>,
  a: Sparse<C>,
  b: Sparse<C>,
  variable: number,
): Sparse<C> {
  if (degreeIn(a, variable) < degreeIn(b, variable)) return resultant(ring, b, a, variable);
  if (degreeIn(b, variable) === 0) return ring.power(b, degreeIn(a, variable));
  const last = regularSubresultants(ring, a, b, variable).at(-1);
  return last && degreeIn(last, variable) === 0 ? last : ring.zero;
}
