import { invert, scale } from "../field/prime";
import { Sums } from "../field/sums";
import { Mode, Run } from "../run";
import { List } from "../support/list";
import { Random } from "../support/random";
import { Block, LANES } from "./block";
import { entryCount, Matrix } from "./matrix";
import { disposeRows, Row } from "./row";
import { sketchRows } from "./sketch";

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
    if (run.mode === Mode.Certain) this.pivotOnAll(this.matrix.rows);
    else this.pivotWithChance(run);
    return this.substituteBack();
  }

  dispose(): void {
    this.independentRows.dispose();
    this.pivots.dispose();
    this.block.dispose();
    heap.free(changetype<usize>(this));
  }

  private pivotOnAll(rows: List<Row>): void {
    for (let done = 0; done < rows.length; done += LANES) this.pivotOnRows(rows, done);
  }

  /** Reduces rows one by one, until their yield shows that a few random passes over the whole matrix are cheaper. */
  private pivotWithChance(run: Run): void {
    const rows = this.matrix.rows;
    const needsSingleRows = run.mode === Mode.Recording;
    let passCost = entryCount(this.matrix.reducers) + entryCount(rows);
    for (let done = 0; done < rows.length; ) {
      const rankBefore = this.rank;
      const blockCost = this.pivotOnRows(rows, done);
      for (const end = min(rows.length, done + LANES); done < end; done++) passCost -= rows[done].length;

      const blocksLeft = <f64>(rows.length - done) / LANES;
      const rankLeft = blocksLeft * (this.rank - rankBefore);
      const blocksSaved = needsSingleRows ? blocksLeft - rankLeft / LANES : blocksLeft;
      if (Math.ceil((rankLeft + run.zerosNeeded) / LANES) * passCost >= blocksSaved * blockCost) continue;
      if (needsSingleRows) this.reduceIndependentRows(done, run.random);
      else this.reduceCombinations(done, run);
      return;
    }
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

  /** The rows that will give pivots are the lead columns of the sketches, which are drawn until one brings nothing new. */
  private reduceIndependentRows(firstRow: i32, random: Random): void {
    const rows = new List<Row>();
    for (let i = firstRow; i < this.matrix.rows.length; i++) rows.push(this.matrix.rows[i]);
    const sketches = new Matrix(rows.length, new List<Row>(), sketchRows(rows, this.pivots, this.prime, random));
    const profile = new Elimination(sketches, this.prime);
    for (let drawn = LANES; ; drawn += LANES) {
      profile.pivotOnAll(sketches.rows);
      if (profile.rank < drawn) break;
      disposeRows(sketches.rows);
      sketches.rows = sketchRows(rows, this.pivots, this.prime, random);
    }

    let kept = 0;
    for (let i = 0; i < rows.length; i++) {
      const pivot = profile.pivots[i];
      if (!pivot) continue;
      pivot.dispose();
      rows[kept++] = rows[i];
    }
    rows.length = kept;
    profile.dispose();
    sketches.dispose();
    this.pivotOnAll(rows);
    rows.dispose();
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
