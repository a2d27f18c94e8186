import { List } from "../support/list";
import { Random } from "../support/random";
import { exponentAt } from "./exponents";
import { TermOrder } from "./order";

/** As in `server/math/monomials/orders.ts`. */
const POSITION_WORDS = 4;
/** A mask holds so many low bits of a position, and their complement, so that it mostly tells positions apart. */
const POSITION_BITS = 10;

/** What all monomials of one ring share: their size, order and grading, and how they are hashed. */
@unmanaged
export class MonomialSpace {
  /** The size of an exponent vector. */
  readonly bytes: usize;
  private hashWeights: List<u64> = new List<u64>();
  /** The low bits of a mask, which the variables share. */
  private maskBits: i32;
  private maskBitsPerVariable: i32;

  constructor(
    readonly width: i32,
    readonly order: TermOrder,
    private grading: List<i32>,
    /** In a module, the word of an exponent vector that holds its position. Otherwise negative. */
    private positionWord: i32,
  ) {
    this.bytes = <usize>max(1, (width + 3) >> 2) * 16;
    const isModule = positionWord >= 0;
    const variableCount = isModule ? width - POSITION_WORDS : width;
    this.maskBits = isModule ? 64 - 2 * POSITION_BITS : 64;
    this.maskBitsPerVariable = min(32, max(1, this.maskBits / max(1, variableCount)));
    const random = new Random(1);
    for (let i = 0; i < width; i++) this.hashWeights.push(random.next() | 1);
    heap.free(changetype<usize>(random));
  }

  /** The hash of a product is the sum of the hashes. Its high bits are the good ones. */
  hash(exponents: usize): u64 {
    let hash: u64 = 0;
    for (let i = 0; i < this.width; i++) hash += this.hashWeights[i] * <u64>exponentAt(exponents, i);
    return hash;
  }

  /** A divisor's mask is a subset of its multiple's mask, and the mask of an lcm is the union. */
  mask(exponents: usize): u64 {
    const bits = this.maskBitsPerVariable;
    let mask = this.isModule ? this.positionMask(exponentAt(exponents, this.positionWord)) : <u64>0;
    for (let i = 0, first = 0; i < this.width; i++) {
      if (this.isPositionWord(i)) continue;
      mask |= (((<u64>1) << (<u64>min(exponentAt(exponents, i), bits))) - 1) << (<u64>first);
      first = first + bits < this.maskBits ? first + bits : 0;
    }
    return mask;
  }

  /** If b exceeds a in only one exponent: the bit that a mask has exactly when its exponent is as high. Otherwise 0. */
  decisiveBit(a: usize, b: usize): u64 {
    const bits = this.maskBitsPerVariable;
    let bit: u64 = 0;
    for (let i = 0, first = 0; i < this.width; i++) {
      if (this.isPositionWord(i)) continue;
      const exponent = exponentAt(b, i);
      if (first >= this.maskBits) return 0;
      if (exponent > exponentAt(a, i)) {
        if (bit || exponent > bits) return 0;
        bit = (<u64>1) << (<u64>(first + exponent - 1));
      }
      first += bits;
    }
    return bit;
  }

  private positionMask(position: i32): u64 {
    const low = (1 << POSITION_BITS) - 1;
    return (<u64>((position & low) | ((~position & low) << POSITION_BITS))) << (<u64>this.maskBits);
  }

  degree(exponents: usize): i64 {
    let degree: i64 = 0;
    for (let i = 0; i < this.width; i++) degree += <i64>this.grading[i] * <i64>exponentAt(exponents, i);
    return degree;
  }

  /** 0 outside a module. */
  position(exponents: usize): i32 {
    return this.isModule ? exponentAt(exponents, this.positionWord) : 0;
  }

  isPositionWord(word: i32): bool {
    return this.positionWord >= 0 && <u32>(word - this.positionWord) < <u32>POSITION_WORDS;
  }

  /** The largest of the words that describe the position, or of the others. */
  largestWord(exponents: usize, ofPosition: bool): i32 {
    let largest = 0;
    for (let i = 0; i < this.width; i++) {
      if (this.isPositionWord(i) === ofPosition) largest = max(largest, exponentAt(exponents, i));
    }
    return largest;
  }

  get isModule(): bool {
    return this.positionWord >= 0;
  }
}
