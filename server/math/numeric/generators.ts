import { solveTransposed } from "./dense/householder.js";
import { addMultiple, apply, combination, norm, times, transpose, type Vector } from "./dense/rows.js";
import type { Monomials } from "./monomials.js";
import { clearGap, doubtAbout } from "./rank.js";
import type { Space } from "./system.js";

/**
 * The rows of a space's reduced echelon form whose leading monomial no other row's divides: monic, and ascending.
 * A monomial leads a row when its column of the kernel depends on those of the standard monomials below it.
 */
export function echelonGenerators(
  monomials: Monomials,
  space: Pick<Space, "degree" | "kernel">,
  tolerance: number,
  negligible = tolerance,
): Vector[] {
  const generators: Vector[] = [];
  const standard: number[] = [];
  // The standard columns are `lower` times `orthonormal`.
  const orthonormal: Vector[] = [];
  const lower: Vector[] = [];
  const distances: number[] = [];
  for (const [place, column] of transpose(space.kernel, monomials.count(space.degree)).entries()) {
    const divides = (generator: Vector): boolean =>
      monomials.exponents[generator.length - 1].every((exponent, i) => exponent <= monomials.exponents[place][i]);
    if (generators.some(divides)) continue;

    const coordinates = orthogonalize(column, orthonormal);
    const polynomial = new Float64Array(place + 1);
    polynomial[place] = 1;
    for (const [i, weight] of solveTransposed(lower, coordinates).entries()) polynomial[standard[i]] = -weight;
    const distance = norm(column) / norm(polynomial);
    distances.push(distance);
    if (distance <= tolerance) {
      generators.push(withoutNoise(polynomial, Math.max(negligible, Number.EPSILON * norm(polynomial))));
    } else {
      standard.push(place);
      lower.push(Float64Array.of(...coordinates, norm(column)));
      orthonormal.push(times(column, 1 / norm(column)));
    }
  }
  distances.sort((a, b) => b - a);
  if (standard.length === space.kernel.length && clearGap(distances, tolerance)) return generators;
  throw doubtAbout(
    "The leading monomials of the generators are not clear at the tolerance.",
    distances,
    tolerance,
  ).far();
}

/** Takes from a vector its part in the span of orthonormal rows, and returns that part's coordinates. */
function orthogonalize(vector: Vector, rows: readonly Vector[]): Vector {
  const coordinates = new Float64Array(rows.length);
  // The second pass removes what rounding left of the first.
  for (let pass = 0; pass < 2; pass++) {
    const part = apply(rows, vector);
    addMultiple(vector, combination(rows, part, vector.length), -1);
    addMultiple(coordinates, part, 1);
  }
  return coordinates;
}

export function withoutNoise(monic: Vector, threshold: number): Vector {
  return monic.map((entry, place) => (Math.abs(entry) < threshold && place < monic.length - 1 ? 0 : entry));
}
