import { MathError } from "../base/errors.js";
import { degreeOf } from "../monomials/exponents.js";
import { Householder, solveTransposed } from "./dense/householder.js";
import { addMultiple, identity, normalized, times, transpose, type Vector } from "./dense/rows.js";
import type { Exponents, Monomials } from "./monomials.js";
import { Doubt, doubtAbout, orDoubt } from "./rank.js";
import { type Equation, requireEntries, type System } from "./system.js";

/** The coefficient is mantissa·2^power, since it may lie beyond the doubles until it is scaled. */
export interface Term {
  readonly exponents: Exponents;
  readonly mantissa: number;
  readonly power: number;
}

export type Terms = readonly Term[];

/** The system in the variables x / unit. */
export interface ScaledSystem extends System {
  /** The binary logarithm of each variable's unit: an integer. */
  readonly unitLogs: Vector;
  /** The factor by which all units exceed those that balance the coefficients. */
  readonly enlargement: number;
  /** Whether only rounding disturbs the coefficients. */
  readonly isExact?: boolean;
}

/** Units explain the sizes of an equation's terms if they bring all within 2 to this power. */
const EXPLAINED_SPREAD = 10;
/** Draws towards 1 the units that the terms leave open. */
const DAMPING = 1e-4;
/** The factor by which a term that is plainly noise lies below the tolerance. */
const PLAIN_NOISE = 100;
const REFITS = 4;
/** The factors by which all units grow when solutions seem too far out. */
const ENLARGEMENTS = [2, 4, 16, 64];

/** Runs `work` in units that balance the coefficients, or in larger ones if those leave a doubt about far solutions. */
export function inBalancedUnits<T>(
  monomials: Monomials,
  polynomials: readonly Terms[],
  tolerance: number,
  work: (system: ScaledSystem) => T,
): T {
  const nonZero = polynomials.filter((terms) => terms.length > 0);
  requireEntries(
    monomials.context,
    nonZero.length,
    monomials.count(nonZero.reduce((most, terms) => Math.max(most, topDegree(terms)), 0)),
  );
  const balanced = balancedUnits(nonZero, monomials.variableCount, tolerance);
  const attempt = (enlargement: number): T => {
    const unitLogs = balanced.map((log) => Math.round(log) + Math.log2(enlargement));
    const equations = nonZero.map((terms) =>
      scaledEquation(
        monomials,
        withoutMagnifiedNoise(withoutNoiseOnTop(terms, unitLogs, tolerance), unitLogs, tolerance),
        unitLogs,
      ),
    );
    for (const equation of equations) requireClearDegree(monomials, equation, tolerance);
    return work({ monomials, equations, tolerance, unitLogs, enlargement });
  };
  const first = orDoubt(() => attempt(1));
  let result = first;
  for (const enlargement of ENLARGEMENTS) {
    if (result instanceof Doubt && result.mayBeFar) result = orDoubt(() => attempt(enlargement));
  }
  if (result instanceof Doubt) throw first;
  return result;
}

/** A polynomial in the scaled variables, with norm 1 unless it is zero. */
export function scaledEquation(monomials: Monomials, terms: Terms, unitLogs: Vector): Equation {
  const degree = topDegree(terms);
  const coefficients = new Float64Array(monomials.count(degree));
  const shift = Math.round(largestLog(terms, unitLogs));
  for (const { exponents, mantissa, power } of terms) {
    coefficients[monomials.placeOf(exponents)] = mantissa * 2 ** (power + unitLogOf(exponents, unitLogs) - shift);
  }
  return { degree, coefficients: terms.length > 0 ? normalized(coefficients) : coefficients };
}

/** A scaled number in the user's units. */
export function unscaled(value: number, unitLog: number): number {
  if (value === 0) return 0;
  const result = value * 2 ** unitLog;
  if (result !== 0 && Number.isFinite(result)) return result;
  const detail = "The answer has a number beyond the range of floating point. Use other units for the variables.";
  throw new MathError("invalid-request", detail, { pointer: "/polynomials" });
}

export function topDegree(terms: Terms): number {
  return terms.reduce((degree, term) => Math.max(degree, degreeOf(term.exponents)), 0);
}

/** The binary logarithm of a monomial's unit. */
export function unitLogOf(exponents: Exponents, unitLogs: Vector): number {
  return exponents.reduce((sum, exponent, i) => sum + exponent * unitLogs[i], 0);
}

function logOf({ mantissa, power }: Term): number {
  return Math.log2(Math.abs(mantissa)) + power;
}

function largestLog(terms: Terms, unitLogs: Vector): number {
  return Math.max(...terms.map((term) => logOf(term) + unitLogOf(term.exponents, unitLogs)));
}

/** The size of each term against the largest. */
export function relativeLogs(terms: Terms, unitLogs: Vector): number[] {
  const largest = largestLog(terms, unitLogs);
  return terms.map((term) => logOf(term) + unitLogOf(term.exponents, unitLogs) - largest);
}

/**
 * A term below the tolerance is noise, which must not steer the units, or a sign of bad units.
 * It is the second if larger units explain all terms, or if it matters in the units that the other terms ask for.
 * A coefficient of 1 or more is never taken for noise.
 */
export function balancedUnits(polynomials: readonly Terms[], variableCount: number, tolerance: number): Vector {
  const plausible = polynomials.map((terms) => withoutPlainNoise(terms, variableCount, tolerance));
  const overAll = fitUnits(plausible, variableCount);
  const explainsAll = plausible.every((terms) => relativeLogs(terms, overAll).every((log) => log > -EXPLAINED_SPREAD));
  if (explainsAll && overAll.some((log) => log > 1)) return overAll;

  const significant = new Set<Term>();
  let unitLogs: Vector = new Float64Array(variableCount);
  for (let refit = 0; refit < REFITS; refit++) {
    for (const terms of polynomials) {
      for (const [index, log] of relativeLogs(terms, unitLogs).entries()) {
        if (log > Math.log2(tolerance) || logOf(terms[index]) >= 0) significant.add(terms[index]);
      }
    }
    const kept = polynomials.map((terms) => terms.filter((term) => significant.has(term)));
    unitLogs = fitUnits(kept, variableCount);
  }
  return unitLogs;
}

/** Some unit explains any one term, so one far below the tolerance counts only if the degree depends on it. */
function withoutPlainNoise(terms: Terms, variableCount: number, tolerance: number): Terms {
  const isNoise = plainNoise(terms, variableCount, tolerance);
  const kept = terms.filter((_, i) => !isNoise[i]);
  return topDegree(kept) < topDegree(terms) ? terms : kept;
}

/** For each term, whether it lies far below the tolerance as it is written. */
function plainNoise(terms: Terms, variableCount: number, tolerance: number): boolean[] {
  const logs = relativeLogs(terms, new Float64Array(variableCount));
  return terms.map((term, i) => logs[i] <= Math.log2(tolerance / PLAIN_NOISE) && logOf(term) < 0);
}

/** Leaves out the plain noise that the units have brought close to the tolerance, where it would blur the ranks. */
function withoutMagnifiedNoise(terms: Terms, unitLogs: Vector, tolerance: number): Terms {
  const isNoise = plainNoise(terms, unitLogs.length, tolerance);
  const logs = relativeLogs(terms, unitLogs);
  const isClose = (log: number): boolean => log > Math.log2(tolerance / PLAIN_NOISE) && log <= Math.log2(tolerance);
  return terms.filter((_, i) => !(isNoise[i] && isClose(logs[i])));
}

/** The units that bring the logarithms within each polynomial closest together, by least squares. */
function fitUnits(polynomials: readonly Terms[], variableCount: number): Vector {
  const rows = identity(variableCount).map((row) => times(row, DAMPING));
  const targets = rows.map(() => 0);
  for (const terms of polynomials) {
    const exponents = terms.map((term) => Float64Array.from(term.exponents));
    const mean = new Float64Array(variableCount);
    for (const row of exponents) addMultiple(mean, row, 1 / terms.length);
    const meanLog = terms.reduce((sum, term) => sum + logOf(term), 0) / terms.length;
    for (const [index, row] of exponents.entries()) {
      rows.push(addMultiple(row, mean, -1));
      targets.push(meanLog - logOf(terms[index]));
    }
  }
  const factors = new Householder(transpose(rows, variableCount), rows.length);
  return solveTransposed(factors.lower, factors.rotate(Float64Array.from(targets)));
}

/** Leaves out the highest degrees if their terms are below the tolerance both as written and as scaled. */
function withoutNoiseOnTop(terms: Terms, unitLogs: Vector, tolerance: number): Terms {
  const logs = relativeLogs(terms, unitLogs);
  const degree = topDegree(terms.filter((term, i) => Math.max(logOf(term), logs[i]) > Math.log2(tolerance)));
  return terms.filter((term) => degreeOf(term.exponents) <= degree);
}

/** To drop all terms of the highest degree would silently drop the solutions that are far out. */
function requireClearDegree(monomials: Monomials, { degree, coefficients }: Equation, tolerance: number): void {
  const size = Math.hypot(...coefficients.subarray(monomials.count(degree - 1)));
  if (size > tolerance) return;
  const cause = `In the best units, all terms of degree ${degree} in a polynomial of that degree are below the tolerance.`;
  throw doubtAbout(`${cause} Remove them if they are noise.`, [1, size], size).far();
}
