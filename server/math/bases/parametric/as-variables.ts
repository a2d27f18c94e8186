// A field's symbols as the last variables of a ring over a smaller field.

import { groupBy, range } from "../../base/lists.js";
import type { ExtensionField } from "../../domains/extension.js";
import type { Coefficient, Field } from "../../domains/field.js";
import type { Univariate } from "../../domains/univariate.js";
import type { RationalFunction, RationalFunctions } from "../../fields/rational-functions.js";
import type { Monomial } from "../../kernel/monomials.js";
import { minimalGenerators, monomialAt, rankOf } from "../../monomials/space.js";
import { monic } from "../../polynomials/arithmetic.js";
import { Reducer } from "../../polynomials/reducer.js";
import type { Polynomial } from "../../polynomials/ring.js";
import { leadOf, Ring } from "../../polynomials/ring.js";
import { fromUnivariate, toUnivariate } from "../../polynomials/sparse/main-variable.js";
import { SparseRing } from "../../polynomials/sparse/ring.js";
import type { Sparse } from "../../polynomials/sparse/terms.js";
import type { Engine } from "../engine.js";
import type { KnownBasis } from "../exact-engine.js";

export type EngineMaker = (ring: Ring, generators: readonly Polynomial[]) => Engine;

/** The ring with more variables, which decide only between terms that agree in all the others and in their position. */
function withSymbols(ring: Ring, field: Field, symbols: readonly string[]): Ring {
  return new Ring(ring.kernel, { ...ring.definition, field, variables: [...ring.variables, ...symbols] });
}

/** Each coefficient is given as a polynomial in the symbols. */
function widened(ring: Ring, wide: Ring, monomials: ArrayLike<Monomial>, coefficients: readonly Sparse[]): Polynomial {
  return {
    monomials: coefficients.flatMap(({ exponents }, i) => {
      const [own, position] = [ring.exponents(monomials[i]), ring.monomials.position(monomials[i])];
      return exponents.map((term) => monomialAt(wide, [...own, ...term], position));
    }),
    coefficients: coefficients.flatMap((coefficient) => coefficient.coefficients),
  };
}

/** The inverse, for descending terms. `rebuild` makes a coefficient of a polynomial in the symbols. */
function narrowed(
  wide: Ring,
  ring: Ring,
  { monomials, coefficients }: Polynomial,
  rebuild: (part: Sparse) => Coefficient,
): Polynomial {
  const count = ring.variables.length;
  const symbols = new SparseRing(ring.kernel, wide.field, wide.variables.length - count);
  const exponents = Array.from(monomials, (monomial) => wide.exponents(monomial));
  const groups = groupBy(exponents.keys(), (i) =>
    monomialAt(ring, exponents[i].slice(0, count), wide.monomials.position(monomials[i])),
  );
  return {
    monomials: [...groups.keys()],
    coefficients: Array.from(groups.values(), (places) =>
      rebuild(
        symbols.fromTerms(
          places.map((i) => exponents[i].slice(count)),
          places.map((i) => coefficients[i]),
        ),
      ),
    ),
  };
}

/** For each minimal lead, the first element that has it. */
function minimalElements(ring: Ring, elements: readonly Polynomial[]): Polynomial[] {
  const byLead = groupBy(elements, leadOf);
  return minimalGenerators(ring.monomials, byLead.keys()).map((lead) => (byLead.get(lead) as Polynomial[])[0]);
}

/**
 * Wherever the leading coefficients of these elements do not vanish, they stay a Gröbner basis (Kalkbrener 1997;
 * Kapur, Sun and Wang 2010). They are divided by here, so the field's `assumptions` hear of them.
 */
export function completeWithParametersAsVariables(
  ring: Ring,
  field: RationalFunctions,
  generators: readonly Polynomial[],
  engineFor: EngineMaker,
): KnownBasis {
  const wide = withSymbols(ring, field.constants, field.symbols);
  const cleared = generators.map(({ monomials, coefficients }) => {
    const functions = Array.from(coefficients) as RationalFunction[];
    for (const { denominator } of functions) field.assumptions?.add(denominator);
    return widened(
      ring,
      wide,
      monomials,
      field.clearDenominators(functions).map((c) => field.overConstants(c)),
    );
  });
  const engine = engineFor(wide, cleared);
  const elements = engine.groebner().map((element) => narrowed(wide, ring, element, (part) => field.fromCoprime(part)));
  const minimal = minimalElements(ring, elements).map((element) => monic(ring, element));
  const reducer = Reducer.by(ring, minimal);
  const groebner = minimal.map((element) => reducer.reducedElement(leadOf(element)));
  return { groebner, statistics: engine.statistics, isProbable: !engine.isExact };
}

/** With the minimal polynomial among the generators, the reduced basis over the smaller field holds the one that is sought. */
export function completeWithGeneratorAsVariable(
  ring: Ring,
  field: ExtensionField,
  generators: readonly Polynomial[],
  engineFor: EngineMaker,
): KnownBasis {
  const wide = withSymbols(ring, field.base, [field.symbols[0]]);
  const line = new SparseRing(ring.kernel, field.base, 1);
  const widen = ({ monomials, coefficients }: Polynomial): Polynomial =>
    widened(
      ring,
      wide,
      monomials,
      Array.from(coefficients, (c) => fromUnivariate(line, c as Univariate, 0)),
    );
  const origin = ring.variables.map(() => 0);
  const moduli = range(rankOf(ring)).map((position) => ({
    monomials: [monomialAt(ring, origin, position)],
    coefficients: [field.modulus],
  }));
  const engine = engineFor(wide, [...generators, ...moduli].map(widen));
  const elements = engine
    .groebner()
    .map((element) => narrowed(wide, ring, element, (part) => toUnivariate(line, part, 0)));
  const groebner = elements.filter(({ coefficients }) => (coefficients[0] as Univariate).length === 1);
  return { groebner, statistics: engine.statistics, isProbable: !engine.isExact };
}
