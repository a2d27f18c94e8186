import { Arena } from "../support/arena";
import { List } from "../support/list";
import { Row } from "./row";

/**
 * Rows, and the reducers that they need. Reducer c is the pivot of column c, and its entries lie in later columns.
 * The columns past the reducers are *free*. In both parts the monomials descend.
 */
@unmanaged
export class Matrix {
  columnCount: i32 = 0;
  readonly reducers: List<Row> = new List<Row>();
  readonly rows: List<Row> = new List<Row>();
  /** For each free column, how many reducers have a larger monomial. */
  readonly reducersAbove: List<i32> = new List<i32>();
  /** Whether its last elimination was cheapest one row at a time. Before the first, whether that is worth a try. */
  goesSingly: bool = true;

  /** The arena holds the rows and reducers. */
  constructor(readonly arena: Arena) {}

  get entryCount(): f64 {
    return entryCount(this.reducers) + entryCount(this.rows);
  }

  /** A copy with only the `kept` rows, and the reducers and columns that they reach. `shapes` are renumbered to fit. */
  restricted(kept: List<Row>, shapes: List<Row>): Matrix {
    const reached = new List<bool>(this.columnCount);
    let bytes: usize = 0;
    for (let i = 0; i < kept.length; i++) bytes += reach(kept[i], reached);
    for (let column = 0; column < this.reducers.length; column++) {
      if (reached[column]) bytes += reach(this.reducers[column], reached);
    }

    const copy = new Matrix(new Arena(bytes));
    copy.goesSingly = this.goesSingly;
    const newColumns = new List<i32>(reached.length);
    for (let column = 0; column < reached.length; column++) {
      if (reached[column]) newColumns[column] = copy.columnCount++;
    }
    for (let column = 0; column < this.reducers.length; column++) {
      if (reached[column]) copy.reducers.push(this.reducers[column].movedTo(copy.arena, newColumns));
    }
    for (let i = 0; i < kept.length; i++) copy.rows.push(kept[i].movedTo(copy.arena, newColumns));
    for (let i = 0; i < shapes.length; i++) shapes[i].renumber(newColumns);
    reached.dispose();
    newColumns.dispose();
    return copy;
  }

  dispose(): void {
    this.reducers.dispose();
    this.rows.dispose();
    this.reducersAbove.dispose();
    this.arena.dispose();
    heap.free(changetype<usize>(this));
  }
}

/** Marks a row's columns, and returns its size. */
function reach(row: Row, reached: List<bool>): usize {
  for (let entry = 0; entry < row.length; entry++) reached[row.column(entry)] = true;
  return Row.bytesFor(row.length);
}

export function entryCount(rows: List<Row>): f64 {
  let count: i64 = 0;
  for (let i = 0; i < rows.length; i++) count += rows[i].length;
  return <f64>count;
}
