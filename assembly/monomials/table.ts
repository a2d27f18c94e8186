import { exponentOverflow } from "../host";
import { List } from "../support/list";
import { equal, exponentAt, setExponent, writeCopy, writeLcm, writeProduct, writeQuotient } from "./exponents";
import { MonomialSpace } from "./space";

export const ABSENT: i32 = -1;

const FIRST_SLOT_BITS = 8;
/** Slots per monomial, at least. A sparse table keeps the first probe predictable. */
const SLOTS_PER_MONOMIAL = 4;

/** Interns monomials: each distinct exponent vector gets the next number from 0. */
@unmanaged
export class MonomialTable {
  /** Room for one exponent vector, which any call that interns may overwrite. */
  readonly scratch: usize;
  private vectors: List<v128> = new List<v128>();
  private keys: List<u64> = new List<u64>();
  private masks: List<u64> = new List<u64>();
  /** Open addressing. A slot holds a monomial's number plus one, or zero. */
  private slots: List<i32> = new List<i32>(1 << FIRST_SLOT_BITS);
  private slotShift: u64 = 64 - FIRST_SLOT_BITS;
  private largestExponent: i32 = 0;

  constructor(readonly space: MonomialSpace) {
    this.scratch = heap.alloc(space.bytes);
  }

  @inline
  get size(): i32 {
    return this.keys.length;
  }

  /** The address holds until the table next grows. */
  @inline
  exponents(monomial: i32): usize {
    assert(<u32>monomial < <u32>this.size);
    return this.vectors.data + <usize>monomial * this.space.bytes;
  }

  @inline
  mask(monomial: i32): u64 {
    return this.masks[monomial];
  }

  degree(monomial: i32): i64 {
    return this.space.degree(this.exponents(monomial));
  }

  compare(a: i32, b: i32): i32 {
    return this.space.order.compare(this.exponents(a), this.exponents(b));
  }

  /** The scratch vector, set to the monomial 1. */
  blank(): usize {
    memory.fill(this.scratch, 0, this.space.bytes);
    return this.scratch;
  }

  find(exponents: usize): i32 {
    return this.slots[this.slotFor(exponents, this.space.key(exponents))] - 1;
  }

  /** A monomial over a variable, if that is in the table. */
  findQuotient(monomial: i32, variable: i32): i32 {
    const exponent = exponentAt(this.exponents(monomial), variable);
    if (exponent === 0) return ABSENT;
    writeCopy(this.scratch, this.exponents(monomial), this.space.bytes);
    setExponent(this.scratch, variable, exponent - 1);
    return this.find(this.scratch);
  }

  /** `exponents` must not point into this table's own monomials. */
  intern(exponents: usize): i32 {
    return this.internKeyed(exponents, this.space.key(exponents));
  }

  product(a: i32, b: i32): i32 {
    writeProduct(this.scratch, this.exponents(a), this.exponents(b), this.space.bytes);
    return this.internKeyed(this.scratch, this.keys[a] + this.keys[b]);
  }

  quotient(multiple: i32, divisor: i32): i32 {
    writeQuotient(this.scratch, this.exponents(multiple), this.exponents(divisor), this.space.bytes);
    return this.internKeyed(this.scratch, this.keys[multiple] - this.keys[divisor]);
  }

  /** The scratch vector, set to a monomial times a variable. */
  timesVariable(monomial: i32, variable: i32): usize {
    writeCopy(this.scratch, this.exponents(monomial), this.space.bytes);
    const exponent = exponentAt(this.scratch, variable);
    if (exponent === i32.MAX_VALUE) exponentOverflow();
    setExponent(this.scratch, variable, exponent + 1);
    return this.scratch;
  }

  lcm(a: i32, b: i32): i32 {
    writeLcm(this.scratch, this.exponents(a), this.exponents(b), this.space.bytes);
    return this.intern(this.scratch);
  }

  /** Interns `multiplier` times each of `count` monomials of `source`, and stores their numbers at `target`. */
  internProducts(source: MonomialTable, monomials: usize, count: i32, multiplier: usize, target: usize): void {
    const space = this.space;
    const multiplierKey = space.key(multiplier);
    const largestProduct = <i64>source.largestExponent + <i64>space.largestExponent(multiplier);
    const keysSuffice = max(largestProduct, <i64>this.largestExponent) < space.exactKeyBound;
    const end = (<usize>count) << 2;
    for (let at: usize = 0; at < end; at += 4) {
      if (keysSuffice) {
        at = this.findProductsByKey(source, monomials, at, end, multiplierKey, target);
        if (at === end) break;
      }
      const monomial = load<i32>(monomials + at);
      writeProduct(this.scratch, source.exponents(monomial), multiplier, space.bytes);
      store<i32>(target + at, this.internKeyed(this.scratch, source.keys[monomial] + multiplierKey));
    }
  }

  dispose(): void {
    this.vectors.dispose();
    this.keys.dispose();
    this.masks.dispose();
    this.slots.dispose();
    heap.free(this.scratch);
    heap.free(changetype<usize>(this));
  }

  /** The hot loop of `internProducts`, which reads no exponents. Returns the offset of the first new product. */
  private findProductsByKey(
    source: MonomialTable,
    monomials: usize,
    start: usize,
    end: usize,
    multiplierKey: u64,
    target: usize,
  ): usize {
    const sourceKeys = source.keys.data;
    const keys = this.keys.data;
    const slots = this.slots.data;
    const lastSlot = <usize>this.slots.length - 1;
    const shift = this.slotShift;
    for (let at = start; at < end; at += 4) {
      const key = load<u64>(sourceKeys + (load<usize>(monomials + at) << 3)) + multiplierKey;
      for (let slot = <usize>(key >> shift); ; slot = (slot + 1) & lastSlot) {
        const found = load<i32>(slots + (slot << 2)) - 1;
        if (found === ABSENT) return at;
        if (load<u64>(keys + ((<usize>found) << 3)) !== key) continue;
        store<i32>(target + at, found);
        break;
      }
    }
    return end;
  }

  /** The slot that holds the monomial, or the empty one where it belongs. */
  @inline
  private slotFor(exponents: usize, key: u64): i32 {
    let slot = <i32>(key >> this.slotShift);
    for (let found = this.slots[slot] - 1; found !== ABSENT; found = this.slots[slot] - 1) {
      if (this.keys[found] === key && equal(this.exponents(found), exponents, this.space.bytes)) break;
      slot = (slot + 1) & (this.slots.length - 1);
    }
    return slot;
  }

  private internKeyed(exponents: usize, key: u64): i32 {
    const slot = this.slotFor(exponents, key);
    if (this.slots[slot]) return this.slots[slot] - 1;

    const space = this.space;
    for (let at: usize = 0; at < space.bytes; at += 16) this.vectors.push(v128.load(exponents + at));
    this.keys.push(key);
    this.masks.push(space.mask(exponents));
    this.largestExponent = max(this.largestExponent, space.largestExponent(exponents));
    this.slots[slot] = this.size;
    if (this.size * SLOTS_PER_MONOMIAL > this.slots.length) this.growSlots();
    return this.size - 1;
  }

  private growSlots(): void {
    const slots = new List<i32>(this.slots.length * 2);
    this.slots.dispose();
    this.slots = slots;
    this.slotShift--;
    for (let monomial = 0; monomial < this.size; monomial++) {
      let slot = <i32>(this.keys[monomial] >> this.slotShift);
      while (slots[slot]) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = monomial + 1;
    }
  }
}
