// Most rows of a large matrix reduce to zero. Random vectors tell which, for less than it costs to reduce them.
//
// A vector that is orthogonal to all pivots gives a *sketch*: a row whose column i holds its product with row i.
// The columns of the sketches depend on each other as the rows do modulo the pivots. So once the sketches span all
// that there can be, their lead columns are the first rows that span the others.

import { Run } from "../run";
import { List } from "../support/list";
import { Block, FEW_LANES, LANES } from "./block";
import { Echelon } from "./echelon";
import { Matrix } from "./matrix";
import { disposeRows, Row } from "./row";
import { Sketcher } from "./sketcher";

/** In parts of the matrix: sketches that cost more save nothing, and those that cost less may as well be widened. */
const COSTLY_SHARE: f64 = 0.45;
const CHEAP_SHARE: f64 = 1.0 / 24;

/** Finds rows that are independent modulo the pivots. */
@unmanaged
export class RowProfile {
  private sketcher: Sketcher;
  private profile: Echelon;
  private block: Block;

  constructor(
    private rows: List<Row>,
    private matrix: Matrix,
    pivots: List<Row | null>,
    run: Run,
  ) {
    this.sketcher = new Sketcher(rows, matrix, pivots, run);
    this.profile = new Echelon(rows.length, null);
    this.block = new Block(rows.length, LANES, run.prime);
  }

  get work(): f64 {
    return this.sketcher.work + this.block.work;
  }

  /** Finds those that come cheaply. New leads are often among the first free columns, which need only the start of each row. */
  guess(): void {
    const freeCount = this.matrix.reducersAbove.length;
    const entries = this.matrix.entryCount;
    for (let support = 2 * LANES; support < freeCount; ) {
      const workBefore = this.sketcher.work;
      const isFruitful = this.addSketches(support, LANES);
      const share = (this.sketcher.work - workBefore) / entries;
      if (share > (isFruitful ? COSTLY_SHARE : CHEAP_SHARE)) return;
      support = isFruitful ? support + LANES + LANES / 2 : 3 * support;
    }
  }

  /** Finds all, unless a sketch lies in the span of the others by accident. That has a chance of 1 / prime. */
  complete(): void {
    const freeCount = this.matrix.reducersAbove.length;
    let lanes = FEW_LANES;
    while (this.addSketches(freeCount, lanes)) lanes = LANES;
  }

  /** Moves them out of the rows, into a list of their own. Both keep their order. */
  takeRows(): List<Row> {
    const rows = this.rows;
    const taken = new List<Row>();
    for (let i = 0; i < rows.length; i++) {
      if (this.profile.pivots[i]) taken.push(rows[i]);
      else rows[i - taken.length] = rows[i];
    }
    rows.length -= taken.length;
    return taken;
  }

  dispose(): void {
    disposeRows(this.profile.newPivots());
    this.profile.dispose();
    this.block.dispose();
    this.sketcher.dispose();
    heap.free(changetype<usize>(this));
  }

  /** Says whether all were new. */
  private addSketches(support: i32, lanes: i32): bool {
    const rankBefore = this.profile.rank;
    const sketches = this.sketcher.draw(support, lanes);
    this.profile.pivotOnAll<Block>(this.block, sketches);
    disposeRows(sketches);
    return this.profile.rank === rankBefore + lanes;
  }
}
