import { LIMITS, limitExceeded } from "../limits.js";
import type { Rational } from "../math/arithmetic/fractions.js";
import { rational } from "../math/arithmetic/fractions.js";
import { RATIONALS } from "../math/domains/rationals.js";
import { Problem } from "../problem.js";
import type { Semantics } from "./parser.js";

/** The exact value of digits with at most one point, times a power of ten. */
export function numeralValue(mantissa: string, exponentOfTen = 0): Rational {
  const point = mantissa.indexOf(".");
  const digits = point < 0 ? mantissa : mantissa.replace(".", "");
  const scale = exponentOfTen - (point < 0 ? 0 : digits.length - point);
  if (Math.max(digits.length + Math.max(scale, 0), -scale) > LIMITS.digits) {
    throw limitExceeded("digits", "A number has too many digits.");
  }
  if (scale === 0) return rational(BigInt(digits));
  const powerOfTen = 10n ** BigInt(Math.abs(scale));
  return scale > 0 ? rational(BigInt(digits) * powerOfTen) : rational(BigInt(digits), powerOfTen);
}

/** No exponent within the limit needs larger numbers on the way to it. */
const MOST_BITS = 256;

function notAnExponent(): Problem {
  return new Problem("syntax-error", "An exponent must be an integer.");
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
