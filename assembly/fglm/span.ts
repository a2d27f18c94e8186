import { invert, negate, scale } from "../field/prime";
import { List } from "../support/list";
import { DenseSum, disposeVectors } from "./dense";

/** A growing list of independent vectors, in echelon form, that can write a dependent vector in them. */
@unmanaged
export class Span {
  /** Each is zero at the pivots of the earlier ones and before its own, where it is 1. */
  private echelon: List<List<u32>> = new List<List<u32>>();
  private pivots: List<i32> = new List<i32>();
  /** Each echelon vector, in the vectors as they were added. */
  private combinations: List<List<u32>> = new List<List<u32>>();
  private remainder: DenseSum;
  private combination: DenseSum;

  constructor(
    private dimension: i32,
    private prime: u32,
  ) {
    this.remainder = new DenseSum(dimension, prime);
    this.combination = new DenseSum(dimension + 1, prime);
  }

  /** Adds an independent vector and returns null. For a dependent one, returns c with vector + Σ c[i] added[i] = 0. */
  addOrRelate(vector: List<u32>): List<u32> | null {
    const prime = this.prime;
    const rank = this.pivots.length;
    this.remainder.addMultiple(vector, 1, 0);
    this.combination.addAt(rank, 1);
    for (let i = 0; i < rank; i++) {
      const factor = negate(this.remainder.at(this.pivots[i]), prime);
      if (factor === 0) continue;
      this.remainder.addMultiple(this.echelon[i], factor, this.pivots[i]);
      this.combination.addMultiple(this.combinations[i], factor, 0);
    }
    const remainder = this.remainder.take(this.dimension);
    const combination = this.combination.take(rank + 1);

    let pivot = 0;
    while (pivot < remainder.length && remainder[pivot] === 0) pivot++;
    if (pivot === remainder.length) {
      remainder.dispose();
      return combination;
    }
    const inverse = invert(remainder[pivot], prime);
    scale(remainder.data, remainder.length, inverse, prime);
    scale(combination.data, combination.length, inverse, prime);
    this.echelon.push(remainder);
    this.combinations.push(combination);
    this.pivots.push(pivot);
    return null;
  }

  dispose(): void {
    disposeVectors(this.echelon);
    disposeVectors(this.combinations);
    this.pivots.dispose();
    this.remainder.dispose();
    this.combination.dispose();
    heap.free(changetype<usize>(this));
  }
}
