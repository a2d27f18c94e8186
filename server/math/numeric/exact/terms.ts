import type { Rational } from "../../arithmetic/fractions.js";
import { rational } from "../../arithmetic/fractions.js";
import { abs, bitLength } from "../../arithmetic/integers.js";
import type { Ideal } from "../../ideals/ideal.js";
import { sum, term, variableOf } from "../../polynomials/arithmetic.js";
import type { Polynomial, Ring } from "../../polynomials/ring.js";
import { substitution } from "../../polynomials/ring-map.js";
import type { Vector } from "../dense/rows.js";
import { DEFAULT_TOLERANCE } from "../rank.js";
import type { Terms } from "../scaling.js";

/** More than a double holds. */
const KEPT_BITS = 80;
/** Six decimals. */
const GREATEST_DENOMINATOR = 1_000_000n;

/** Rounds each coefficient once. */
export function termsOf(ring: Ring, { monomials, coefficients }: Polynomial): Terms {
  return Array.from(monomials, (monomial, i) => {
    const { numerator, denominator } = coefficients[i] as Rational;
    const [top, bottom] = [numerator, denominator].map(leadingBits);
    return {
      exponents: ring.exponents(monomial),
      mantissa: top.mantissa / bottom.mantissa,
      power: top.power - bottom.power,
    };
  });
}

function leadingBits(integer: bigint): { mantissa: number; power: number } {
  const power = Math.max(0, bitLength(integer) - KEPT_BITS);
  const size = Number(abs(integer) >> BigInt(power));
  return { mantissa: integer < 0n ? -size : size, power };
}

/** Input with short coefficients and a fine tolerance has no noise to forgive. */
export function isExactInput({ ring, generators }: Ideal, tolerance: number): boolean {
  return tolerance <= DEFAULT_TOLERANCE && generators.every((generator) => hasShortCoefficients(ring, generator));
}

/** Whether the coefficients have too few decimals to carry small noise, both as written and once the lead is 1. */
function hasShortCoefficients({ field, monomials: table }: Ring, polynomial: Polynomial): boolean {
  const monomials = Array.from(polynomial.monomials);
  const coefficients = Array.from(polynomial.coefficients);
  if (monomials.length === 0) return true;
  const lead = table.ascending(monomials)[monomials.length - 1];
  const inverse = field.invert(coefficients[monomials.indexOf(lead)]);
  const monic = coefficients.map((coefficient) => field.multiply(coefficient, inverse));
  return [...coefficients, ...monic].every((value) => (value as Rational).denominator <= GREATEST_DENOMINATOR);
}

/** p(origin + x) without rounding. */
export function translated(ring: Ring, polynomial: Polynomial, origin: Vector): Polynomial {
  const images = Array.from(origin, (shift, variable) =>
    sum(ring, [variableOf(ring, variable), term(ring, fractionOf(shift), ring.monomials.one)]),
  );
  return substitution(ring, new Map(images.entries()))(polynomial);
}

function fractionOf(value: number): Rational {
  let [scaled, denominator] = [value, 1n];
  while (!Number.isInteger(scaled)) [scaled, denominator] = [2 * scaled, 2n * denominator];
  return rational(BigInt(scaled), denominator);
}
