import { invert, scale } from "../field/prime";
import { Sums } from "../field/sums";
import { Mode, Run } from "../run";
import { List } from "../support/list";
import { Random } from "../support/random";
import { Block, LANES } from "./block";
import { entryCount, Matrix } from "./matrix";
import { Row } from "./row";

/** Reduces the rows of one matrix modulo one prime. It leaves the matrix as it was. */
@unmanaged
export class Elimination {
  /** The rows that gave a new pivot when reduced on their own, in the matrix's order. */
  readonly independentRows: List<Row> = new List<Row>();
  private pivots: List<Row | null>;
  private rank: i32 = 0;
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

  /** The reduced echelon form of the remainders, from the last lead column to the first. */
  echelonForm(run: Run): List<Row> {
    if (run.mode === Mode.Certain) this.pivotOnAllRows();
    else if (run.mode === Mode.Recording) this.pivotBySifting(run.random);
    else this.pivotByCombining(run);
    return this.substituteBack();
  }

  dispose(): void {
    this.independentRows.dispose();
    this.pivots.dispose();
    this.block.dispose();
    heap.free(changetype<usize>(this));
  }

  private pivotOnAllRows(): void {
    for (let done = 0; done < this.matrix.rows.length; done += LANES) this.pivotOnRows(this.matrix.rows, done);
  }

  /** Turns to random combinations of the rows once the yield shows that they are cheaper. */
  private pivotByCombining(run: Run): void {
    const rows = this.matrix.rows;
    let passCost = entryCount(this.matrix.reducers) + entryCount(rows);
    for (let done = 0; done < rows.length; ) {
      const rankBefore = this.rank;
      const blockCost = this.pivotOnRows(rows, done);
      for (const end = min(rows.length, done + LANES); done < end; done++) passCost -= rows[done].length;

      const blocksLeft = <f64>(rows.length - done) / LANES;
      const rankLeft = blocksLeft * (this.rank - rankBefore);
      if (Math.ceil((rankLeft + run.zerosNeeded) / LANES) * passCost < blocksLeft * blockCost) {
        this.reduceCombinations(done, run);
        return;
      }
    }
  }

  /** Takes each pivot from a single row. When rows have long been vanishing, those to come are sifted. */
  private pivotBySifting(random: Random): void {
    const rows = this.matrix.rows.copy();
    const reducerEntries = entryCount(this.matrix.reducers);
    let passCost = reducerEntries + entryCount(rows);
    let wasted: f64 = 0;
    for (let done = 0; done < rows.length; ) {
      const rankBefore = this.rank;
      const blockCost = this.pivotOnRows(rows, done);
      done += LANES;
      wasted = this.rank > rankBefore ? 0 : wasted + blockCost;
      const costLeft = (blockCost * (rows.length - done)) / LANES;
      if (wasted < passCost / 2 || costLeft < 2 * passCost) continue;
      this.sift(rows, done, random);
      passCost = reducerEntries + entryCount(rows, done);
      wasted = 0;
    }
    rows.dispose();
  }

  /** Fills the block with rows from `first` on, and reduces them. Returns how many it took. */
  private reduceRows(rows: List<Row>, first: i32, startColumn: i32): i32 {
    const lanes = min(LANES, rows.length - first);
    this.block.begin(lanes);
    for (let lane = 0; lane < lanes; lane++) this.block.load(lane, rows[first + lane]);
    this.block.reduce(this.pivots, startColumn);
    return lanes;
  }

  /** Reduces a block of rows from `first` on, makes pivots of what is left, and returns the cost. */
  private pivotOnRows(rows: List<Row>, first: i32): f64 {
    const workBefore = this.work;
    const lanes = this.reduceRows(rows, first, 0);
    for (let lane = 0; lane < lanes; lane++) {
      if (this.takePivot(lane, lanes)) this.independentRows.push(rows[first + lane]);
    }
    this.block.end();
    return this.work - workBefore + this.pivots.length;
  }

  /** Gives each lane a share of the rows from `first` on, and drops the shares whose random combination vanishes. */
  private sift(rows: List<Row>, first: i32, random: Random): void {
    const share = (rows.length - first + LANES - 1) / LANES;
    this.block.begin(LANES);
    for (let i = first; i < rows.length; i++) this.block.addRandomMultiple(rows[i], random, (i - first) / share);
    this.block.reduce(this.pivots, 0);
    let kept = first;
    for (let lane = 0, start = first; start < rows.length; lane++, start += share) {
      const remainder = this.block.extract(lane);
      for (let i = start; remainder.length > 0 && i < min(rows.length, start + share); i++) rows[kept++] = rows[i];
      remainder.dispose();
    }
    rows.length = kept;
    this.block.end();
  }

  /** While some row is outside the span of the pivots, a combination vanishes with chance at most 1 / prime. */
  private reduceCombinations(firstRow: i32, run: Run): void {
    const rows = this.matrix.rows;
    const fullRank = this.rank + rows.length - firstRow;
    for (let zeroRun = 0; zeroRun < run.zerosNeeded && this.rank < fullRank; ) {
      this.block.begin(LANES);
      for (let i = firstRow; i < rows.length; i++) this.block.addRandomMultiples(rows[i], run.random);
      this.block.reduce(this.pivots, 0);
      for (let lane = 0; lane < LANES; lane++) zeroRun = this.takePivot(lane, LANES) ? 0 : zeroRun + 1;
      this.block.end();
    }
    if (this.rank < fullRank) run.chancesTaken++;
  }

  /** Makes a pivot of a reduced lane, unless it is zero, and clears its lead from the later lanes. */
  private takePivot(lane: i32, lanes: i32): bool {
    const row = this.block.extract(lane);
    if (row.length === 0) {
      row.dispose();
      return false;
    }
    this.makePivot(row);
    this.pivots[row.lead] = row;
    this.rank++;
    if (lane + 1 < lanes) this.block.eliminate(row);
    return true;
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
