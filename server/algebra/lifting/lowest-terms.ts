import { gcd } from "../numbers/euclid.js";
import type { Rational } from "../rings/field.js";

/** For a smaller denominator or a shorter run, the gcds are cheaper than the products that would save them. */
const LARGE_DENOMINATOR = 2n ** 64n;
const LONG_RUN = 8;

/** Cancels fractions of which long runs share a denominator. */
export function inLowestTerms(fractions: readonly Rational[]): Rational[] {
  const reduced: Rational[] = [];
  for (let start = 0, end = 0; start < fractions.length; start = end) {
    const { denominator } = fractions[start];
    while (end < fractions.length && fractions[end].denominator === denominator) end++;
    const run = fractions.slice(start, end);
    const suspect = cancellingPart(run, denominator);
    for (const fraction of run) {
      const divisor = suspect === 1n ? 1n : gcd(fraction.numerator, suspect);
      reduced.push(
        divisor === 1n ? fraction : { numerator: fraction.numerator / divisor, denominator: denominator / divisor },
      );
    }
  }
  return reduced;
}

/** A divisor of the denominator, often a small one, that has the same gcd with each numerator. */
function cancellingPart(run: readonly Rational[], denominator: bigint): bigint {
  if (denominator < LARGE_DENOMINATOR || run.length < LONG_RUN) return denominator;
  let product = 1n;
  for (const { numerator } of run) product = (product * numerator) % denominator;
  return gcd(product, denominator);
}
