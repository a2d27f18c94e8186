import { exponentOverflow } from "../host";
import { List } from "../support/list";
import { equal, exponentAt, setExponent, writeCopy, writeLcm, writeProduct, writeQuotient } from "./exponents";
import { Packing } from "./packing";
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
  private hashes: List<u64> = new List<u64>();
  private degrees: List<i64> = new List<i64>();
  private masks: List<u64> = new List<u64>();
  /** Open addressing. A slot holds a monomial's number plus one, or zero. */
  private slots: List<i32> = new List<i32>(1 << FIRST_SLOT_BITS);
  private slotShift: u64 = 64 - FIRST_SLOT_BITS;
  private packing: Packing | null = null;
  private packed: List<u64> = new List<u64>();
  private packedCount: i32 = 0;
  private largestPositionWord: i32 = 0;

  constructor(readonly space: MonomialSpace) {
    this.scratch = heap.alloc(space.bytes);
  }

  @inline
  get size(): i32 {
    return this.hashes.length;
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

  @inline
  degree(monomial: i32): i64 {
    return this.degrees[monomial];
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
    return this.slots[this.slotFor(exponents, this.space.hash(exponents))] - 1;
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
    return this.internHashed(exponents, this.space.hash(exponents));
  }

  product(a: i32, b: i32): i32 {
    writeProduct(this.scratch, this.exponents(a), this.exponents(b), this.space.bytes);
    return this.internHashed(this.scratch, this.hashes[a] + this.hashes[b]);
  }

  quotient(multiple: i32, divisor: i32): i32 {
    writeQuotient(this.scratch, this.exponents(multiple), this.exponents(divisor), this.space.bytes);
    return this.internHashed(this.scratch, this.hashes[multiple] - this.hashes[divisor]);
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

  /** One that holds such exponents, and all positions so far. It stays the same for as long as it can. */
  @inline
  packingFor(exponent: i64): Packing {
    const packing = this.packing;
    return packing && packing.holds(exponent, this.largestPositionWord) ? packing : this.widenPacking(exponent);
  }

  /** Those of all monomials, under the last packing. The key of one that it does not hold means nothing. */
  @inline
  keys(): List<u64> {
    const packing = changetype<Packing>(this.packing);
    for (; this.packedCount < this.size; this.packedCount++)
      packing.append(this.exponents(this.packedCount), this.packed);
    return this.packed;
  }

  dispose(): void {
    this.vectors.dispose();
    this.hashes.dispose();
    this.degrees.dispose();
    this.masks.dispose();
    this.slots.dispose();
    this.packed.dispose();
    heap.free(this.scratch);
    heap.free(changetype<usize>(this));
  }

  /** The old one stays in memory, since a matrix may still read its columns by it. There are at most a few dozen. */
  private widenPacking(exponent: i64): Packing {
    const old = this.packing;
    const packing = new Packing(
      this.space,
      old ? max(exponent, old.largestExponent) : exponent,
      this.largestPositionWord,
    );
    this.packing = packing;
    this.packed.length = 0;
    this.packedCount = 0;
    return packing;
  }

  /** The slot that holds the monomial, or the empty one where it belongs. */
  @inline
  private slotFor(exponents: usize, hash: u64): i32 {
    let slot = <i32>(hash >> this.slotShift);
    for (let found = this.slots[slot] - 1; found !== ABSENT; found = this.slots[slot] - 1) {
      if (this.hashes[found] === hash && equal(this.exponents(found), exponents, this.space.bytes)) break;
      slot = (slot + 1) & (this.slots.length - 1);
    }
    return slot;
  }

  private internHashed(exponents: usize, hash: u64): i32 {
    const slot = this.slotFor(exponents, hash);
    if (this.slots[slot]) return this.slots[slot] - 1;

    const space = this.space;
    for (let at: usize = 0; at < space.bytes; at += 16) this.vectors.push(v128.load(exponents + at));
    this.hashes.push(hash);
    this.degrees.push(space.degree(exponents));
    this.masks.push(space.mask(exponents));
    if (space.isModule) this.largestPositionWord = max(this.largestPositionWord, space.largestWord(exponents, true));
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
      let slot = <i32>(this.hashes[monomial] >> this.slotShift);
      while (slots[slot]) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = monomial + 1;
    }
  }
}
