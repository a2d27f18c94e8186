import { makeMonic, Row } from "./row";
import { List } from "../support/list";

/** Clearing a column costs about as much as adding this many entries. */
const COLUMN_WORK: f64 = 8;

/**
 * One dense row, with a bitmap of its non-zero columns, so that its cost follows the reducers that it meets and not the
 * size of the matrix. It has the methods of a `Block` with one lane.
 */
@unmanaged
export class SingleRow {
  readonly capacity: i32 = 1;
  work: f64 = 0;
  /** Each is below prime * 2^32, and zero between uses. */
  private sums: List<u64>;
  private bitmap: List<u64>;
  /** A bit for each word of the bitmap. */
  private summary: List<u64>;
  private columns: List<i32> = new List<i32>();
  private coefficients: List<u32> = new List<u32>();

  constructor(
    columnCount: i32,
    private prime: u32,
  ) {
    this.sums = new List<u64>(columnCount);
    this.bitmap = new List<u64>((columnCount >> 6) + 1);
    this.summary = new List<u64>((columnCount >> 12) + 1);
  }

  begin(_lanes: i32): void {}

  load(_lane: i32, row: Row): void {
    this.addMultiple(row, 1);
  }

  reduce(pivots: List<Row | null>, start: i32): void {
    const bitmap = this.bitmap;
    const summary = this.summary;
    for (let group = start >> 12; group < summary.length; group++) {
      while (summary[group]) {
        const word = (group << 6) + <i32>ctz(summary[group]);
        for (let bits = bitmap[word]; bits; bits = bitmap[word]) {
          bitmap[word] = bits & (bits - 1);
          this.clear((word << 6) + <i32>ctz(bits), pivots);
        }
        summary[group] = summary[group] & (summary[group] - 1);
      }
    }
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
    this.bitmap.dispose();
    this.summary.dispose();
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
    const bitmap = this.bitmap.data;
    const summary = this.summary.data;
    const bound = (<u64>this.prime) << 32;
    const end = row.columns + ((<usize>row.length) << 2);
    for (let at = row.columns, coefficients = row.coefficients; at < end; at += 4, coefficients += 4) {
      const column = load<usize>(at);
      const sum = load<u64>(sums + (column << 3)) + factor * <u64>load<u32>(coefficients);
      store<u64>(sums + (column << 3), min(sum, sum - bound));
      setBit(bitmap, column);
      setBit(summary, column >> 6);
    }
    this.work += COLUMN_WORK + row.length;
  }
}

function setBit(words: usize, bit: usize): void {
  const address = words + ((bit >> 6) << 3);
  store<u64>(address, load<u64>(address) | ((<u64>1) << (<u64>bit)));
}
