// The reduction of Lenstra, Lenstra and Lovász, in floating point (Schnorr and Euchner 1994).

const LOVASZ = 0.75;
const SIZE_REDUCED = 0.51;

/** A reduced basis. However the floats were rounded, it spans the same lattice. */
export interface ReducedLattice {
  /** Each new vector as an integer combination of the given ones. */
  readonly transform: Float64Array[];
  /** Of the Gram-Schmidt vectors. */
  readonly squaredLengths: number[];
}

/** For independent vectors with entries below about 2^30, which it overwrites. */
export function reduceLattice(vectors: Float64Array[]): ReducedLattice {
  const transform = vectors.map((_, i) => new Float64Array(vectors.length).fill(1, i, i + 1));
  const orthogonal: Float64Array[] = [];
  const squaredLengths: number[] = [];

  for (let k = 0; k < vectors.length; ) {
    const rest = vectors[k].slice();
    let nearest = 0;
    let hasChanged = false;
    for (let j = k - 1; j >= 0; j--) {
      let ratio = dot(rest, orthogonal[j]) / squaredLengths[j];
      if (Math.abs(ratio) > SIZE_REDUCED) {
        const multiple = Math.round(ratio);
        subtractMultiple(vectors[k], vectors[j], multiple);
        subtractMultiple(rest, vectors[j], multiple);
        subtractMultiple(transform[k], transform[j], multiple);
        ratio -= multiple;
        hasChanged ||= Math.abs(multiple) > 2 ** 10;
      }
      subtractMultiple(rest, orthogonal[j], ratio);
      if (j === k - 1) nearest = ratio;
    }
    // A large multiple has cancelled many digits.
    if (hasChanged) continue;
    orthogonal[k] = rest;
    squaredLengths[k] = dot(rest, rest);
    if (k === 0 || squaredLengths[k] >= (LOVASZ - nearest ** 2) * squaredLengths[k - 1]) {
      k++;
      continue;
    }
    for (const list of [vectors, transform]) [list[k - 1], list[k]] = [list[k], list[k - 1]];
    k--;
  }
  return { transform, squaredLengths };
}

/** The squared lengths of the Gram-Schmidt vectors. Orthogonalising twice makes each right to rounding. */
export function gramSchmidtLengths(vectors: readonly Float64Array[]): number[] {
  const orthogonal = vectors.map((vector) => vector.slice());
  const lengths: number[] = [];
  for (const [k, rest] of orthogonal.entries()) {
    for (let pass = 0; pass < 2; pass++) {
      for (let j = 0; j < k; j++) subtractMultiple(rest, orthogonal[j], dot(rest, orthogonal[j]) / lengths[j]);
    }
    lengths.push(dot(rest, rest));
  }
  return lengths;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function subtractMultiple(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] -= factor * source[i];
}
