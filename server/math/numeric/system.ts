import type { Context } from "../base/context.js";
import { apply, norm, normalized, type Vector } from "./dense/rows.js";
import type { Spectrum } from "./dense/spectra.js";
import type { Monomials } from "./monomials.js";

/** A polynomial, with a coefficient for each monomial up to its degree. */
export interface Equation {
  readonly degree: number;
  readonly coefficients: Vector;
}

/** Equations of norm 1, and how far they are trusted. */
export interface System {
  readonly monomials: Monomials;
  readonly equations: readonly Equation[];
  readonly tolerance: number;
}

/** A space of polynomials up to a degree, known by an orthonormal basis of the functionals that vanish on it. */
export interface KernelSpace {
  readonly degree: number;
  readonly kernel: Vector[];
  /** An estimate of the angle between this space and the true one. */
  readonly error: number;
}

/** One that has an orthonormal basis of its own too. */
export interface Space extends KernelSpace {
  readonly basis: Vector[];
}

export function highestDegree(equations: readonly Equation[]): number {
  return equations.reduce((degree, equation) => Math.max(degree, equation.degree), 0);
}

export function equationsOf({ degree, basis }: Space): Equation[] {
  return basis.map((coefficients) => ({ degree, coefficients }));
}

/** The space whose kernel the first `rank` vectors span. */
export function spaceWithKernel({ vectors }: Spectrum, rank: number, degree: number, error: number): Space {
  return { degree, kernel: vectors.slice(0, rank), basis: vectors.slice(rank), error };
}

/** The distance from a space of a polynomial whose degree is no higher. */
export function distanceFrom(space: KernelSpace, { coefficients }: Equation): number {
  return norm(apply(space.kernel, coefficients));
}

/** With norm 1, and without the highest degrees that hold only noise. Undefined if it is small, and so mostly noise. */
export function derivative(
  { monomials, tolerance }: System,
  equation: Equation,
  variable: number,
): Equation | undefined {
  let degree = equation.degree - 1;
  const places = monomials.shifted(monomials.variable(variable), degree);
  const all = Float64Array.from(places, (place) => monomials.exponents[place][variable] * equation.coefficients[place]);
  if (norm(all) < Math.sqrt(tolerance)) return undefined;
  const coefficients = normalized(all);
  while (degree > 0 && norm(coefficients.subarray(monomials.count(degree - 1))) <= tolerance) degree--;
  return { degree, coefficients: coefficients.subarray(0, monomials.count(degree)) };
}

export function requireEntries(context: Context, rows: number, columns: number): void {
  context.require(
    "numericEntries",
    rows * columns,
    `The computation needs a matrix of ${rows} rows and ${columns} columns.`,
  );
}

/** Refuses the matrix of `multiples` if it is past a limit. */
export function requireMultiples(monomials: Monomials, equations: readonly Equation[], degree: number): void {
  const columns = monomials.count(degree);
  const rows = equations.reduce((sum, equation) => sum + monomials.count(degree - equation.degree), 0);
  requireEntries(monomials.context, rows, columns);
}

/** The coefficients of all products of an equation and a monomial, up to a degree. */
export function multiples(monomials: Monomials, equations: readonly Equation[], degree: number): Vector[] {
  requireMultiples(monomials, equations, degree);
  const width = monomials.count(degree);
  const rows: Vector[] = [];
  for (const ownDegree of new Set(equations.map((equation) => equation.degree))) {
    const group = equations.filter((equation) => equation.degree === ownDegree);
    for (const multiplier of monomials.exponents.slice(0, monomials.count(degree - ownDegree))) {
      const places = monomials.shifted(multiplier, ownDegree);
      for (const { coefficients } of group) {
        const row = new Float64Array(width);
        for (let i = 0; i < places.length; i++) row[places[i]] = coefficients[i];
        rows.push(row);
      }
    }
  }
  return rows;
}
