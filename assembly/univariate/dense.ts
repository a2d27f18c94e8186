// Dense polynomials in one variable modulo a prime below 2^31, from the constant coefficient up.

import { invert, multiply, negate, scale } from "../field/prime";
import { List } from "../support/list";

/** Adds `factor` times `count` residues to others, with one division for them all (Shoup's method). */
export function addMultiple(target: usize, source: usize, count: i32, factor: u32, prime: u32): void {
  if (factor === 0) return;
  const ratio = <u32>(((<u64>factor) << 32) / <u64>prime);
  const ratios = i32x4.splat(ratio);
  const factors = i32x4.splat(factor);
  const primes = i32x4.splat(prime);
  const end = (<usize>count) << 2;
  let at: usize = 0;
  for (; at + 16 <= end; at += 16) {
    const residues = v128.load(source + at);
    const low = i64x2.extmul_low_i32x4_u(residues, ratios);
    const quotients = v128.shuffle<u32>(low, i64x2.extmul_high_i32x4_u(residues, ratios), 1, 3, 5, 7);
    const products = i32x4.sub(i32x4.mul(residues, factors), i32x4.mul(quotients, primes));
    const sums = i32x4.add(v128.load(target + at), i32x4.min_u(products, i32x4.sub(products, primes)));
    v128.store(target + at, i32x4.min_u(sums, i32x4.sub(sums, primes)));
  }
  for (; at < end; at += 4) {
    const residue = load<u32>(source + at);
    const product = residue * factor - <u32>((<u64>residue * <u64>ratio) >> 32) * prime;
    const sum = load<u32>(target + at) + min(product, product - prime);
    store<u32>(target + at, min(sum, sum - prime));
  }
}

/** Over the length of the shorter list. */
export function listAddMultiple(target: List<u32>, source: List<u32>, factor: u32, prime: u32): void {
  addMultiple(target.data, source.data, min(target.length, source.length), factor, prime);
}

export function listScale(list: List<u32>, factor: u32, prime: u32): void {
  scale(list.data, list.length, factor, prime);
}

export function trim(polynomial: List<u32>): List<u32> {
  while (polynomial.length > 0 && polynomial[polynomial.length - 1] === 0) polynomial.length--;
  return polynomial;
}

export function makeMonic(polynomial: List<u32>, prime: u32): void {
  if (polynomial.length > 0) listScale(polynomial, invert(polynomial[polynomial.length - 1], prime), prime);
}

export function denseProduct(a: List<u32>, b: List<u32>, prime: u32): List<u32> {
  if (a.length > b.length) return denseProduct(b, a, prime);
  const product = new List<u32>(a.length === 0 ? 0 : a.length + b.length - 1);
  for (let i = 0; i < a.length; i++) addMultiple(product.address(i), b.data, b.length, a[i], prime);
  return product;
}

/** Leaves the remainder in the dividend's first places, as many as the divisor's degree, and the quotient after them. */
export function denseDivide(dividend: List<u32>, divisor: List<u32>, prime: u32): void {
  const degree = divisor.length - 1;
  const inverse = invert(divisor[degree], prime);
  for (let top = dividend.length - 1; top >= degree; top--) {
    if (inverse !== 1) dividend[top] = multiply(dividend[top], inverse, prime);
    addMultiple(dividend.address(top - degree), divisor.data, degree, negate(dividend[top], prime), prime);
  }
}

export function denseReduce(dividend: List<u32>, divisor: List<u32>, prime: u32): void {
  denseDivide(dividend, divisor, prime);
  dividend.length = min(dividend.length, divisor.length - 1);
  trim(dividend);
}

/** Monic. It overwrites both arguments. */
export function denseGcd(a: List<u32>, b: List<u32>, prime: u32): List<u32> {
  let larger = a;
  let smaller = b;
  while (smaller.length > 0) {
    denseReduce(larger, smaller, prime);
    const remainder = larger;
    larger = smaller;
    smaller = remainder;
  }
  makeMonic(larger, prime);
  return larger.copy();
}

/** The sum of weights[i] times row i, of rows that stand end to end. */
export function denseCombination(rows: List<u32>, width: i32, weights: List<u32>, prime: u32): List<u32> {
  const sum = new List<u32>(width);
  for (let i = 0; i < weights.length; i++) addMultiple(sum.data, rows.address(i * width), width, weights[i], prime);
  return trim(sum);
}

/**
 * Euclid's algorithm on a modulus and a residue, until a remainder has fewer than `stopBelow` coefficients,
 * or `gap` fewer than the one before it. That remainder replaces the residue, and the result is the d with
 * d * residue = remainder. Both are scaled to make d monic. It is empty if the remainders end first.
 */
export function denseFraction(residue: List<u32>, modulus: List<u32>, stopBelow: i32, gap: i32, prime: u32): List<u32> {
  let larger = modulus.copy();
  let smaller = residue.copy();
  let previous = new List<u32>();
  let cofactor = new List<u32>(1);
  cofactor[0] = 1;
  while (smaller.length >= stopBelow && larger.length - smaller.length < gap && smaller.length > 0) {
    const degree = smaller.length - 1;
    denseDivide(larger, smaller, prime);
    previous.resize(cofactor.length + larger.length - smaller.length);
    for (let i = degree; i < larger.length; i++) {
      addMultiple(previous.address(i - degree), cofactor.data, cofactor.length, negate(larger[i], prime), prime);
    }
    larger.length = degree;
    const remainder = trim(larger);
    const next = previous;
    larger = smaller;
    smaller = remainder;
    previous = cofactor;
    cofactor = next;
  }
  const isFound = smaller.length < stopBelow || larger.length - smaller.length >= gap;
  listScale(smaller, invert(cofactor[cofactor.length - 1], prime), prime);
  makeMonic(cofactor, prime);
  residue.resize(smaller.length);
  memory.copy(residue.data, smaller.data, smaller.length << 2);
  if (!isFound) cofactor.length = 0;
  larger.dispose();
  smaller.dispose();
  previous.dispose();
  return cofactor;
}
