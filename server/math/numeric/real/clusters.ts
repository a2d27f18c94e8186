import { matrixOf, type Rows } from "../dense/rows.js";
import { type Complex, eigenvalues, singularValues } from "../dense/spectra.js";
import { decideRank } from "../rank.js";

export function distance(a: Complex, b: Complex): number {
  return Math.hypot(a.re - b.re, a.im - b.im);
}

/**
 * The eigenvalues, grouped into those that cannot be told apart. Noise ε scatters an m-fold one by ε^(1/m), so their
 * distance says little. Two neighbours are one if a change within the tolerance makes their midpoint an eigenvalue.
 */
export function eigenvalueClusters(matrix: Rows, tolerance: number): Complex[][] {
  const values = eigenvalues(matrix);
  const changes = new Map<string, number>();
  const labels = values.map((_, index) => index);
  for (const [i, j] of neighbours(values)) {
    // Conjugate midpoints need the same change.
    const midpoint = { re: (values[i].re + values[j].re) / 2, im: Math.abs(values[i].im + values[j].im) / 2 };
    const key = `${midpoint.re},${midpoint.im}`;
    const change = changes.get(key) ?? changeToEigenvalue(matrix, midpoint);
    changes.set(key, change);
    if (change > tolerance) continue;
    const [kept, merged] = [labels[i], labels[j]];
    for (const [index, label] of labels.entries()) if (label === merged) labels[index] = kept;
  }
  const descending = [...changes.values()].sort((a, b) => b - a);
  decideRank("the matrices that tell close solutions apart", descending, tolerance);
  return [...new Set(labels)].map((label) => values.filter((_, index) => labels[index] === label));
}

/** The pairs to which no third value is nearer than they are to each other. They connect all values. */
function neighbours(values: readonly Complex[]): [number, number][] {
  const pairs: [number, number][] = [];
  for (const [i, a] of values.entries()) {
    for (const [j, b] of values.slice(0, i).entries()) {
      const length = distance(a, b);
      if (!values.some((other) => distance(a, other) < length && distance(b, other) < length)) pairs.push([i, j]);
    }
  }
  return pairs;
}

/** The least singular value of M − z, where a complex matrix is a real one of twice the order. */
function changeToEigenvalue(matrix: Rows, { re, im }: Complex): number {
  const order = matrix.length;
  const size = im === 0 ? order : 2 * order;
  const shifted = matrixOf(size, size, (row, column) => {
    const [i, j] = [row % order, column % order];
    if (row < order === column < order) return matrix[i][j] - (i === j ? re : 0);
    return i === j ? Math.sign(column - row) * im : 0;
  });
  return singularValues(shifted)[size - 1];
}
