import { largest } from "../../base/lists.js";
import type { Ranked, RankedRing } from "./ranked.js";

/** An equation or an inequation. */
export interface Constraint {
  readonly polynomial: Ranked;
  readonly isEquation: boolean;
}

/** What differential polynomials have beyond algebraic ones. */
export interface Derivations {
  /** Whether a variable is a proper derivative of another. */
  isDerivative(variable: number, of: number): boolean;
  /** The derivative of a polynomial that has the given leader. */
  prolonged(polynomial: Ranked, leader: number): Ranked;
  /** What must reduce to zero for the equations to be passive. */
  integrabilityConditions(equations: readonly Ranked[]): Ranked[];
}

/** A candidate for a simple system, with one constraint for each leader, and the constraints still to be taken in. */
export class ThomasSystem {
  constructor(
    readonly ring: RankedRing,
    readonly derivations: Derivations | undefined,
    readonly queue: Constraint[],
    readonly settled = new Map<number, Constraint>(),
  ) {}

  with(...constraints: Constraint[]): ThomasSystem {
    return new ThomasSystem(this.ring, this.derivations, [...this.queue, ...constraints], new Map(this.settled));
  }

  /** Descending. */
  polynomials(areEquations: boolean): Ranked[] {
    const leaders = [...this.settled.keys()].sort((a, b) => this.ring.compare(b, a));
    const constraints = leaders.map((leader) => this.settled.get(leader) as Constraint);
    return constraints.filter(({ isEquation }) => isEquation === areEquations).map(({ polynomial }) => polynomial);
  }

  /** Times initials and separants, modulo the equations. It is zero if the polynomial vanishes on all solutions. */
  reduce(polynomial: Ranked, below?: number): Ranked {
    return this.ring.withoutNumber(this.reduceTogether([polynomial], below)[0]);
  }

  /** All get the same factor. With `below`, only lower variables are reduced. */
  reduceTogether(polynomials: readonly Ranked[], below?: number): readonly Ranked[] {
    const { ring } = this;
    let [reduced, bound] = [polynomials, below];
    for (;;) {
      const variables = [...new Set(reduced.flatMap((polynomial) => polynomial.variables))];
      const candidates = variables.filter(
        (variable) => variable >= 0 && (bound === undefined || ring.compare(variable, bound) < 0),
      );
      let divisor: Ranked | undefined;
      for (const variable of candidates.sort((a, b) => ring.compare(b, a))) {
        divisor = this.divisorFor(variable, largest(reduced.map((polynomial) => ring.degree(polynomial, variable))));
        if (divisor) break;
      }
      if (!divisor) return reduced;
      reduced = this.remainders(reduced, divisor);
      bound = divisor.variables[0];
    }
  }

  private divisorFor(variable: number, degree: number): Ranked | undefined {
    const own = this.settled.get(variable);
    if (own?.isEquation) return degree >= this.ring.degree(own.polynomial) ? own.polynomial : undefined;
    for (const [leader, { polynomial, isEquation }] of this.settled) {
      if (isEquation && this.derivations?.isDerivative(variable, leader))
        return this.derivations.prolonged(polynomial, variable);
    }
    return undefined;
  }

  private remainders(polynomials: readonly Ranked[], divisor: Ranked): Ranked[] {
    const { ring } = this;
    const steps = polynomials.map((polynomial) =>
      Math.max(0, ring.degree(polynomial, divisor.variables[0]) - ring.degree(divisor) + 1),
    );
    const most = largest(steps);
    return polynomials.map((polynomial, i) => {
      const remainder = steps[i] > 0 ? ring.pseudoDivide(polynomial, divisor)[1] : polynomial;
      return steps[i] === most
        ? remainder
        : ring.product(remainder, ring.power(ring.initial(divisor), most - steps[i]));
    });
  }
}
