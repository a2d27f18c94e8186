import { monomialCount } from "../monomials/exponents.js";
import { singularValues } from "./dense/spectra.js";
import { clearGap } from "./rank.js";
import { highestDegree, type System } from "./system.js";

/**
 * Refuses a system whose search is sure to pass the limit on columns. While its top-degree forms have only the trivial
 * syzygies, nothing falls in degree, and involution comes no earlier than at degree 1 + Σ (d_i − 1).
 */
export function requireReachableDegree(system: System): void {
  const { monomials, equations, tolerance } = system;
  const { variableCount } = monomials;
  const { numericColumns } = monomials.context.limits;
  const degrees = equations.map(({ degree }) => degree);
  if (degrees.length > variableCount || degrees.includes(0)) return;
  const needed = degrees.reduce((total, degree) => total + degree - 1, 2);
  if (monomialCount(variableCount, needed) <= numericColumns) return;

  let last = highestDegree(equations);
  while (monomialCount(variableCount, last + 1) <= numericColumns) last++;
  const rank = clearGap(singularValues(topMultiples(system, last)), tolerance)?.rank;
  if (rank === monomialCount(variableCount - 1, last) - regularCorank(variableCount, degrees, last)) {
    monomials.count(needed);
  }
}

/** The multiples of exactly this degree of the top-degree forms. */
function topMultiples({ monomials, equations }: System, degree: number): Float64Array[] {
  const [start, end] = [monomials.count(degree - 1), monomials.count(degree)];
  return equations.flatMap((equation) => {
    const rest = degree - equation.degree;
    return monomials.exponents.slice(monomials.count(rest - 1), monomials.count(rest)).map((multiplier) => {
      const row = new Float64Array(end - start);
      for (const [i, place] of monomials.shifted(multiplier, equation.degree).entries()) {
        if (place >= start) row[place - start] = equation.coefficients[i];
      }
      return row;
    });
  });
}

/** The Hilbert function of a regular sequence of forms of these degrees. */
function regularCorank(variableCount: number, degrees: readonly number[], degree: number): number {
  if (degree < 0 || degrees.length === 0) return monomialCount(variableCount - 1, degree);
  const [first, ...others] = degrees;
  return regularCorank(variableCount, others, degree) - regularCorank(variableCount, others, degree - first);
}
