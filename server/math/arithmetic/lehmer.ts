import { bitLength } from "./integers.js";

/** Leading parts of this size keep every step of Lehmer's method exact in floats. */
const LEADING_BITS = 50;
/** From this size on, leading parts that are big integers themselves pay. */
const LONG_LEADING_BITS = 1500;
/** A leading part decides the quotients that take off half of its bits, less this margin. */
const SPARE_BITS = 64;

export type Pair = [bigint, bigint];

/** Euclid's algorithm on larger >= smaller >= 0, many steps at a time. Each step is applied to the `companions` too. */
export class RemainderSequence {
  /** The bits of `larger` when they were last measured, or a few more. */
  private bits: number;

  constructor(
    public larger: bigint,
    public smaller: bigint,
    private readonly companions: readonly Pair[],
  ) {
    this.bits = bitLength(larger);
  }

  /**
   * Takes steps that the leading bits decide, and stops near `floorBits`.
   * It never takes a quotient above 2^26, and is false if it could take no step.
   */
  leap(floorBits = 0): boolean {
    this.measure();
    if (this.bits <= floorBits) return false;
    const leadingBits = Math.min(this.bits >> 1, 2 * (this.bits - floorBits));
    return (leadingBits >= LONG_LEADING_BITS && this.leapByIntegers(leadingBits)) || this.leapByFloats();
  }

  step(quotient: bigint): void {
    this.transform(0n, 1n, 1n, -quotient);
  }

  /** Lehmer's method. */
  private leapByFloats(): boolean {
    const shift = BigInt(Math.max(0, this.bits - LEADING_BITS));
    let high = Number(this.larger >> shift);
    let low = Number(this.smaller >> shift);
    let [a, b, c, d] = [1, 0, 0, 1];
    while (low + c > 0 && low + d > 0) {
      const quotient = Math.floor((high + a) / (low + c));
      if (quotient !== Math.floor((high + b) / (low + d))) break;
      const nextC = a - quotient * c;
      const nextD = b - quotient * d;
      const nextLow = high - quotient * low;
      a = c;
      b = d;
      high = low;
      c = nextC;
      d = nextD;
      low = nextLow;
    }
    return b !== 0 && this.transform(BigInt(a), BigInt(b), BigInt(c), BigInt(d));
  }

  /** The same by recursion, which lets fast multiplication make the whole subquadratic. */
  private leapByIntegers(leadingBits: number): boolean {
    const shift = BigInt(this.bits - leadingBits);
    const first: Pair = [1n, 0n];
    const second: Pair = [0n, 1n];
    const leading = new RemainderSequence(this.larger >> shift, this.smaller >> shift, [first, second]);
    while (leading.leap(leadingBits / 2 + SPARE_BITS));
    return second[0] !== 0n && this.transform(first[0], second[0], first[1], second[1]);
  }

  /** A product of steps is the right one exactly when it leaves two remainders in order. Any other is refused. */
  private transform(a: bigint, b: bigint, c: bigint, d: bigint): boolean {
    const larger = a * this.larger + b * this.smaller;
    const smaller = c * this.larger + d * this.smaller;
    if (smaller < 0n || larger <= smaller) return false;
    this.larger = larger;
    this.smaller = smaller;
    for (const pair of this.companions) {
      const [upper, lower] = pair;
      pair[0] = a * upper + b * lower;
      pair[1] = c * upper + d * lower;
    }
    return true;
  }

  private measure(): void {
    const shift = Math.max(0, this.bits - LEADING_BITS);
    const leading = this.larger >> BigInt(shift);
    this.bits = leading === 0n ? bitLength(this.larger) : shift + bitLength(leading);
  }
}
