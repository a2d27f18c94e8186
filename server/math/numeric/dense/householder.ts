import { clearTail, GROUP, reflect, reflectAll, unreflected } from "./reflections.js";
import { dot, matrixOf, type Rows, type Vector } from "./rows.js";

/**
 * The factorisation A = L Q of a matrix with no more rows than columns: L is lower triangular, and Q orthogonal.
 * Q stays a product of reflections, since the QR of `ml-matrix` gives neither its action nor its last rows.
 */
export class Householder {
  readonly lower: Vector[] = [];
  /** The i-th acts on the coordinates from i on. */
  private readonly mirrors: Vector[] = [];

  constructor(
    rows: Rows,
    private readonly width: number,
  ) {
    const remaining = rows.map((row) => row.slice());
    for (let start = 0; start < rows.length; start += GROUP) {
      const group = remaining.slice(start, start + GROUP);
      for (const mirror of this.mirrors) reflectAll(group, mirror);
      for (const [index, row] of group.entries()) {
        const mirror = clearTail(row.subarray(start + index));
        this.mirrors.push(mirror);
        reflectAll(group.slice(index + 1), mirror);
        this.lower.push(row.slice(0, rows.length));
      }
    }
  }

  /** Q v. */
  rotate(vector: Vector): Vector {
    const result = vector.slice();
    for (const mirror of this.mirrors) reflect(result, mirror);
    return result;
  }

  /** Qᵀ v for each v, where a short one ends in zeros. */
  unrotate(vectors: Rows): Vector[] {
    const results = vectors.map((vector) => {
      const result = new Float64Array(this.width);
      result.set(vector);
      return result;
    });
    return unreflected(results, this.mirrors);
  }

  /** An orthonormal basis of the rows' span, if they are independent. */
  span(): Vector[] {
    return this.rowsOfQ(0, this.lower.length);
  }

  /** An orthonormal basis of what is orthogonal to `span`. */
  complement(): Vector[] {
    return this.rowsOfQ(this.lower.length, this.width);
  }

  rowsOfQ(start: number, end: number): Vector[] {
    return this.unrotate(matrixOf(end - start, end, (row, column) => Number(start + row === column)));
  }
}

/** The x with L x = b. */
export function solveLower(lower: Rows, right: Vector): Vector {
  const solution = new Float64Array(lower.length);
  for (const [i, row] of lower.entries()) solution[i] = (right[i] - dot(solution.subarray(0, i), row)) / row[i];
  return solution;
}

/** The x with Lᵀ x = b. */
export function solveTransposed(lower: Rows, right: Vector): Vector {
  const solution = right.slice(0, lower.length);
  for (let i = lower.length - 1; i >= 0; i--) {
    solution[i] /= lower[i][i];
    for (let j = 0; j < i; j++) solution[j] -= solution[i] * lower[i][j];
  }
  return solution;
}
