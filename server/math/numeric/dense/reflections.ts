import { addMultiple, dot, norm, type Rows, times, type Vector } from "./rows.js";

/** The rows that are reflected in one pass. */
export const GROUP = 4;

/** Clears all entries but the first, and returns the mirror that does so. A mirror has length √2 or 0. */
export function clearTail(vector: Vector): Vector {
  const length = vector[0] > 0 ? -norm(vector) : norm(vector);
  vector[0] -= length;
  // Squares of smaller numbers lose digits to underflow.
  const mirror = times(vector, norm(vector) > 1e-140 ? Math.SQRT2 / norm(vector) : 0);
  vector.fill(0);
  vector[0] = length;
  return mirror;
}

/** A short mirror acts on the last coordinates. */
export function reflect(vector: Vector, mirror: Vector): void {
  const tail = vector.subarray(vector.length - mirror.length);
  addMultiple(tail, mirror, -dot(mirror, tail));
}

const factors = new Float64Array(GROUP);

/** The four sums of a full group do not wait for one another, and share the loads of the mirror. */
export function reflectAll(group: Rows, mirror: Vector): void {
  if (group.length < GROUP) {
    for (const vector of group) reflect(vector, mirror);
    return;
  }
  const [a, b, c, d] = group;
  let aFactor = 0;
  let bFactor = 0;
  let cFactor = 0;
  let dFactor = 0;
  for (let i = 0, at = a.length - mirror.length; i < mirror.length; i++, at++) {
    const entry = mirror[i];
    aFactor += entry * a[at];
    bFactor += entry * b[at];
    cFactor += entry * c[at];
    dFactor += entry * d[at];
  }
  factors[0] = aFactor;
  factors[1] = bFactor;
  factors[2] = cFactor;
  factors[3] = dFactor;
  subtractFromTails(group, mirror, factors);
}

/** Takes a multiple of `tail` from the last entries of each row of a group. */
export function subtractFromTails(group: Rows, tail: Vector, multiples: Vector): void {
  const offset = group[0].length - tail.length;
  if (group.length < GROUP) {
    for (const [i, row] of group.entries()) addMultiple(row.subarray(offset), tail, -multiples[i]);
    return;
  }
  const [a, b, c, d] = group;
  const aFactor = multiples[0];
  const bFactor = multiples[1];
  const cFactor = multiples[2];
  const dFactor = multiples[3];
  for (let i = 0, at = offset; i < tail.length; i++, at++) {
    const entry = tail[i];
    a[at] -= aFactor * entry;
    b[at] -= bFactor * entry;
    c[at] -= cFactor * entry;
    d[at] -= dFactor * entry;
  }
}

/** Undoes a sequence of reflections. Changes the vectors, and returns them. */
export function unreflected(vectors: Vector[], mirrors: Rows): Vector[] {
  const reversed = mirrors.toReversed();
  for (let start = 0; start < vectors.length; start += GROUP) {
    const group = vectors.slice(start, start + GROUP);
    for (const mirror of reversed) reflectAll(group, mirror);
  }
  return vectors;
}
