import { type PrimeSource, randomPrimes, reduceAtNextPrime } from "../arithmetic/primes.js";
import type { Rational } from "../domains/field.js";
import { WordField } from "../domains/prime-fields.js";
import type { Image } from "../kernel/exports.js";
import { leadOfImage, newImage, readImage } from "../kernel/images.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Monomial } from "../kernel/monomials.js";
import { Run } from "../kernel/run.js";
import { isZero, type Polynomial, type Ring } from "../polynomials/ring.js";
import type { Cones, Engine, Statistics } from "./engine.js";
import type { Outcome } from "./f4/f4.js";
import { GroebnerFinder } from "./f4/f4.js";
import { Sweeps } from "./f4/trace-cache.js";
import { liftToRationals, type Question, type RationalComputation } from "./multimodular/lift.js";

export interface MatrixOptions {
  /** Over a prime field, "certain" rules out random combinations. */
  readonly mode?: "fast" | "certain";
  /** Over Q, the primes to lift from. */
  readonly primes?: PrimeSource;
}

export function hasMatrixEngine({ field, algebra }: Ring): boolean {
  return !algebra && (field.characteristic === 0n || field instanceof WordField);
}

/** Answers by matrix reduction in the kernel: directly over a prime below 2^31, and over Q by lifting. */
export class MatrixEngine implements Engine {
  isExact = true;
  readonly statistics: Statistics = { strategy: "matrix" };
  private readonly generators: readonly Polynomial[];
  private readonly finder: GroebnerFinder;
  private outcome: Outcome | undefined;

  constructor(
    private readonly ring: Ring,
    generators: readonly Polynomial[],
    private readonly options: MatrixOptions = {},
  ) {
    this.generators = generators.filter((generator) => !isZero(generator));
    this.finder = GroebnerFinder.of(ring);
  }

  /** Over Q nothing is lifted: two primes must give the same leads. */
  leads(): Monomial[] {
    const { field, kernel } = this.ring;
    if (field instanceof WordField) return leadsOf(this.outcomeModulo(field.prime));
    this.isExact = false;
    return agreedAtTwoPrimes(this.generators, this.options.primes, (prime, reduced) => {
      const images = reduced.map((generator) => imageOf(kernel, generator));
      const outcome = this.finder.find(() => new Run(kernel, prime, "fast"), images);
      this.note(outcome);
      return leadsOf(outcome);
    });
  }

  groebner(): Polynomial[] {
    return this.answer(({ basis }) => basis);
  }

  involutive(conesOf: (leads: readonly Monomial[]) => Cones): Polynomial[] {
    return this.answer(({ run, basis }) => {
      const { forest, monomials } = conesOf(basis.map((element) => leadOfImage(run.kernel, element)));
      return forest.involutiveBasis(run, monomials, basis);
    });
  }

  normalForms(polynomials: readonly Polynomial[]): Polynomial[] {
    return this.answer(({ run, basis }, inputs) => run.normalForms(this.ring.monomials, basis, inputs), polynomials);
  }

  private answer(question: Question, inputs: readonly Polynomial[] = []): Polynomial[] {
    const { field } = this.ring;
    if (field instanceof WordField) return this.answerModulo(field.prime, question, inputs);
    return this.answerByLifting(question, inputs);
  }

  private answerModulo(prime: number, question: Question, inputs: readonly Polynomial[]): Polynomial[] {
    const { kernel } = this.ring;
    const outcome = this.outcomeModulo(prime);
    const images = inputs.map((input) => imageOf(kernel, input));
    const results = question(outcome, images);
    this.note(outcome);
    return results.map((image) => readImage(kernel, image));
  }

  private outcomeModulo(prime: number): Outcome {
    this.outcome ??= this.completeModulo(prime);
    this.note(this.outcome);
    return this.outcome;
  }

  private completeModulo(prime: number): Outcome {
    const { kernel } = this.ring;
    const { mode = "fast" } = this.options;
    const complete = (): Outcome => {
      const images = this.generators.map((generator) => imageOf(kernel, generator));
      return this.finder.find(() => new Run(kernel, prime, mode), images);
    };
    const sweeps = mode === "fast" ? Sweeps.of(kernel) : undefined;
    return sweeps?.recallOr(this.ring, this.generators as Polynomial<number>[], complete) ?? complete();
  }

  private answerByLifting(question: Question, inputs: readonly Polynomial[]): Polynomial[] {
    const computation: RationalComputation = {
      finder: this.finder,
      generators: this.generators as Polynomial<Rational>[],
      inputs: inputs as Polynomial<Rational>[],
      question: (outcome, images) => {
        const derived = question(outcome, images);
        this.note(outcome);
        return derived;
      },
    };
    const { results, primes, restarts } = liftToRationals(computation, this.options.primes ?? randomPrimes());
    this.isExact = false;
    Object.assign(this.statistics, { primes, restarts });
    return results;
  }

  private note({ method, run }: Outcome): void {
    Object.assign(this.statistics, { method, matrices: run.matrixCount });
    if (run.chancesTaken > 0) this.isExact = false;
  }
}

function imageOf(kernel: Kernel, { monomials, coefficients }: Polynomial): Image {
  return newImage(kernel, monomials, coefficients as ArrayLike<number>);
}

function leadsOf({ run, basis }: Outcome): Monomial[] {
  return basis.map((element) => leadOfImage(run.kernel, element));
}

/** The leads of the reduced basis of generators over Q, ascending, modulo one random prime. */
export function leadsModuloPrime(ring: Ring, generators: readonly Polynomial[], mode: "fast" | "certain"): Monomial[] {
  const { kernel } = ring;
  const nonZero = generators.filter((generator) => !isZero(generator)) as Polynomial<Rational>[];
  const { prime, residues } = reduceAtNextPrime(nonZero, randomPrimes());
  const images = nonZero.map(({ monomials }, index) => newImage(kernel, monomials, residues[index]));
  return leadsOf(GroebnerFinder.of(ring).find(() => new Run(kernel, prime, mode), images));
}

/**
 * Answers a question about polynomials over Q whose answer has no coefficients, and so needs no lift.
 * It is asked modulo one random prime after another, until two give the same JSON.
 */
export function agreedAtTwoPrimes<T>(
  polynomials: readonly Polynomial[],
  source: PrimeSource | undefined,
  ask: (prime: number, reduced: Polynomial<number>[]) => T,
): T {
  const primes = source ?? randomPrimes();
  const earlier = new Set<string>();
  for (;;) {
    const { prime, residues } = reduceAtNextPrime(polynomials as Polynomial<Rational>[], primes);
    const reduced = polynomials.map(({ monomials }, index) => ({ monomials, coefficients: residues[index] }));
    const answer = ask(prime, reduced);
    const text = JSON.stringify(answer);
    if (earlier.has(text)) return answer;
    earlier.add(text);
  }
}
