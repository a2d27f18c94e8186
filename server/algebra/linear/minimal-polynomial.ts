import type { Monomial } from "../../kernel/monomials.js";
import type { Reducer } from "../exact/reducer.js";
import { leftMultiple, scaled, sum, term } from "../rings/arithmetic.js";
import type { Polynomial, Ring } from "../rings/ring.js";
import { DependenceFinder, termsAsVector } from "./echelon.js";
import type { Univariate } from "./univariate.js";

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
