// Which modular factors make up a factor over the integers: van Hoeij's lattice (2002), on the coefficients of
// logarithmic derivatives, fed a few bits at a time (Hart, van Hoeij and Novocin 2011).

import { abs, bitLength } from "../../arithmetic/integers.js";
import { groupBy, largest, range } from "../../base/lists.js";
import type { Univariate } from "../../domains/univariate.js";
import { gramSchmidtLengths, reduceLattice } from "../../linear/lattice-reduction.js";

/** So many new bits at a time leave the floats accurate. */
const BITS_PER_STEP = 24;
/** A vector is dropped only when its squared length passes the bound by this factor, which is far above all rounding. */
const SAFETY = 1.5;

/**
 * A lattice that holds, for each factor over the integers, a short vector that begins with a 1 for each of its modular
 * factors and a 0 for the others. Each further entry is an integer over a power of 2, and is at most 1 in that vector.
 */
export class KnapsackLattice {
  private rows: bigint[][];
  /** Entry i counts as itself over 2^scales[i]. */
  private readonly scales: number[];

  constructor(private readonly factorCount: number) {
    this.rows = range(factorCount).map((i) => range(factorCount).map((j) => BigInt(i === j)));
    this.scales = range(factorCount).map(() => 0);
  }

  /**
   * Uses that a true factor's sum of `values` is below 2^boundBits, modulo `modulus`. It pauses after each reduction
   * that shrinks the lattice.
   */
  *constrain(values: readonly bigint[], modulus: bigint, boundBits: number): Generator<void> {
    const { scales } = this;
    let scale = bitLength(modulus) - BITS_PER_STEP;
    if (scale < boundBits) return;
    const sums = this.rows.map((row) => values.reduce((sum, value, i) => sum + value * row[i], 0n) % modulus);
    const isShort = (sum: bigint): boolean => Math.min(bitLength(sum), bitLength(modulus - abs(sum))) <= boundBits + 2;
    if (sums.every(isShort)) return;

    this.rows = [[...scales.map(() => 0n), modulus], ...this.rows.map((row, k) => [...row, sums[k]])];
    scales.push(scale);
    for (let before = this.rows.length - 1; ; before = this.rows.length) {
      this.reduce();
      if (this.rows.length < before) yield;
      if (scale === boundBits) return;
      const longest = largest(this.rows.map((row) => bitLength(row[scales.length - 1])));
      scale = Math.max(boundBits, Math.min(scale - 1, longest - BITS_PER_STEP));
      scales[scales.length - 1] = scale;
    }
  }

  /** The modular factors that no vector tells apart, if there are no more such classes than vectors. */
  classes(): number[][] | undefined {
    const columns = groupBy(range(this.factorCount), (i) => this.rows.map((row) => row[i]).join());
    return columns.size <= this.rows.length ? [...columns.values()] : undefined;
  }

  private reduce(): void {
    const { rows } = this;
    const { transform } = reduceLattice(this.floats());
    if (!transform.every((weights) => weights.every((weight) => Math.abs(weight) < 2 ** 50))) {
      throw new Error("A lattice reduction lost its precision.");
    }
    this.rows = transform.map((weights) => {
      const row = this.scales.map(() => 0n);
      for (const [k, weight] of weights.entries()) {
        if (weight === 0) continue;
        const factor = BigInt(weight);
        for (let i = 0; i < row.length; i++) row[i] += factor * rows[k][i];
      }
      return row;
    });
    const lengths = gramSchmidtLengths(this.floats());
    this.rows.length = 1 + lengths.findLastIndex((length) => length <= SAFETY * this.scales.length);
  }

  private floats(): Float64Array[] {
    const dropped = this.scales.map((scale) => Math.max(0, scale - 64));
    return this.rows.map((row) =>
      Float64Array.from(row, (entry, i) => Number(entry >> BigInt(dropped[i])) / 2 ** (this.scales[i] - dropped[i])),
    );
  }
}

/** For each coefficient of f g'/g, the bits of a bound that holds for every factor g of f. */
export function logarithmicDerivativeBits(polynomial: Univariate<bigint>): number[] {
  const sizes = polynomial.map((c) => (c === 0n ? Number.NEGATIVE_INFINITY : bitLength(c)));
  const reach = largest(sizes) + 1;
  return range(sizes.length - 1).map((place) => {
    // The coefficient of f/(x - root) is a sum over the lower terms, and also one over the higher terms.
    // The first is small for a root outside some circle, and the second for a root inside it.
    const sides = (radius: number): number[] => {
      const most = [Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
      for (const [i, size] of sizes.entries()) {
        most[Number(i > place)] = Math.max(most[Number(i > place)], size + (i - place - 1) * radius);
      }
      return most;
    };
    let [low, high] = [-reach, reach];
    while (high - low > 1 / sizes.length) {
      const middle = (low + high) / 2;
      const [outside, inside] = sides(middle);
      [low, high] = outside > inside ? [middle, high] : [low, middle];
    }
    return Math.ceil(Math.max(0, ...sides(low)) + 2 * Math.log2(sizes.length));
  });
}
