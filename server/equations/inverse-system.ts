import type { Basis } from "../algebra/basis.js";
import { Reducer } from "../algebra/exact/reducer.js";
import { addMultiple, Echelon, type SparseVector } from "../algebra/linear/echelon.js";
import { minimalPolynomial } from "../algebra/linear/minimal-polynomial.js";
import { type Univariate, UnivariateRing } from "../algebra/linear/univariate.js";
import { leftMultiple, term } from "../algebra/rings/arithmetic.js";
import type { Coefficient } from "../algebra/rings/field.js";
import { range } from "../algebra/rings/orders.js";
import { leadOf, type Polynomial, type Ring } from "../algebra/rings/ring.js";
import { unitOf } from "../algebra/rings/vectors.js";
import { standardMonomials } from "../algebra/structure/standard-monomials.js";
import type { Monomial } from "../kernel/monomials.js";

/** A functional, as its values on the standard monomials, by their places. */
export type Functional = SparseVector;

/** The linear functionals that vanish on a zero-dimensional ideal or submodule. Polynomials act by (f φ)(g) = φ(f g). */
export class InverseSystem {
  readonly standard: readonly Monomial[];
  private readonly ring: Ring;
  private readonly reducer: Reducer;
  private readonly places: Map<Monomial, number>;

  constructor(basis: Basis) {
    this.ring = basis.ring;
    this.standard = standardMonomials(this.ring, basis.groebner().map(leadOf));
    this.places = new Map(this.standard.map((monomial, place) => [monomial, place]));
    this.reducer = Reducer.by(this.ring, basis.groebner());
  }

  /** For each functional of the dual basis, its values on the polynomials, by their places. */
  dualValues(polynomials: readonly Polynomial[]): SparseVector[] {
    const rows = this.standard.map(() => new Map<number, Coefficient>());
    for (const [column, polynomial] of polynomials.entries()) {
      const { monomials, coefficients } = this.reducer.normalForm(polynomial);
      for (let i = 0; i < monomials.length; i++)
        rows[this.places.get(monomials[i]) as number].set(column, coefficients[i]);
    }
    return rows;
  }

  /**
   * As few generators as possible. Modulo the radical's multiples the system is a sum of vector spaces, one over each
   * residue field. Each generator is made non-zero in all of those that are left, so the largest sets the count.
   */
  generators(): Functional[] {
    const { field, monomials: table } = this.ring;
    const variables = range(this.ring.variables.length);
    const actions = variables.map((variable) =>
      this.actionOf(term(this.ring, field.one, table.variablePower(variable, 1))),
    );
    const reached = new Span(
      this.ring,
      actions,
      variables.flatMap((variable) => this.actionOf(this.radicalElement(variable))),
    );
    const units = range(this.standard.length)
      .map((place) => new Map([[place, field.one]]))
      .reverse();
    const generators: Functional[] = [];
    for (const start of units) {
      if (reached.has(start)) continue;
      const generator = new Map(start);
      const seen = reached.with(generator);
      for (const unit of units) {
        if (seen.has(unit)) continue;
        for (let part = reached.partOutside(generator, unit); part; part = reached.partOutside(generator, unit)) {
          addMultiple(field, generator, part, field.one);
        }
        seen.close(unit);
      }
      generators.push(generator);
      reached.close(generator);
    }
    return generators;
  }

  /** What a polynomial makes of each functional of the dual basis. */
  private actionOf(polynomial: Polynomial): Functional[] {
    return this.dualValues(this.standard.map((monomial) => leftMultiple(this.ring, monomial, polynomial)));
  }

  /** The square-free part of a variable's minimal polynomial. With the ideal, these generate its radical. */
  private radicalElement(variable: number): Polynomial {
    const { ring } = this;
    const univariate = new UnivariateRing(ring.field);
    let minimal: Univariate = [ring.field.one];
    for (const start of new Set(this.standard.map((monomial) => unitOf(ring.monomials, monomial)))) {
      const own = minimalPolynomial(ring, this.reducer, { start, variable, maxDegree: this.standard.length });
      minimal = univariate.lcm(minimal, own?.polynomial as Univariate);
    }
    const terms = [...univariate.squareFreePart(minimal).entries()].filter(
      ([, coefficient]) => !ring.field.isZero(coefficient),
    );
    return {
      monomials: terms.map(([exponent]) => ring.monomials.variablePower(variable, exponent)),
      coefficients: terms.map(([, coefficient]) => coefficient),
    };
  }
}

/** A space of functionals that is closed under the variables. */
class Span {
  private readonly echelon: Echelon;

  /** `actions` holds, for each variable, what it makes of each functional of the dual basis. */
  constructor(
    private readonly ring: Ring,
    private readonly actions: readonly (readonly Functional[])[],
    members: Iterable<Functional>,
  ) {
    this.echelon = new Echelon(ring.field);
    for (const member of members) this.echelon.insert(member);
  }

  has(functional: Functional): boolean {
    return this.echelon.reduce(functional).size === 0;
  }

  /** Takes in a functional and all its multiples. */
  close(functional: Functional): void {
    const queue = [functional];
    for (const next of queue) {
      const isNew = this.echelon.insert(next) === undefined;
      if (isNew) queue.push(...this.actions.map((action) => this.apply(action, next)));
    }
  }

  with(functional: Functional): Span {
    const larger = new Span(this.ring, this.actions, this.echelon.rows.values());
    larger.close(functional);
    return larger;
  }

  /**
   * Modulo this space: a multiple f * other, not zero, for which f * functional is zero. It lies in the components that
   * `functional` misses. The search runs over multiples of the pair, with `other` at negative keys, where no pivot is.
   */
  partOutside(functional: Functional, other: Functional): Functional | undefined {
    const pairs = new Echelon(this.ring.field);
    const queue = [[functional, other]];
    for (const pair of queue) {
      const [first, second] = pair.map((part) => this.echelon.reduce(part));
      const rest = pairs.insert(new Map([...first, ...flipped(second)]));
      if (rest?.size) return flipped(rest);
      if (!rest) queue.push(...this.actions.map((action) => [this.apply(action, first), this.apply(action, second)]));
    }
    return undefined;
  }

  private apply(action: readonly Functional[], functional: Functional): Functional {
    const image = new Map<number, Coefficient>();
    for (const [place, value] of functional) addMultiple(this.ring.field, image, action[place], value);
    return image;
  }
}

function flipped(vector: SparseVector): SparseVector {
  return new Map([...vector].map(([key, value]) => [-1 - key, value]));
}
