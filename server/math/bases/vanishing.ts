// Proves that polynomials over Q reduce to zero, with arithmetic modulo primes alone.
//
// Let E clear all denominators, and let H bound the integers that this gives. A reduction says row = Σ q_j reducer_j
// modulo a product M of primes. Suppose that a scale S, and each S q_j, is congruent to an integer Q_j of less than
// M / (H N), where N counts the reducers and the row. Then E (S row - Σ Q_j reducer_j) has integer coefficients below M,
// which M divides. So they are zero.

import type { Rational } from "../arithmetic/fractions.js";
import { bitLength, gcd, smallFraction } from "../arithmetic/integers.js";
import { invertModulo, isWordPrime, multiplyModulo, powerModulo } from "../arithmetic/primes.js";
import { type ClearedPolynomial, ExactReduction, GUARD_LIMBS, LIMB_BITS } from "../kernel/exact-reduction.js";
import type { MonomialTable } from "../kernel/monomials.js";
import type { Polynomial } from "../polynomials/ring.js";

/** With these bounds no sum in the kernel overflows, and the rounding of the weights stays within their guard limbs. */
const MOST_PRIME_BITS = 28;
const MOST_PRIMES = 2048;
const PRIME_GROWTH = 1.2;
const FRACTION_MARGIN = 2n ** 32n;

/**
 * Whether the polynomials reduce to zero by a monic basis with minimal leads, and with `withPairs` its critical pairs too.
 * Undefined if the numbers are too large for the kernel.
 */
export function reducesToZero(
  table: MonomialTable,
  basis: readonly Polynomial<Rational>[],
  polynomials: readonly Polynomial<Rational>[],
  withPairs: boolean,
): boolean | undefined {
  const denominator = commonDenominator([...basis, ...polynomials]);
  if (bitLength(denominator) > (MOST_PRIMES * MOST_PRIME_BITS) / 2) return undefined;
  const cleared = ({ monomials, coefficients }: Polynomial<Rational>): ClearedPolynomial => ({
    monomials,
    numerators: Array.from(coefficients, (value) => value.numerator * (denominator / value.denominator)),
  });
  const reduction = new ExactReduction(table, basis.map(cleared), polynomials.map(cleared), withPairs);
  const answer = decide(reduction, denominator);
  reduction.dispose();
  return answer;
}

function commonDenominator(polynomials: readonly Polynomial<Rational>[]): bigint {
  let common = 1n;
  for (const { coefficients } of polynomials) {
    for (let term = 0; term < coefficients.length; term++) {
      const { denominator } = coefficients[term];
      if (common % denominator !== 0n) common *= denominator / gcd(common, denominator);
    }
  }
  return common;
}

/** The scale grows by the denominators that it meets, and the primes until they leave room for the multipliers. */
function decide(reduction: ExactReduction, denominator: bigint): boolean | undefined {
  // Two more bits allow for the rounding of the weights.
  const spareBits = reduction.limbCount * LIMB_BITS + Math.ceil(Math.log2(reduction.reducerCount + 1)) + 2;
  const weightLimbs = 4 * Math.ceil((Math.ceil(spareBits / LIMB_BITS) + GUARD_LIMBS) / 4);
  const roomBits = (weightLimbs - GUARD_LIMBS) * LIMB_BITS;
  const primeBits = Math.min(
    MOST_PRIME_BITS,
    Math.floor((63 - Math.log2(Math.max(reduction.reducerCount, reduction.limbCount) + 1)) / 2),
  );
  let scale = denominator;
  for (let count = (roomBits + bitLength(scale)) / primeBits; count <= MOST_PRIMES; count *= PRIME_GROWTH) {
    count = 4 * Math.ceil(count / 4);
    const moduli = new Moduli(primesBelow(2 ** primeBits, count, denominator));
    const inverses = moduli.primes.map((prime) => invertModulo(Number(denominator % BigInt(prime)), prime));
    reduction.setPrimes(moduli.primes, (limb, place) => {
      const prime = moduli.primes[place];
      return multiplyModulo(powerModulo(2, LIMB_BITS * limb, prime), inverses[place], prime);
    });
    while (scale << BigInt(spareBits) < moduli.product) {
      reduction.setWeights(moduli.weights(scale, weightLimbs * LIMB_BITS), weightLimbs);
      const verdict = reduction.run();
      if (verdict !== "undecided") return verdict === "vanishes";
      const scaled = (moduli.combine(reduction.multiplier()) * scale) % moduli.product;
      const missing = smallFraction(scaled, moduli.product, FRACTION_MARGIN)?.[1] ?? 1n;
      if (missing === 1n) break;
      scale *= missing;
    }
  }
  return undefined;
}

/** The largest ones that do not divide a number. */
function primesBelow(bound: number, count: number, avoided: bigint): number[] {
  const primes: number[] = [];
  for (let candidate = bound - 1; primes.length < count; candidate -= 2) {
    if (isWordPrime(candidate) && avoided % BigInt(candidate) !== 0n) primes.push(candidate);
  }
  return primes;
}

/** The Chinese remainder theorem for a fixed list of primes. */
class Moduli {
  readonly product: bigint;
  /** For each prime, the inverse of the product of the others. */
  private readonly inverses: bigint[];

  constructor(readonly primes: readonly number[]) {
    this.product = primes.reduce((product, prime) => product * BigInt(prime), 1n);
    this.inverses = primes.map((prime) => {
      const others = this.product / BigInt(prime);
      return BigInt(invertModulo(Number(others % BigInt(prime)), prime));
    });
  }

  combine(residues: ArrayLike<number>): bigint {
    const parts = this.primes.map(
      (prime, j) => BigInt(residues[j]) * this.inverses[j] * (this.product / BigInt(prime)),
    );
    return parts.reduce((sum, part) => sum + part);
  }

  /** Fractions with so many bits, whose sum with a value's residues as factors is scale * value / product, modulo 1. */
  weights(scale: bigint, bits: number): bigint[] {
    return this.primes
      .map(BigInt)
      .map((prime, j) => ((((scale % prime) * this.inverses[j]) % prime) << BigInt(bits)) / prime);
  }
}
