// A sparse polynomial, seen as a polynomial in one of its variables.

import type { Coefficient } from "../../domains/field.js";
import type { Univariate, UnivariateRing } from "../../domains/univariate.js";
import type { Exponents } from "../../monomials/exponents.js";
import type { SparseRing } from "./ring.js";
import type { Sparse } from "./terms.js";

/** It is -1 for zero. */
export function degreeIn({ exponents }: Sparse, variable: number): number {
  return exponents.reduce((degree, term) => Math.max(degree, term[variable]), -1);
}

/** The coefficient of each power of the variable that occurs. */
export function powersIn<C extends Coefficient>(a: Sparse<C>, variable: number): Map<number, Sparse<C>> {
  const powers = new Map<number, { exponents: Exponents[]; coefficients: C[] }>();
  for (const [i, term] of a.exponents.entries()) {
    const coefficient = powers.get(term[variable]) ?? { exponents: [], coefficients: [] };
    coefficient.exponents.push(term.with(variable, 0));
    coefficient.coefficients.push(a.coefficients[i]);
    powers.set(term[variable], coefficient);
  }
  return powers;
}

/** From the constant one up to the leading one. */
export function coefficientsIn<C extends Coefficient>(
  ring: SparseRing<C>,
  a: Sparse<C>,
  variable: number,
): Sparse<C>[] {
  const powers = powersIn(a, variable);
  return Array.from({ length: degreeIn(a, variable) + 1 }, (_, exponent) => powers.get(exponent) ?? ring.zero);
}

/** The inverse of `coefficientsIn`. */
export function fromCoefficientsIn<C extends Coefficient>(
  ring: SparseRing<C>,
  coefficients: readonly Sparse<C>[],
  variable: number,
): Sparse<C> {
  return ring.fromTerms(
    coefficients.flatMap(({ exponents }, power) => exponents.map((term) => term.with(variable, power))),
    coefficients.flatMap((coefficient) => coefficient.coefficients),
  );
}

/** Of a polynomial that is not zero. */
export function leadingCoefficientIn<C extends Coefficient>(a: Sparse<C>, variable: number): Sparse<C> {
  const degree = degreeIn(a, variable);
  return {
    exponents: a.exponents.filter((term) => term[variable] === degree).map((term) => term.with(variable, 0)),
    coefficients: a.coefficients.filter((_, i) => a.exponents[i][variable] === degree),
  };
}

/** Puts a polynomial in the place of a variable, by Horner's rule. */
export function substitute<C extends Coefficient>(
  ring: SparseRing<C>,
  a: Sparse<C>,
  variable: number,
  value: Sparse<C>,
): Sparse<C> {
  const powers = [...powersIn(a, variable)].sort(([first], [second]) => second - first);
  return powers.reduce((sum, [exponent, coefficient], i) => {
    const gap = exponent - (powers[i + 1]?.[0] ?? 0);
    return ring.multiply(ring.add(sum, coefficient), ring.power(value, gap));
  }, ring.zero);
}

/** Puts variable + offset in the place of the variable. */
export function shift<C extends Coefficient>(
  ring: SparseRing<C>,
  a: Sparse<C>,
  variable: number,
  offset: C,
): Sparse<C> {
  if (degreeIn(a, variable) <= 0) return a;
  return substitute(ring, a, variable, ring.add(ring.variable(variable), ring.constant(offset)));
}

/**
 * lead^e * dividend = quotient * divisor + remainder, where lead is the divisor's leading coefficient in the variable,
 * and e is the difference of the degrees plus 1, or 0 if the dividend has the lower degree.
 */
export function pseudoDivide<C extends Coefficient>(
  ring: SparseRing<C>,
  dividend: Sparse<C>,
  divisor: Sparse<C>,
  variable: number,
): { quotient: Sparse<C>; remainder: Sparse<C> } {
  const rest = coefficientsIn(ring, dividend, variable);
  const lower = coefficientsIn(ring, divisor, variable);
  const lead = lower.pop() as Sparse<C>;
  const degree = lower.length;
  for (let top = rest.length - 1; top >= degree; top--) {
    const factor = ring.negate(rest[top]);
    for (let i = 0; i < rest.length; i++) if (i !== top) rest[i] = ring.multiply(rest[i], lead);
    for (const [i, coefficient] of lower.entries()) {
      rest[top - degree + i] = ring.add(rest[top - degree + i], ring.multiply(factor, coefficient));
    }
  }
  return {
    quotient: fromCoefficientsIn(ring, rest.slice(degree), variable),
    remainder: fromCoefficientsIn(ring, rest.slice(0, degree), variable),
  };
}

/** The dense form of a polynomial in which no other variable occurs. */
export function toUnivariate<C extends Coefficient>(
  ring: SparseRing<C>,
  a: Sparse<C>,
  variable: number,
): Univariate<C> {
  const dense = Array.from({ length: degreeIn(a, variable) + 1 }, () => ring.domain.zero);
  for (const [i, term] of a.exponents.entries()) dense[term[variable]] = a.coefficients[i];
  return dense;
}

export function fromUnivariate<C extends Coefficient>(
  ring: SparseRing<C>,
  a: Univariate<C>,
  variable: number,
): Sparse<C> {
  const exponents = a.map((_, i) => ring.origin.with(variable, a.length - 1 - i));
  return ring.map({ exponents, coefficients: a.toReversed() }, (c) => c);
}

/** Puts a polynomial in one variable in the place of each variable. */
export function alongCurve<C extends Coefficient>(
  line: UnivariateRing<C>,
  a: Sparse<C>,
  curve: readonly Univariate<C>[],
): Univariate<C> {
  const powers = curve.map(() => [line.one]);
  const values = a.exponents.map((term) => {
    const factors = term.flatMap((exponent, i) => {
      while (powers[i].length <= exponent) powers[i].push(line.product(powers[i][powers[i].length - 1], curve[i]));
      return exponent > 0 ? [powers[i][exponent]] : [];
    });
    return line.productOf(factors);
  });
  return line.combination(values, a.coefficients);
}
