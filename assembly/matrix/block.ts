import { Sums } from "../field/sums";
import { List } from "../support/list";
import { Random } from "../support/random";
import { makeMonic, Row } from "./row";

/** The most rows that a block holds. */
export const LANES = 16;
/** The lanes of a pass that expects to find nothing. */
export const FEW_LANES = 4;

/** One lane alone costs as much as this many in a group. */
const LONE_LANE_COST = 3;

const GROUP_BYTES: usize = 32;
/** One word per lane: the multiple of a sparse row that `addMultiples` adds to that lane. */
const MULTIPLIERS = memory.data(LANES * 4, 16);

let products: f64 = 0;

/** How many the inner loop has made. The benchmarks take its rate from this. */
export function productCount(): f64 {
  return products;
}

export function countProducts(count: i32): void {
  products += count;
}

/**
 * Up to 16 dense rows, stored column by column, so that SIMD lanes run across the rows:
 * one load of a sparse row's column and coefficient then serves 16 products.
 * Lanes come in groups of four. Between uses, every sum is zero.
 */
@unmanaged
export class Block {
  readonly capacity: i32 = LANES;
  /** Entries of sparse rows added so far, to all lanes. */
  work: f64 = 0;
  private corrected: bool;
  private storage: List<v128>;
  private sums: usize;
  private groups: i32 = 0;
  /** The columns that may be non-zero after `reduce`, ascending. */
  private survivors: List<i32> = new List<i32>();
  private extractedColumns: List<i32>;
  private extractedCoefficients: List<u32>;

  constructor(
    columnCount: i32,
    mostLanes: i32,
    private prime: u32,
    mostCombined: i32 = 0,
  ) {
    // A sum takes at most one product from each pivot, and one from each row of a combination.
    this.corrected = Sums.needCorrection(columnCount + mostCombined + 1, prime);
    this.extractedColumns = new List<i32>(columnCount + 1);
    this.extractedCoefficients = new List<u32>(columnCount + 1);
    // The spare vectors let columns start on a cache line.
    this.storage = new List<v128>(columnCount * groupsFor(mostLanes) * 2 + 4);
    this.sums = (this.storage.data + 63) & ~63;
  }

  begin(lanes: i32): void {
    this.groups = groupsFor(lanes);
  }

  /** Puts a row's entries in an empty lane. */
  load(lane: i32, row: Row): void {
    const start = this.sums + ((<usize>lane) << 3);
    const stride = this.stride;
    for (let entry = 0; entry < row.length; entry++) {
      store<u64>(start + <usize>row.column(entry) * stride, row.coefficient(entry));
    }
  }

  /** Adds an independent, uniformly random multiple of the row to each lane, or to those of one group at random. */
  addRandomMultiples(row: Row, random: Random, toOneGroup: bool): void {
    const first = toOneGroup ? 4 * <i32>random.below(this.groups) : 0;
    const end = toOneGroup ? first + 4 : 4 * this.groups;
    for (let lane = first; lane < end; lane++) store<u32>(MULTIPLIERS + (lane << 2), random.below(this.prime));
    this.addMultiples(row, (1 << end) - (1 << first));
  }

  /** Clears each column from `start` on that has a pivot. All earlier columns must be zero. */
  reduce(pivots: List<Row | null>, start: i32): void {
    const stride = this.stride;
    for (let column = start; column < pivots.length; column++) {
      const sums = this.sums + <usize>column * stride;
      if (isZero(sums, stride)) continue;
      const pivot = pivots[column];
      if (pivot) this.eliminate(pivot);
      else this.survivors.push(column);
    }
  }

  /** Clears the lead column of a pivot. After `reduce`, that is one which was made from a lane. */
  eliminate(pivot: Row): void {
    const sums = this.sums + <usize>pivot.lead * this.stride;
    const lanes = this.takeMultipliers(sums);
    this.clearColumn(sums);
    if (lanes !== 0) this.addMultiples(pivot, lanes);
  }

  /** After `reduce`: one lane as a sparse row with ascending columns. */
  extract(lane: i32): Row {
    const start = this.sums + ((<usize>lane) << 3);
    const stride = this.stride;
    const prime = this.prime;
    const reciprocal = 1 / <f64>prime;
    const survivors = this.survivors;
    const columns = this.extractedColumns;
    const coefficients = this.extractedCoefficients;
    let length = 0;
    for (let i = 0; i < survivors.length; i++) {
      const column = survivors[i];
      const sum = load<u64>(start + <usize>column * stride);
      const residue = Sums.residue(sum, prime, reciprocal);
      columns[length] = column;
      coefficients[length] = residue;
      length += <i32>(residue !== 0);
    }
    return Row.copying(columns.data, coefficients.data, length);
  }

  makePivot(row: Row): void {
    makeMonic(row, this.prime);
  }

  end(): void {
    for (let i = 0; i < this.survivors.length; i++)
      this.clearColumn(this.sums + <usize>this.survivors[i] * this.stride);
    this.survivors.length = 0;
  }

  dispose(): void {
    this.storage.dispose();
    this.survivors.dispose();
    this.extractedColumns.dispose();
    this.extractedCoefficients.dispose();
    heap.free(changetype<usize>(this));
  }

  @inline
  private get stride(): usize {
    return <usize>this.groups * GROUP_BYTES;
  }

  @inline
  private clearColumn(sums: usize): void {
    for (let at = sums, end = sums + this.stride; at < end; at += GROUP_BYTES) Sums.clear(at);
  }

  /** Sets the multipliers that cancel a column. Returns a bit for each that is not zero. */
  @inline
  private takeMultipliers(sums: usize): i32 {
    const primes = i32x4.splat(this.prime);
    const reciprocal = f64x2.splat(1 / <f64>this.prime);
    let lanes = 0;
    for (let group = 0; group < this.groups; group++) {
      const residues = Sums.residues(sums + <usize>group * GROUP_BYTES, primes, reciprocal);
      v128.store(MULTIPLIERS + (group << 4), Sums.negated(residues, primes));
      lanes |= i32x4.bitmask(i32x4.neg(residues)) << (4 * group);
    }
    return lanes;
  }

  /** Takes the narrowest loop that serves the lanes whose bits are set. In a sparse matrix those are few. */
  private addMultiples(row: Row, lanes: i32): void {
    const firstGroup = ctz(lanes) >> 2;
    const groups = ((31 - clz(lanes)) >> 2) - firstGroup + 1;
    if (popcnt(lanes) <= groups) {
      for (let rest = lanes; rest !== 0; rest &= rest - 1) this.addToLane(row, ctz(rest));
      return;
    }
    this.count(row, groups << 2);
    if (this.corrected) this.addAtWidth(row, firstGroup, groups, true);
    else this.addAtWidth(row, firstGroup, groups, false);
  }

  @inline
  private count(row: Row, lanes: i32): void {
    this.work += <f64>(row.length * lanes) / LANES;
    countProducts(row.length * lanes);
  }

  private addToLane(row: Row, lane: i32): void {
    this.count(row, LONE_LANE_COST);
    const factor = <u64>load<u32>(MULTIPLIERS + (lane << 2));
    const bound = (<u64>this.prime) << 32;
    const base = this.sums + (lane << 3);
    const stride = this.stride;
    const end = row.columns + ((<usize>row.length) << 2);
    for (let at = row.columns, coefficients = row.coefficients; at < end; at += 4, coefficients += 4) {
      const address = base + load<usize>(at) * stride;
      const sum = load<u64>(address) + factor * <u64>load<u32>(coefficients);
      store<u64>(address, min(sum, sum - bound));
    }
  }

  /** Picks a copy of the inner loop in which the width and the correction are constants. */
  @inline
  private addAtWidth(row: Row, firstGroup: usize, groups: i32, corrected: bool): void {
    if (groups === 4) this.innerLoop(row, firstGroup, 4, corrected);
    else if (groups === 3) this.innerLoop(row, firstGroup, 3, corrected);
    else if (groups === 2) this.innerLoop(row, firstGroup, 2, corrected);
    else this.innerLoop(row, firstGroup, 1, corrected);
  }

  @inline
  private innerLoop(row: Row, firstGroup: usize, groups: usize, corrected: bool): void {
    const multipliers = MULTIPLIERS + (firstGroup << 4);
    const first = v128.load(multipliers);
    const second = groups > 1 ? v128.load(multipliers, 16) : first;
    const third = groups > 2 ? v128.load(multipliers, 32) : first;
    const fourth = groups > 3 ? v128.load(multipliers, 48) : first;
    const correction = Sums.correction(this.prime);
    const base = this.sums + firstGroup * GROUP_BYTES;
    const stride = this.stride;
    const end = row.columns + ((<usize>row.length) << 2);
    for (let at = row.columns, coefficients = row.coefficients; at < end; at += 4, coefficients += 4) {
      const sums = base + load<usize>(at) * stride;
      const coefficient = v128.load32_splat(coefficients);
      Sums.addProducts(sums, 0, first, coefficient, corrected, correction);
      if (groups > 1) Sums.addProducts(sums, GROUP_BYTES, second, coefficient, corrected, correction);
      if (groups > 2) Sums.addProducts(sums, 2 * GROUP_BYTES, third, coefficient, corrected, correction);
      if (groups > 3) Sums.addProducts(sums, 3 * GROUP_BYTES, fourth, coefficient, corrected, correction);
    }
  }
}

function groupsFor(lanes: i32): i32 {
  return (min(lanes, LANES) + 3) >> 2;
}

function isZero(sums: usize, bytes: usize): bool {
  let any = i32x4.splat(0);
  for (let at = sums; at < sums + bytes; at += GROUP_BYTES)
    any = v128.or(any, v128.or(v128.load(at), v128.load(at, 16)));
  return !v128.any_true(any);
}
