// Arithmetic modulo a prime above 2^31, in Montgomery's form.

import { List } from "../support/list";

/** As in `server/math/kernel/wide-field.ts`. A 64-bit sum has room for 2^12 products of limbs. */
export const LIMB_BITS: u64 = 26;
export const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;

const ONE: u32 = 1;

/**
 * Elements are known by number, so that polynomials and rows hold words as for any other prime. 0 and 1 stand for
 * themselves. The limbs of x hold x R, where R has one limb more than the prime, which lets 2^26 products be summed.
 */
@unmanaged
export class WideField {
  /** The limbs of the prime, and of each element. */
  readonly width: i32;
  /** What `reduce` takes: a number as sums with the weights of limbs. It is zero between uses. */
  readonly sums: List<u64>;
  private elements: List<u32>;
  /** Minus the inverse of the prime, modulo a limb. */
  private inverse: u64 = 1;

  constructor(
    private prime: List<u32>,
    one: List<u32>,
  ) {
    this.width = prime.length;
    this.sums = new List<u64>(2 * prime.length + 2);
    this.elements = new List<u32>(prime.length);
    this.append(one);
    // Newton's method doubles the correct bits.
    for (let step = 0; step < 5; step++) this.inverse = (this.inverse * (2 + this.inverse * prime[0])) & LIMB_MASK;
  }

  /** Takes the limbs of some elements, and returns the number of the first. */
  append(limbs: List<u32>): u32 {
    const first = this.elements.length / this.width;
    for (let i = 0; i < limbs.length; i++) this.elements.push(limbs[i]);
    return first;
  }

  /** The address holds until the next element is made. */
  @inline
  limbs(element: u32): usize {
    return this.elements.address(element * this.width);
  }

  /** A new one, which is zero. */
  allocate(): u32 {
    const element = this.elements.length / this.width;
    this.elements.resize(this.elements.length + this.width);
    return element;
  }

  /** Takes back the last one. */
  release(): void {
    this.elements.length -= this.width;
  }

  /** Stores the sums over R, as limbs that lie `stride` bytes apart. Says whether that is not zero. */
  reduce(target: usize, stride: usize): bool {
    const width = this.width;
    const sums = this.sums;
    const prime = this.prime;
    for (let place = 0; place <= width; place++) {
      const factor = (sums[place] * this.inverse) & LIMB_MASK;
      for (let i = 0; i < width; i++) sums[place + i] = sums[place + i] + factor * prime[i];
      sums[place + 1] = sums[place + 1] + (sums[place] >> LIMB_BITS);
      sums[place] = 0;
    }
    // What is left is below twice the prime. A borrow shows whether it is below the prime itself.
    const rest = width + 1;
    let borrow: i64 = 0;
    for (let i = 0; i < width; i++) borrow = (borrow + <i64>sums[rest + i] - <i64>prime[i]) >> LIMB_BITS;
    const excess: i64 = borrow < 0 ? 0 : 1;
    let carry: i64 = 0;
    let any: u32 = 0;
    for (let i = 0; i < width; i++, carry >>= LIMB_BITS) {
      carry += <i64>sums[rest + i] - excess * <i64>prime[i];
      sums[rest + i] = 0;
      store<u32>(target + <usize>i * stride, <u32>(carry & LIMB_MASK));
      any |= <u32>(carry & LIMB_MASK);
    }
    return any !== 0;
  }

  /** Replaces limbs as above by those of the prime less their number. */
  negate(target: usize, stride: usize): void {
    let carry: i64 = 0;
    for (let i = 0; i < this.width; i++, carry >>= LIMB_BITS) {
      carry += <i64>this.prime[i] - <i64>load<u32>(target + <usize>i * stride);
      store<u32>(target + <usize>i * stride, <u32>(carry & LIMB_MASK));
    }
  }

  /** In place. */
  multiply(element: u32, factor: u32): void {
    const sums = this.sums;
    const a = this.limbs(element);
    const b = this.limbs(factor);
    for (let i = 0; i < this.width; i++) {
      const limb = <u64>load<u32>(a + (i << 2));
      for (let j = 0; j < this.width; j++) sums[i + j] = sums[i + j] + limb * load<u32>(b + (j << 2));
    }
    this.reduce(a, sizeof<u32>());
  }

  /** A new element: x^(p - 2), by Fermat's theorem. */
  invert(x: u32): u32 {
    const exponent = this.prime.copy();
    for (let i = 0, borrow: u32 = 2; borrow > 0; i++) {
      const difference = exponent[i] - borrow;
      borrow = difference >> 31;
      exponent[i] = difference & <u32>LIMB_MASK;
    }
    const power = this.allocate();
    memory.copy(this.limbs(power), this.limbs(ONE), this.width << 2);
    for (let i = this.width - 1; i >= 0; i--) {
      for (let bit = <i32>LIMB_BITS - 1; bit >= 0; bit--) {
        this.multiply(power, power);
        if ((exponent[i] >> bit) & 1) this.multiply(power, x);
      }
    }
    exponent.dispose();
    return power;
  }
}
