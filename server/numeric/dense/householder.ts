import { addMultiple, dot, matrixOf, norm, type Rows, times, type Vector } from "./rows.js";

/** The rows that are reflected in one pass. */
const GROUP = 4;

/**
 * The factorisation A = L Q of a matrix with no more rows than columns: L is lower triangular, and Q orthogonal.
 * Q stays a product of reflections, since the QR of `ml-matrix` gives neither its action nor its last rows.
 */
export class Householder {
  readonly lower: Vector[] = [];
  /** The i-th has length √2 or 0, and acts on the coordinates from i on. */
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
        reflectAll(group.slice(index + 1), this.eliminate(row));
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
    for (let start = 0; start < results.length; start += GROUP) {
      const group = results.slice(start, start + GROUP);
      for (const mirror of this.mirrors.toReversed()) reflectAll(group, mirror);
    }
    return results;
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
    return this.unrotate(matrixOf(end - start, end, (row, column) => Number(start + row === column)));
  }

  /** Adds the mirror that clears the next row beyond the diagonal, and clears it. */
  private eliminate(row: Vector): Vector {
    const index = this.mirrors.length;
    const tail = row.subarray(index);
    const length = tail[0] > 0 ? -norm(tail) : norm(tail);
    tail[0] -= length;
    // Squares of smaller numbers lose digits to underflow.
    const mirror = times(tail, norm(tail) > 1e-140 ? Math.SQRT2 / norm(tail) : 0);
    tail.fill(0);
    tail[0] = length;
    this.mirrors.push(mirror);
    return mirror;
  }
}

function reflect(vector: Vector, mirror: Vector): void {
  const tail = vector.subarray(vector.length - mirror.length);
  addMultiple(tail, mirror, -dot(mirror, tail));
}

/** The four sums of a full group do not wait for one another, and share the loads of the mirror. */
function reflectAll(group: Rows, mirror: Vector): void {
  if (group.length < GROUP) {
    for (const vector of group) reflect(vector, mirror);
    return;
  }
  const [a, b, c, d] = group;
  const offset = a.length - mirror.length;
  let aFactor = 0;
  let bFactor = 0;
  let cFactor = 0;
  let dFactor = 0;
  for (let i = 0, at = offset; i < mirror.length; i++, at++) {
    const entry = mirror[i];
    aFactor += entry * a[at];
    bFactor += entry * b[at];
    cFactor += entry * c[at];
    dFactor += entry * d[at];
  }
  for (let i = 0, at = offset; i < mirror.length; i++, at++) {
    const entry = mirror[i];
    a[at] -= aFactor * entry;
    b[at] -= bFactor * entry;
    c[at] -= cFactor * entry;
    d[at] -= dFactor * entry;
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
