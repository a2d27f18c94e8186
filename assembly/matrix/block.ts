import { Sums } from "../field/sums";
import { List } from "../support/list";
import { Random } from "../support/random";
import { makeMonic, Row } from "./row";

/** The most rows that a block holds. */
export const LANES = 16;
/** The lanes of a pass that expects to find nothing. */
export const FEW_LANES = 4;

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
  /** Entries of sparse rows added so far. */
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

  /** Adds an independent, uniformly random multiple of the row to each lane. */
  addRandomMultiples(row: Row, random: Random): void {
    for (let lane = 0; lane < this.groups * 4; lane++) store<u32>(MULTIPLIERS + (lane << 2), random.below(this.prime));
    this.addMultiples(row);
  }

  /** Clears each column from `start` on that has a pivot. All earlier columns must be zero. */
  reduce(pivots: List<Row | null>, start: i32): void {
    const stride = this.stride;
    for (let column = start; column < pivots.length; column++) {
      const sums = this.sums + <usize>column * stride;
      if (isZero(sums, stride)) continue;
      const pivot = pivots[column];
      if (!this.takeMultipliers(sums)) {
        this.clearColumn(sums);
      } else if (pivot) {
        this.clearColumn(sums);
        this.addMultiples(pivot);
      } else {
        this.survivors.push(column);
      }
    }
  }

  /** After `reduce`: clears the lead column of a pivot that was made from one of the lanes. */
  eliminate(pivot: Row): void {
    const sums = this.sums + <usize>pivot.lead * this.stride;
    this.takeMultipliers(sums);
    this.clearColumn(sums);
    this.addMultiples(pivot);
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

  /** Sets the multipliers that cancel a column. Says whether any is non-zero. */
  @inline
  private takeMultipliers(sums: usize): bool {
    const primes = i32x4.splat(this.prime);
    const reciprocal = f64x2.splat(1 / <f64>this.prime);
    let any = i32x4.splat(0);
    for (let group: usize = 0; group < <usize>this.groups; group++) {
      const residues = Sums.residues(sums + group * GROUP_BYTES, primes, reciprocal);
      v128.store(MULTIPLIERS + (group << 4), Sums.negated(residues, primes));
      any = v128.or(any, residues);
    }
    return v128.any_true(any);
  }

  /** Picks a copy of the inner loop in which the width and the correction are constants. */
  private addMultiples(row: Row): void {
    this.work += row.length;
    countProducts(row.length * (this.groups << 2));
    if (this.corrected) this.addAtWidth(row, true);
    else this.addAtWidth(row, false);
  }

  @inline
  private addAtWidth(row: Row, corrected: bool): void {
    if (this.groups === 4) this.innerLoop(row, 4, corrected);
    else if (this.groups === 3) this.innerLoop(row, 3, corrected);
    else if (this.groups === 2) this.innerLoop(row, 2, corrected);
    else this.innerLoop(row, 1, corrected);
  }

  @inline
  private innerLoop(row: Row, groups: usize, corrected: bool): void {
    const first = v128.load(MULTIPLIERS);
    const second = v128.load(MULTIPLIERS, 16);
    const third = v128.load(MULTIPLIERS, 32);
    const fourth = v128.load(MULTIPLIERS, 48);
    const correction = Sums.correction(this.prime);
    const base = this.sums;
    const end = row.columns + ((<usize>row.length) << 2);
    for (let at = row.columns, coefficients = row.coefficients; at < end; at += 4, coefficients += 4) {
      const sums = base + load<usize>(at) * (groups * GROUP_BYTES);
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
