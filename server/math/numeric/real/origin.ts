import { addMultiple, norm, times, type Vector, vectorOf } from "../dense/rows.js";
import type { Monomials } from "../monomials.js";
import { balancedUnits, scaledEquation, type Terms } from "../scaling.js";
import { leastSquaresStep } from "./newton.js";

/** A new origin must shrink the product of the units by 2 to this power. */
const LEAST_GAIN = 4;

/**
 * The point of integers at which, as the origin, the terms one degree below the top come closest to vanishing.
 * It is the mean of a polynomial's roots, and the centre of a quadric.
 */
export function algebraicCenter(monomials: Monomials, polynomials: readonly Terms[]): Vector {
  const { variableCount } = monomials;
  const jacobian: Vector[] = [];
  const values: number[] = [];
  for (const terms of polynomials) {
    const { degree, coefficients } = scaledEquation(monomials, terms, new Float64Array(variableCount));
    const topSize = norm(coefficients.subarray(monomials.count(degree - 1)));
    if (!(topSize > 0)) continue;
    for (let place = monomials.count(degree - 2); place < monomials.count(degree - 1); place++) {
      const exponents = monomials.exponents[place];
      const slope = (i: number): number =>
        (exponents[i] + 1) * coefficients[monomials.placeOf(exponents.with(i, exponents[i] + 1))];
      jacobian.push(times(vectorOf(variableCount, slope), 1 / topSize));
      values.push(coefficients[place] / topSize);
    }
  }
  if (values.length === 0) return new Float64Array(variableCount);
  return leastSquaresStep({ values: Float64Array.from(values), jacobian }).map(Math.round);
}

/** Whether the solutions lie much nearer to the origin after a move, judging by the units. */
export function isCloser(
  { variableCount }: Monomials,
  [before, after]: readonly (readonly Terms[])[],
  tolerance: number,
): boolean {
  const size = (polynomials: readonly Terms[]): number =>
    balancedUnits(polynomials, variableCount, tolerance).reduce((total, log) => total + Math.max(0, log), 0);
  return size(after) <= size(before) - LEAST_GAIN;
}

/** The point of integers nearest to the mean of some points. */
export function roundedMean(points: readonly Vector[]): Vector {
  const mean = new Float64Array(points[0].length);
  for (const point of points) addMultiple(mean, point, 1 / points.length);
  return mean.map(Math.round);
}
