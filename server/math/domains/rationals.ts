import type { Rational } from "../arithmetic/fractions.js";
import { rational } from "../arithmetic/fractions.js";
import { abs, bitLength } from "../arithmetic/integers.js";
import { RationalAccumulator } from "./accumulators.js";
import type { Field } from "./field.js";
import { asStored } from "./field.js";

export const RATIONALS: Field<Rational> = {
  name: "Q",
  characteristic: 0n,
  zero: rational(0n),
  one: rational(1n),
  symbols: [],
  fractions: asStored(),
  express: (a) => a,
  accumulator: (pending) => new RationalAccumulator(pending),

  fromInteger(n: bigint): Rational {
    return rational(n);
  },

  isZero(a: Rational): boolean {
    return a.numerator === 0n;
  },

  add(a: Rational, b: Rational): Rational {
    if (a.denominator === b.denominator) return rational(a.numerator + b.numerator, a.denominator);
    return rational(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
  },

  negate(a: Rational): Rational {
    return { numerator: -a.numerator, denominator: a.denominator };
  },

  multiply(a: Rational, b: Rational): Rational {
    if (a === RATIONALS.one) return b;
    if (b === RATIONALS.one) return a;
    return rational(a.numerator * b.numerator, a.denominator * b.denominator);
  },

  invert(a: Rational): Rational {
    return { numerator: a.numerator < 0n ? -a.denominator : a.denominator, denominator: abs(a.numerator) };
  },

  power(a: Rational, exponent: number): Rational {
    if (a === RATIONALS.one) return a;
    return { numerator: a.numerator ** BigInt(exponent), denominator: a.denominator ** BigInt(exponent) };
  },

  growth(a: Rational): number {
    const larger = abs(a.numerator) > a.denominator ? abs(a.numerator) : a.denominator;
    const size = Number(larger);
    return size < Number.POSITIVE_INFINITY ? Math.log2(size) : bitLength(larger) - 4;
  },
};
