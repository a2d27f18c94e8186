import { PRIMES_PER_SUM, type Residues, Weights } from "../kernel/residues.js";
import { inverseModulo } from "./integers.js";
import { invertModulo } from "./primes.js";

/** Consecutive primes that the kernel combines in one sum. */
interface PrimeGroup {
  readonly modulus: bigint;
  readonly weights: Weights;
  /** The product of all earlier primes, and its inverse modulo this group's. */
  readonly earlierModulus: bigint;
  readonly earlierInverse: bigint;
}

/** Chinese remaindering of the values that a growing list of primes has given. */
export class ChineseRemainders {
  /** The product of the primes. */
  modulus = 1n;
  readonly primes: number[] = [];
  private readonly groups: PrimeGroup[] = [];

  constructor(readonly residues: Residues) {}

  /** Takes in the next of the primes that the residues have. */
  addPrime(prime: number): void {
    this.groups.length = Math.min(this.groups.length, Math.floor(this.primes.length / PRIMES_PER_SUM));
    this.primes.push(prime);
    this.modulus *= BigInt(prime);
  }

  /** Non-negative integers that are congruent to the values from `start` to before `end`. */
  values(start: number, end: number): bigint[] {
    while (this.groups.length * PRIMES_PER_SUM < this.primes.length) this.groups.push(this.nextGroup());
    let values: bigint[] = [];
    for (const { modulus, weights, earlierModulus, earlierInverse } of this.groups) {
      const sums = this.residues.weightedSums(start, end, weights);
      if (earlierModulus === 1n) {
        values = sums;
        continue;
      }
      values = values.map((value, i) => {
        const gap = sums[i] + modulus - (value % modulus);
        return value + earlierModulus * ((gap * earlierInverse) % modulus);
      });
    }
    return values;
  }

  private nextGroup(): PrimeGroup {
    const firstPrime = this.groups.length * PRIMES_PER_SUM;
    const primes = this.primes.slice(firstPrime, firstPrime + PRIMES_PER_SUM);
    const modulus = primes.reduce((product, prime) => product * BigInt(prime), 1n);
    // Each weight is 1 modulo its own prime and 0 modulo the others.
    const weights = primes.map((prime) => {
      const others = modulus / BigInt(prime);
      return others * BigInt(invertModulo(Number(others % BigInt(prime)), prime));
    });
    const previous = this.groups.at(-1);
    const earlierModulus = previous ? previous.earlierModulus * previous.modulus : 1n;
    const earlierInverse = inverseModulo(earlierModulus % modulus, modulus);
    return { modulus, weights: new Weights(firstPrime, weights), earlierModulus, earlierInverse };
  }
}
