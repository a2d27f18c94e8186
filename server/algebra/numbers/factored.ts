import { gcd } from "./euclid.js";
import { isWordPrime } from "./words.js";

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
