import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { norm, type Rows, transpose, type Vector } from "./rows.js";
import { decompose } from "./singular.js";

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
  return decompose(rows, rows[0]?.length ?? 0).values;
}

/** The singular values, and all `width` right singular vectors: those past the last value lie in the kernel. */
export function singularSpectrum(rows: Rows, width: number): Spectrum {
  const { values, vectors } = decompose(rows, width);
  return { values, vectors: vectors(0) };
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
