import { type Image, type ImageTerms, newImage, readImage, setResidues } from "../../kernel/images.js";
import type { Kernel } from "../../kernel/kernel.js";
import { Residues } from "../../kernel/residues.js";
import { Run } from "../../kernel/run.js";
import type { Rational } from "../rings/field.js";
import { WordField } from "../rings/prime-field.js";
import type { Polynomial } from "../rings/ring.js";
import { FractionLifter } from "./fractions.js";
import { type PrimeSource, reduceAtNextPrime } from "./primes.js";
import { ChineseRemainders } from "./remainders.js";

/** A computation whose results are unique, so that all but finitely many primes give the images of those over Q. */
export type ModularComputation = (
  newRun: () => Run,
  inputs: readonly Image[],
) => { readonly run: Run; readonly results: readonly Image[] };

export interface Lifted {
  readonly results: Polynomial<Rational>[];
  /** How many primes the coefficients were lifted from. */
  readonly primes: number;
  /** How often a lift was begun again, because an unlucky prime had guided or checked it. */
  readonly restarts: number;
}

/** When so many primes in a row do not follow the recorded one, that one was the unlucky one. */
const FAILURES_BEFORE_RESTART = 3;
/** Primes are added in proportion, since each failed reconstruction costs more than the last. */
const PRIME_GROWTH = 1 / 12;

class UnluckyPrime extends Error {}

/** Does a computation over Q: records it at one prime, replays it at others, and checks the lift against a fresh one. */
export function liftToRationals(
  kernel: Kernel,
  inputs: readonly Polynomial<Rational>[],
  computation: ModularComputation,
  primes: PrimeSource,
): Lifted {
  for (let restarts = 0; ; restarts++) {
    try {
      return { ...new Attempt(kernel, inputs, primes).lift(computation), restarts };
    } catch (error) {
      if (!(error instanceof UnluckyPrime)) throw error;
    }
  }
}

class Attempt {
  private readonly images: Image[];

  constructor(
    private readonly kernel: Kernel,
    private readonly inputs: readonly Polynomial<Rational>[],
    private readonly primes: PrimeSource,
  ) {
    this.images = inputs.map(({ monomials }) => newImage(kernel, monomials, new Int32Array(monomials.length)));
  }

  lift(computation: ModularComputation): Omit<Lifted, "restarts"> {
    const { kernel } = this;
    const firstPrime = this.moveToNextPrime();
    const recorded = computation(() => new Run(kernel, firstPrime, "recording"), this.images);
    const shapes = recorded.results.map((image) => readImage(kernel, image).monomials);
    const remainders = new ChineseRemainders(new Residues(kernel, recorded.results));
    remainders.capture(firstPrime);

    // The check uses nothing that was recorded, and its prime takes no part in the lift.
    const checkField = new WordField(this.moveToNextPrime());
    const fresh = computation(() => new Run(kernel, checkField.prime, "fast"), this.images);
    const expected = fresh.results.map((image) => readImage(kernel, image));
    if (expected.length !== shapes.length) throw new UnluckyPrime();

    const lifter = new FractionLifter(remainders, () => this.addPrimes(recorded.run, remainders));
    const results = shapes.map((monomials, index) => {
      const result = { monomials, coefficients: lifter.lift(monomials.length) };
      if (!agrees(result, expected[index], checkField)) throw new UnluckyPrime();
      return result;
    });
    return { results, primes: remainders.primeCount };
  }

  private addPrimes(run: Run, remainders: ChineseRemainders): void {
    const wanted = Math.ceil(remainders.primeCount * (1 + PRIME_GROWTH));
    for (let failures = 0; remainders.primeCount < wanted; ) {
      const prime = this.moveToNextPrime();
      if (run.replay(prime)) {
        remainders.capture(prime);
        this.kernel.onProgress?.("primes", remainders.primeCount);
        failures = 0;
      } else if (++failures === FAILURES_BEFORE_RESTART) {
        throw new UnluckyPrime();
      }
    }
  }

  private moveToNextPrime(): number {
    const { prime, residues } = reduceAtNextPrime(this.inputs, this.primes);
    for (const [index, image] of this.images.entries()) setResidues(this.kernel, image, residues[index]);
    return prime;
  }
}

/** Whether a lifted polynomial has the given image. */
function agrees({ monomials, coefficients }: Polynomial<Rational>, image: ImageTerms, field: WordField): boolean {
  let taken = 0;
  for (let i = 0; i < monomials.length; i++) {
    const residue = image.monomials[taken] === monomials[i] ? image.coefficients[taken++] : 0;
    const denominator = field.fromInteger(coefficients[i].denominator);
    if (denominator === 0 || field.multiply(residue, denominator) !== field.fromInteger(coefficients[i].numerator))
      return false;
  }
  return taken === image.monomials.length;
}
