import { claimBlock, dismissHelpers, receiveRows, seekHelpers } from "../host";
import { List } from "../support/list";
import { Random } from "../support/random";
import { Block, LANES } from "./block";
import { Echelon } from "./echelon";
import { Matrix } from "./matrix";
import { disposeRows, Row } from "./row";

/** Estimates of the passes over the whole matrix that are left: for a block of rows, and for combinations. */
const BLOCK_SHARE: f64 = 0.4;
const ROWS_PER_PASS: f64 = 128;
const LEAST_PASSES: f64 = 2;

/**
 * A matrix that other threads help with, on copies of the memory. They reduce blocks of the independent rows, and then
 * random combinations of all rows, by the pivots that there were when they began. The owner takes what arrives as more rows.
 * It never waits for them, and its own combinations decide when the matrix is done.
 */
@unmanaged
export class SharedMatrix {
  private isOffered: bool = false;
  /** For each block of the independent rows. */
  private isDone: List<bool>;
  /** A helper's. */
  private block: Block | null = null;

  constructor(
    private matrix: Matrix,
    private echelon: Echelon,
    private independent: List<Row>,
    private prime: u32,
    private entries: f64,
  ) {
    this.isDone = new List<bool>((independent.length + LANES - 1) / LANES);
  }

  /** Makes pivots of all the independent rows. A block that a helper has claimed and not delivered is in the end reduced here. */
  pivotOnIndependent(block: Block): void {
    const count = this.isDone.length;
    for (let next = 0; next < count; next++) {
      this.offer(next, BLOCK_SHARE * (count - next));
      if (this.isOffered) next = claimBlock();
      if (next < count) this.pivotOnBlock(block, next);
    }
    for (let index = 0; index < count; index++) this.pivotOnBlock(block, index);
  }

  /** Says that more combinations are wanted. */
  offerCombinations(): void {
    this.offer(this.isDone.length, <f64>this.matrix.rows.length / ROWS_PER_PASS);
  }

  /** Makes pivots of the rows that have arrived. */
  absorb<Lanes>(lanes: Lanes): void {
    if (!this.isOffered) return;
    for (let received = receiveRows(); received; received = receiveRows()) {
      const packed = received as List<i32>;
      const rows = unpack(packed);
      if (this.settle(packed[0])) this.echelon.pivotOnAll<Lanes>(lanes, rows);
      disposeRows(rows);
      packed.dispose();
    }
  }

  /** A helper's part: the number of a block, and its remainders. Each is its length, its columns and its coefficients. */
  remainders(index: i32, random: Random): List<i32> {
    const matrix = this.matrix;
    if (!this.block) this.block = new Block(matrix.columnCount, LANES, this.prime, matrix.rows.length);
    const block = this.block as Block;
    const first = LANES * index;
    const count = first < this.independent.length ? min(LANES, this.independent.length - first) : LANES;
    block.begin(count);
    if (first < this.independent.length) {
      for (let lane = 0; lane < count; lane++) block.load(lane, this.independent[first + lane]);
    } else {
      for (let i = 0; i < matrix.rows.length; i++) block.addRandomMultiples(matrix.rows[i], random, true);
    }
    block.reduce(this.echelon.pivots, 0);
    const packed = new List<i32>();
    packed.push(index);
    for (let lane = 0; lane < count; lane++) pack(block.extract(lane), packed);
    block.end();
    return packed;
  }

  private pivotOnBlock(block: Block, index: i32): void {
    this.absorb<Block>(block);
    if (this.settle(index)) this.echelon.pivotOnRows<Block>(block, this.independent, LANES * index);
  }

  /** Marks a block as done, and says whether that is news. Combinations always are. */
  private settle(index: i32): bool {
    if (index >= this.isDone.length) return true;
    const wasDone = this.isDone[index];
    this.isDone[index] = true;
    return !wasDone;
  }

  private offer(nextBlock: i32, passes: f64): void {
    if (passes >= LEAST_PASSES) this.isOffered = seekHelpers(changetype<usize>(this), passes * this.entries, nextBlock);
  }

  dispose(): void {
    if (this.isOffered) dismissHelpers();
    this.independent.dispose();
    this.isDone.dispose();
    heap.free(changetype<usize>(this));
  }
}

/** Frees the row. */
function pack(row: Row, packed: List<i32>): void {
  packed.push(row.length);
  for (let entry = 0; entry < row.length; entry++) packed.push(row.column(entry));
  for (let entry = 0; entry < row.length; entry++) packed.push(row.coefficient(entry));
  row.dispose();
}

function unpack(packed: List<i32>): List<Row> {
  const rows = new List<Row>();
  for (let at = 1; at < packed.length; at += 1 + 2 * packed[at]) {
    rows.push(Row.copying(packed.address(at + 1), packed.address(at + 1 + packed[at]), packed[at]));
  }
  return rows;
}
