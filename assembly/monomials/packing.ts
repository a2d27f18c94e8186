import { exponentOverflow } from "../host";
import { List } from "../support/list";
import { exponentAt, setExponent } from "./exponents";
import { MonomialSpace } from "./space";

const LEAST_BITS = 3;
/** The sum of two exponents fits, so an overflow shows when the product is unpacked. */
const MOST_BITS = 32;

/** Where a value stands in a key. It is stored with `offset` added, so that it is never negative. */
@unmanaged
class Field {
  word: i32 = 0;
  shift: u64 = 0;
  mask: u64 = 0;
  offset: i64 = 0;
}

/**
 * Monomials with bounded exponents as keys of a few 64-bit words (Bachmann and Schönemann). The fields are the criteria
 * of the order, and then any exponents that those do not show. So keys compare as their monomials do, and
 * key(a b / c) = key(a) + key(b) - key(c), word by word.
 */
@unmanaged
export class Packing {
  /** The words of a key. */
  width: i32 = 1;
  private readonly exponentBits: i32;
  private readonly positionBits: i32;
  private fields: List<Field> = new List<Field>();
  /** For each exponent, the field that holds it or its negative. */
  private fieldOfExponent: List<Field | null>;
  /** The exponents that have a field of their own, after the criteria. */
  private unranked: List<i32> = new List<i32>();
  private freeBits: i32 = 64;

  constructor(
    private space: MonomialSpace,
    largestExponent: i64,
    largestPositionWord: i32,
  ) {
    this.exponentBits = min(MOST_BITS, max(LEAST_BITS, bitLength(largestExponent)));
    this.positionBits = bitLength(largestPositionWord);
    this.fieldOfExponent = new List<Field | null>(space.width);
    this.layOut();
  }

  get largestExponent(): i64 {
    return this.exponentBits === MOST_BITS ? i64.MAX_VALUE : ((<i64>1) << this.exponentBits) - 1;
  }

  holds(exponent: i64, positionWord: i32): bool {
    return exponent <= this.largestExponent && bitLength(positionWord) <= this.positionBits;
  }

  /** Adds the monomial's key to the end of a list. */
  append(exponents: usize, keys: List<u64>): void {
    const order = this.space.order;
    const start = keys.length;
    keys.resize(start + this.width);
    for (let i = 0; i < this.fields.length; i++) {
      const field = this.fields[i];
      const unranked = i - order.criterionCount;
      const value = unranked < 0 ? order.evaluate(i, exponents) : <i64>exponentAt(exponents, this.unranked[unranked]);
      keys[start + field.word] = keys[start + field.word] + ((<u64>(value + field.offset)) << field.shift);
    }
  }

  /** Leaves the vector's padding as it is. */
  unpack(key: usize, exponents: usize): void {
    const fields = this.fieldOfExponent;
    let all = 0;
    for (let variable = 0; variable < fields.length; variable++) {
      const field = changetype<Field>(fields[variable]);
      // The offset of a negated exponent has all the bits of its field.
      const exponent = <i32>(((load<u64>(key + (field.word << 3)) >> field.shift) & field.mask) ^ field.offset);
      setExponent(exponents, variable, exponent);
      all |= exponent;
    }
    if (all < 0) exponentOverflow();
  }

  private layOut(): void {
    const space = this.space;
    const order = space.order;
    const bounds = new List<i64>(space.width);
    for (let word = 0; word < space.width; word++) {
      bounds[word] = ((<i64>1) << (space.isPositionWord(word) ? this.positionBits : this.exponentBits)) - 1;
    }
    for (let criterion = 0; criterion < order.criterionCount; criterion++) {
      const field = this.addField(order.extreme(criterion, bounds, -1), order.extreme(criterion, bounds, 1));
      const variable = order.soleVariable(criterion);
      if (variable >= 0) this.fieldOfExponent.set(variable, field);
    }
    for (let word = 0; word < space.width; word++) {
      if (this.fieldOfExponent[word]) continue;
      this.fieldOfExponent.set(word, this.addField(0, bounds[word]));
      this.unranked.push(word);
    }
    bounds.dispose();
  }

  private addField(lowest: i64, highest: i64): Field {
    const bits = max(1, bitLength(highest - lowest));
    if (bits > this.freeBits) {
      this.width++;
      this.freeBits = 64;
    }
    this.freeBits -= bits;
    const field = new Field();
    field.word = this.width - 1;
    field.shift = this.freeBits;
    field.mask = u64.MAX_VALUE >> (64 - bits);
    field.offset = -lowest;
    this.fields.push(field);
    return field;
  }
}

function bitLength(value: i64): i32 {
  return 64 - <i32>clz(value);
}
