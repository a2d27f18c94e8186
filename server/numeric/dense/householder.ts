import { dot, matrixOf, norm, type Rows, type Vector } from "./rows.js";

/**
 * The factorisation A = L Q of a matrix with no more rows than columns: L is lower triangular, and Q orthogonal.
 * Q stays a product of reflections, since the QR of `ml-matrix` gives neither its action nor its last rows.
 */
export class Householder {
  readonly lower: Vector[];
  /** The i-th has length √2 or 0, and acts on the coordinates from i on. */
  private readonly mirrors: Vector[] = [];

  constructor(
    rows: Rows,
    private readonly width: number,
  ) {
    this.lower = rows.map((row, index) => {
      const rotated = this.rotate(row);
      const mirror = rotated.slice(index);
      const length = mirror[0] > 0 ? -norm(mirror) : norm(mirror);
      mirror[0] -= length;
      const size = norm(mirror) / Math.SQRT2;
      // Squares of smaller numbers lose digits to underflow.
      this.mirrors.push(mirror.map((entry) => (size > 1e-140 ? entry / size : 0)));
      rotated[index] = length;
      return rotated.slice(0, rows.length).fill(0, index + 1);
    });
  }

  /** Q v. */
  rotate(vector: Vector): Vector {
    const result = vector.slice();
    for (const [index, mirror] of this.mirrors.entries()) reflect(result.subarray(index), mirror);
    return result;
  }

  /** Qᵀ v, where a short v ends in zeros. */
  unrotate(vector: Vector): Vector {
    const result = new Float64Array(this.width);
    result.set(vector);
    for (let index = this.mirrors.length - 1; index >= 0; index--) reflect(result.subarray(index), this.mirrors[index]);
    return result;
  }

  /** An orthonormal basis of the rows' span, if they are independent. */
  span(): Vector[] {
    return this.rowsOfQ(0, this.lower.length);
  }

  /** An orthonormal basis of what is orthogonal to `span`. */
  complement(): Vector[] {
    return this.rowsOfQ(this.lower.length, this.width);
  }

  private rowsOfQ(start: number, end: number): Vector[] {
    return matrixOf(end - start, end, (row, column) => Number(start + row === column)).map((row) => this.unrotate(row));
  }
}

function reflect(vector: Vector, mirror: Vector): void {
  const factor = dot(mirror, vector);
  for (let i = 0; i < mirror.length; i++) vector[i] -= factor * mirror[i];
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
