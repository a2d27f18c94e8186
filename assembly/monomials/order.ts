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

  /** A criterion's highest value on exponents from 0 to their bounds, or with the sign -1 its lowest. */
  extreme(criterion: i32, bounds: List<i64>, sign: i32): i64 {
    let value: i64 = 0;
    for (let at = this.starts[criterion]; at < this.starts[criterion + 1]; at += 2) {
      const weight = this.entries[at + 1];
      if (weight * sign > 0) value += bounds[this.entries[at]] * <i64>weight;
    }
    return value;
  }

  /** The variable whose exponent, or its negative, is the whole criterion. Otherwise negative. */
  soleVariable(criterion: i32): i32 {
    const at = this.starts[criterion];
    return this.starts[criterion + 1] === at + 2 && abs(this.entries[at + 1]) === 1 ? this.entries[at] : -1;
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
