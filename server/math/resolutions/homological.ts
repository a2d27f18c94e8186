import { MathError } from "../base/errors.js";
import { largest, range } from "../base/lists.js";
import { quasiStableCoordinates } from "../ideals/generic-coordinates.js";
import type { Ideal } from "../ideals/ideal.js";
import { degreeOf, type Exponents, idealsByPosition, lastVariable, slicesOf } from "../monomials/exponents.js";
import { obstructions } from "../monomials/quasi-stability.js";
import type { Shear } from "../polynomials/ring-map.js";
import { bettiNumbers } from "./betti.js";

export interface HomologicalData {
  readonly regularity: number;
  readonly projectiveDimension: number;
  /** A change of variables that gives a finite Pommaret basis. Undefined if the figures come from a resolution. */
  readonly shears?: readonly Shear[];
}

/** A change of variables makes a basis dense, and raises its degree. It is sought only where that stays small. */
const EXPECTED_DEGREE_GROWTH = 3;
const MOST_DENSE_DEGREE = 60;
const MOST_DENSE_TERMS = 20_000;

/** For homogeneous generators with a quotient that is not zero. */
export function homologicalData(ideal: Ideal): HomologicalData {
  // A change of variables would not keep another grading.
  if (ideal.ring.definition.grading) return ideal.invariant(fromResolution);
  const graded = ideal.reverseLex();
  if (isQuasiStable(graded)) return fromPommaretBasis(graded, []);
  return ideal.invariant((basis) => {
    const degree = largestDegree(basis);
    if (isSmallWhenDense(basis, EXPECTED_DEGREE_GROWTH * degree)) {
      return inGenericCoordinates(basis) ?? fromResolution(basis);
    }
    // The regularity tells the degree of the Pommaret basis, which may be lower than expected.
    const resolved = fromResolution(basis);
    const isSmall = isSmallWhenDense(basis, Math.max(degree, resolved.regularity + 1));
    return (isSmall ? inGenericCoordinates(basis) : undefined) ?? resolved;
  });
}

export function isQuasiStable(
  basis: Ideal,
  variables: readonly number[] = range(basis.ring.variables.length),
): boolean {
  const { ring } = basis;
  const isPower = (generator: Exponents): boolean => generator.filter((exponent) => exponent > 0).length === 1;
  const isZeroDimensional = (ideal: Exponents[]): boolean => ideal.filter(isPower).length === variables.length;
  // The search for an obstruction is quadratic in the leads.
  if (idealsByPosition(ring, basis.leads()).every(isZeroDimensional)) return true;
  const [obstruction] = obstructions(ring, basis.leads(), variables);
  return !obstruction;
}

function inGenericCoordinates(basis: Ideal): HomologicalData | undefined {
  const { ring, generators } = basis;
  try {
    const coordinates = quasiStableCoordinates(ring, generators, range(ring.variables.length));
    const changed = basis.related(ring, coordinates.generators);
    return isQuasiStable(changed) ? fromPommaretBasis(changed, coordinates.shears) : undefined;
  } catch (error) {
    if (error instanceof MathError && error.code === "no-finite-pommaret-basis") return undefined;
    throw error;
  }
}

function largestDegree(basis: Ideal): number {
  const { ring, generators } = basis;
  const monomials = [...basis.leads(), ...generators.flatMap((generator) => Array.from(generator.monomials))];
  return largest(monomials.map((monomial) => ring.monomials.degree(monomial)));
}

function isSmallWhenDense({ ring }: Ideal, degree: number): boolean {
  const terms = range(ring.variables.length - 1).reduce((count, k) => (count * (degree + k + 1)) / (k + 1), 1);
  return degree <= MOST_DENSE_DEGREE && terms <= MOST_DENSE_TERMS;
}

/** Seiler's formulas. A completion adds no element of a new class, so the leads alone give the projective dimension. */
function fromPommaretBasis(basis: Ideal, shears: readonly Shear[]): HomologicalData {
  const ideals = idealsByPosition(basis.ring, basis.leads()).filter((ideal) => ideal.length > 0);
  return {
    regularity: largest(ideals.map((ideal) => completionDegree(ideal, 0) - 1)),
    projectiveDimension: largest(ideals.flat().map((generator) => lastVariable(generator) + 1)),
    shears,
  };
}

/** The largest degree in the Janet completion, in the variables from `variable` on. Each slice is visited only at its top. */
function completionDegree(generators: readonly Exponents[], variable: number): number {
  if (generators.length === 1) return degreeOf(generators[0].slice(variable));
  let most = 0;
  for (const { from, until, slice } of slicesOf(generators, variable)) {
    const top = until === undefined ? from : until - 1;
    if (slice.length > 0) most = Math.max(most, top + completionDegree(slice, variable + 1));
  }
  return most;
}

function fromResolution(basis: Ideal): HomologicalData {
  const betti = bettiNumbers(basis);
  return {
    regularity: largest(betti.map(([step, degree]) => degree - step)),
    projectiveDimension: largest(betti.map(([step]) => step)),
  };
}
