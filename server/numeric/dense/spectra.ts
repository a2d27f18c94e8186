import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import { Householder } from "./householder.js";
import { identity, norm, type Rows, transpose, type Vector } from "./rows.js";

/** Descending values, each with a unit vector. */
export interface Spectrum {
  readonly values: number[];
  readonly vectors: Vector[];
}

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function singularValues(rows: Rows): number[] {
  if (rows.length === 0 || rows[0].length === 0) return [];
  const options = { computeLeftSingularVectors: false, computeRightSingularVectors: false, autoTranspose: true };
  return new SingularValueDecomposition(finiteMatrix(rows), options).diagonal.map(Math.abs);
}

/** The singular values, and all `width` right singular vectors: those past the last value lie in the kernel. */
export function singularSpectrum(rows: Rows, width: number): Spectrum {
  if (rows.length === 0 || width === 0) return { values: [], vectors: identity(width) };
  if (rows.length < width) {
    const factors = new Householder(rows, width);
    const { values, vectors } = singularSpectrum(factors.lower, rows.length);
    return { values, vectors: [...factors.unrotate(vectors), ...factors.complement()] };
  }
  // A tall matrix has the spectrum of its triangular factor, which is faster to reach.
  const square = rows.length > width ? transpose(new Householder(transpose(rows), rows.length).lower) : rows;
  const svd = new SingularValueDecomposition(finiteMatrix(square), { computeLeftSingularVectors: false });
  return { values: svd.diagonal, vectors: columnsOf(svd.rightSingularVectors) };
}

export function symmetricSpectrum(rows: Rows): Spectrum {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(finiteMatrix(rows), {
    assumeSymmetric: true,
  });
  return { values: realEigenvalues.toReversed(), vectors: columnsOf(eigenvectorMatrix).reverse() };
}

export function eigenvalues(rows: Rows): Complex[] {
  // The library's test of convergence is relative to the diagonal, and may never pass at the eigenvalue 0.
  const shift = 1 + 2 * Math.max(...rows.map(norm));
  const shifted = finiteMatrix(rows).add(Matrix.eye(rows.length, rows.length, shift));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(shifted);
  return realEigenvalues.map((re, index) => ({ re: re - shift, im: imaginaryEigenvalues[index] }));
}

/** The library's iterations have no bound, so they must not meet a NaN. */
function finiteMatrix(rows: Rows): Matrix {
  if (!rows.every((row) => Number.isFinite(norm(row)))) throw new Error("A matrix has an entry that is not finite.");
  return new Matrix(rows as Vector[]);
}

function columnsOf(matrix: Matrix): Vector[] {
  return transpose(matrix.to2DArray().map((row) => Float64Array.from(row)));
}
