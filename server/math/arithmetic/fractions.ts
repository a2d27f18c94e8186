import { gcd } from "./integers.js";
import { isWordPrime } from "./primes.js";

/** A fraction in lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function rational(numerator: bigint, denominator = 1n): Rational {
  if (denominator === 1n) return { numerator, denominator };
  const divisor = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

/** For a smaller denominator or a shorter run, the gcds are cheaper than the products that would save them. */
const LARGE_DENOMINATOR = 2n ** 64n;
const LONG_RUN = 8;

/** Cancels fractions of which long runs share a denominator. */
export function inLowestTerms(fractions: readonly Rational[]): Rational[] {
  const reduced: Rational[] = [];
  for (let start = 0, end = 0; start < fractions.length; start = end) {
    const { denominator } = fractions[start];
    while (end < fractions.length && fractions[end].denominator === denominator) end++;
    const run = fractions.slice(start, end);
    const divisorOf = commonDivisors(run, denominator);
    for (const fraction of run) {
      const divisor = divisorOf(fraction.numerator);
      reduced.push(
        divisor === 1n ? fraction : { numerator: fraction.numerator / divisor, denominator: denominator / divisor },
      );
    }
  }
  return reduced;
}

/** Gives the gcd of the denominator with a numerator of the run. */
function commonDivisors(run: readonly Rational[], denominator: bigint): (numerator: bigint) => bigint {
  if (denominator < LARGE_DENOMINATOR || run.length < LONG_RUN) return (numerator) => gcd(numerator, denominator);
  let product = 1n;
  for (const { numerator } of run) product = (product * numerator) % denominator;
  // Only this part of the denominator can cancel, and it is often small.
  const suspect = gcd(product, denominator);
  if (suspect < LARGE_DENOMINATOR) return (numerator) => gcd(numerator, suspect);
  const factored = new Factored(suspect);
  return (numerator) => factored.gcd(numerator);
}

/** Denominators of bases are mostly made of primes below this. */
const SMOOTHNESS_BOUND = 2 ** 13;
let smallPrimes: bigint[] | undefined;

/** A product of small primes. Below the bound, a quotient of floats is whole only if the division is exact. */
interface Word {
  value: bigint;
  readonly powers: { prime: number; exponent: number }[];
  /** Whether the next word has more of its last prime. */
  isContinued: boolean;
}
const WORD_BOUND = 2n ** 52n;

/** A positive integer, factored as far as trial division goes. A gcd with it then takes few operations on big integers. */
export class Factored {
  private readonly words: Word[] = [];
  private rough: bigint;

  constructor(value: bigint) {
    smallPrimes ??= [...Array(SMOOTHNESS_BOUND).keys()].filter(isWordPrime).map(BigInt);
    this.rough = value;
    for (const prime of smallPrimes) {
      for (; this.rough % prime === 0n; this.rough /= prime) this.addFactor(prime);
      if (this.rough === 1n) break;
    }
  }

  /** It rests on gcd(n, a b) = g gcd(n / g, b), where g = gcd(n, a). For coprime a and b, n may stay. */
  gcd(n: bigint): bigint {
    let divisor = this.rough === 1n ? 1n : gcd(n, this.rough);
    let rest = n;
    for (const word of this.words) {
      const factor = commonFactor(Number(rest % word.value), word);
      if (factor === 1) continue;
      const bigFactor = BigInt(factor);
      divisor *= bigFactor;
      if (word.isContinued) rest /= bigFactor;
    }
    return divisor;
  }

  private addFactor(factor: bigint): void {
    const prime = Number(factor);
    const last = this.words.at(-1);
    const lastPower = last?.powers.at(-1);
    if (!last || last.value * factor >= WORD_BOUND) {
      if (last) last.isContinued = lastPower?.prime === prime;
      this.words.push({ value: factor, powers: [{ prime, exponent: 1 }], isContinued: false });
      return;
    }
    last.value *= factor;
    if (lastPower?.prime === prime) lastPower.exponent++;
    else last.powers.push({ prime, exponent: 1 });
  }
}

function commonFactor(remainder: number, { powers }: Word): number {
  let factor = 1;
  for (const { prime, exponent } of powers) {
    let quotient = remainder / prime;
    for (let taken = 0; taken < exponent && quotient === Math.floor(quotient); taken++) {
      factor *= prime;
      quotient /= prime;
    }
  }
  return factor;
}

/** Fractions, as integers over one denominator. */
export interface ClearedFractions {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

export function clearDenominators(entries: ArrayLike<Rational>): ClearedFractions {
  const fractions = Array.from(entries);
  const denominator = fractions.reduce((lcm, c) => lcm * (c.denominator / gcd(lcm, c.denominator)), 1n);
  return { numerators: fractions.map((c) => c.numerator * (denominator / c.denominator)), denominator };
}
