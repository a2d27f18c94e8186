import { randomPrimes } from "../arithmetic/primes.js";
import { range } from "../base/lists.js";
import { ExactEngine } from "../bases/exact-engine.js";
import { QuotientAlgebra } from "../bases/quotient-algebra.js";
import type { Coefficient } from "../domains/field.js";
import { numberOf } from "../domains/field.js";
import { type Univariate, UnivariateRing } from "../domains/univariate.js";
import type { Monomial } from "../kernel/monomials.js";
import { addMultiple, Echelon, type SparseVector } from "../linear/echelon.js";
import { unitOf } from "../monomials/space.js";
import { leftMultiple, sum, term, ZERO } from "../polynomials/arithmetic.js";
import { UnivariateFactoring } from "../polynomials/factor/factor.js";
import { nextImage, overRationals } from "../polynomials/modular-image.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";

/** The linear functionals that vanish on a zero-dimensional ideal or submodule. Polynomials act by (f φ)(g) = φ(f g). */
export class InverseSystem {
  readonly standard: readonly Monomial[];
  private readonly ring: Ring;

  constructor(private readonly quotient: QuotientAlgebra) {
    this.ring = quotient.ring;
    this.standard = quotient.standard();
  }

  /** For each functional of the dual basis, its values on monomials that ascend and hold all their divisors. */
  dualBasis(monomials: readonly Monomial[]): SparseVector[] {
    const { ring } = this;
    const forms = new Map<Monomial, Polynomial>();
    for (const monomial of monomials) {
      // One step from a known normal form is far shorter than the way from the monomial itself.
      const variable = ring.exponents(monomial).findLastIndex((exponent) => exponent > 0);
      const step = variable < 0 ? ring.monomials.one : ring.monomials.variablePower(variable, 1);
      const before = forms.get(ring.monomials.quotient(monomial, step)) ?? term(ring, ring.field.one, monomial);
      forms.set(monomial, this.quotient.times(step, before));
    }
    return this.byFunctional([...forms.values()]);
  }

  /**
   * As few generators as possible. Modulo the radical's multiples the system is a sum of vector spaces, one over each
   * residue field. Each generator is made non-zero in all of those that are left, so the largest sets the count.
   */
  generators(): Functional[] {
    const { field } = this.ring;
    const variables = range(this.ring.variables.length);
    const actions = variables.map((variable) => this.actionOf([field.zero, field.one], variable));
    const radicalMultiples = variables.flatMap((variable) => this.actionOf(this.radicalElement(variable), variable));
    const reached = new Span(this.ring, actions, radicalMultiples);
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

  /** The values of each functional of the dual basis on some normal forms, by their places. */
  private byFunctional(forms: readonly Polynomial[]): SparseVector[] {
    const rows = this.standard.map(() => new Map<number, Coefficient>());
    for (const [column, form] of forms.entries()) {
      for (const [place, value] of this.quotient.coordinates(form)) rows[place].set(column, value);
    }
    return rows;
  }

  /** What a polynomial in one variable makes of each functional of the dual basis. */
  private actionOf(polynomial: Univariate, variable: number): Functional[] {
    const { ring, quotient } = this;
    const step = ring.monomials.variablePower(variable, 1);
    const products = new Map<Monomial, Polynomial>();
    for (const monomial of this.standard) {
      const unit = unitOf(ring.monomials, monomial);
      let product = products.get(unit);
      if (product) {
        product = quotient.times(ring.monomials.quotient(monomial, unit), product);
      } else {
        product = polynomial.reduceRight<Polynomial>(
          (higher, coefficient) =>
            quotient.normalForm(sum(ring, [leftMultiple(ring, step, higher), term(ring, coefficient, unit)])),
          ZERO,
        );
      }
      products.set(monomial, product);
    }
    return this.byFunctional([...products.values()]);
  }

  /** The square-free part of a variable's minimal polynomial. With the ideal, these generate its radical. */
  private radicalElement(variable: number): Univariate {
    const { ring } = this;
    const univariate = new UnivariateRing(ring.field);
    let minimal: Univariate = [ring.field.one];
    for (const start of new Set(this.standard.map((monomial) => unitOf(ring.monomials, monomial)))) {
      const own = this.quotient.minimalPolynomial({ start, variable, maxDegree: this.standard.length });
      minimal = univariate.lcm(minimal, own?.polynomial as Univariate);
    }
    return new UnivariateFactoring(ring.kernel, ring.field).squareFreePart(minimal);
  }
}

/**
 * Over Q, without the growth of coefficients: generators modulo a random prime, read as integers. They surely
 * generate, since a rank cannot be lower over Q. They are as few as possible unless the prime is unlucky.
 */
export function generatorsByPrime(ring: Ring, groebner: readonly Polynomial[]): Functional[] {
  const { field, polynomials } = nextImage(overRationals(ring, groebner), randomPrimes(ring.context));
  const modular = ring.over(field);
  const found = new InverseSystem(new QuotientAlgebra(modular, ExactEngine.of(modular, polynomials))).generators();
  const asInteger = (residue: Coefficient): Coefficient => ring.field.fromInteger(numberOf(field, residue).numerator);
  return found.map((generator) => new Map([...generator].map(([place, value]) => [place, asInteger(value)])));
}

/** A functional, as its values on the standard monomials, by their places. */
export type Functional = SparseVector;

/** A space of functionals that is closed under the variables. */
export class Span {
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
