import { diagonal, innerProducts, matrixOf, type Rows, type Vector } from "../dense/rows.js";
import { symmetricSpectrum } from "../dense/spectra.js";

const BAND = 4;

/** A symmetric matrix as its lower triangle, weighted so that the dot product of two is the trace of their product. */
export type Packed = Vector;

export function pack(matrix: Rows): Packed {
  const packed = new Float64Array((matrix.length * (matrix.length + 1)) / 2);
  let place = 0;
  for (const [i, row] of matrix.entries()) {
    for (let j = 0; j < i; j++) packed[place++] = row[j] * Math.SQRT2;
    packed[place++] = row[i];
  }
  return packed;
}

export function orderOf(packed: Packed): number {
  return Math.floor(Math.sqrt(2 * packed.length));
}

export function unpack(packed: Packed): Vector[] {
  const order = orderOf(packed);
  const matrix = matrixOf(order, order, () => 0);
  let place = 0;
  for (const [i, row] of matrix.entries()) {
    for (let j = 0; j < i; j++) {
      row[j] = packed[place++] * Math.SQRT1_2;
      matrix[j][i] = row[j];
    }
    row[i] = packed[place++];
  }
  return matrix;
}

export function packedDiagonal(entries: Vector): Packed {
  return pack(diagonal(entries));
}

/** F S Fᵀ. */
export function packedCongruence(factor: Rows, packed: Packed): Packed {
  const half = innerProducts(factor, unpack(packed));
  const rows: Vector[] = [];
  // Only the lower triangle is packed, so a band of rows needs no columns beyond its end.
  for (let end = BAND; rows.length < factor.length; end += BAND) {
    rows.push(...innerProducts(factor.slice(end - BAND, end), half.slice(0, end)));
  }
  return pack(rows);
}

export function leastEigenvalue(packed: Packed): number {
  return Math.min(...symmetricSpectrum(unpack(packed)).values);
}
