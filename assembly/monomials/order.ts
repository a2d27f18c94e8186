import { List } from "../support/list";
import { exponentAt } from "./exponents";

/**
 * A term order as a sparse matrix. Each criterion is a linear form in the exponents,
 * and the first criterion that tells two monomials apart ranks them.
 */
@unmanaged
export class TermOrder {
  /** Criterion c has the (variable, weight) pairs of `entries` from starts[c] to before starts[c + 1]. */
  constructor(
    private starts: List<i32>,
    private entries: List<i32>,
  ) {}

  get criterionCount(): i32 {
    return this.starts.length - 1;
  }

  @inline
  evaluate(criterion: i32, exponents: usize): i64 {
    const entries = this.entries;
    const end = this.starts[criterion + 1];
    let value: i64 = 0;
    for (let at = this.starts[criterion]; at < end; at += 2) {
      value += <i64>exponentAt(exponents, entries[at]) * <i64>entries[at + 1];
    }
    return value;
  }

  /** A criterion's lowest value on the box between two vectors. With the corners swapped, it is the highest. */
  lowestBetween(criterion: i32, least: usize, most: usize): i64 {
    let value: i64 = 0;
    for (let at = this.starts[criterion]; at < this.starts[criterion + 1]; at += 2) {
      const weight = this.entries[at + 1];
      value += <i64>exponentAt(weight < 0 ? most : least, this.entries[at]) * <i64>weight;
    }
    return value;
  }

  /** Adds a criterion's weights, times 2^shift, to those of each variable. */
  addWeights(criterion: i32, weights: List<i64>, shift: i64): void {
    for (let at = this.starts[criterion]; at < this.starts[criterion + 1]; at += 2) {
      const variable = this.entries[at];
      weights[variable] = weights[variable] + ((<i64>this.entries[at + 1]) << shift);
    }
  }

  /** Negative, zero or positive as `a` is below, equal to or above `b`. */
  compare(a: usize, b: usize): i32 {
    for (let criterion = 0; criterion < this.criterionCount; criterion++) {
      const difference = this.evaluate(criterion, a) - this.evaluate(criterion, b);
      if (difference !== 0) return difference < 0 ? -1 : 1;
    }
    return 0;
  }
}
