import { List } from "../support/list";
import { ColumnSet } from "./column-set";
import { makeMonic, Row } from "./row";

/** Clearing a column costs about as much as adding this many entries. */
const COLUMN_WORK: f64 = 8;

/**
 * One dense row, with the set of its non-zero columns, so that its cost follows the reducers that it meets and not the
 * size of the matrix. It has the methods of a `Block` with one lane.
 */
@unmanaged
export class SingleRow {
  readonly capacity: i32 = 1;
  work: f64 = 0;
  /** Each is below prime * 2^32, and zero between uses. */
  private sums: List<u64>;
  private pending: ColumnSet;
  private columns: List<i32> = new List<i32>();
  private coefficients: List<u32> = new List<u32>();

  constructor(
    columnCount: i32,
    private prime: u32,
  ) {
    this.sums = new List<u64>(columnCount);
    this.pending = new ColumnSet(columnCount);
  }

  begin(_lanes: i32): void {}

  load(_lane: i32, row: Row): void {
    this.addMultiple(row, 1);
  }

  reduce(pivots: List<Row | null>, _start: i32): void {
    for (let column = this.pending.takeFirst(); column >= 0; column = this.pending.takeFirst())
      this.clear(column, pivots);
  }

  extract(_lane: i32): Row {
    return Row.copying(this.columns.data, this.coefficients.data, this.columns.length);
  }

  makePivot(row: Row): void {
    makeMonic(row, this.prime);
  }

  eliminate(_pivot: Row): void {}

  end(): void {
    this.columns.length = 0;
    this.coefficients.length = 0;
  }

  dispose(): void {
    this.sums.dispose();
    this.pending.dispose();
    this.columns.dispose();
    this.coefficients.dispose();
    heap.free(changetype<usize>(this));
  }

  @inline
  private clear(column: i32, pivots: List<Row | null>): void {
    const residue = <u32>(this.sums[column] % <u64>this.prime);
    this.sums[column] = 0;
    if (residue === 0) return;
    const pivot = pivots[column];
    if (pivot) {
      this.addMultiple(pivot, this.prime - residue);
    } else {
      this.columns.push(column);
      this.coefficients.push(residue);
    }
  }

  @inline
  private addMultiple(row: Row, factor: u64): void {
    const sums = this.sums.data;
    const pending = this.pending;
    const bound = (<u64>this.prime) << 32;
    const end = row.columns + ((<usize>row.length) << 2);
    for (let at = row.columns, coefficients = row.coefficients; at < end; at += 4, coefficients += 4) {
      const column = load<usize>(at);
      const sum = load<u64>(sums + (column << 3)) + factor * <u64>load<u32>(coefficients);
      store<u64>(sums + (column << 3), min(sum, sum - bound));
      pending.add(<i32>column);
    }
    this.work += COLUMN_WORK + row.length;
  }
}
