import { BidiagonalSpectrum } from "./bidiagonal.js";
import { Householder } from "./householder.js";
import { clearTail, GROUP, reflectAll, subtractFromTails, unreflected } from "./reflections.js";
import { addMultiple, identity, norm, type Rows, times, transpose, type Vector, vectorOf } from "./rows.js";

/**
 * The singular values of a matrix, and on demand its right singular vectors. A search needs the few that span a kernel,
 * and `ml-matrix`, which computes all or none and walks down columns, takes many times as long.
 */
export interface SingularDecomposition {
  /** Descending. */
  readonly values: number[];
  /** Those from `start` to before `end`, of as many as there are columns. Past the last value they lie in the kernel. */
  vectors(start: number, end?: number): Vector[];
}

export function decompose(rows: Rows, width: number): SingularDecomposition {
  if (rows.length === 0 || width === 0) {
    return { values: [], vectors: (start, end) => identity(width).slice(start, end) };
  }
  if (rows.length === width) return decomposeSquare(rows);
  // A tall matrix has the spectrum of its triangular factor, which is faster to reach.
  if (rows.length > width) return decomposeSquare(transpose(new Householder(transpose(rows), rows.length).lower));
  const factors = new Householder(rows, width);
  const square = decomposeSquare(factors.lower);
  return {
    values: square.values,
    vectors: (start, end = width) => [
      ...factors.unrotate(square.vectors(start, end)),
      ...factors.rowsOfQ(Math.max(start, rows.length), Math.max(end, rows.length)),
    ],
  };
}

function decomposeSquare(matrix: Rows): SingularDecomposition {
  const order = matrix.length;
  const largest = Math.max(...matrix.map(norm));
  if (!Number.isFinite(largest)) throw new Error("A matrix has an entry that is not finite.");
  // At a norm near 1 no square overflows, and none that matters underflows.
  const scale = largest > 0 ? 2 ** Math.round(Math.log2(largest)) : 1;
  const rows = matrix.map((row) => times(row, 1 / scale));
  const diagonal = new Float64Array(order);
  const above = new Float64Array(order - 1);
  const mirrors: Vector[] = [];
  for (let step = 0; step < order; step++) {
    const column = vectorOf(order - step, (i) => rows[step + i][step]);
    const weights = clearTail(column);
    diagonal[step] = column[0];
    if (step === order - 1) break;

    // The reflection of the columns takes a multiple of `sum` from each row.
    const sum = tailCombination(rows.slice(step), weights, order - step - 1);
    const top = addMultiple(rows[step].subarray(step + 1), sum, -weights[0]);
    const mirror = clearTail(top);
    above[step] = top[0];
    mirrors.push(mirror);
    for (let start = step + 1; start < order; start += GROUP) {
      const group = rows.slice(start, start + GROUP);
      subtractFromTails(group, sum, weights.subarray(start - step));
      reflectAll(group, mirror);
    }
  }
  const spectrum = new BidiagonalSpectrum(diagonal, above);
  return {
    values: spectrum.values.map((value) => value * scale),
    vectors: (start, end = order) => unreflected(spectrum.vectors(start, end), mirrors),
  };
}

/** A combination of the last `length` entries of the rows. */
function tailCombination(rows: Rows, weights: Vector, length: number): Vector {
  const sum = new Float64Array(length);
  const offset = rows[0].length - length;
  let next = 0;
  for (; next + GROUP <= rows.length; next += GROUP) {
    const [a, b, c, d] = rows.slice(next, next + GROUP);
    const aWeight = weights[next];
    const bWeight = weights[next + 1];
    const cWeight = weights[next + 2];
    const dWeight = weights[next + 3];
    for (let i = 0, at = offset; i < length; i++, at++) {
      sum[i] += aWeight * a[at] + bWeight * b[at] + (cWeight * c[at] + dWeight * d[at]);
    }
  }
  for (; next < rows.length; next++) addMultiple(sum, rows[next].subarray(offset), weights[next]);
  return sum;
}
