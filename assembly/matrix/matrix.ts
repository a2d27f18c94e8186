import { List } from "../support/list";
import { disposeRows, Row } from "./row";

/**
 * Rows, and the reducers that they need. Reducer c is the pivot of column c, and its entries lie in later columns.
 * The columns past the reducers are *free*. In both parts the monomials descend.
 */
@unmanaged
export class Matrix {
  constructor(
    public columnCount: i32,
    public reducers: List<Row>,
    public rows: List<Row>,
  ) {}

  /** Drops all rows but the `kept`, and the reducers and columns that they never reach. Returns the new column numbers. */
  restrict(kept: List<Row>): List<i32> {
    this.keepRows(kept);
    const reached = new List<bool>(this.columnCount);
    for (let i = 0; i < this.rows.length; i++) markColumns(this.rows[i], reached);

    const reducers = new List<Row>();
    for (let column = 0; column < this.reducers.length; column++) {
      const reducer = this.reducers[column];
      if (reached[column]) {
        markColumns(reducer, reached);
        reducers.push(reducer);
      } else {
        reducer.dispose();
      }
    }
    this.reducers.dispose();
    this.reducers = reducers;

    const newColumns = new List<i32>(reached.length);
    this.columnCount = 0;
    for (let column = 0; column < reached.length; column++) {
      if (reached[column]) newColumns[column] = this.columnCount++;
    }
    reached.dispose();
    this.renumber(newColumns);
    return newColumns;
  }

  renumber(newColumns: List<i32>): void {
    for (let i = 0; i < this.reducers.length; i++) this.reducers[i].renumber(newColumns);
    for (let i = 0; i < this.rows.length; i++) this.rows[i].renumber(newColumns);
  }

  dispose(): void {
    disposeRows(this.reducers);
    disposeRows(this.rows);
    heap.free(changetype<usize>(this));
  }

  /** `kept` is in the order of the rows. */
  private keepRows(kept: List<Row>): void {
    const rows = this.rows;
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      if (count < kept.length && kept[count] === rows[i]) rows[count++] = rows[i];
      else rows[i].dispose();
    }
    rows.length = count;
  }
}

function markColumns(row: Row, reached: List<bool>): void {
  for (let entry = 0; entry < row.length; entry++) reached[row.column(entry)] = true;
}

export function entryCount(rows: List<Row>): f64 {
  let count: f64 = 0;
  for (let i = 0; i < rows.length; i++) count += rows[i].length;
  return count;
}
