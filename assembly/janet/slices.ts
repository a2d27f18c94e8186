import { exponentAt, setExponent } from "../monomials/exponents";
import { MonomialTable } from "../monomials/table";
import { indices, List } from "../support/list";
import { sortRange } from "../support/sort";

/**
 * Finds the minimal Janet completion of a monomial ideal without forming a prolongation.
 * Slice k of the ideal holds the monomials in the later variables whose product with x^k is in it.
 * The completion is the union of x^k times the completion of slice k, up to the k where the slices stop growing.
 */
@unmanaged
export class Slices {
  /** Filled by `list`: the completion, and for each of its monomials a generator that divides it. */
  readonly monomials: List<i32> = new List<i32>();
  readonly ancestors: List<i32> = new List<i32>();
  private prefix: usize;
  private sortVariable: i32 = 0;

  /** No generator may divide another. */
  constructor(
    private table: MonomialTable,
    private generators: List<i32>,
  ) {
    this.prefix = heap.alloc(table.space.bytes);
    memory.fill(this.prefix, 0, table.space.bytes);
  }

  /** The size of the completion, or some number above `limit`. Equal slices are counted at once, not one by one. */
  count(limit: f64): f64 {
    return this.walkAll(false, limit);
  }

  list(): void {
    this.walkAll(true, Infinity);
  }

  private walkAll(lists: bool, limit: f64): f64 {
    const all = indices(this.generators.length);
    const size = all.length > 0 ? this.walk(all, 0, lists, limit) : 0;
    all.dispose();
    return size;
  }

  /** `members` generate a slice minimally in the variables from `variable` on. */
  private walk(members: List<i32>, variable: i32, lists: bool, limit: f64): f64 {
    if (variable === this.table.space.width) {
      if (lists) {
        this.monomials.push(this.table.intern(this.prefix));
        this.ancestors.push(members[0]);
      }
      return 1;
    }
    this.sortVariable = variable;
    sortRange<Slices>(members, 0, members.length, this, Slices.hasLowerExponent);

    const slice = new List<i32>();
    let size: f64 = 0;
    for (let start = 0, end = 0; start < members.length && size <= limit; start = end) {
      const exponent = this.exponent(members[start], variable);
      while (end < members.length && this.exponent(members[end], variable) === exponent) end++;
      this.extend(slice, members, start, end, variable + 1);
      const equalSlices = end < members.length ? this.exponent(members[end], variable) - exponent : 1;
      if (lists) {
        for (let step = 0; step < equalSlices; step++) {
          setExponent(this.prefix, variable, exponent + step);
          size += this.walk(slice, variable + 1, true, limit);
        }
      } else {
        size += equalSlices * this.walk(slice, variable + 1, false, limit - size);
      }
    }
    slice.dispose();
    return size;
  }

  /** Adds the members from `start` to before `end`, and drops what they divide. By minimality, nothing divides them. */
  private extend(slice: List<i32>, members: List<i32>, start: i32, end: i32, variable: i32): void {
    for (let i = slice.length - 1; i >= 0; i--) {
      let newcomer = start;
      while (newcomer < end && !this.dividesFrom(members[newcomer], slice[i], variable)) newcomer++;
      if (newcomer < end) slice.swapRemove(i);
    }
    for (let i = start; i < end; i++) slice.push(members[i]);
  }

  private dividesFrom(divisor: i32, multiple: i32, firstVariable: i32): bool {
    const low = this.table.exponents(this.generators[divisor]);
    const high = this.table.exponents(this.generators[multiple]);
    for (let variable = firstVariable, width = this.table.space.width; variable < width; variable++) {
      if (exponentAt(low, variable) > exponentAt(high, variable)) return false;
    }
    return true;
  }

  @inline
  private exponent(generator: i32, variable: i32): i32 {
    return exponentAt(this.table.exponents(this.generators[generator]), variable);
  }

  private static hasLowerExponent(slices: Slices, a: i32, b: i32): bool {
    return slices.exponent(a, slices.sortVariable) < slices.exponent(b, slices.sortVariable);
  }
}
