import { LIMITS, limitExceeded } from "../../limits.js";
import { Problem } from "../../problem.js";
import type { Rational } from "../rings/field.js";
import { RATIONALS } from "../rings/rationals.js";
import type { Semantics } from "./parser.js";

/** No exponent within the limit needs larger numbers on the way to it. */
const MOST_BITS = 256;

function notAnExponent(): Problem {
  return new Problem("syntax-error", "An exponent must be a non-negative integer.");
}

function tooLarge(): Problem {
  return limitExceeded("exponent", "An exponent is too large.");
}

function bounded(value: Rational, exponent = 1): Rational {
  if (RATIONALS.growth(value) * exponent > MOST_BITS) throw tooLarge();
  return value;
}

export function exponentOf({ numerator, denominator }: Rational): number {
  if (denominator !== 1n || numerator < 0n) throw notAnExponent();
  if (numerator > LIMITS.exponent) throw tooLarge();
  return Number(numerator);
}

/** Exponents are worked out in Q, whatever the field: modulo 3, x^(2+2) is still x^4. */
export const EXPONENT_ARITHMETIC: Semantics<Rational> = {
  number: (value) => value,
  variable: () => {
    throw notAnExponent();
  },
  sum: (terms) => terms.reduce((sum, term) => bounded(RATIONALS.add(sum, term))),
  negate: (value) => RATIONALS.negate(value),
  multiply: (left, right) => bounded(RATIONALS.multiply(left, right)),
  divide: (dividend, divisor) => {
    if (RATIONALS.isZero(divisor)) throw new Problem("division-by-zero", "This divisor is zero.");
    return bounded(RATIONALS.multiply(dividend, RATIONALS.invert(divisor)));
  },
  power: (base, exponent) => RATIONALS.power(bounded(base, exponent), exponent),
};
