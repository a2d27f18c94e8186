import { Sums } from "../field/sums";
import { Run } from "../run";
import { List } from "../support/list";
import { countProducts, FEW_LANES, LANES } from "./block";
import { Matrix } from "./matrix";
import { Row } from "./row";

const ZEROS = memory.data(LANES * 4, 64);
const PRODUCTS = memory.data(LANES * 4, 64);

/** Draws vectors that are orthogonal to all pivots, and gives for each the row of its products with some rows. */
@unmanaged
export class Sketcher {
  work: f64 = 0;
  /** Column by column, one word for each lane. */
  private vectors: List<u32> = new List<u32>();
  private lanes: i32 = 0;
  /** The vectors vanish in the reducers' columns from the first of these on, and in the free ones from the second. */
  private reducersEnd: i32 = 0;
  private freeEnd: i32 = 0;
  private corrected: bool;

  constructor(
    private rows: List<Row>,
    private matrix: Matrix,
    private pivots: List<Row | null>,
    private run: Run,
  ) {
    this.corrected = Sums.needCorrection(matrix.columnCount, run.prime);
  }

  /** Sketches from vectors that are random in the first `support` free columns, and zero in the others. */
  draw(support: i32, lanes: i32): List<Row> {
    const matrix = this.matrix;
    const firstFree = matrix.reducers.length;
    this.lanes = lanes;
    this.freeEnd = firstFree + support;
    this.reducersEnd = this.freeEnd < matrix.columnCount ? matrix.reducersAbove[support] : firstFree;
    this.vectors.length = 0;
    this.vectors.resize(matrix.columnCount * lanes);
    this.fillVectors(firstFree, this.freeEnd);
    this.fillVectors(0, this.reducersEnd);

    const rows = this.rows;
    const sketches = new List<Row>();
    for (let lane = 0; lane < lanes; lane++) sketches.push(Row.owning(rows.length));
    for (let i = 0; i < rows.length; i++) {
      this.storeNegatedProducts(PRODUCTS, rows[i]);
      for (let lane = 0; lane < lanes; lane++) sketches[lane].setEntry(i, i, load<u32>(PRODUCTS + (lane << 2)));
    }
    return sketches;
  }

  dispose(): void {
    this.vectors.dispose();
    heap.free(changetype<usize>(this));
  }

  private fillVectors(start: i32, end: i32): void {
    const lanes = this.lanes;
    for (let column = end - 1; column >= start; column--) {
      const pivot = this.pivots[column];
      if (pivot) {
        this.storeNegatedProducts(this.vectors.address(column * lanes), pivot);
      } else {
        for (let lane = 0; lane < lanes; lane++)
          this.vectors[column * lanes + lane] = this.run.random.below(this.run.prime);
      }
    }
  }

  /**
   * How many first entries of a row meet the vectors. A generator's entries may stand in any order. Its products are
   * then wrong, which can only keep a row too many, since a sketch of full support takes all entries.
   */
  @inline
  private usefulLength(row: Row): i32 {
    if (this.freeEnd === this.matrix.columnCount) return row.length;
    const firstFree = this.matrix.reducers.length;
    let low = 0;
    for (let span = row.length; span > 0; ) {
      const half = span >> 1;
      const column = row.column(low + half);
      const meets = column < select<i32>(this.reducersEnd, this.freeEnd, column < firstFree);
      low += select<i32>(half + 1, 0, meets);
      span = select<i32>(span - half - 1, half, meets);
    }
    return low;
  }

  /** Picks a copy of the loop in which the width and the correction are constants. */
  private storeNegatedProducts(target: usize, row: Row): void {
    const length = this.usefulLength(row);
    this.work += <f64>(length * this.lanes) / LANES;
    countProducts(length * this.lanes);
    if (this.lanes === FEW_LANES) this.sumProducts(target, row, length, 1, true);
    else if (this.corrected) this.sumProducts(target, row, length, 4, true);
    else this.sumProducts(target, row, length, 4, false);
  }

  /** The sums stay in registers, and take two products between corrections. */
  @inline
  private sumProducts(target: usize, row: Row, length: i32, groups: usize, corrected: bool): void {
    const prime = this.run.prime;
    const correction = Sums.correction(prime);
    const vectors = this.vectors.data;
    const stride = groups << 4;
    let low0 = i32x4.splat(0);
    let high0 = low0;
    let low1 = low0;
    let high1 = low0;
    let low2 = low0;
    let high2 = low0;
    let low3 = low0;
    let high3 = low0;
    const last = row.columns + ((<usize>length - 1) << 2);
    for (let at = row.columns, coefficients = row.coefficients; at <= last; at += 8, coefficients += 8) {
      const x = vectors + load<usize>(at) * stride;
      const a = v128.load32_splat(coefficients);
      const y = at < last ? vectors + load<usize>(at, 4) * stride : ZEROS;
      const b = v128.load32_splat(coefficients, 4);
      low0 = Sums.plusLow(low0, a, v128.load(x), b, v128.load(y), corrected, correction);
      high0 = Sums.plusHigh(high0, a, v128.load(x), b, v128.load(y), corrected, correction);
      if (groups === 1) continue;
      low1 = Sums.plusLow(low1, a, v128.load(x, 16), b, v128.load(y, 16), corrected, correction);
      high1 = Sums.plusHigh(high1, a, v128.load(x, 16), b, v128.load(y, 16), corrected, correction);
      low2 = Sums.plusLow(low2, a, v128.load(x, 32), b, v128.load(y, 32), corrected, correction);
      high2 = Sums.plusHigh(high2, a, v128.load(x, 32), b, v128.load(y, 32), corrected, correction);
      low3 = Sums.plusLow(low3, a, v128.load(x, 48), b, v128.load(y, 48), corrected, correction);
      high3 = Sums.plusHigh(high3, a, v128.load(x, 48), b, v128.load(y, 48), corrected, correction);
    }
    const primes = i32x4.splat(prime);
    const reciprocal = f64x2.splat(1 / <f64>prime);
    v128.store(target, Sums.negated(Sums.residuesOf(low0, high0, primes, reciprocal, reciprocal), primes));
    if (groups === 1) return;
    v128.store(target, Sums.negated(Sums.residuesOf(low1, high1, primes, reciprocal, reciprocal), primes), 16);
    v128.store(target, Sums.negated(Sums.residuesOf(low2, high2, primes, reciprocal, reciprocal), primes), 32);
    v128.store(target, Sums.negated(Sums.residuesOf(low3, high3, primes, reciprocal, reciprocal), primes), 48);
  }
}
