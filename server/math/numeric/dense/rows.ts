export type Vector = Float64Array;
/** A matrix, as its rows. */
export type Rows = readonly Vector[];

export function vectorOf(length: number, entry: (index: number) => number): Vector {
  const vector = new Float64Array(length);
  for (let i = 0; i < length; i++) vector[i] = entry(i);
  return vector;
}

export function matrixOf(height: number, width: number, entry: (row: number, column: number) => number): Vector[] {
  return Array.from({ length: height }, (_, row) => vectorOf(width, (column) => entry(row, column)));
}

export function diagonal(entries: Vector): Vector[] {
  return matrixOf(entries.length, entries.length, (row, column) => (row === column ? entries[row] : 0));
}

export function identity(order: number): Vector[] {
  return diagonal(new Float64Array(order).fill(1));
}

export function transpose(rows: Rows, width: number = rows[0].length): Vector[] {
  return matrixOf(width, rows.length, (row, column) => rows[column][row]);
}

/** Over the length of `a`: the rest of a longer `b` does not count. */
export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

export function times(vector: Vector, factor: number): Vector {
  return vectorOf(vector.length, (i) => vector[i] * factor);
}

export function normalized(vector: Vector): Vector {
  return times(vector, 1 / norm(vector));
}

/** Changes `target`, and returns it. */
export function addMultiple(target: Vector, vector: Vector, factor: number): Vector {
  for (let i = 0; i < vector.length; i++) target[i] += factor * vector[i];
  return target;
}

export function apply(rows: Rows, vector: Vector): Vector {
  return vectorOf(rows.length, (i) => dot(vector, rows[i]));
}

export function combination(rows: Rows, weights: Vector, width: number = rows[0].length): Vector {
  const sum = new Float64Array(width);
  for (const [i, row] of rows.entries()) addMultiple(sum, row, weights[i]);
  return sum;
}

/** The product of `left` with the transpose of `right`. Each pass makes eight entries, which share their loads. */
export function innerProducts(left: Rows, right: Rows): Vector[] {
  const products = left.map(() => new Float64Array(right.length));
  const blockedWidth = right.length - (right.length % 4);
  for (let i = 0; i < left.length; i += 2) {
    const next = Math.min(i + 1, left.length - 1);
    for (let j = 0; j < blockedWidth; j += 4) fillBlock(left[i], left[next], right, j, products[i], products[next]);
    for (let j = blockedWidth; j < right.length; j++) {
      products[i][j] = dot(left[i], right[j]);
      products[next][j] = dot(left[next], right[j]);
    }
  }
  return products;
}

function fillBlock(a: Vector, b: Vector, right: Rows, start: number, aProducts: Vector, bProducts: Vector): void {
  const r0 = right[start];
  const r1 = right[start + 1];
  const r2 = right[start + 2];
  const r3 = right[start + 3];
  let a0 = 0;
  let a1 = 0;
  let a2 = 0;
  let a3 = 0;
  let b0 = 0;
  let b1 = 0;
  let b2 = 0;
  let b3 = 0;
  for (let k = 0; k < a.length; k++) {
    const aEntry = a[k];
    const bEntry = b[k];
    const entry0 = r0[k];
    const entry1 = r1[k];
    const entry2 = r2[k];
    const entry3 = r3[k];
    a0 += aEntry * entry0;
    a1 += aEntry * entry1;
    a2 += aEntry * entry2;
    a3 += aEntry * entry3;
    b0 += bEntry * entry0;
    b1 += bEntry * entry1;
    b2 += bEntry * entry2;
    b3 += bEntry * entry3;
  }
  aProducts[start] = a0;
  aProducts[start + 1] = a1;
  aProducts[start + 2] = a2;
  aProducts[start + 3] = a3;
  bProducts[start] = b0;
  bProducts[start + 1] = b1;
  bProducts[start + 2] = b2;
  bProducts[start + 3] = b3;
}

/** F S Fᵀ, for a symmetric S. */
export function congruence(factor: Rows, symmetric: Rows): Vector[] {
  return innerProducts(factor, innerProducts(factor, symmetric));
}
