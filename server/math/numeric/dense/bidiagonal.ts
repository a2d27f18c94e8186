import type { Vector } from "./rows.js";

/** Two or three sweeps settle a value. */
const MOST_SWEEPS_PER_VALUE = 60;

/**
 * The singular values of an upper bidiagonal matrix, by Golub and Kahan's shifted QR steps.
 * The rotations of its columns are recorded, so that a vector costs time only if it is asked for.
 */
export class BidiagonalSpectrum {
  /** Descending. */
  readonly values: number[];
  /** The column at which each value ends up. */
  private readonly places: number[];
  /** For each rotation: its two columns, cosine and sine. */
  private readonly rotations: number[] = [];
  private readonly negligible: number;

  /** Uses up both arrays. `above[i]` stands to the right of `diagonal[i]`. */
  constructor(
    private readonly diagonal: Vector,
    private readonly above: Vector,
  ) {
    this.negligible = (Number.EPSILON / 2) * Math.max(...diagonal.map(Math.abs), ...above.map(Math.abs));
    for (let last = diagonal.length - 1; last > 0; last--) this.settle(last);
    this.places = [...diagonal.keys()].sort((a, b) => Math.abs(diagonal[b]) - Math.abs(diagonal[a]));
    this.values = this.places.map((place) => Math.abs(diagonal[place]));
  }

  /** The right singular vectors of the values from `start` to before `end`. */
  vectors(start: number, end: number): Vector[] {
    const places = this.places.slice(start, end);
    const count = places.length;
    // Coordinate by coordinate, so that a rotation runs along memory.
    const entries = new Float64Array(this.diagonal.length * count);
    for (const [index, place] of places.entries()) entries[place * count + index] = 1;
    const { rotations } = this;
    for (let at = rotations.length - 4; at >= 0; at -= 4) {
      const cosine = rotations[at + 2];
      const sine = rotations[at + 3];
      const stop = (rotations[at] + 1) * count;
      for (let i = stop - count, j = rotations[at + 1] * count; i < stop; i++, j++) {
        const first = entries[i];
        entries[i] = cosine * first - sine * entries[j];
        entries[j] = sine * first + cosine * entries[j];
      }
    }
    return places.map((_, index) => this.diagonal.map((_entry, i) => entries[i * count + index]));
  }

  /** Clears the entry above the last one of a leading block. */
  private settle(last: number): void {
    const { diagonal, negligible } = this;
    for (let sweeps = 0; this.isCoupled(last - 1); sweeps++) {
      if (sweeps > MOST_SWEEPS_PER_VALUE + last) throw new Error("The singular values do not converge.");
      let first = last - 1;
      while (first > 0 && this.isCoupled(first - 1)) first--;
      let zero = last;
      while (zero >= first && Math.abs(diagonal[zero]) > negligible) zero--;
      if (zero === last) this.clearColumn(first, last);
      else if (zero >= first) this.clearRow(zero, last);
      else this.sweep(first, last);
    }
  }

  /** Between equal values, rounding keeps an entry from falling much below their last digit. */
  private isCoupled(row: number): boolean {
    const neighbours = Math.abs(this.diagonal[row]) + Math.abs(this.diagonal[row + 1]);
    return Math.abs(this.above[row]) > this.negligible + 2 * Number.EPSILON * neighbours;
  }

  /** Chases the entry above a zero on the diagonal up and out of the block. */
  private clearColumn(first: number, last: number): void {
    const { diagonal, above } = this;
    let bulge = above[last - 1];
    above[last - 1] = 0;
    for (let i = last - 1; i >= first && bulge !== 0; i--) {
      const length = Math.hypot(diagonal[i], bulge);
      const [cosine, sine] = [diagonal[i] / length, bulge / length];
      this.rotations.push(i, last, cosine, sine);
      diagonal[i] = length;
      if (i === first) break;
      bulge = -sine * above[i - 1];
      above[i - 1] *= cosine;
    }
  }

  /** Chases the entry beside a zero on the diagonal along its row and out of the block. */
  private clearRow(row: number, last: number): void {
    const { diagonal, above } = this;
    let bulge = above[row];
    above[row] = 0;
    for (let i = row + 1; i <= last && bulge !== 0; i++) {
      const length = Math.hypot(diagonal[i], bulge);
      const [cosine, sine] = [diagonal[i] / length, bulge / length];
      diagonal[i] = length;
      if (i === last) break;
      bulge = -sine * above[i];
      above[i] *= cosine;
    }
  }

  private sweep(first: number, last: number): void {
    const { diagonal, above } = this;
    let kept = diagonal[first] ** 2 - this.shift(last);
    let bulge = diagonal[first] * above[first];
    for (let i = first; i < last; i++) {
      let length = Math.sqrt(kept * kept + bulge * bulge);
      let cosine = length > 0 ? kept / length : 1;
      let sine = length > 0 ? bulge / length : 0;
      this.rotations.push(i, i + 1, cosine, sine);
      if (i > first) above[i - 1] = length;
      kept = cosine * diagonal[i] + sine * above[i];
      above[i] = cosine * above[i] - sine * diagonal[i];
      bulge = sine * diagonal[i + 1];
      diagonal[i + 1] *= cosine;

      length = Math.sqrt(kept * kept + bulge * bulge);
      cosine = length > 0 ? kept / length : 1;
      sine = length > 0 ? bulge / length : 0;
      diagonal[i] = length;
      kept = cosine * above[i] + sine * diagonal[i + 1];
      diagonal[i + 1] = cosine * diagonal[i + 1] - sine * above[i];
      if (i + 1 === last) break;
      bulge = sine * above[i + 1];
      above[i + 1] *= cosine;
    }
    above[last - 1] = kept;
  }

  /** Wilkinson's: the eigenvalue of the last two rows and columns of B Bᵀ that is nearer to its last entry. */
  private shift(last: number): number {
    const { diagonal, above } = this;
    const corner = diagonal[last] ** 2;
    const coupling = diagonal[last] * above[last - 1];
    const half = (diagonal[last - 1] ** 2 + above[last - 1] ** 2 - corner) / 2;
    return corner - coupling ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, coupling));
  }
}
