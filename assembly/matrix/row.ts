import { invert, scale } from "../field/prime";
import { Arena } from "../support/arena";
import { List } from "../support/list";

import { allocate, release } from "../support/memory";

export const NO_LEAD: i32 = -1;

/** A sparse row. A pivot row has 1 in column `lead`, which is not among its entries. */
@unmanaged
export class Row {
  lead: i32;
  length: i32;
  coefficients: usize;

  /** A row in an arena, whose coefficients belong to a polynomial. */
  @inline
  static borrowing(arena: Arena, length: i32, coefficients: usize): Row {
    const row = Row.at(arena.take(Row.bytesFor(length)), length);
    row.coefficients = coefficients;
    return row;
  }

  /** A row that its owner frees. */
  static owning(length: i32): Row {
    const row = Row.at(allocate(Row.bytesFor(2 * length)), length);
    row.coefficients = row.columns + ((<usize>length) << 2);
    return row;
  }

  static copying(columns: usize, coefficients: usize, length: i32): Row {
    const row = Row.owning(length);
    memory.copy(row.columns, columns, length << 2);
    memory.copy(row.coefficients, coefficients, length << 2);
    return row;
  }

  @inline
  static bytesFor(words: i32): usize {
    return offsetof<Row>() + ((<usize>words) << 2);
  }

  @inline
  private static at(address: usize, length: i32): Row {
    const row = changetype<Row>(address);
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

  /** A copy of its columns alone, which its owner frees. */
  shape(): Row {
    const copy = changetype<Row>(allocate(Row.bytesFor(this.length)));
    memory.copy(changetype<usize>(copy), changetype<usize>(this), Row.bytesFor(this.length));
    return copy;
  }

  /** A renumbered copy of a row that borrows its coefficients. */
  movedTo(arena: Arena, newColumns: List<i32>): Row {
    const copy = changetype<Row>(arena.take(Row.bytesFor(this.length)));
    memory.copy(changetype<usize>(copy), changetype<usize>(this), Row.bytesFor(this.length));
    copy.renumber(newColumns);
    return copy;
  }

  /** Makes the first entry of a row that owns its coefficients the lead, and returns its coefficient. */
  takeLead(): u32 {
    const coefficient = this.coefficient(0);
    this.lead = this.column(0);
    this.length--;
    this.coefficients += 4;
    memory.copy(this.columns, this.columns + 4, this.length << 2);
    return coefficient;
  }

  dispose(): void {
    release(changetype<usize>(this));
  }
}

export function makeMonic(row: Row, prime: u32): void {
  const lead = row.takeLead();
  if (lead !== 1) scale(row.coefficients, row.length, invert(lead, prime), prime);
}

export function disposeRows(rows: List<Row>): void {
  for (let i = 0; i < rows.length; i++) rows[i].dispose();
  rows.dispose();
}
