import { List } from "../support/list";

export const NO_LEAD: i32 = -1;

/** A sparse row. A pivot row has 1 in column `lead`, which is not among its entries. */
@unmanaged
export class Row {
  lead: i32;
  length: i32;
  coefficients: usize;

  /** A row whose coefficients belong to a polynomial. */
  static borrowing(length: i32, coefficients: usize): Row {
    const row = Row.allocate(length, length);
    row.coefficients = coefficients;
    return row;
  }

  static owning(length: i32): Row {
    const row = Row.allocate(length, 2 * length);
    row.coefficients = row.columns + ((<usize>length) << 2);
    return row;
  }

  private static allocate(length: i32, words: i32): Row {
    const row = changetype<Row>(heap.alloc(offsetof<Row>() + ((<usize>words) << 2)));
    row.lead = NO_LEAD;
    row.length = length;
    return row;
  }

  @inline
  get columns(): usize {
    return changetype<usize>(this) + offsetof<Row>();
  }

  @inline
  column(entry: i32): i32 {
    assert(<u32>entry < <u32>this.length);
    return load<i32>(this.columns + ((<usize>entry) << 2));
  }

  @inline
  coefficient(entry: i32): u32 {
    assert(<u32>entry < <u32>this.length);
    return load<u32>(this.coefficients + ((<usize>entry) << 2));
  }

  /** For a row that owns its coefficients. */
  setEntry(entry: i32, column: i32, coefficient: u32): void {
    assert(<u32>entry < <u32>this.length);
    store<i32>(this.columns + ((<usize>entry) << 2), column);
    store<u32>(this.coefficients + ((<usize>entry) << 2), coefficient);
  }

  renumber(newColumns: List<i32>): void {
    const numbers = newColumns.data;
    const end = this.columns + ((<usize>this.length) << 2);
    for (let at = this.columns; at < end; at += 4) store<i32>(at, load<i32>(numbers + (load<usize>(at) << 2)));
    if (this.lead !== NO_LEAD) this.lead = newColumns[this.lead];
  }

  dispose(): void {
    heap.free(changetype<usize>(this));
  }
}

export function disposeRows(rows: List<Row>): void {
  for (let i = 0; i < rows.length; i++) rows[i].dispose();
  rows.dispose();
}
