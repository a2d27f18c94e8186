import { type Image, newImage, readImage } from "../../kernel/images.js";
import { Run } from "../../kernel/run.js";
import { liftToRationals } from "../lifting/lift.js";
import { type PrimeSource, randomPrimes } from "../lifting/primes.js";
import type { Rational } from "../rings/field.js";
import { WordField } from "../rings/prime-field.js";
import type { Polynomial, Ring } from "../rings/ring.js";
import { GroebnerFinder } from "./groebner.js";
import type { Outcome } from "./routes.js";

/** Derives polynomials from the reduced Gröbner basis and some further inputs, all modulo one prime. */
export type Question = (outcome: Outcome, inputs: readonly Image[]) => readonly Image[];

export interface Statistics {
  method: Outcome["method"];
  matrices: number;
  primes?: number;
  restarts?: number;
}

/** Answers questions about one ideal by matrix reduction: directly over a small prime, and over Q by lifting. */
export class MatrixEngine {
  /** Whether every answer so far is proved. */
  isExact = true;
  readonly statistics: Statistics = { method: "direct", matrices: 0 };
  private readonly finder: GroebnerFinder;
  private outcome: Outcome | undefined;

  constructor(
    private readonly ring: Ring,
    private readonly generators: readonly Polynomial[],
    private readonly primes: PrimeSource = randomPrimes(),
  ) {
    this.finder = new GroebnerFinder(ring);
  }

  answer(question: Question, inputs: readonly Polynomial[] = []): Polynomial[] {
    const { field } = this.ring;
    if (field instanceof WordField) return this.answerModulo(field.prime, question, inputs);
    return this.answerByLifting(question, inputs);
  }

  private answerModulo(prime: number, question: Question, inputs: readonly Polynomial[]): Polynomial[] {
    const { kernel } = this.ring;
    const imageOf = (p: Polynomial): Image => newImage(kernel, p.monomials, p.coefficients as ArrayLike<number>);
    this.outcome ??= this.finder.find(() => new Run(kernel, prime), this.generators.map(imageOf));
    const results = question(this.outcome, inputs.map(imageOf));
    this.isExact = !this.outcome.run.tookChances;
    this.note(this.outcome);
    return results.map((image) => readImage(kernel, image));
  }

  private answerByLifting(question: Question, inputs: readonly Polynomial[]): Polynomial[] {
    const generatorCount = this.generators.length;
    const { results, primes, restarts } = liftToRationals(
      this.ring.kernel,
      [...this.generators, ...inputs] as Polynomial<Rational>[],
      (newRun, images) => {
        const outcome = this.finder.find(newRun, images.slice(0, generatorCount));
        const results = question(outcome, images.slice(generatorCount));
        this.note(outcome);
        return { run: outcome.run, results };
      },
      this.primes,
    );
    this.isExact = false;
    Object.assign(this.statistics, { primes, restarts });
    return results;
  }

  private note({ method, run }: Outcome): void {
    Object.assign(this.statistics, { method, matrices: run.matrixCount });
  }
}
