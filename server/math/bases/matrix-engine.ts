import { productIn, relationsOf } from "../algebras/solvable.js";
import type { PrimeSource } from "../arithmetic/primes.js";
import { randomPrimes } from "../arithmetic/primes.js";
import type { Field } from "../domains/field.js";
import { imagesOf, readImage } from "../kernel/images.js";
import type { Monomial } from "../kernel/monomials.js";
import { agreedAtTwoPrimes, fromRationals, nextImage, overRationals } from "../polynomials/modular-image.js";
import type { Polynomial } from "../polynomials/ring.js";
import { isZero, type Ring, withCoefficients } from "../polynomials/ring.js";
import type { Cones, Engine, Statistics } from "./engine.js";
import type { Outcome } from "./f4/f4.js";
import { F4, leadsOf } from "./f4/f4.js";
import type { PartialGoal } from "./f4/partial.js";
import { askBasis, askInvolutive, askNormalForms } from "./f4/questions.js";
import type { Question } from "./f4/trace.js";
import { TraceCache } from "./f4/trace-cache.js";
import { MultimodularLift } from "./multimodular/lift.js";

/** Answers by F4 in the kernel. A subclass says how a question modulo one prime gives the answer over its field. */
export abstract class MatrixEngine implements Engine {
  isExact = true;
  readonly statistics: Statistics = { strategy: "matrix" };
  /** As `f4` takes them. */
  protected readonly generators: readonly Polynomial[];
  protected readonly f4: F4;

  constructor(
    protected readonly ring: Ring,
    generators: readonly Polynomial[],
    goal?: PartialGoal,
  ) {
    const products = relationsOf(ring.definition).map((relation) => productIn(ring, relation));
    this.generators = [...generators.filter((generator) => !isZero(generator)), ...products];
    this.f4 = F4.of(ring, goal);
  }

  abstract leads(): Monomial[];

  groebner(): Polynomial[] {
    return this.answer(askBasis, []);
  }

  involutive(conesOf: (leads: readonly Monomial[]) => Cones): Polynomial[] {
    return this.answer(askInvolutive(this.ring, conesOf), []);
  }

  normalForms(polynomials: readonly Polynomial[]): Polynomial[] {
    return this.answer(askNormalForms(this.ring), polynomials);
  }

  abstract answer(question: Question, inputs: readonly Polynomial[]): Polynomial[];

  protected note({ method, run }: Outcome): void {
    Object.assign(this.statistics, { method, matrices: run.matrixCount });
    if (run.chancesTaken > 0) this.isExact = false;
  }
}

/** Over a field with `words`. */
export class ModularEngine extends MatrixEngine {
  private outcome: Outcome | undefined;

  /** The mode "certain" rules out random combinations. */
  constructor(
    ring: Ring,
    generators: readonly Polynomial[],
    private readonly words: NonNullable<Field["words"]>,
    private readonly mode: "fast" | "certain",
    goal?: PartialGoal,
  ) {
    super(ring, generators, goal);
  }

  leads(): Monomial[] {
    return leadsOf(this.ring.monomials, this.completed().basis);
  }

  answer(question: Question, inputs: readonly Polynomial[]): Polynomial[] {
    const { kernel } = this.ring;
    const outcome = this.completed();
    const results = question(outcome, imagesOf(kernel, this.residuesOf(inputs)));
    this.note(outcome);
    return results.map((image) => withCoefficients(readImage(kernel, image), this.words.wrap));
  }

  private completed(): Outcome {
    if (this.outcome) return this.outcome;
    const { ring, mode, words } = this;
    const generators = this.residuesOf(this.generators);
    const complete = (): Outcome => this.f4.complete(words.prime, generators, mode);
    const cache = mode === "fast" && !ring.algebra && !this.f4.plan.goal ? TraceCache.of(ring.kernel) : undefined;
    this.outcome = cache?.recallOr(ring, words.prime, generators, complete) ?? complete();
    this.note(this.outcome);
    return this.outcome;
  }

  private residuesOf(polynomials: readonly Polynomial[]): Polynomial<number>[] {
    return polynomials.map((polynomial) => withCoefficients(polynomial, this.words.unwrap));
  }
}

/** Over a field with `fractions`. */
export class MultimodularEngine extends MatrixEngine {
  private readonly lift: MultimodularLift;

  constructor(
    ring: Ring,
    generators: readonly Polynomial[],
    private readonly primes: PrimeSource = randomPrimes(ring.context),
    goal?: PartialGoal,
  ) {
    super(ring, generators, goal);
    this.lift = new MultimodularLift(this.f4, overRationals(ring, this.generators), primes);
  }

  /** Nothing is lifted: two primes must give the same leads. */
  leads(): Monomial[] {
    this.isExact = false;
    return agreedAtTwoPrimes(overRationals(this.ring, this.generators), this.primes, ({ field, polynomials }) => {
      const outcome = this.f4.complete(field.prime, polynomials, "fast");
      this.note(outcome);
      return leadsOf(this.ring.monomials, outcome.basis);
    });
  }

  answer(question: Question, inputs: readonly Polynomial[]): Polynomial[] {
    const noting: Question = (outcome, images) => {
      const derived = question(outcome, images);
      this.note(outcome);
      return derived;
    };
    const { results, primes, restarts } = this.lift.answer(noting, overRationals(this.ring, inputs));
    this.isExact = false;
    Object.assign(this.statistics, { primes, restarts });
    return fromRationals(this.ring, results);
  }
}

/** The leads of the reduced basis of generators over Q, ascending, modulo one random prime. */
export function leadsModuloPrime(ring: Ring, generators: readonly Polynomial[]): Monomial[] {
  const nonZero = generators.filter((generator) => !isZero(generator));
  const { field, polynomials } = nextImage(overRationals(ring, nonZero), randomPrimes(ring.context));
  return leadsOf(ring.monomials, F4.of(ring).complete(field.prime, polynomials, "fast").basis);
}
