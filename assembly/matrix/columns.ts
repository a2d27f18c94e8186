import { Packing } from "../monomials/packing";
import { MonomialTable } from "../monomials/table";
import { List } from "../support/list";
import { ascendingKeys } from "../support/radix-sort";

const FIRST_SLOT_BITS = 7;
/** A sparse table keeps the first probe predictable. Past the size of the cache, a fuller one is faster. */
const SPARSE_SLOTS_PER_COLUMN = 8;
const MOST_SPARSE_SLOTS = 1 << 17;
/** Times this, keys spread evenly over the high bits of a word. */
const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

/** The monomials of one matrix as packed keys, numbered as they were met. */
@unmanaged
export class Columns {
  count: i32 = 0;
  private packing: Packing;
  /** After the last key there is room for one more. */
  private keys: List<u64> = new List<u64>();
  /** Open addressing. A slot holds a column's number plus one, or zero. */
  private slots: List<i32> = new List<i32>();
  private slotBits: i32 = FIRST_SLOT_BITS;
  /** What a product's key has more than its factor's. */
  private shift: List<u64> = new List<u64>();
  private unpacked: List<v128>;

  constructor(private table: MonomialTable) {
    this.packing = table.packingFor(0);
    this.unpacked = new List<v128>(<i32>(table.space.bytes >> 4));
    this.rehash();
  }

  /** Makes room for exponents up to this size. It comes before each use of the table's monomials. */
  @inline
  admit(exponent: i64): void {
    const packing = this.table.packingFor(exponent);
    if (packing !== this.packing) this.repack(packing);
  }

  /** The vector holds until the next call. */
  exponents(column: i32): usize {
    this.packing.unpack(this.keys.address(column * this.packing.width), this.unpacked.data);
    return this.unpacked.data;
  }

  /** The column of a monomial of the table. */
  intern(monomial: i32): i32 {
    this.reserve(1);
    this.aim(0, 0, 0);
    return this.internShifted(this.table.keys().address(monomial * this.packing.width), this.packing.width);
  }

  /** Takes 1 as the multiplier of the products to come. */
  aimAtOne(): void {
    this.aim(0, 0, 0);
  }

  /** Takes the multiplier that brings one monomial of the table to another. */
  aimAtMonomial(divisor: i32, multiple: i32): void {
    const width = this.packing.width;
    const keys = this.table.keys();
    this.aim(keys.address(divisor * width), keys.address(multiple * width), width);
  }

  aimAtColumn(divisor: i32, column: i32): void {
    const width = this.packing.width;
    this.aim(this.table.keys().address(divisor * width), this.keys.address(column * width), width);
  }

  /** Stores at `target` the columns of the multiplier's products with `count` monomials of the table. */
  internProducts(monomials: usize, count: i32, target: usize): void {
    this.reserve(count);
    const width = this.packing.width;
    if (width === 1) {
      this.internShortProducts(monomials, count, target);
      return;
    }
    const sources = this.table.keys();
    for (let at: usize = 0, end = (<usize>count) << 2; at < end; at += 4) {
      store<i32>(target + at, this.internShifted(sources.address(load<i32>(monomials + at) * width), width));
    }
  }

  ascending(): List<i32> {
    return ascendingKeys(this.keys, this.packing.width, this.count);
  }

  dispose(): void {
    this.keys.dispose();
    this.slots.dispose();
    this.shift.dispose();
    this.unpacked.dispose();
    heap.free(changetype<usize>(this));
  }

  /** Words past `width` get no shift. */
  @inline
  private aim(from: usize, to: usize, width: i32): void {
    for (let word = 0; word < this.shift.length; word++) {
      this.shift[word] = word < width ? load<u64>(to + (word << 3)) - load<u64>(from + (word << 3)) : 0;
    }
  }

  /** The hot loop of dense systems, whose keys are single words. */
  private internShortProducts(monomials: usize, count: i32, target: usize): void {
    const sources = this.table.keys().data;
    const keysFromOne = this.keys.data - 8;
    const slots = this.slots.data;
    const lastSlot = <usize>this.slots.length - 1;
    const hashShift = <u64>(64 - this.slotBits);
    const shift = this.shift[0];
    for (let at: usize = 0, end = (<usize>count) << 2; at < end; at += 4) {
      const key = load<u64>(sources + (load<usize>(monomials + at) << 3)) + shift;
      let slot = <usize>(scramble(key) >> hashShift);
      let found = load<usize>(slots + (slot << 2));
      while (found && load<u64>(keysFromOne + (found << 3)) !== key) {
        slot = (slot + 1) & lastSlot;
        found = load<usize>(slots + (slot << 2));
      }
      if (!found) {
        found = ++this.count;
        store<u64>(keysFromOne + (found << 3), key);
        store<usize>(slots + (slot << 2), found);
      }
      store<usize>(target + at, found - 1);
    }
  }

  @inline
  private internShifted(source: usize, width: i32): i32 {
    const key = this.keys.address(this.count * width);
    for (let word = 0; word < width; word++) {
      store<u64>(key + (word << 3), load<u64>(source + (word << 3)) + this.shift[word]);
    }
    const slots = this.slots;
    let slot = this.firstSlot(key, width);
    for (; slots[slot]; slot = (slot + 1) & (slots.length - 1)) {
      const other = this.keys.address((slots[slot] - 1) * width);
      let differing: u64 = 0;
      for (let word = 0; word < width; word++)
        differing |= load<u64>(key + (word << 3)) ^ load<u64>(other + (word << 3));
      if (differing === 0) return slots[slot] - 1;
    }
    slots[slot] = ++this.count;
    return this.count - 1;
  }

  @inline
  private firstSlot(key: usize, width: i32): i32 {
    let hash: u64 = 0;
    for (let word = 0; word < width; word++) hash = scramble(hash + load<u64>(key + (word << 3)));
    return <i32>(hash >> <u64>(64 - this.slotBits));
  }

  @inline
  private reserve(newcomers: i32): void {
    const words = (this.count + newcomers + 1) * this.packing.width;
    if (words > this.keys.length) this.keys.resize(words + (words >> 2));
    const slotCount = max(2 * (this.count + newcomers), min(SPARSE_SLOTS_PER_COLUMN * this.count, MOST_SPARSE_SLOTS));
    if (slotCount <= this.slots.length) return;
    this.slotBits = 32 - clz(slotCount - 1);
    this.rehash();
  }

  private rehash(): void {
    const width = this.packing.width;
    const slots = new List<i32>(1 << this.slotBits);
    this.slots.dispose();
    this.slots = slots;
    this.shift.resize(width);
    for (let column = 0; column < this.count; column++) {
      let slot = this.firstSlot(this.keys.address(column * width), width);
      while (slots[slot]) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = column + 1;
    }
  }

  private repack(packing: Packing): void {
    const keys = new List<u64>();
    for (let column = 0; column < this.count; column++) packing.append(this.exponents(column), keys);
    this.keys.dispose();
    this.keys = keys;
    this.packing = packing;
    this.rehash();
  }
}

/** The high bits of the result depend on all fields of the word. */
function scramble(word: u64): u64 {
  return (word ^ (word >> 31)) * GOLDEN_RATIO;
}
