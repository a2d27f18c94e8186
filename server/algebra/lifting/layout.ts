import type { Rational } from "../rings/field.js";
import type { Polynomial } from "../rings/ring.js";

const UNKNOWN = -1;

/** Where the distinct values of a lift stand in its results. Symmetry and prolongations repeat many coefficients. */
export class Layout {
  /** Each result that brings new values has a piece of them: piece i runs from bounds[i] to before bounds[i + 1]. */
  readonly bounds: number[] = [0];
  readonly valueCount: number = 0;

  /** `numbers` has the value of each term of the `shapes`, end to end. Values first appear in order. */
  constructor(
    private readonly shapes: readonly Int32Array[],
    private readonly numbers: Int32Array,
  ) {
    let term = 0;
    for (const { length } of shapes) {
      for (const end = term + length; term < end; term++) {
        if (numbers[term] === this.valueCount) this.valueCount++;
      }
      if (this.valueCount !== this.bounds.at(-1)) this.bounds.push(this.valueCount);
    }
  }

  /** The residue of each value, from each result's at another prime. Undefined if they tell a value's terms apart. */
  residuesIn(results: readonly Int32Array[]): Int32Array | undefined {
    const residues = new Int32Array(this.valueCount).fill(UNKNOWN);
    let term = 0;
    for (const coefficients of results) {
      for (const residue of coefficients) {
        const value = this.numbers[term++];
        if (residues[value] !== UNKNOWN && residues[value] !== residue) return undefined;
        residues[value] = residue;
      }
    }
    return residues;
  }

  results(values: readonly Rational[]): Polynomial<Rational>[] {
    let term = 0;
    return this.shapes.map((monomials) => {
      const coefficients = new Array<Rational>(monomials.length);
      for (let i = 0; i < monomials.length; i++) coefficients[i] = values[this.numbers[term++]];
      return { monomials, coefficients };
    });
  }
}
