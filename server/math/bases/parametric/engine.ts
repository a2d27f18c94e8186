import { untilLucky } from "../../base/luck.js";
import type { RationalFunctions } from "../../fields/rational-functions.js";
import type { Monomial } from "../../kernel/monomials.js";
import { janetDivision } from "../../monomials/divisions.js";
import type { Polynomial, Ring } from "../../polynomials/ring.js";
import { isZero } from "../../polynomials/ring.js";
import { completeClassically } from "../classical-routes.js";
import type { Cones, Engine, Statistics } from "../engine.js";
import { ExactEngine } from "../exact-engine.js";
import { askBasis, askInvolutive, askNormalForms } from "../f4/questions.js";
import type { Question } from "../f4/trace.js";
import { EvaluationMethod } from "./evaluation.js";
import { raceDirectly } from "./rivalry.js";

/** A smaller prime has too few points to interpolate at. */
const LEAST_PRIME = 2 ** 13;
const ATTEMPTS_MODULO_PRIME = 12;

export function allowsEvaluation({ constants }: RationalFunctions): boolean {
  return constants.fractions !== undefined || (constants.words?.prime ?? 0) > LEAST_PRIME;
}

/** Over rational functions: evaluation races direct arithmetic. Once that has won, it answers all further questions. */
export class ParametricEngine implements Engine {
  isExact = true;
  private readonly method: EvaluationMethod;
  private exact: Engine | undefined;

  /** `fallback` takes over where a small prime leaves no luck. */
  constructor(
    private readonly ring: Ring,
    private readonly field: RationalFunctions,
    private readonly generators: readonly Polynomial[],
    private readonly fallback: () => Engine,
  ) {
    this.method = new EvaluationMethod(
      ring,
      field,
      generators.filter((generator) => !isZero(generator)),
    );
  }

  get statistics(): Statistics {
    return (
      this.exact?.statistics ?? {
        strategy: "matrix",
        method: "interpolation",
        matrices: this.method.outcome?.run.matrixCount,
      }
    );
  }

  leads(): readonly Monomial[] {
    return this.ask(
      (engine) => engine.leads(),
      () => this.method.leads(),
    );
  }

  groebner(): readonly Polynomial[] {
    return this.ask((engine) => engine.groebner(), this.answering(askBasis, []));
  }

  involutive(conesOf: (leads: readonly Monomial[]) => Cones): readonly Polynomial[] {
    return this.ask((engine) => engine.involutive(conesOf), this.answering(askInvolutive(this.ring, conesOf), []));
  }

  normalForms(polynomials: readonly Polynomial[]): readonly Polynomial[] {
    return this.ask(
      (engine) => engine.normalForms(polynomials),
      this.answering(askNormalForms(this.ring), polynomials),
    );
  }

  private answering(
    question: Question,
    inputs: readonly Polynomial[],
  ): (attempt: number, pause: () => void) => Polynomial[] {
    return (attempt, pause) => this.method.answer(question, inputs, attempt, pause);
  }

  private ask<T>(exactly: (engine: Engine) => T, byEvaluation: (attempt: number, pause: () => void) => T): T {
    const { ring, field, generators } = this;
    const settle = (engine: Engine): T => {
      const answer = exactly(engine);
      this.exact = engine;
      this.isExact &&= engine.isExact;
      return answer;
    };
    if (this.exact) return settle(this.exact);
    const division = janetDivision(ring.variables.length);
    const direct = (): T =>
      settle(new ExactEngine(ring, () => completeClassically(ring, generators, division), "prolongation"));
    return raceDirectly(field, direct, (pause) =>
      untilLucky((attempt) => {
        if (field.constants.words && attempt >= ATTEMPTS_MODULO_PRIME) return settle(this.fallback());
        const answer = byEvaluation(attempt, pause);
        this.isExact = false;
        return answer;
      }),
    );
  }
}
