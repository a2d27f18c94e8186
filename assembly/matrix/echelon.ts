import { List } from "../support/list";
import { Random } from "../support/random";
import { Row } from "./row";

/**
 * Pivots by column, which grow into an echelon form. The rows are reduced in some `Lanes`:
 * a `Block`, or anything else with its methods.
 */
@unmanaged
export class Echelon {
  readonly pivots: List<Row | null>;
  /** The rows that gave a new pivot on their own. */
  readonly independentRows: List<Row> = new List<Row>();
  rank: i32 = 0;
  /** How many of the last combinations gave no pivot. */
  zeroRun: i32 = 0;

  /** The first columns have their pivots from the start. */
  constructor(columnCount: i32, reducers: List<Row> | null) {
    this.pivots = new List<Row | null>(columnCount);
    if (reducers) memory.copy(this.pivots.data, reducers.data, reducers.length * sizeof<Row>());
  }

  /** Adds to `remainders` what is left of the next rows in the columns without a pivot. */
  addRemainders<Lanes>(lanes: Lanes, rows: List<Row>, remainders: List<Row>): void {
    const count = this.reduceRows<Lanes>(lanes, rows, remainders.length, 0);
    for (let lane = 0; lane < count; lane++) remainders.push(lanes.extract(lane));
    lanes.end();
  }

  pivotOnAll<Lanes>(lanes: Lanes, rows: List<Row>): void {
    for (let done = 0; done < rows.length; ) done += this.pivotOnRows<Lanes>(lanes, rows, done);
  }

  /** Fills the lanes with rows from `first` on, and makes pivots of what is left of them. Returns how many it took. */
  pivotOnRows<Lanes>(lanes: Lanes, rows: List<Row>, first: i32): i32 {
    const count = this.reduceRows<Lanes>(lanes, rows, first, 0);
    for (let lane = 0; lane < count; lane++) {
      if (this.takePivot<Lanes>(lanes, lane, count)) this.independentRows.push(rows[first + lane]);
    }
    lanes.end();
    return count;
  }

  /**
   * The same for random combinations of all the rows. Says whether each gave a pivot.
   * Thin ones take each row into four lanes only. They are cheaper, but it proves nothing when they vanish.
   */
  pivotOnCombinations<Lanes>(lanes: Lanes, count: i32, rows: List<Row>, random: Random, isThin: bool): bool {
    const rankBefore = this.rank;
    lanes.begin(count);
    for (let i = 0; i < rows.length; i++) lanes.addRandomMultiples(rows[i], random, isThin);
    lanes.reduce(this.pivots, 0);
    for (let lane = 0; lane < count; lane++) {
      this.zeroRun = this.takePivot<Lanes>(lanes, lane, count) || isThin ? 0 : this.zeroRun + 1;
    }
    lanes.end();
    return this.rank === rankBefore + count;
  }

  /** Makes a pivot of a reduced lane, unless it is zero, and clears its lead from the later lanes. */
  private takePivot<Lanes>(lanes: Lanes, lane: i32, count: i32): bool {
    const row = lanes.extract(lane);
    if (row.length === 0) {
      row.dispose();
      return false;
    }
    lanes.makePivot(row);
    this.pivots[row.lead] = row;
    this.rank++;
    if (lane + 1 < count) lanes.eliminate(row);
    return true;
  }

  /** The new pivots, from the last column to the first. They are the caller's to free. */
  newPivots(): List<Row> {
    const found = new List<Row>();
    for (let column = this.pivots.length - 1; found.length < this.rank; column--) {
      const pivot = this.pivots[column];
      if (pivot) found.push(pivot);
    }
    return found;
  }

  /** The same, reduced by each other. The last go first, so that most reducers are in their final, shorter form. */
  substituteBack<Lanes>(lanes: Lanes): List<Row> {
    const found = this.newPivots();
    for (let first = 0; found.length > 1 && first < found.length; first += lanes.capacity) {
      const firstLead = found[min(first + lanes.capacity, found.length) - 1].lead;
      const count = this.reduceRows<Lanes>(lanes, found, first, firstLead + 1);
      for (let lane = 0; lane < count; lane++) {
        const reduced = lanes.extract(lane);
        reduced.lead = found[first + lane].lead;
        found[first + lane].dispose();
        found[first + lane] = reduced;
        this.pivots[reduced.lead] = reduced;
      }
      lanes.end();
    }
    return found;
  }

  dispose(): void {
    this.independentRows.dispose();
    this.pivots.dispose();
    heap.free(changetype<usize>(this));
  }

  private reduceRows<Lanes>(lanes: Lanes, rows: List<Row>, first: i32, startColumn: i32): i32 {
    const count = min(lanes.capacity, rows.length - first);
    lanes.begin(count);
    for (let lane = 0; lane < count; lane++) lanes.load(lane, rows[first + lane]);
    lanes.reduce(this.pivots, startColumn);
    return count;
  }
}
