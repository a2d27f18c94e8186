// The few operations on ideals that a decomposition needs. All are in one commutative ring under degrevlex.

import { groupBy, range } from "../../base/lists.js";
import type { Monomial } from "../../kernel/monomials.js";
import type { Exponents } from "../../monomials/exponents.js";
import { idealsByPosition } from "../../monomials/exponents.js";
import type { Extent } from "../../monomials/hilbert-series.js";
import { extentOf } from "../../monomials/hilbert-series.js";
import { degrevlexBlocks } from "../../monomials/orders.js";
import { minimalGenerators } from "../../monomials/space.js";
import { product, sum, term, termsWhere, ZERO } from "../../polynomials/arithmetic.js";
import { distinctFactors } from "../../polynomials/factor/in-ring.js";
import type { Polynomial } from "../../polynomials/ring.js";
import { isZero, leadOf } from "../../polynomials/ring.js";
import { inclusion, monomialMap } from "../../polynomials/ring-map.js";
import type { Ideal } from "../ideal.js";
import { intersection, saturationByProduct } from "../operations.js";

export function extentOfIdeal(ideal: Ideal): Extent {
  const { ring } = ideal;
  return extentOf(idealsByPosition(ring, ideal.leads()), ring.variables.length);
}

export function extended(ideal: Ideal, more: readonly Polynomial[]): Ideal {
  return ideal.related(ideal.ring, [...ideal.groebner(), ...more]);
}

export function contains(ideal: Ideal, polynomials: readonly Polynomial[]): boolean {
  return polynomials.every((polynomial) => isZero(ideal.quotient.normalForm(polynomial)));
}

/** It is the unit ideal if there are no parts. */
export function intersectionOfAll(family: Ideal, parts: readonly Ideal[]): Ideal {
  const { ring } = family;
  if (parts.length <= 1) return parts[0] ?? family.withBasis([term(ring, ring.field.one, ring.monomials.one)]);
  const half = parts.length >> 1;
  const [first, second] = [parts.slice(0, half), parts.slice(half)].map((list) => intersectionOfAll(family, list));
  return family.withBasis(intersection(first.withBasis(first.groebner()), second.groebner()));
}

/** The ideal over the fractions in some independent variables, where it has finitely many solutions. */
export interface Localisation {
  /** What that ideal holds of the polynomial ring. */
  readonly contraction: Ideal;
  /** Its number of solutions, with multiplicity. */
  readonly degree: number;
  /** Irreducible polynomials in those variables. Each component that the contraction lacks lies on one. */
  readonly exceptions: readonly Polynomial[];
}

export function localise(ideal: Ideal, independent: readonly number[]): Localisation {
  const { ring } = ideal;
  if (independent.length === 0)
    return { contraction: ideal, degree: Number(extentOfIdeal(ideal).degree), exceptions: [] };
  const dependent = range(ring.variables.length).filter((variable) => !independent.includes(variable));
  const blocks = ring.with({ order: degrevlexBlocks([dependent, independent]) });
  const dependentPart = (exponents: Exponents): number[] =>
    exponents.map((e, variable) => (independent.includes(variable) ? 0 : e));
  const headOf = (monomial: Monomial): Monomial => blocks.monomials.intern(dependentPart(blocks.exponents(monomial)));

  const basis = ideal.related(blocks, ideal.groebner().map(inclusion(ring, blocks))).groebner();
  const byHead = groupBy(basis, (element) => headOf(leadOf(element)));
  const heads = minimalGenerators(blocks.monomials, byHead.keys());
  const leadingCoefficients = heads.map((head) => {
    const top = termsWhere((byHead.get(head) as Polynomial[])[0], (monomial) => headOf(monomial) === head);
    return monomialMap(blocks, ring, (exponents) =>
      exponents.map((e, variable) => (independent.includes(variable) ? e : 0)),
    )(top);
  });
  const exceptions = distinctFactors(ring, leadingCoefficients);
  const { degree } = extentOf([heads.map((head) => blocks.exponents(head))], ring.variables.length);
  const contraction =
    exceptions.length === 0
      ? ideal
      : ideal.withBasis(saturationByProduct(ideal.withBasis(ideal.groebner()), exceptions));
  return { contraction, degree: Number(degree), exceptions };
}

/** p(element), reduced. */
export function valueModulo(ideal: Ideal, coefficients: readonly Polynomial[], element: Polynomial): Polynomial {
  const { ring } = ideal;
  return coefficients.reduceRight<Polynomial>(
    (higher, c) => ideal.quotient.normalForm(sum(ring, [product(ring, higher, element), c])),
    ZERO,
  );
}
