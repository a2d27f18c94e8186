import type { Monomial } from "../kernel/monomials.js";
import { negated, sum } from "../polynomials/arithmetic.js";
import { leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import { areMembers, areStandard, certify } from "./certificate.js";
import type { Cones, Engine, Statistics } from "./engine.js";

/** A lift that passed its check and then fails the proof is all but impossible, so more than a few mean a fault. */
const LIFTS_TRIED = 3;

/** Over Q: lifts each answer, and proves it. */
export class ProvedEngine implements Engine {
  readonly isExact = true;
  private lifting: Engine;
  private proved: readonly Polynomial[] | undefined;

  constructor(
    private readonly ring: Ring,
    private readonly generators: readonly Polynomial[],
    private readonly newLifting: () => Engine,
  ) {
    this.lifting = newLifting();
  }

  get statistics(): Statistics {
    return this.lifting.statistics;
  }

  leads(): readonly Monomial[] {
    return this.groebner().map(leadOf);
  }

  groebner(): readonly Polynomial[] {
    this.proved ??= this.liftUntil(
      (engine) => engine.groebner(),
      (candidate) => certify(this.ring, this.generators, candidate),
    );
    return this.proved;
  }

  /** Each is m - NF(m) if it lies in the ideal, and its tail is standard. */
  involutive(conesOf: (leads: readonly Monomial[]) => Cones): readonly Polynomial[] {
    const { ring } = this;
    const basis = this.groebner();
    const cones = conesOf(basis.map(leadOf));
    return this.liftUntil(
      (engine) => engine.involutive(conesOf),
      (elements) =>
        elements.map(leadOf).join() === cones.monomials.join() &&
        areStandard(ring, basis, elements, 1) &&
        areMembers(ring, basis, elements),
    );
  }

  normalForms(polynomials: readonly Polynomial[]): readonly Polynomial[] {
    const { ring } = this;
    const basis = this.groebner();
    const differences = (forms: readonly Polynomial[]): Polynomial[] =>
      forms.map((form, index) => sum(ring, [polynomials[index], negated(ring, form)]));
    return this.liftUntil(
      (engine) => engine.normalForms(polynomials),
      (forms) => areStandard(ring, basis, forms, 0) && areMembers(ring, basis, differences(forms)),
    );
  }

  private liftUntil<T>(lift: (engine: Engine) => T, isProved: (answer: T) => boolean): T {
    for (let tries = 0; tries < LIFTS_TRIED; tries++) {
      const answer = lift(this.lifting);
      if (isProved(answer)) return answer;
      this.lifting = this.newLifting();
    }
    throw new Error("No lifted answer could be proved.");
  }
}
