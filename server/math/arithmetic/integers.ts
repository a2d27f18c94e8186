import { type Pair, RemainderSequence } from "./lehmer.js";

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of bits of |n|, or up to three more. */
export function bitLength(n: bigint): number {
  const size = Math.abs(Number(n));
  if (size === 0) return 0;
  return size < Number.POSITIVE_INFINITY ? Math.floor(Math.log2(size)) + 1 : 4 * abs(n).toString(16).length;
}

/** Below this, Euclid's algorithm is exact in floats. */
const SMALL = 2n ** 50n;

export function gcd(a: bigint, b: bigint): bigint {
  let larger = abs(b);
  let smaller = larger === 0n ? abs(a) : abs(a) % larger;
  if (larger === 0n) return smaller;
  if (smaller >= SMALL) {
    const sequence = new RemainderSequence(larger, smaller, []);
    while (sequence.smaller >= SMALL) {
      if (!sequence.leap()) sequence.step(sequence.larger / sequence.smaller);
    }
    ({ larger, smaller } = sequence);
  }
  return smaller === 0n ? larger : BigInt(smallGcd(Number(smaller), Number(larger % smaller)));
}

export function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const remainder = a - Math.floor(a / b) * b;
    a = b;
    b = remainder;
  }
  return a;
}

/** The inverse, in [0, modulus), of a residue in (0, modulus) that is coprime to the modulus. */
export function inverseModulo(residue: bigint, modulus: bigint): bigint {
  const cofactors: Pair = [0n, 1n];
  const sequence = new RemainderSequence(modulus, residue, [cofactors]);
  while (sequence.smaller !== 0n) {
    if (!sequence.leap()) sequence.step(sequence.larger / sequence.smaller);
  }
  return cofactors[0] < 0n ? cofactors[0] + modulus : cofactors[0];
}

/**
 * A fraction [numerator, denominator] that is congruent to a residue in [0, modulus), and whose two parts multiply to
 * less than modulus / margin. Such a fraction shows as a quotient above the margin, which must be at least 2^27.
 */
export function smallFraction(residue: bigint, modulus: bigint, margin: bigint): [bigint, bigint] | undefined {
  if (residue === 0n) return [0n, 1n];
  const cofactors: Pair = [0n, 1n];
  const sequence = new RemainderSequence(modulus, residue, [cofactors]);
  while (sequence.smaller !== 0n) {
    if (sequence.leap()) continue;
    const { smaller } = sequence;
    const quotient = sequence.larger / smaller;
    if (quotient > margin) return cofactors[1] < 0n ? [-smaller, -cofactors[1]] : [smaller, cofactors[1]];
    sequence.step(quotient);
  }
  return undefined;
}

/** Of |n|, to the accuracy of a float. It is -Infinity for 0. */
export function log2(n: bigint): number {
  const size = Math.abs(Number(n));
  if (size < Number.POSITIVE_INFINITY) return Math.log2(size);
  // Doubling shifts find the length without spelling the number.
  let [rest, dropped] = [abs(n), 0];
  for (let step = 960; ; ) {
    const shifted = rest >> BigInt(step);
    const top = Number(shifted);
    if (top < 2 ** 60) step >>= 1;
    else if (top < Number.POSITIVE_INFINITY) return dropped + step + Math.log2(top);
    else [rest, dropped, step] = [shifted, dropped + step, 2 * step];
  }
}

/** The product over i of n_i (n_i - 1) ..., with counts[i] factors. */
export function fallingFactorials(ns: readonly number[], counts: readonly number[]): bigint {
  let product = 1n;
  for (const [i, n] of ns.entries()) {
    for (let factor = n - counts[i] + 1; factor <= n; factor++) product *= BigInt(factor);
  }
  return product;
}
