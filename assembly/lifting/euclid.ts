// Lehmer's form of Euclid's algorithm, with Jebelean's test for the quotients that leading bits decide.

import { List } from "../support/list";
import { addMultiple, bitLength, bitsFrom, divide, Natural, setSmall, trim } from "./natural";

/** With leading parts of this size, the entries of a leap's matrix stay below 2^31. */
const LEADING_BITS = 62;

/** A remainder sequence. Its results hold until the next call. */
@unmanaged
export class Euclid {
  larger: Natural = new List<u32>();
  smaller: Natural = new List<u32>();
  /** Up to its sign, `smaller` is this multiple of the first smaller number, modulo the first larger one. */
  cofactor: Natural = new List<u32>();
  isCofactorNegative: bool = false;
  private earlierCofactor: Natural = new List<u32>();
  private quotient: Natural = new List<u32>();

  /** Of a number and a positive one. */
  gcd(n: Natural, positive: Natural): Natural {
    this.larger.assign(positive);
    this.smaller.assign(n);
    divide(this.smaller, this.larger, this.quotient);
    while (this.smaller.length > 0 && this.larger.length > 2) {
      if (this.leap(false)) continue;
      divide(this.larger, this.smaller, this.quotient);
      this.swapRemainders();
    }
    if (this.smaller.length > 0) setSmall(this.larger, wordGcd(bitsFrom(this.larger, 0), bitsFrom(this.smaller, 0)));
    return this.larger;
  }

  /**
   * Seeks a fraction ±smaller / cofactor that is congruent to a residue in (0, modulus), and whose two parts multiply to
   * less than modulus / 2^32. It shows as a quotient of that size (Monagan).
   */
  findFraction(residue: Natural, modulus: Natural): bool {
    this.larger.assign(modulus);
    this.smaller.assign(residue);
    setSmall(this.earlierCofactor, 0);
    setSmall(this.cofactor, 1);
    this.isCofactorNegative = false;
    while (this.smaller.length > 0 && this.larger.length > 1) {
      if (this.leap(true)) continue;
      divide(this.larger, this.smaller, this.quotient);
      if (this.quotient.length > 1) return true;
      this.swapRemainders();
      this.stepCofactors(this.quotient[0]);
    }
    return false;
  }

  private swapRemainders(): void {
    const remainder = this.larger;
    this.larger = this.smaller;
    this.smaller = remainder;
  }

  private stepCofactors(quotient: u32): void {
    const next = this.earlierCofactor;
    next.resize(this.cofactor.length);
    next.push(addMultiple(next, 0, this.cofactor, quotient));
    trim(next);
    this.earlierCofactor = this.cofactor;
    this.cofactor = next;
    this.isCofactorNegative = !this.isCofactorNegative;
  }

  /** Takes the steps that the leading bits decide. False if there is none. */
  private leap(keepsCofactors: bool): bool {
    const shift = max(0, bitLength(this.larger) - LEADING_BITS);
    let high = bitsFrom(this.larger, shift);
    let low = bitsFrom(this.smaller, shift);
    // The rows (a, b) and (c, d) give the two remainders. Their signs alternate, and are left out.
    let a: u64 = 1;
    let b: u64 = 0;
    let c: u64 = 0;
    let d: u64 = 1;
    let isOdd = false;
    while (low > 0) {
      const quotient = high / low;
      const remainder = high - quotient * low;
      const nextD = b + quotient * d;
      if (remainder < nextD || low - remainder < nextD + d) break;
      const nextC = a + quotient * c;
      high = low;
      low = remainder;
      a = c;
      b = d;
      c = nextC;
      d = nextD;
      isOdd = !isOdd;
    }
    if (b === 0) return false;
    const sign: i64 = isOdd ? -1 : 1;
    this.transformRemainders(sign * a, -sign * b, -sign * c, sign * d);
    if (keepsCofactors) this.transformCofactors(a, b, c, d);
    this.isCofactorNegative = this.isCofactorNegative !== isOdd;
    return true;
  }

  private transformRemainders(a: i64, b: i64, c: i64, d: i64): void {
    const larger = this.larger;
    const smaller = this.smaller;
    smaller.resize(larger.length);
    let first: i64 = 0;
    let second: i64 = 0;
    for (let place = 0; place < larger.length; place++) {
      const x = <i64>larger[place];
      const y = <i64>smaller[place];
      first = (first >> 32) + a * x + b * y;
      second = (second >> 32) + c * x + d * y;
      larger[place] = <u32>first;
      smaller[place] = <u32>second;
    }
    assert(first >> 32 === 0 && second >> 32 === 0);
    trim(larger);
    trim(smaller);
  }

  private transformCofactors(a: u64, b: u64, c: u64, d: u64): void {
    const earlier = this.earlierCofactor;
    const later = this.cofactor;
    later.push(0);
    earlier.resize(later.length);
    let first: u64 = 0;
    let second: u64 = 0;
    for (let place = 0; place < later.length; place++) {
      const x = <u64>earlier[place];
      const y = <u64>later[place];
      first = (first >> 32) + a * x + b * y;
      second = (second >> 32) + c * x + d * y;
      earlier[place] = <u32>first;
      later[place] = <u32>second;
    }
    assert(first >> 32 === 0 && second >> 32 === 0);
    trim(earlier);
    trim(later);
  }
}

/** Stein's binary method, for positive numbers. */
export function wordGcd(a: u64, b: u64): u64 {
  const twos = ctz(a | b);
  let odd = a >> ctz(a);
  for (let other = b; other > 0; ) {
    other >>= ctz(other);
    const least = min(odd, other);
    other = max(odd, other) - least;
    odd = least;
  }
  return odd << twos;
}
