// Inner products by Winograd's identity (1968), which halves the multiplications when a matrix is used many times:
// Σ a[2j]·x[2j] + a[2j+1]·x[2j+1] = Σ (a[2j] + x[2j+1])·(a[2j+1] + x[2j]) − Σ a[2j]·a[2j+1] − Σ x[2j]·x[2j+1].

import { Polynomial } from "../polynomial";
import { List } from "../support/list";

/** Rows are stored in blocks of this many columns, without the blocks that are zero. */
const BLOCK = 16;
const NO_COLUMN = -1;

/**
 * A matrix whose rows are normal forms. Applied to a linear functional on the quotient, it gives the functional's value
 * at each. The rows borrow their coefficients, so `load` sees those of each replay.
 */
@unmanaged
export class Operator {
  /** For each row, the column of its single 1, if it is a standard monomial. */
  private units: List<i32> = new List<i32>();
  /** The other rows: their numbers, and the polynomials whose negated tails they are. */
  private denseRows: List<i32> = new List<i32>();
  private sources: List<Polynomial> = new List<Polynomial>();
  /** Where each term of those tails stands in `entries`. */
  private places: List<i32> = new List<i32>();
  /** The column at which each block starts, and for each dense row the end of its blocks. */
  private blockColumns: List<i32> = new List<i32>();
  private blockEnds: List<i32> = new List<i32>();
  /** Entries and vector lie between -prime/2 and prime/2, so that the sum of two products of their sums fits 64 bits. */
  private entries: List<i32> = new List<i32>();
  private vector: List<i32>;
  /** The sums that the identity subtracts: for each dense row, and for each block of the vector. */
  private rowTerms: List<i64> = new List<i64>();
  private vectorTerms: List<i64>;
  private prime: i64 = 0;

  constructor(private columnCount: i32) {
    const blocks = (columnCount + BLOCK - 1) / BLOCK;
    this.vector = new List<i32>(blocks * BLOCK);
    this.vectorTerms = new List<i64>(blocks);
  }

  get rowCount(): i32 {
    return this.units.length;
  }

  get denseRowCount(): i32 {
    return this.denseRows.length;
  }

  addUnitRow(column: i32): void {
    this.units.push(column);
  }

  /** Adds the negated tail of a polynomial. `columns` has the column of each monomial of the ring. */
  addRow(source: Polynomial, columns: List<i32>): void {
    this.denseRows.push(this.units.length);
    this.units.push(NO_COLUMN);
    this.sources.push(source);
    const starts = new List<i32>(this.vectorTerms.length);
    for (let term = 1; term < source.length; term++) starts[columns[source.monomials[term]] / BLOCK] = 1;
    for (let block = 0; block < starts.length; block++) {
      if (starts[block] === 0) continue;
      starts[block] = this.blockColumns.length * BLOCK;
      this.blockColumns.push(block * BLOCK);
    }
    for (let term = 1; term < source.length; term++) {
      const column = columns[source.monomials[term]];
      this.places.push(starts[column / BLOCK] + (column % BLOCK));
    }
    this.blockEnds.push(this.blockColumns.length);
    starts.dispose();
  }

  load(prime: u32): void {
    this.prime = prime;
    this.entries.resize(this.blockColumns.length * BLOCK);
    this.rowTerms.resize(this.sources.length);
    for (let row = 0, place = 0, block = 0; row < this.sources.length; row++) {
      const coefficients = this.sources[row].coefficients;
      for (let term = 1; term < coefficients.length; term++) {
        const residue = coefficients[term];
        this.entries[this.places[place++]] = <i32>(residue > prime >> 1 ? prime - residue : -residue);
      }
      let total: i64 = 0;
      for (; block < this.blockEnds[row]; block++) total += pairProducts(this.entries.address(block * BLOCK)) % prime;
      this.rowTerms[row] = total;
    }
  }

  /** Writes the product with `columnCount` residues to `rowCount` others. */
  apply(source: List<u32>, target: List<u32>): void {
    const prime = this.prime;
    const vector = this.vector;
    for (let column = 0; column < this.columnCount; column++) {
      const residue = <i32>source[column];
      vector[column] = residue - (((<i32>(prime >> 1) - residue) >> 31) & <i32>prime);
    }
    for (let block = 0; block < this.vectorTerms.length; block++) {
      this.vectorTerms[block] = pairProducts(vector.address(block * BLOCK)) % prime;
    }
    for (let row = 0; row < this.units.length; row++) {
      if (this.units[row] !== NO_COLUMN) target[row] = source[this.units[row]];
    }
    const highUnit = ((<i64>1) << 48) % prime;
    for (let row = 0; row < this.denseRows.length; row++) target[this.denseRows[row]] = this.product(row, highUnit);
  }

  /** The sum is kept twice: exactly modulo 2^64, and roughly in units of 2^48. Together they determine it. */
  private product(row: i32, highUnit: i64): u32 {
    const first = row === 0 ? 0 : this.blockEnds[row - 1];
    const vector = this.vector.data;
    const vectorTerms = this.vectorTerms.data;
    let entries = this.entries.address(first * BLOCK);
    let low = i64x2.splat(0);
    let high = low;
    let subtracted = this.rowTerms[row];
    const end = this.blockColumns.address(this.blockEnds[row]);
    for (let at = this.blockColumns.address(first); at < end; at += 4, entries += 4 * BLOCK) {
      const column = <usize>load<i32>(at);
      const values = vector + (column << 2);
      const front = Operator.halfBlock(entries, values, 0);
      const back = Operator.halfBlock(entries, values, 32);
      low = i64x2.add(low, i64x2.add(front, back));
      high = i32x4.add(high, i32x4.add(i32x4.shr_s(front, 16), i32x4.shr_s(back, 16)));
      subtracted += load<i64>(vectorTerms + (column >> 1));
    }
    const units = <i64>i32x4.extract_lane(high, 1) + <i64>i32x4.extract_lane(high, 3);
    const rest = i64x2.extract_lane(low, 0) + i64x2.extract_lane(low, 1) - (units << 48);
    const residue = (units * highUnit + rest - subtracted) % this.prime;
    return <u32>(residue < 0 ? residue + this.prime : residue);
  }

  /** In a half block, column j is paired with column j + 4. */
  @inline
  private static halfBlock(entries: usize, values: usize, offset: usize): v128 {
    const left = i32x4.add(v128.load(entries + offset), v128.load(values + offset, 16));
    const right = i32x4.add(v128.load(entries + offset, 16), v128.load(values + offset));
    return i64x2.add(i64x2.extmul_low_i32x4_s(left, right), i64x2.extmul_high_i32x4_s(left, right));
  }
}

/** The sum over a block of the products of its paired columns. */
function pairProducts(block: usize): i64 {
  let sum = i64x2.splat(0);
  for (let at = block; at < block + 4 * BLOCK; at += 32) {
    const left = v128.load(at);
    const right = v128.load(at, 16);
    sum = i64x2.add(sum, i64x2.add(i64x2.extmul_low_i32x4_s(left, right), i64x2.extmul_high_i32x4_s(left, right)));
  }
  return i64x2.extract_lane(sum, 0) + i64x2.extract_lane(sum, 1);
}
