import { invert, scale } from "../field/prime";
import { Sums } from "../field/sums";
import { List } from "../support/list";
import { Random } from "../support/random";
import { Block, LANES } from "./block";
import { entryCount, Matrix } from "./matrix";
import { Row } from "./row";

/** Reduces the rows of one matrix modulo one prime. It leaves the matrix as it was. */
@unmanaged
export class Elimination {
  /** The rows that gave a new pivot when reduced on their own, ascending. */
  readonly independentRows: List<i32> = new List<i32>();
  /** Whether the rank rests on random combinations. */
  tookChance: bool = false;
  private pivots: List<Row | null>;
  private rank: i32 = 0;
  /** How many lanes in a row have reduced to zero. */
  private zeroRun: i32 = 0;
  private block: Block;

  constructor(
    private matrix: Matrix,
    private prime: u32,
  ) {
    this.pivots = new List<Row | null>(matrix.columnCount);
    // A sum takes at most one product from each row, and one from each pivot.
    const corrected = Sums.needCorrection(matrix.rows.length + matrix.columnCount + 1, prime);
    this.block = new Block(matrix.columnCount, matrix.rows.length, prime, corrected);
    memory.copy(this.pivots.data, matrix.reducers.data, matrix.reducers.length * sizeof<Row>());
  }

  get work(): f64 {
    return this.block.entriesAdded;
  }

  /** What is left of each row in the free columns. */
  remainders(): List<Row> {
    const remainders = new List<Row>();
    while (remainders.length < this.matrix.rows.length) {
      const lanes = this.reduceRows(this.matrix.rows, remainders.length, 0);
      for (let lane = 0; lane < lanes; lane++) remainders.push(this.block.extract(lane));
      this.block.end();
    }
    return remainders;
  }

  /**
   * The reduced echelon form of the remainders, from the last lead column to the first.
   * Given `random`, it may stop once `zerosNeeded` random combinations in a row have vanished.
   */
  echelonForm(random: Random | null, zerosNeeded: i32): List<Row> {
    const rows = this.matrix.rows;
    const reducerEntries = entryCount(this.matrix.reducers);
    let rowEntries = entryCount(rows);
    for (let done = 0; done < rows.length; ) {
      const workBefore = this.work;
      const rankBefore = this.rank;
      const lanes = this.reduceRows(rows, done, 0);
      this.takePivots(lanes, done);
      for (let lane = 0; lane < lanes; lane++) rowEntries -= rows[done++].length;

      const blocksLeft = <f64>(rows.length - done) / LANES;
      const rankLeft = blocksLeft * (this.rank - rankBefore);
      const costOneByOne = blocksLeft * (this.work - workBefore + <f64>this.pivots.length);
      const costCombined = Math.ceil((rankLeft + zerosNeeded) / LANES) * (reducerEntries + rowEntries);
      if (random && done < rows.length && costCombined < costOneByOne) {
        this.reduceCombinations(done, random, zerosNeeded);
        break;
      }
    }
    return this.substituteBack();
  }

  dispose(): void {
    this.independentRows.dispose();
    this.pivots.dispose();
    this.block.dispose();
    heap.free(changetype<usize>(this));
  }

  /** Fills the block with rows from `first` on, and reduces them. Returns how many it took. */
  private reduceRows(rows: List<Row>, first: i32, startColumn: i32): i32 {
    const lanes = min(LANES, rows.length - first);
    this.block.begin(lanes);
    for (let lane = 0; lane < lanes; lane++) this.block.load(lane, rows[first + lane]);
    this.block.reduce(this.pivots, startColumn);
    return lanes;
  }

  /** While some row is outside the span of the pivots, a combination vanishes with chance at most 1 / prime. */
  private reduceCombinations(firstRow: i32, random: Random, zerosNeeded: i32): void {
    const rows = this.matrix.rows;
    const fullRank = this.rank + rows.length - firstRow;
    this.zeroRun = 0;
    while (this.zeroRun < zerosNeeded && this.rank < fullRank) {
      this.block.begin(LANES);
      for (let i = firstRow; i < rows.length; i++) this.block.addRandomMultiples(rows[i], random);
      this.block.reduce(this.pivots, 0);
      this.takePivots(LANES, -1);
    }
    this.tookChance = this.rank < fullRank;
  }

  /** Makes a pivot of each lane that is not zero. The lanes hold the rows from `firstRow` on, or combinations if that is negative. */
  private takePivots(lanes: i32, firstRow: i32): void {
    for (let lane = 0; lane < lanes; lane++) {
      const row = this.block.extract(lane);
      if (row.length === 0) {
        row.dispose();
        this.zeroRun++;
        continue;
      }
      this.makePivot(row);
      this.pivots[row.lead] = row;
      this.rank++;
      this.zeroRun = 0;
      if (firstRow >= 0) this.independentRows.push(firstRow + lane);
      if (lane + 1 < lanes) this.block.eliminate(row);
    }
    this.block.end();
  }

  private makePivot(row: Row): void {
    const inverse = invert(row.coefficient(0), this.prime);
    row.lead = row.column(0);
    row.length--;
    row.coefficients += 4;
    memory.copy(row.columns, row.columns + 4, row.length << 2);
    scale(row.coefficients, row.length, inverse, this.prime);
  }

  /** Reduces the new pivots by each other, last first, so that most reducers are in their final, shorter form. */
  private substituteBack(): List<Row> {
    const found = new List<Row>();
    for (let column = this.pivots.length - 1; column >= this.matrix.reducers.length; column--) {
      const pivot = this.pivots[column];
      if (pivot) found.push(pivot);
    }
    for (let first = 0; found.length > 1 && first < found.length; first += LANES) {
      const firstLead = found[min(first + LANES, found.length) - 1].lead;
      const lanes = this.reduceRows(found, first, firstLead + 1);
      for (let lane = 0; lane < lanes; lane++) {
        const reduced = this.block.extract(lane);
        reduced.lead = found[first + lane].lead;
        found[first + lane].dispose();
        found[first + lane] = reduced;
        this.pivots[reduced.lead] = reduced;
      }
      this.block.end();
    }
    return found;
  }
}
