import { WideField } from "../field/wide";
import { Mode, Run } from "../run";
import { List } from "../support/list";
import { Block, FEW_LANES, LANES } from "./block";
import { Echelon } from "./echelon";
import { Matrix } from "./matrix";
import { Row } from "./row";
import { RowProfile } from "./row-profile";
import { SingleRow } from "./single-row";
import { WideBlock } from "./wide-block";

/** With more entries to a column than this, rows share so many reducers that a block serves them best. */
const DENSE_ENTRIES_PER_COLUMN: f64 = 32;
/** What a block of rows costs for each entry and each column of its matrix, in entries of a single row. */
const BLOCK_ENTRY_COST: f64 = 0.5;
const BLOCK_COLUMN_COST: f64 = 4;
/** Thin combinations need one more pass at the end, which pays only if there are many. */
const PASSES_BEFORE_THINNING = 3;
/** With fewer, the passes are too few to thin. */
const MANY_ROWS = 8 * LANES;
/** In a smaller matrix it does not pay to find out which rows vanish. */
const LEAST_ENTRIES_FOR_CHANCE: f64 = 4096;

/** Reduces the rows of one matrix modulo one prime, in the cheapest way. It leaves the rows as they were. */
@unmanaged
export class Elimination {
  /** In entries of a block. */
  work: f64 = 0;
  private echelon: Echelon;
  private entries: f64;

  constructor(
    private matrix: Matrix,
    private run: Run,
  ) {
    this.echelon = new Echelon(matrix.columnCount, matrix.reducers);
    this.entries = matrix.entryCount;
    if (run.wideField || this.entries > DENSE_ENTRIES_PER_COLUMN * matrix.columnCount) matrix.goesSingly = false;
  }

  /** In a recording run, the rows that gave a pivot, in the matrix's order. */
  get independentRows(): List<Row> {
    return this.echelon.independentRows;
  }

  /** What is left of each row in the free columns. */
  remainders(): List<Row> {
    const rows = this.matrix.rows;
    const remainders = new List<Row>();
    if (this.matrix.goesSingly) {
      const single = new SingleRow(this.matrix.columnCount, this.run.prime);
      while (remainders.length < rows.length && this.staysSingle(single, remainders.length, 1)) {
        this.echelon.addRemainders<SingleRow>(single, rows, remainders);
      }
      this.settle<SingleRow>(single);
    }
    const wideField = this.run.wideField;
    const columnCount = this.matrix.columnCount;
    if (wideField) this.addRemainders<WideBlock>(new WideBlock(columnCount, wideField), remainders);
    else if (remainders.length < rows.length)
      this.addRemainders<Block>(new Block(columnCount, rows.length, this.run.prime), remainders);
    return remainders;
  }

  /** The reduced echelon form of the remainders, from the last lead column to the first. */
  echelonForm(): List<Row> {
    if (this.run.wideField) return this.wideEchelonForm();
    if (!this.matrix.goesSingly) return this.finishInBlocks(0);
    const echelon = this.echelon;
    const rows = this.matrix.rows;
    const single = new SingleRow(this.matrix.columnCount, this.run.prime);
    let done = 0;
    while (done < rows.length && this.staysSingle(single, done, this.blockedShare(done))) {
      done += echelon.pivotOnRows<SingleRow>(single, rows, done);
    }
    const form = done === rows.length ? echelon.substituteBack<SingleRow>(single) : null;
    this.settle<SingleRow>(single);
    return form ? form : this.finishInBlocks(done);
  }

  dispose(): void {
    this.echelon.dispose();
    heap.free(changetype<usize>(this));
  }

  /** The part of the rows that blocks would have to reduce, going by the first `done`. */
  private blockedShare(done: i32): f64 {
    return this.run.mode === Mode.Certain ? 1 : <f64>(this.echelon.rank + LANES) / <f64>(done + LANES);
  }

  /** Whether the rows so far have cost less than blocks would have. */
  private staysSingle(single: SingleRow, done: i32, blockedShare: f64): bool {
    const blockCost = BLOCK_ENTRY_COST * this.entries + BLOCK_COLUMN_COST * this.matrix.columnCount;
    this.matrix.goesSingly = single.work <= blockCost * (0.5 + (blockedShare * done) / LANES);
    return this.matrix.goesSingly;
  }

  private addRemainders<Lanes>(lanes: Lanes, remainders: List<Row>): void {
    const rows = this.matrix.rows;
    while (remainders.length < rows.length) this.echelon.addRemainders<Lanes>(lanes, rows, remainders);
    this.settle<Lanes>(lanes);
  }

  private wideEchelonForm(): List<Row> {
    const block = new WideBlock(this.matrix.columnCount, this.run.wideField as WideField);
    const rows = this.matrix.rows.copy();
    if (this.takesChances(rows)) this.pivotWithChance<WideBlock>(block, rows);
    else this.echelon.pivotOnAll<WideBlock>(block, rows);
    return this.finish<WideBlock>(block, rows);
  }

  private finishInBlocks(firstRow: i32): List<Row> {
    const matrix = this.matrix;
    const rows = new List<Row>();
    for (let i = firstRow; i < matrix.rows.length; i++) rows.push(matrix.rows[i]);
    const block = new Block(matrix.columnCount, this.echelon.rank + rows.length, this.run.prime, rows.length);
    if (this.takesChances(rows)) {
      this.pivotOnProfile(block, rows);
      if (this.run.mode !== Mode.Recording) this.pivotWithChance<Block>(block, rows);
    } else {
      this.echelon.pivotOnAll<Block>(block, rows);
    }
    return this.finish<Block>(block, rows);
  }

  private finish<Lanes>(lanes: Lanes, rows: List<Row>): List<Row> {
    const form = this.echelon.substituteBack<Lanes>(lanes);
    this.settle<Lanes>(lanes);
    rows.dispose();
    return form;
  }

  private takesChances(rows: List<Row>): bool {
    return this.run.mode !== Mode.Certain && rows.length > LANES && this.entries >= LEAST_ENTRIES_FOR_CHANCE;
  }

  /** Reduces some rows that sketches show to be independent, and takes them off the list. A record needs all of them. */
  private pivotOnProfile(block: Block, rows: List<Row>): void {
    const profile = new RowProfile(rows, this.matrix, this.echelon.pivots, this.run);
    // The terms of a multiple in an algebra do not descend.
    if (!this.run.algebra) profile.guess();
    if (this.run.mode === Mode.Recording) profile.complete();
    const independent = profile.takeRows();
    this.work += profile.work;
    profile.dispose();
    this.echelon.pivotOnAll<Block>(block, independent);
    independent.dispose();
  }

  /** While some row is outside the span of the pivots, a random combination vanishes with chance at most 1 / prime. */
  private pivotWithChance<Lanes>(lanes: Lanes, rows: List<Row>): void {
    const echelon = this.echelon;
    const run = this.run;
    const fewest = run.zerosNeeded <= FEW_LANES ? FEW_LANES : lanes.capacity;
    const fullRank = this.matrix.rows.length;
    let wasFruitful = false;
    for (let pass = 0, count = fewest; echelon.zeroRun < run.zerosNeeded && echelon.rank < fullRank; pass++) {
      const isThin = pass >= PASSES_BEFORE_THINNING && count > FEW_LANES && rows.length > MANY_ROWS && wasFruitful;
      const isFruitful = echelon.pivotOnCombinations<Lanes>(lanes, count, rows, run.random, isThin);
      wasFruitful = isFruitful;
      if (isFruitful && pass === 0) this.pivotWhileCheap<Lanes>(lanes, rows);
      count = isFruitful && pass > 0 ? lanes.capacity : fewest;
    }
    if (echelon.rank < fullRank) run.chancesTaken++;
  }

  /** The first rows meet few reducers. They are taken off the list while a pivot costs less from them than from combinations. */
  private pivotWhileCheap<Lanes>(lanes: Lanes, rows: List<Row>): void {
    const rankBefore = this.echelon.rank;
    const workBefore = lanes.work;
    let done = 0;
    for (let gain: f64 = 0, bestGain: f64 = 0; done < rows.length && bestGain - gain <= this.entries / 4; ) {
      done += this.echelon.pivotOnRows<Lanes>(lanes, rows, done);
      const cost = lanes.work - workBefore + <f64>(done / lanes.capacity) * this.matrix.columnCount;
      gain = ((this.echelon.rank - rankBefore) * this.entries) / lanes.capacity - cost;
      bestGain = max(bestGain, gain);
    }
    for (let i = done; i < rows.length; i++) rows[i - done] = rows[i];
    rows.length -= done;
  }

  private settle<Lanes>(lanes: Lanes): void {
    this.work += lanes.work;
    lanes.dispose();
  }
}
