// Gauss's lemma: over the fractions of a ring, gcds and factors are those over that ring, up to constants.

import { clearDenominators, rational } from "../../arithmetic/fractions.js";
import { ExtensionField } from "../../domains/extension.js";
import { univariateRing } from "../../domains/fast-univariate.js";
import type { Coefficient, Field } from "../../domains/field.js";
import type { Univariate } from "../../domains/univariate.js";
import type { Exponents } from "../../monomials/exponents.js";
import { SparseRing } from "./ring.js";
import { compareExponents, type Domain, INTEGERS, type Sparse } from "./terms.js";

/** A field whose elements are quotients of polynomials in parameters. */
export interface FunctionField<C extends Coefficient = Coefficient> extends Field<C> {
  /** The ring of the numerators and denominators. */
  readonly numerators: SparseRing;
  /** Multiplies all the elements by one that is not zero, so that they become polynomials. */
  clearDenominators(elements: readonly C[]): Sparse[];
  fromPolynomial(polynomial: Sparse): C;
  readonly constants: Field;
  isConstant(element: C): boolean;
  /** A numerator as a polynomial over the constants, and the element that such a polynomial is. */
  overConstants(numerator: Sparse): Sparse;
  fromCoprime(polynomial: Sparse): C;
}

export function isFunctionField<C extends Coefficient>(domain: Domain<C>): domain is FunctionField<C> {
  return "clearDenominators" in domain;
}

/** The polynomials that have no denominators. Parameters become their last variables. */
export interface Cleared<C extends Coefficient = Coefficient> {
  readonly ring: SparseRing;
  /** A constant multiple of the polynomial. */
  clear(polynomial: Sparse<C>): Sparse;
  restore(polynomial: Sparse): Sparse<C>;
}

/** Undefined unless the ring is over Q, over rational functions, or over their extension by a constant. */
export function withoutDenominators<C extends Coefficient>(ring: SparseRing<C>): Cleared<C> | undefined {
  if (isFunctionField(ring.domain)) return withParametersAsVariables(ring, ring.domain);
  if (ring.domain instanceof ExtensionField)
    return overConstantExtension(ring as SparseRing, ring.domain) as Cleared<C>;
  const fractions = ring.field?.fractions;
  if (!fractions) return undefined;
  return {
    ring: ring.over(INTEGERS),
    clear: ({ exponents, coefficients }) => ({
      exponents,
      coefficients: clearDenominators(fractions.unwrap(coefficients)).numerators,
    }),
    restore: ({ exponents, coefficients }: Sparse<bigint>) => ({
      exponents,
      coefficients: Array.from(fractions.wrap(coefficients.map((n) => rational(n)))),
    }),
  };
}

function withParametersAsVariables<C extends Coefficient>(ring: SparseRing<C>, field: FunctionField<C>): Cleared<C> {
  const count = ring.variableCount;
  return {
    ring: new SparseRing(ring.kernel, field.numerators.domain, count + field.numerators.variableCount),
    clear({ exponents, coefficients }) {
      const numerators = field.clearDenominators(coefficients);
      return {
        exponents: numerators.flatMap((numerator, i) => numerator.exponents.map((term) => exponents[i].concat(term))),
        coefficients: numerators.flatMap((numerator) => numerator.coefficients),
      };
    },
    restore({ exponents, coefficients }) {
      const result = { exponents: [] as Exponents[], coefficients: [] as C[] };
      for (let start = 0, end = 0; start < exponents.length; start = end) {
        const monomial = exponents[start].slice(0, count);
        while (end < exponents.length && compareExponents(monomial, exponents[end]) === 0) end++;
        const parameters = exponents.slice(start, end).map((term) => term.slice(count));
        result.exponents.push(monomial);
        result.coefficients.push(
          field.fromPolynomial({ exponents: parameters, coefficients: coefficients.slice(start, end) }),
        );
      }
      return result;
    },
  };
}

/** K(t)(α) is K(α)(t), if the minimal polynomial of α is free of t. */
function overConstantExtension(ring: SparseRing, field: ExtensionField): Cleared | undefined {
  const { kernel, variableCount } = ring;
  const { base } = field;
  if (!isFunctionField(base) || !field.modulus.every((c) => base.isConstant(c))) return undefined;
  const line = univariateRing(kernel, base.constants);
  const constantOf = (c: Sparse): Coefficient => base.overConstants(c).coefficients[0] ?? base.constants.zero;
  const constants = new ExtensionField(
    kernel,
    base.constants,
    line.monic(base.clearDenominators(field.modulus).map(constantOf)),
  );
  const wide = new SparseRing(kernel, constants, variableCount + base.numerators.variableCount);
  return {
    ring: wide,
    clear({ exponents, coefficients }: Sparse<Univariate>) {
      const numerators = base.clearDenominators(coefficients.flat()).map((c) => base.overConstants(c));
      const places = coefficients.flatMap((element, i) =>
        element.map((_, power) => ({ monomial: exponents[i], power })),
      );
      return wide.fromTerms(
        numerators.flatMap((c, k) => c.exponents.map((term) => places[k].monomial.concat(term))),
        numerators.flatMap((c, k) => c.coefficients.map((number) => [...line.zeros(places[k].power), number])),
      );
    },
    restore({ exponents, coefficients }: Sparse<Univariate>) {
      const parts = base.numerators.over(base.constants);
      return ring.fromTerms(
        exponents.map((term) => term.slice(0, variableCount)),
        coefficients.map((element, i) =>
          element.map((c) => base.fromCoprime(parts.term(c, exponents[i].slice(variableCount)))),
        ),
      );
    },
  };
}
