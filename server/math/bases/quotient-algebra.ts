import type { Coefficient } from "../domains/field.js";
import type { Univariate } from "../domains/univariate.js";
import type { Monomial } from "../kernel/monomials.js";
import type { SparseVector } from "../linear/echelon.js";
import { DependenceFinder } from "../linear/echelon.js";
import { standardMonomials } from "../monomials/stanley.js";
import { leftMultiple, scaled, sum, term, termsWhere } from "../polynomials/arithmetic.js";
import { Reducer } from "../polynomials/reducer.js";
import type { Polynomial } from "../polynomials/ring.js";
import { type Ring, termsAsVector } from "../polynomials/ring.js";
import type { Engine } from "./engine.js";

export interface MinimalPolynomialSearch {
  /** The monomial that the polynomial is applied to. */
  readonly start: Monomial;
  readonly variable: number;
  readonly maxDegree: number;
  /** Terms at this position and later ones do not count. */
  readonly ignoredFrom?: number;
}

/** A ring or free module modulo an ideal or submodule. Its elements are normal forms. */
export class QuotientAlgebra {
  private reducer: Reducer | undefined;
  private places: Map<Monomial, number> | undefined;

  constructor(
    readonly ring: Ring,
    private readonly basis: Pick<Engine, "leads" | "groebner" | "normalForms">,
  ) {}

  /** The standard monomials, ascending. It refuses infinitely many. */
  standard(): Monomial[] {
    return [...this.placesOfStandard().keys()];
  }

  /** Of a normal form, by the places of the standard monomials. */
  coordinates({ monomials, coefficients }: Polynomial): Map<number, Coefficient> {
    const places = this.placesOfStandard();
    return new Map(Array.from(monomials, (monomial, i) => [places.get(monomial) as number, coefficients[i]]));
  }

  /** In the field's own arithmetic, which suits a chain of small steps. */
  normalForm(polynomial: Polynomial): Polynomial {
    this.reducer ??= Reducer.by(this.ring, this.basis.groebner());
    return this.reducer.normalForm(polynomial);
  }

  times(monomial: Monomial, form: Polynomial): Polynomial {
    return this.normalForm(leftMultiple(this.ring, monomial, form));
  }

  /** For each variable, the coordinates of its product with each standard monomial. */
  multiplicationMatrices(): SparseVector[][] {
    const { ring } = this;
    const { field, monomials: table, variables } = ring;
    const standard = this.standard();
    const size = standard.length;
    ring.context.require("matrixEntries", variables.length * size ** 2, "The multiplication matrices are too large.");
    const products = variables.flatMap((_, variable) =>
      standard.map((monomial) => leftMultiple(ring, table.variablePower(variable, 1), term(ring, field.one, monomial))),
    );
    const rows = this.basis.normalForms(products).map((form) => this.coordinates(form));
    return variables.map((_, variable) => rows.slice(variable * size, (variable + 1) * size));
  }

  /** The least monic m for which m(variable) * start reduces to ignored terms alone, and those terms. */
  minimalPolynomial(search: MinimalPolynomialSearch): { polynomial: Univariate; rest: Polynomial } | undefined {
    const { start, variable, maxDegree, ignoredFrom = Number.POSITIVE_INFINITY } = search;
    const { ring } = this;
    const table = ring.monomials;
    const finder = new DependenceFinder(ring.field);
    const powers = [this.normalForm(term(ring, ring.field.one, start))];
    while (powers.length <= maxDegree + 1) {
      const power = powers[powers.length - 1];
      const counted = termsWhere(power, (monomial) => table.position(monomial) < ignoredFrom);
      const relation = finder.addOrRelate(termsAsVector(counted));
      if (relation) {
        const polynomial = [...relation, ring.field.one];
        const multiples = powers.map((value, i) => scaled(ring, value, polynomial[i]));
        return { polynomial, rest: sum(ring, multiples) };
      }
      powers.push(this.times(table.variablePower(variable, 1), power));
    }
    return undefined;
  }

  private placesOfStandard(): Map<Monomial, number> {
    this.places ??= new Map(
      standardMonomials(this.ring, this.basis.leads()).map((monomial, place) => [monomial, place]),
    );
    return this.places;
  }
}
