import { setExponent, writeCopy } from "../monomials/exponents";
import { List } from "../support/list";
import { sortRange } from "../support/sort";
import { Reading } from "./reading";

/**
 * The completion of some minimal generators, or null if it has more than `limit` elements.
 * With the monomial 1 as `box` it is Janet's, and with the generators' lcm it is Thomas's.
 * The generators must agree outside the variables of `reading`.
 */
export function completeBySlices(reading: Reading, generators: List<i32>, box: i32, limit: f64): List<i32> | null {
  const slices = new Slices(reading, generators[0], box);
  const fits = slices.walk(generators, 0, null, limit) <= limit;
  const completion = fits ? new List<i32>() : null;
  if (completion) slices.walk(generators, 0, completion, Infinity);
  slices.dispose();
  return completion;
}

/**
 * Slice k of an ideal holds the monomials in the later variables whose product with x^k is in the ideal.
 * The completion is the union of x^k times the completion of slice k, so no prolongation is ever formed.
 * k ends where the slices stop growing, but not below the power of x in the box.
 */
@unmanaged
class Slices {
  private prefix: usize;
  private sortLevel: i32 = 0;

  constructor(
    private reading: Reading,
    sample: i32,
    private box: i32,
  ) {
    this.prefix = heap.alloc(reading.table.space.bytes);
    writeCopy(this.prefix, reading.table.exponents(sample), reading.table.space.bytes);
  }

  /**
   * Lists the completion of the slice that `members` generate minimally from `level` on. Without `output` it only
   * counts, equal slices at once, and stops when it has passed `limit`.
   */
  walk(members: List<i32>, level: i32, output: List<i32> | null, limit: f64): f64 {
    const reading = this.reading;
    if (level === reading.width) {
      if (output) output.push(reading.table.intern(this.prefix));
      return 1;
    }
    this.sortLevel = level;
    sortRange<Slices>(members, 0, members.length, this, Slices.hasLowerExponent);

    const slice = new List<i32>();
    let size: f64 = 0;
    for (let start = 0, end = 0; start < members.length && size <= limit; start = end) {
      const first = reading.of(members[start], level);
      while (end < members.length && reading.of(members[end], level) === first) end++;
      this.extend(slice, members, start, end, level + 1);
      const last = end < members.length ? reading.of(members[end], level) - 1 : max(first, reading.of(this.box, level));
      if (output) {
        for (let step = 0; step <= last - first; step++) {
          setExponent(this.prefix, reading.variables[level], first + step);
          size += this.walk(slice, level + 1, output, limit);
        }
      } else {
        size += (<f64>(last - first) + 1) * this.walk(slice, level + 1, null, limit - size);
      }
    }
    slice.dispose();
    return size;
  }

  dispose(): void {
    heap.free(this.prefix);
    heap.free(changetype<usize>(this));
  }

  /** Adds the members from `start` to before `end`, and drops what they divide. By minimality, nothing divides them. */
  private extend(slice: List<i32>, members: List<i32>, start: i32, end: i32, level: i32): void {
    const reading = this.reading;
    for (let i = slice.length - 1; i >= 0; i--) {
      let newcomer = start;
      while (newcomer < end && reading.firstExcess(members[newcomer], slice[i], level) < reading.width) newcomer++;
      if (newcomer < end) slice.swapRemove(i);
    }
    for (let i = start; i < end; i++) slice.push(members[i]);
  }

  private static hasLowerExponent(slices: Slices, a: i32, b: i32): bool {
    return slices.reading.of(a, slices.sortLevel) < slices.reading.of(b, slices.sortLevel);
  }
}
