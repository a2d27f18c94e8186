import type { Ideal } from "../../ideals/ideal.js";
import { degreeOf } from "../../monomials/exponents.js";
import type { Vector } from "../dense/rows.js";
import { hasMoreSolutions, hasSolutions } from "../exact/solution-count.js";
import { termsOf, translated } from "../exact/terms.js";
import { relativeLogs, type Terms } from "../scaling.js";
import type { RealRadical } from "./rounds.js";

/** A point is taken to lie within this many times its tolerance of a solution. */
const ACCURACY_MARGIN = 10;
/** At a true singular point the residual is of second order in the error, and so near the rounding. */
const SINGULAR_RESIDUAL = 1e-12;

/** A real radical in the variables (x − origin) / unit. */
export interface Attempt {
  readonly radical: RealRadical;
  readonly origin: Vector;
  readonly unitLogs: Vector;
  /** Its points, in the user's coordinates. */
  readonly places?: Vector[];
}

/**
 * A multiple or singular point may stand for several solutions, a small curve or none, which the tolerance does not
 * tell apart. And a solution far out may pass for one at infinity. This asks the input in exact arithmetic.
 */
export function isConfirmed(input: Ideal, attempt: Attempt, isExact: boolean): boolean {
  const { radical, places, unitLogs } = attempt;
  const { count, points = [] } = radical;
  if ((isExact || points.some((point) => point.isMultiple)) && count) return hasSolutions(input, count);
  // Noise may remove the solutions of a system with more equations than it needs.
  if (count) return !hasMoreSolutions(input, count);
  if (!places) return true;
  return points.every(({ coordinates, residual }, index) => {
    const accuracy = ACCURACY_MARGIN * radical.tolerance * Math.max(1, ...coordinates.map(Math.abs));
    const radiusLogs = unitLogs.map((log, i) =>
      Math.max(log + Math.log2(accuracy), Math.log2(Number.EPSILON * Math.abs(places[index][i]))),
    );
    const local = input.generators.map((generator) =>
      termsOf(input.ring, translated(input.ring, generator, places[index])),
    );
    return residual <= SINGULAR_RESIDUAL && local.every((terms) => mayVanishWithin(terms, radiusLogs));
  });
}

/** It cannot where its constant term outweighs all others. */
function mayVanishWithin(terms: Terms, radiusLogs: Vector): boolean {
  const logs = relativeLogs(terms, radiusLogs);
  const excess = terms.map(({ exponents }, i) => (degreeOf(exponents) === 0 ? 1 : -1) * 2 ** logs[i]);
  return excess.reduce((total, size) => total + size, 0) <= 0;
}
