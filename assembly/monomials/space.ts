import { List } from "../support/list";
import { Random } from "../support/random";
import { exponentAt } from "./exponents";
import { TermOrder } from "./order";

/** Up to this many variables, a 64-bit key has room for exponents of a useful size. */
const PACKED_VARIABLES = 16;

/** What all monomials of one ring share: their size, order and grading, and how they are hashed. */
@unmanaged
export class MonomialSpace {
  /** The size of an exponent vector. */
  readonly bytes: usize;
  /** Monomials whose exponents all lie below this bound have distinct keys. */
  exactKeyBound: i64 = 0;
  private keyWeights: List<u64> = new List<u64>();
  private maskBitsPerVariable: i32;

  constructor(
    readonly width: i32,
    readonly order: TermOrder,
    private grading: List<i32>,
    /** In a module, the word of an exponent vector that holds its position. Otherwise negative. */
    private positionWord: i32,
  ) {
    this.bytes = <usize>max(1, (width + 3) >> 2) * 16;
    this.maskBitsPerVariable = min(32, max(1, 64 / max(1, width)));
    this.chooseKeyWeights();
  }

  /** A hash that is additive: the key of a product is the sum of the keys. Its high bits are the good ones. */
  key(exponents: usize): u64 {
    let key: u64 = 0;
    for (let i = 0; i < this.width; i++) key += this.keyWeights[i] * <u64>exponentAt(exponents, i);
    return key;
  }

  /** A divisor's mask is a subset of its multiple's mask, and the mask of an lcm is the union. */
  mask(exponents: usize): u64 {
    const bits = this.maskBitsPerVariable;
    let mask: u64 = 0;
    for (let i = 0; i < this.width; i++) {
      const unary = ((<u64>1) << (<u64>min(exponentAt(exponents, i), bits))) - 1;
      mask |= rotl<u64>(unary, <u64>(i * bits));
    }
    return mask;
  }

  degree(exponents: usize): i64 {
    let degree: i64 = 0;
    for (let i = 0; i < this.width; i++) degree += <i64>this.grading[i] * <i64>exponentAt(exponents, i);
    return degree;
  }

  samePosition(a: usize, b: usize): bool {
    return this.positionWord < 0 || exponentAt(a, this.positionWord) === exponentAt(b, this.positionWord);
  }

  largestExponent(exponents: usize): i32 {
    let largest = 0;
    for (let i = 0; i < this.width; i++) largest = max(largest, exponentAt(exponents, i));
    return largest;
  }

  /** With few variables the key reads the exponents as digits; an odd factor spreads it and loses nothing. */
  private chooseKeyWeights(): void {
    const random = new Random(1);
    if (this.width > PACKED_VARIABLES) {
      for (let i = 0; i < this.width; i++) this.keyWeights.push(random.next() | 1);
    } else {
      const root = <u64>Math.pow(2, 63.9 / <f64>max(2, this.width));
      const base = (root - 1) | 1;
      let weight = random.next() | 1;
      for (let i = 0; i < this.width; i++) {
        this.keyWeights.push(weight);
        weight *= base;
      }
      this.exactKeyBound = <i64>base;
    }
    heap.free(changetype<usize>(random));
  }
}
