import { newImage } from "../kernel/images.js";
import type { Kernel } from "../kernel/kernel.js";
import { Reconstruction } from "../kernel/reconstruction.js";
import { Residues } from "../kernel/residues.js";
import { Run } from "../kernel/run.js";
import { ChineseRemainders } from "./chinese-remainders.js";
import type { Rational } from "./fractions.js";
import { inLowestTerms } from "./fractions.js";
import { smallFraction } from "./integers.js";

/** A fraction is believed once it is this much smaller than the modulus would allow. */
const MARGIN = 2n ** 32n;
/** With more primes, the host's arithmetic is the faster. */
const MOST_KERNEL_PRIMES = 256;
/** Integers are fetched in batches that grow while they lift, so that little is lost when more primes are needed. */
const LARGEST_BATCH = 512;

/**
 * Turns residues into fractions, one polynomial after another. Neighbouring coefficients mostly share a denominator,
 * and times that they are integers, which need half the primes and no reconstruction.
 */
export class FractionLifter {
  private denominator = 1n;
  private readonly inKernel: Reconstruction;

  /** `addPrimes` extends the remainders whenever they do not yet determine a value. */
  constructor(
    private readonly remainders: ChineseRemainders,
    private readonly addPrimes: () => void,
  ) {
    this.inKernel = new Reconstruction(remainders.residues, remainders.primes);
  }

  /** The values from `start` to before `end`, which belong to one polynomial. */
  lift(start: number, end: number): Rational[] {
    let next = start;
    while (this.remainders.primes.length <= MOST_KERNEL_PRIMES) {
      next = this.inKernel.lift(next, end);
      if (next === end) return this.inKernel.takeFractions();
      this.addPrimes();
    }
    return [...this.inKernel.takeFractions(), ...this.liftLarge(next, end)];
  }

  private liftLarge(start: number, end: number): Rational[] {
    const fractions: Rational[] = [];
    for (let batch = 2; start + fractions.length < end; ) {
      const next = start + fractions.length;
      const values = this.remainders.values(next, Math.min(next + batch, end));
      if (this.liftBatch(values, fractions)) {
        batch = Math.min(4 * batch, LARGEST_BATCH);
      } else {
        this.addPrimes();
        batch = 1;
      }
    }
    const reduced = inLowestTerms(fractions);
    this.denominator = reduced.reduce(
      (largest, { denominator }) => (denominator > largest ? denominator : largest),
      1n,
    );
    return reduced;
  }

  /** Appends fractions that may not be in lowest terms. False at the first value that the primes do not determine. */
  private liftBatch(values: readonly bigint[], fractions: Rational[]): boolean {
    const { modulus } = this.remainders;
    const largestPositive = modulus / MARGIN;
    const leastNegative = modulus - largestPositive;
    for (const value of values) {
      const scaled = (value * this.denominator) % modulus;
      if (scaled < largestPositive || scaled > leastNegative) {
        fractions.push({
          numerator: scaled < largestPositive ? scaled : scaled - modulus,
          denominator: this.denominator,
        });
        continue;
      }
      const fraction = this.reconstruct(value, scaled, modulus);
      if (!fraction) return false;
      this.denominator = fraction.denominator;
      fractions.push(fraction);
    }
    return true;
  }

  /** Tries a multiple of the running denominator first, and then one that has nothing to do with it. */
  private reconstruct(value: bigint, scaled: bigint, modulus: bigint): Rational | undefined {
    const related = smallFraction(scaled, modulus, MARGIN);
    if (related) return { numerator: related[0], denominator: related[1] * this.denominator };
    const unrelated = this.denominator === 1n ? undefined : smallFraction(value % modulus, modulus, MARGIN);
    return unrelated && { numerator: unrelated[0], denominator: unrelated[1] };
  }
}

/** The residues of the same values at one more prime. */
export interface PrimeImage {
  readonly prime: number;
  readonly residues: ArrayLike<number>;
}

/** Primes are added in proportion, since each failed reconstruction costs more than the last. */
export const PRIME_GROWTH = 1 / 12;

/** A lifter for values whose residues come from elsewhere than a trace. No prime may come twice. */
export function liftFromImages(
  kernel: Kernel,
  prime: number,
  first: ArrayLike<number>,
  next: () => PrimeImage,
): FractionLifter {
  const residues = Residues.of(new Run(kernel, prime, "certain"), [newImage(kernel, first, first)]);
  const remainders = new ChineseRemainders(residues);
  const addPrimes = (): void => {
    for (const wanted = remainders.primes.length * (1 + PRIME_GROWTH); remainders.primes.length < wanted; ) {
      const image = next();
      residues.add(image.residues);
      remainders.addPrime(image.prime);
    }
    kernel.context.onProgress?.("primes", remainders.primes.length);
  };
  remainders.addPrime(prime);
  addPrimes();
  return new FractionLifter(remainders, addPrimes);
}
