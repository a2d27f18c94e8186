import type { Monomial } from "../kernel/monomials.js";
import { Reducer } from "../polynomials/reducer.js";
import { leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import type { Cones, Engine, Statistics } from "./engine.js";

/** A reduced Gröbner basis, and what it took. */
export interface KnownBasis {
  readonly groebner: readonly Polynomial[];
  readonly statistics: Statistics;
  /** Whether it has only passed a random check. */
  readonly isProbable?: boolean;
}

/** Derives all answers in exact arithmetic from a reduced basis. */
export class ExactEngine implements Engine {
  private known: KnownBasis | undefined;

  constructor(
    private readonly ring: Ring,
    private readonly find: () => KnownBasis,
    private readonly strategy: Statistics["strategy"],
  ) {}

  static of(ring: Ring, groebner: readonly Polynomial[]): ExactEngine {
    return new ExactEngine(ring, () => ({ groebner, statistics: { strategy: "prolongation" } }), "prolongation");
  }

  get isExact(): boolean {
    return !this.known?.isProbable;
  }

  get statistics(): Statistics {
    return this.known?.statistics ?? { strategy: this.strategy };
  }

  leads(): readonly Monomial[] {
    return this.groebner().map(leadOf);
  }

  groebner(): readonly Polynomial[] {
    this.known ??= this.find();
    return this.known.groebner;
  }

  involutive(conesOf: (leads: readonly Monomial[]) => Cones): readonly Polynomial[] {
    const table = this.ring.monomials;
    const finished = new Map(this.groebner().map((element) => [leadOf(element), element]));
    const { monomials, forest } = conesOf([...finished.keys()]);
    const divisorOf = (monomial: Monomial): Polynomial | undefined =>
      finished.get(forest.divisor(monomial) as Monomial);
    const parentOf = (monomial: Monomial): Polynomial | undefined => {
      const divisors = this.ring.exponents(monomial).map((exponent, variable) => {
        return exponent > 0 ? divisorOf(table.quotient(monomial, table.variablePower(variable, 1))) : undefined;
      });
      return divisors.findLast((divisor) => divisor !== undefined);
    };

    // Going up, every smaller cone is finished, and the new one starts from a divisor one step below it.
    let current: Monomial | undefined;
    const reducer = new Reducer(this.ring, (monomial) =>
      monomial === current ? parentOf(monomial) : divisorOf(monomial),
    );
    return monomials.map((monomial) => {
      current = monomial;
      reducer.forgetDivisors();
      const element = finished.get(monomial) ?? reducer.reducedElement(monomial);
      finished.set(monomial, element);
      return element;
    });
  }

  normalForms(polynomials: readonly Polynomial[]): readonly Polynomial[] {
    const reducer = Reducer.by(this.ring, this.groebner());
    return polynomials.map((polynomial) => reducer.normalForm(polynomial));
  }
}
