import { claimBlock, dismissHelpers, receiveRows, seekHelpers } from "../host";
import { List } from "../support/list";
import { Random } from "../support/random";
import { Block, LANES } from "./block";
import { Echelon } from "./echelon";
import { Matrix } from "./matrix";
import { disposeRows, Row } from "./row";

/**
 * A matrix that other threads help with, on copies of the memory. They reduce blocks of the independent rows, and then
 * random combinations of all rows, by the pivots that there were when they began. The owner takes what arrives as more rows.
 * It needs none of them, since its own combinations find whatever is missing.
 */
@unmanaged
export class SharedMatrix {
  private isOffered: bool = false;
  /** A helper's. */
  private block: Block | null = null;

  constructor(
    private matrix: Matrix,
    private echelon: Echelon,
    private independent: List<Row>,
    private prime: u32,
    private entries: f64,
  ) {}

  /** Makes pivots of the independent rows. Those that a helper takes may never arrive, and go back among the `others`. */
  pivotOnIndependent(block: Block, others: List<Row>): void {
    const rows = this.independent;
    for (let next = 0; next < rows.length; next += LANES) {
      if (rows.length - next > 2 * LANES) this.offer(next / LANES);
      const own = this.isOffered ? LANES * claimBlock() : next;
      for (; next < min(own, rows.length); next++) others.push(rows[next]);
      if (own < rows.length) this.echelon.pivotOnRows<Block>(block, rows, own);
    }
  }

  /** Says that more combinations are wanted. */
  offerCombinations(): void {
    this.offer(this.independent.length / LANES + 1);
  }

  /** Makes pivots of the rows that have arrived. */
  absorb<Lanes>(lanes: Lanes): void {
    if (!this.isOffered) return;
    for (let packed = receiveRows(); packed; packed = receiveRows()) {
      const rows = unpack(packed as List<i32>);
      this.echelon.pivotOnAll<Lanes>(lanes, rows);
      disposeRows(rows);
    }
  }

  /** A helper's part: the remainders of one block. Each is its length, its columns and its coefficients. */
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
      for (let i = 0; i < matrix.rows.length; i++) block.addRandomMultiples(matrix.rows[i], random);
    }
    block.reduce(this.echelon.pivots, 0);
    const packed = new List<i32>();
    for (let lane = 0; lane < count; lane++) pack(block.extract(lane), packed);
    block.end();
    return packed;
  }

  private offer(nextBlock: i32): void {
    this.isOffered = seekHelpers(changetype<usize>(this), this.entries, nextBlock);
  }

  dispose(): void {
    if (this.isOffered) dismissHelpers();
    this.independent.dispose();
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

/** Frees the list. */
function unpack(packed: List<i32>): List<Row> {
  const rows = new List<Row>();
  for (let at = 0; at < packed.length; at += 1 + 2 * packed[at]) {
    rows.push(Row.copying(packed.address(at + 1), packed.address(at + 1 + packed[at]), packed[at]));
  }
  packed.dispose();
  return rows;
}
