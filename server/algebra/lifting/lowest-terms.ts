import { gcd } from "../numbers/euclid.js";
import { Factored } from "../numbers/factored.js";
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
    const divisorOf = commonDivisors(run, denominator);
    for (const fraction of run) {
      const divisor = divisorOf(fraction.numerator);
      reduced.push(
        divisor === 1n ? fraction : { numerator: fraction.numerator / divisor, denominator: denominator / divisor },
      );
    }
  }
  return reduced;
}

/** Gives the gcd of the denominator with a numerator of the run. */
function commonDivisors(run: readonly Rational[], denominator: bigint): (numerator: bigint) => bigint {
  if (denominator < LARGE_DENOMINATOR || run.length < LONG_RUN) return (numerator) => gcd(numerator, denominator);
  let product = 1n;
  for (const { numerator } of run) product = (product * numerator) % denominator;
  // Only this part of the denominator can cancel, and it is often small.
  const suspect = gcd(product, denominator);
  if (suspect < LARGE_DENOMINATOR) return (numerator) => gcd(numerator, suspect);
  const factored = new Factored(suspect);
  return (numerator) => factored.gcd(numerator);
}
