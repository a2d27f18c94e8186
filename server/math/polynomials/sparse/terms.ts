import type { Coefficient, Field } from "../../domains/field.js";
import { RATIONALS } from "../../domains/rationals.js";
import type { Exponents } from "../../monomials/exponents.js";

/** Terms with coefficients that are not zero, descending in the lexicographic order. It is never changed. */
export interface Sparse<C extends Coefficient = Coefficient> {
  readonly exponents: readonly Exponents[];
  readonly coefficients: readonly C[];
}

/** A field, or `INTEGERS`. */
export type Domain<C extends Coefficient = Coefficient> = Pick<
  Field<C>,
  "characteristic" | "zero" | "one" | "fromInteger" | "isZero" | "add" | "negate" | "multiply" | "power" | "growth"
>;

export const INTEGERS: Domain<bigint> = {
  characteristic: 0n,
  zero: 0n,
  one: 1n,
  fromInteger: (n) => n,
  isZero: (a) => a === 0n,
  add: (a, b) => a + b,
  negate: (a) => -a,
  multiply: (a, b) => a * b,
  power: (a, exponent) => a ** BigInt(exponent),
  growth: (a) => RATIONALS.growth({ numerator: a, denominator: 1n }),
};

export function compareExponents(a: Exponents, b: Exponents): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

export function addExponents(a: Exponents, b: Exponents): Exponents {
  const sum = a.slice();
  for (let i = 0; i < sum.length; i++) sum[i] += b[i];
  return sum;
}

export function subtractExponents(a: Exponents, b: Exponents): Exponents {
  const difference = a.slice();
  for (let i = 0; i < difference.length; i++) difference[i] -= b[i];
  return difference;
}

/** The degree in each variable, of a polynomial that is not zero. */
export function degreesOf({ exponents }: Sparse): number[] {
  const degrees = exponents[0].slice();
  for (const term of exponents) {
    for (let i = 0; i < degrees.length; i++) if (term[i] > degrees[i]) degrees[i] = term[i];
  }
  return degrees;
}

/** The largest monomial that divides all of some, of which there is at least one. */
export function commonMonomial(exponents: readonly Exponents[]): number[] {
  const least = exponents[0].slice();
  for (const term of exponents) {
    for (let i = 0; i < least.length; i++) if (term[i] < least[i]) least[i] = term[i];
  }
  return least;
}

/** The variables that occur in a polynomial. */
export function variablesOf(polynomial: Sparse): number[] {
  if (polynomial.exponents.length === 0) return [];
  return degreesOf(polynomial).flatMap((degree, variable) => (degree > 0 ? [variable] : []));
}

/** 1, value, value^2, ... up to the given power. */
export function powersOf<C extends Coefficient>(domain: Domain<C>, value: C, highest: number): C[] {
  const powers = [domain.one];
  for (let i = 0; i < highest; i++) powers.push(domain.multiply(powers[i], value));
  return powers;
}

/** A table of powers pays while it is not much longer than the list of terms. */
const TABLE_ENTRIES_PER_TERM = 16;

/** The value of each term at a point. A variable at which the point has no entry counts as 1. */
export function termValues<C extends Coefficient>(
  domain: Domain<C>,
  polynomial: Sparse<C>,
  point: readonly (C | undefined)[],
): C[] {
  const { exponents } = polynomial;
  const values = polynomial.coefficients.slice();
  if (values.length === 0) return values;
  for (const [variable, degree] of degreesOf(polynomial).entries()) {
    const value = point[variable];
    if (value === undefined || degree === 0) continue;
    const powers = powersOf(domain, value, Math.min(degree, TABLE_ENTRIES_PER_TERM * values.length));
    for (let i = 0; i < values.length; i++) {
      const exponent = exponents[i][variable];
      if (exponent > 0) values[i] = domain.multiply(values[i], powers[exponent] ?? domain.power(value, exponent));
    }
  }
  return values;
}
