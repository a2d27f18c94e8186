import type { Context } from "../base/context.js";

// Arithmetic modulo a number below 2^31, in floats that stay exact.

export function multiplyModulo(a: number, b: number, modulus: number): number {
  // The quotient is off by at most one, and the low 32 bits of both products are exact.
  const quotient = (a * b * (1 / modulus) + 0.5) | 0;
  const remainder = (Math.imul(a, b) - Math.imul(quotient, modulus)) | 0;
  return remainder < 0 ? remainder + modulus : remainder;
}

export function powerModulo(base: number, exponent: number, modulus: number): number {
  let result = 1 % modulus;
  for (let square = base, rest = exponent; rest > 0; ) {
    const half = Math.floor(rest / 2);
    if (rest > 2 * half) result = multiplyModulo(result, square, modulus);
    square = multiplyModulo(square, square, modulus);
    rest = half;
  }
  return result;
}

/** Of a residue that is coprime to the modulus. */
export function invertModulo(residue: number, modulus: number): number {
  let [larger, smaller, earlier, cofactor] = [modulus | 0, residue | 0, 0, 1];
  while (smaller > 1) {
    const quotient = (larger / smaller) | 0;
    const remainder = larger - Math.imul(quotient, smaller);
    const next = earlier - Math.imul(quotient, cofactor);
    larger = smaller;
    smaller = remainder;
    earlier = cofactor;
    cofactor = next;
  }
  return cofactor < 0 ? cofactor + modulus : cofactor;
}

/** No composite below 4,759,123,141 passes the strong test to all of these bases (Jaeschke). */
const WITNESSES = [2, 7, 61];
const SMALL_PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

export function isWordPrime(n: number): boolean {
  if (n < 2) return false;
  for (const prime of SMALL_PRIMES) if ((n | 0) % prime === 0) return n === prime;
  return WITNESSES.every((witness) => passesStrongTest(n, witness % n));
}

function passesStrongTest(n: number, base: number): boolean {
  let exponent = (n - 1) | 0;
  while ((exponent & 1) === 0) exponent >>= 1;
  let power = powerModulo(base, exponent, n);
  if (power === 1) return true;
  for (; exponent < n - 1; exponent *= 2) {
    if (power === n - 1) return true;
    power = multiplyModulo(power, power, n);
  }
  return false;
}

/** A composite passes one round with a random base with a chance below 1/4. */
const ROUNDS = 32;

export function largePowerModulo(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) {
    result = (result * result) % modulus;
    if (bit === "1") result = (result * base) % modulus;
  }
  return result;
}

/** The Miller-Rabin test, for a number above 4. It takes a composite for a prime with a chance below 2^-64. */
export function isLargePrime(n: bigint): boolean {
  if (n % 2n === 0n) return false;
  for (let round = 0; round < ROUNDS; round++) {
    if (!passesLargeStrongTest(n, 2n + randomBelow(n - 3n))) return false;
  }
  return true;
}

function randomBelow(bound: bigint): bigint {
  const words = crypto.getRandomValues(new BigUint64Array(Math.ceil(bound.toString(16).length / 16) + 1));
  return words.reduce((value, word) => (value << 64n) | word, 0n) % bound;
}

function passesLargeStrongTest(n: bigint, base: bigint): boolean {
  let exponent = n - 1n;
  while (exponent % 2n === 0n) exponent /= 2n;
  let power = largePowerModulo(base, exponent, n);
  if (power === 1n) return true;
  for (; exponent < n - 1n; exponent *= 2n) {
    if (power === n - 1n) return true;
    power = (power * power) % n;
  }
  return false;
}

/** Gives primes below 2^31, none of them twice. Where a bad one can only cost time, it may be one that others have had. */
export type PrimeSource = (mayBeUsed?: boolean) => number;

/** The first that this thread has drawn for that purpose. Finding one takes longer than a small system's replay. */
const usedPrimes: number[] = [];
const MOST_USED_PRIMES = 256;

/** Primes drawn evenly from the 50 million between 2^30 and 2^31, so that no input can be built to meet them. */
export function randomPrimes(context: Context): PrimeSource {
  const drawn = new Set<number>();
  let usedCount = 0;
  const draw = (): number => {
    for (;;) {
      const candidate = (context.randomWord() >>> 2) | (2 ** 30) | 1;
      if (isWordPrime(candidate)) return candidate;
    }
  };
  const reuse = (): number => {
    usedPrimes[usedCount] ??= draw();
    return usedPrimes[usedCount++];
  };
  return (mayBeUsed = false) => {
    for (;;) {
      const prime = mayBeUsed && usedCount < MOST_USED_PRIMES ? reuse() : draw();
      if (drawn.has(prime)) continue;
      drawn.add(prime);
      return prime;
    }
  };
}
