import { LIMITS, limitExceeded } from "../../limits.js";
import type { Univariate } from "../domains/univariate.js";
import type { Basis } from "../ideals/ideal.js";
import type { Monomial } from "../kernel/monomials.js";
import { DependenceFinder, termsAsVector } from "../linear/echelon.js";
import { leftMultiple, scaled, sum, term, ZERO } from "../polynomials/arithmetic.js";
import type { Reducer } from "../polynomials/reducer.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";

export interface MinimalPolynomialSearch {
  /** The monomial that the polynomial is applied to. */
  readonly start: Monomial;
  readonly variable: number;
  readonly maxDegree: number;
  /** Terms at this position and later ones do not count. */
  readonly ignoredFrom?: number;
}

/** The least monic m for which m(variable) * start reduces to ignored terms alone, and those terms. */
export function minimalPolynomial(
  ring: Ring,
  reducer: Reducer,
  { start, variable, maxDegree, ignoredFrom = Number.POSITIVE_INFINITY }: MinimalPolynomialSearch,
): { polynomial: Univariate; rest: Polynomial } | undefined {
  const table = ring.monomials;
  const finder = new DependenceFinder(ring.field);
  const powers = [reducer.normalForm(term(ring, ring.field.one, start))];
  while (powers.length <= maxDegree + 1) {
    const power = powers[powers.length - 1];
    const counted = [...termsAsVector(power)].filter(([monomial]) => table.position(monomial) < ignoredFrom);
    const relation = finder.addOrRelate(new Map(counted));
    if (relation) {
      const polynomial = [...relation, ring.field.one];
      return {
        polynomial,
        rest: sum(
          ring,
          powers.map((value, i) => scaled(ring, value, polynomial[i])),
        ),
      };
    }
    powers.push(reducer.normalForm(leftMultiple(ring, table.variablePower(variable, 1), power)));
  }
  return undefined;
}

/** For each variable a matrix of constants, whose row i is its product with standard monomial i, in the standard monomials. */
export function multiplicationMatrices(basis: Basis, standard: readonly Monomial[]): Polynomial[][][] {
  const { ring } = basis;
  const { field, monomials: table, variables } = ring;
  const size = standard.length;
  if (variables.length * size ** 2 > LIMITS.matrixEntries) {
    throw limitExceeded("matrixEntries", "The multiplication matrices are too large.");
  }
  const products = variables.flatMap((_, variable) =>
    standard.map((monomial) => leftMultiple(ring, table.variablePower(variable, 1), term(ring, field.one, monomial))),
  );
  const places = new Map(standard.map((monomial, place) => [monomial, place]));
  const rows = basis.normalForms(products).map(({ monomials, coefficients }) => {
    const row = new Array<Polynomial>(size).fill(ZERO);
    for (let i = 0; i < monomials.length; i++) {
      row[places.get(monomials[i]) as number] = term(ring, coefficients[i], table.one);
    }
    return row;
  });
  return variables.map((_, variable) => rows.slice(variable * size, (variable + 1) * size));
}
