import { divides, exponentAt } from "../monomials/exponents";
import { ABSENT, MonomialTable } from "../monomials/table";
import { List } from "../support/list";

/** A variable with larger exponents has them in steps. */
const MOST_LEVELS = 64;
/** The monomials that a search looks at together: four vectors of bits. */
const CHUNK = 512;
const CHUNK_BYTES = CHUNK / 8;

/**
 * Finds the first divisor of a monomial in a fixed list. For each variable and exponent, a bit set has the monomials
 * with no higher exponent, so the divisors are an intersection.
 */
@unmanaged
export class DivisorIndex {
  /** By variable: by how many bits an exponent is shifted to give its level, the highest level, and its first set. */
  private shifts: List<i32> = new List<i32>();
  private topLevels: List<i32> = new List<i32>();
  private firstSets: List<i32> = new List<i32>();
  /** Chunk by chunk, a part of each set. The highest level has no set, since it excludes nothing. */
  private sets: List<u8> = new List<u8>();
  private setCount: i32 = 0;
  private chosen: List<usize>;
  private common: List<u64> = new List<u64>(CHUNK / 64);

  constructor(
    private table: MonomialTable,
    private monomials: List<i32>,
  ) {
    this.chosen = new List<usize>(table.space.width + 1);
    for (let variable = 0; variable < table.space.width; variable++) this.layOut(variable);
    this.sets.resize(((monomials.length + CHUNK - 1) / CHUNK) * this.setCount * CHUNK_BYTES);
    for (let variable = 0; variable < table.space.width; variable++) this.fill(variable);
  }

  /** Its place in the list, or ABSENT. */
  firstDivisor(exponents: usize): i32 {
    const chosen = this.chosen;
    let count = 0;
    for (let variable = 0; variable < this.shifts.length; variable++) {
      const level = exponentAt(exponents, variable) >> this.shifts[variable];
      chosen[count] = <usize>(this.firstSets[variable] + level) * CHUNK_BYTES;
      count += <i32>(level < this.topLevels[variable]);
    }
    const chunkBytes = <usize>this.setCount * CHUNK_BYTES;
    for (let first = 0, chunk = this.sets.data; first < this.monomials.length; first += CHUNK, chunk += chunkBytes) {
      if (!this.intersect(chunk, count)) continue;
      const place = this.firstInCommon(first, exponents);
      if (place !== ABSENT) return place;
    }
    return ABSENT;
  }

  dispose(): void {
    this.shifts.dispose();
    this.topLevels.dispose();
    this.firstSets.dispose();
    this.sets.dispose();
    this.chosen.dispose();
    this.common.dispose();
    heap.free(changetype<usize>(this));
  }

  /** Intersects the chosen sets in `common`, and says whether anything is left. */
  @inline
  private intersect(chunk: usize, count: i32): bool {
    let a = i32x4.splat(-1);
    let b = a;
    let c = a;
    let d = a;
    for (let at = this.chosen.data, end = this.chosen.address(count); at < end; at += 4) {
      const set = chunk + load<usize>(at);
      a = v128.and(a, v128.load(set));
      b = v128.and(b, v128.load(set, 16));
      c = v128.and(c, v128.load(set, 32));
      d = v128.and(d, v128.load(set, 48));
    }
    const common = this.common.data;
    v128.store(common, a);
    v128.store(common, b, 16);
    v128.store(common, c, 32);
    v128.store(common, d, 48);
    return v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)));
  }

  /** Levels in steps let a few through that do not divide. */
  @inline
  private firstInCommon(first: i32, exponents: usize): i32 {
    const table = this.table;
    for (let word = 0; word < this.common.length; word++) {
      for (let bits = this.common[word]; bits; bits &= bits - 1) {
        const place = first + (word << 6) + <i32>ctz(bits);
        if (place >= this.monomials.length) return ABSENT;
        if (divides(table.exponents(this.monomials[place]), exponents, table.space.bytes)) return place;
      }
    }
    return ABSENT;
  }

  private layOut(variable: i32): void {
    let largest = 0;
    for (let i = 0; i < this.monomials.length; i++) largest = max(largest, this.exponentOf(i, variable));
    let shift = 0;
    while (largest >> shift >= MOST_LEVELS) shift++;
    this.shifts.push(shift);
    this.topLevels.push(largest >> shift);
    this.firstSets.push(this.setCount);
    this.setCount += largest >> shift;
  }

  private fill(variable: i32): void {
    const sets = this.sets;
    for (let i = 0; i < this.monomials.length; i++) {
      const start = ((i / CHUNK) * this.setCount + this.firstSets[variable]) * CHUNK_BYTES + ((i % CHUNK) >> 3);
      const lowest = this.exponentOf(i, variable) >> this.shifts[variable];
      for (let level = lowest; level < this.topLevels[variable]; level++) {
        sets[start + level * CHUNK_BYTES] = sets[start + level * CHUNK_BYTES] | ((<u8>1) << (<u8>(i & 7)));
      }
    }
  }

  @inline
  private exponentOf(place: i32, variable: i32): i32 {
    return exponentAt(this.table.exponents(this.monomials[place]), variable);
  }
}
