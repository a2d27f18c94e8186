import type { Rational } from "../arithmetic/fractions.js";
import { rational } from "../arithmetic/fractions.js";
import type { Context } from "../base/context.js";
import { range } from "../base/lists.js";
import type { Exponents } from "./exponents.js";
import { degreeOf, isOneFrom } from "./exponents.js";
import { type Numerator, quotientNumerator, requireTerms } from "./hilbert-numerator.js";
import { type Measure, measureQuotient } from "./pivot-splitting.js";

/** The Hilbert series of a sum of monomial quotients. It is kept over Π (1 - t^degree), where large exponents leave it sparse. */
export class HilbertSeries {
  readonly numerator: Numerator;
  private readonly width: number;

  constructor(
    private readonly context: Context,
    ideals: readonly (readonly Exponents[])[],
    private readonly degrees: readonly number[],
    private readonly dimension: number,
  ) {
    this.width = degrees.length;
    this.numerator = quotientNumerator(context, ideals, degrees);
  }

  /** The numerator over (1 - t)^dimension. Like `polynomial`, it needs all degrees to be 1. */
  reducedNumerator(): Numerator {
    let numerator = this.numerator;
    for (let power = this.width; power > this.dimension; power--) numerator = overOneMinusT(this.context, numerator);
    return numerator;
  }

  /** The Hilbert function, from degree 0 to `upTo`. */
  values(upTo: number): bigint[] {
    const values = range(upTo + 1).map((degree) => this.numerator.get(degree) ?? 0n);
    for (const step of this.degrees) {
      for (let degree = step; degree <= upTo; degree++) values[degree] += values[degree - step];
    }
    return values;
  }

  /** The coefficients of the Hilbert polynomial, from the constant one. A pole c/(1 - t)^(k+1) adds c·binomial(t + k, k). */
  polynomial(): Rational[] {
    const cause = "The dimension is too large to write out the Hilbert polynomial.";
    this.context.require("hilbertDimension", this.dimension, cause);
    const expansion = this.expansionAtOne();
    let coefficients: bigint[] = [];
    let denominator = 1n;
    // Horner's rule, by binomial(t + k, k) = binomial(t + k - 1, k - 1)·(t + k)/k.
    for (let order = this.dimension; order > 0; order--) {
      const k = BigInt(order);
      const shifted = [0n, ...coefficients];
      coefficients = shifted.map((lower, power) => lower + k * (shifted[power + 1] ?? 0n));
      denominator *= k;
      coefficients[0] += denominator * expansion[this.width - order];
    }
    return coefficients.map((coefficient) => rational(coefficient, denominator));
  }

  /** The numerator's first coefficients in powers of 1 - t. */
  private expansionAtOne(): bigint[] {
    const expansion = range(this.dimension > 0 ? this.width : 0).map(() => 0n);
    for (const [degree, coefficient] of this.numerator) {
      let part = coefficient;
      for (let k = 0; k < expansion.length && part !== 0n; k++) {
        expansion[k] += part;
        part = (part * BigInt(k - degree)) / BigInt(k + 1);
      }
    }
    return expansion;
  }
}

/** For a numerator that vanishes at 1. The quotient's coefficients are its partial sums. */
function overOneMinusT(context: Context, numerator: Numerator): Numerator {
  const degrees = [...numerator.keys()].sort((a, b) => a - b);
  const quotient = new Map<number, bigint>();
  let sum = 0n;
  for (const [index, from] of degrees.entries()) {
    sum += numerator.get(from) as bigint;
    if (sum === 0n) continue;
    const until = degrees[index + 1];
    requireTerms(context, quotient.size + until - from);
    for (let degree = from; degree < until; degree++) quotient.set(degree, sum);
  }
  return quotient;
}

export interface Extent {
  /** Krull's, and -1 for the zero module. */
  readonly dimension: number;
  readonly degree: bigint;
  /** As many variables as the dimension, ascending, such that at some position no generator is made of them alone. */
  readonly independent: readonly number[];
}

/** The components of the largest dimension: the variables that vanish on one, and the multiplicities of all. */
interface Components {
  readonly vanishing: readonly number[];
  readonly degree: bigint;
}

const COMPONENTS: Measure<Components> = {
  ofRing: { vanishing: [], degree: 1n },
  withIsolated: ({ vanishing, degree }, generator) => ({
    vanishing: [...vanishing, generator.findIndex((exponent) => exponent > 0)],
    degree: degree * BigInt(degreeOf(generator)),
  }),
  product: (a, b) => ({ vanishing: [...a.vanishing, ...b.vanishing], degree: a.degree * b.degree }),
  joined: largestOfBoth,
};

function largestOfBoth(a: Components, b: Components): Components {
  if (a.vanishing.length === b.vanishing.length) return { vanishing: a.vanishing, degree: a.degree + b.degree };
  return a.vanishing.length < b.vanishing.length ? a : b;
}

/** Of the sum of the quotients by some monomial ideals. It needs no Hilbert series, which can have too many terms. */
export function extentOf(ideals: readonly (readonly Exponents[])[], width: number): Extent {
  const proper = ideals.filter((ideal) => !ideal.some((generator) => isOneFrom(generator, 0)));
  if (proper.length === 0) return { dimension: -1, degree: 0n, independent: [] };
  const { vanishing, degree } = proper.map((ideal) => measureQuotient(ideal, COMPONENTS)).reduce(largestOfBoth);
  const independent = range(width).filter((variable) => !vanishing.includes(variable));
  return { dimension: independent.length, degree, independent };
}
