import { isWordPrime } from "../numbers/words.js";
import type { Rational } from "../rings/field.js";
import { WordField } from "../rings/prime-field.js";
import type { Polynomial } from "../rings/ring.js";

/** Gives primes below 2^31, none of them twice. */
export type PrimeSource = () => number;

/** Primes drawn evenly from the 50 million between 2^30 and 2^31, so that no input can be built to meet them. */
export function randomPrimes(): PrimeSource {
  const drawn = new Set<number>();
  const candidates = new Uint32Array(128);
  let left = 0;
  return () => {
    for (;;) {
      if (left === 0) left = crypto.getRandomValues(candidates).length;
      const candidate = (candidates[--left] >>> 2) | (2 ** 30) | 1;
      if (drawn.has(candidate) || !isWordPrime(candidate)) continue;
      drawn.add(candidate);
      return candidate;
    }
  };
}

/** Some polynomials' coefficients modulo a prime. */
export interface Reduction {
  readonly prime: number;
  readonly residues: number[][];
}

/** The coefficients modulo the next prime that divides none of their numerators and denominators. */
export function reduceAtNextPrime(polynomials: readonly Polynomial<Rational>[], primes: PrimeSource): Reduction {
  for (;;) {
    const field = new WordField(primes());
    const residues = polynomials.map(({ coefficients }) => Array.from(coefficients, (c) => field.fromRational(c)));
    if (!residues.some((list) => list.includes(0))) return { prime: field.prime, residues };
  }
}
