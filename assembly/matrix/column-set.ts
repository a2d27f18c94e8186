import { List } from "../support/list";

/** A bitmap of columns that gives them up in ascending order. A second one has a bit for each of its words. */
@unmanaged
export class ColumnSet {
  private bitmap: List<u64>;
  private summary: List<u64>;
  /** The words of the summary before this one are zero. */
  private start: i32 = 0;

  constructor(columnCount: i32) {
    this.bitmap = new List<u64>((columnCount >> 6) + 1);
    this.summary = new List<u64>((columnCount >> 12) + 1);
  }

  /** Unless the set has run empty since, the column must lie after the last that was taken. */
  @inline
  add(column: i32): void {
    this.bitmap[column >> 6] = this.bitmap[column >> 6] | ((<u64>1) << (<u64>column));
    this.summary[column >> 12] = this.summary[column >> 12] | ((<u64>1) << (<u64>(column >> 6)));
  }

  /** Negative if there is none. */
  @inline
  takeFirst(): i32 {
    const summary = this.summary;
    while (this.start < summary.length && summary[this.start] === 0) this.start++;
    if (this.start === summary.length) {
      this.start = 0;
      return -1;
    }
    const words = summary[this.start];
    const word = (this.start << 6) + <i32>ctz(words);
    const bits = this.bitmap[word];
    this.bitmap[word] = bits & (bits - 1);
    summary[this.start] = select<u64>(words, words & (words - 1), (bits & (bits - 1)) !== 0);
    return (word << 6) + <i32>ctz(bits);
  }

  dispose(): void {
    this.bitmap.dispose();
    this.summary.dispose();
    heap.free(changetype<usize>(this));
  }
}
