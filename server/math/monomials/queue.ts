import type { Monomial, MonomialTable } from "../kernel/monomials.js";

const KEY_BITS = 52;
const LEAST_DIGIT_BITS = 4;
/** A degree is larger than an exponent. */
const EXTRA_DEGREE_BITS = 4;

/**
 * A binary heap of monomials in the term order. Each has a float that mostly decides its rank, which saves a call into
 * the kernel. It is the inner loop of exact reduction, where a library's comparison callback costs a sixth of the time.
 */
export class MonomialQueue {
  private readonly heap: Monomial[] = [];
  /** By monomial, and smaller for one that leaves earlier. Zero until it is needed. */
  private keys = new Float64Array(0);
  private readonly sign: number;

  constructor(
    private readonly table: MonomialTable,
    direction: "ascending" | "descending",
  ) {
    this.sign = direction === "ascending" ? 1 : -1;
  }

  /** In no particular order. */
  get members(): readonly Monomial[] {
    return this.heap;
  }

  push(monomial: Monomial): void {
    if (monomial >= this.keys.length) {
      const keys = new Float64Array(2 * this.table.size);
      keys.set(this.keys);
      this.keys = keys;
    }
    this.keys[monomial] ||= this.sign * this.keyOf(monomial);
    this.raise(monomial, this.heap.push(monomial) - 1);
  }

  pop(): Monomial | undefined {
    const { heap } = this;
    const last = heap.pop();
    if (last === undefined || heap.length === 0) return last;
    const first = heap[0];
    // The hole sinks to a leaf before the last monomial rises into it, which halves the comparisons.
    let hole = 0;
    for (let child = 1; child < heap.length; child = 2 * hole + 1) {
      if (child + 1 < heap.length) child += Number(this.precedes(heap[child + 1], heap[child]));
      heap[hole] = heap[child];
      hole = child;
    }
    this.raise(last, hole);
    return first;
  }

  private raise(monomial: Monomial, start: number): void {
    const { heap } = this;
    let hole = start;
    for (; hole > 0 && this.precedes(monomial, heap[(hole - 1) >> 1]); hole = (hole - 1) >> 1) {
      heap[hole] = heap[(hole - 1) >> 1];
    }
    heap[hole] = monomial;
  }

  private precedes(a: Monomial, b: Monomial): boolean {
    const gap = this.keys[a] - this.keys[b];
    return (gap === 0 ? this.sign * this.table.compare(a, b) : gap) < 0;
  }

  /** The order's first criteria as digits. One that is out of range ends the key, so a larger monomial never has a smaller one. */
  private keyOf(monomial: Monomial): number {
    const { criteria } = this.table.order;
    const exponents = this.table.exponents(monomial);
    const exponentBits = Math.max(LEAST_DIGIT_BITS, Math.floor((KEY_BITS - EXTRA_DEGREE_BITS) / criteria.length));
    let freeBits = KEY_BITS;
    let key = 1;
    for (const criterion of criteria) {
      const digitBits = exponentBits + (criterion.length > 1 ? EXTRA_DEGREE_BITS : 0);
      freeBits -= digitBits;
      if (freeBits < 0) break;
      const largest = 2 ** digitBits - 1;
      // The weights of a criterion all have one sign.
      let value = criterion[0]?.[1] < 0 ? largest - 1 : 1;
      for (const [word, weight] of criterion) value += weight * exponents[word];
      const digit = Math.max(0, Math.min(largest, value));
      key += digit * 2 ** freeBits;
      if (digit === 0 || digit === largest) break;
    }
    return key;
  }
}
