import { Ideal } from "../../ideals/ideal.js";
import { squareFreePart } from "../../polynomials/factor/factor.js";
import { isZero } from "../../polynomials/ring.js";
import { SparseView } from "../../polynomials/sparse/conversion.js";
import { norm, type Vector } from "../dense/rows.js";

import { isExactInput, termsOf, translated } from "../exact/terms.js";
import type { Monomials } from "../monomials.js";
import { Doubt, orDoubt, unlessRefused } from "../rank.js";
import { inBalancedUnits, type ScaledSystem, type Terms, topDegree, unscaled } from "../scaling.js";
import { type Attempt, isConfirmed } from "./confirmation.js";
import { algebraicCenter, isCloser, roundedMean } from "./origin.js";
import { isRough, realRadical } from "./radical.js";

/** For exact input, which only rounding disturbs. */
const FINE_TOLERANCE = 1e-12;

export interface Outcome extends Attempt {
  /** Whether its points, if it has any, stand the test of exact arithmetic. */
  readonly confirmed: boolean;
}

/** Repeated factors cost digits. Where they cost too many, and the input has them exactly, they are removed first. */
export function findRealRadical(input: Ideal, monomials: Monomials, tolerance: number): Outcome {
  const first = orDoubt(() => bestAttempt(input, monomials, tolerance));
  if (!(first instanceof Doubt) && first.confirmed && !isRough(first.radical, tolerance)) return first;
  const { ring, generators, options } = input;
  // Repeated factors, taken once, leave the real radical as it is.
  const view = new SparseView(input.ring);
  const parts = input.generators.map((f) => (isZero(f) ? f : view.toRing(squareFreePart(view, view.fromRing(f)))));
  const isReduced = parts.some((part, i) => topDegree(termsOf(ring, part)) < topDegree(termsOf(ring, generators[i])));
  const second = isReduced && unlessRefused(() => bestAttempt(new Ideal(ring, parts, options), monomials, tolerance));
  if (second) return second;
  if (first instanceof Doubt) throw first;
  return first;
}

/** Exact input gets further attempts until one is confirmed: with the origin moved, and at a finer tolerance. */
function bestAttempt(input: Ideal, monomials: Monomials, tolerance: number): Outcome {
  const { ring, generators } = input;
  const isExact = isExactInput(input, tolerance);
  const zero = new Float64Array(monomials.variableCount);
  const seenFrom = (origin: Vector): Terms[] =>
    generators.map((generator) => termsOf(ring, origin === zero ? generator : translated(ring, generator, origin)));
  const outcomes: (Attempt | Doubt)[] = [];

  function* settings(): Generator<[origin: Vector, tolerance: number]> {
    const center = isExact ? algebraicCenter(monomials, seenFrom(zero)) : zero;
    const isUsable = norm(center) > 0 && Number.isFinite(norm(center));
    const origins = isUsable && isCloser(monomials, [zero, center].map(seenFrom), tolerance) ? [center, zero] : [zero];
    for (const origin of origins) yield [origin, tolerance];
    if (!isExact) return;
    const fine = Math.min(tolerance, FINE_TOLERANCE);
    if (fine < tolerance) yield [origins[0], fine];
    const places = outcomes.flatMap((outcome) => (outcome instanceof Doubt ? [] : (outcome.places ?? [])));
    if (places.length > 0 && norm(roundedMean(places)) > 0) yield [roundedMean(places), fine];
  }

  for (const [origin, fineness] of settings()) {
    const attempt = (): Attempt => attemptAt(monomials, seenFrom(origin), origin, { tolerance: fineness, isExact });
    const outcome = outcomes.length === 0 ? orDoubt(attempt) : unlessRefused(attempt);
    if (!outcome) continue;
    if (!(outcome instanceof Doubt) && isConfirmed(input, outcome, isExact)) return { ...outcome, confirmed: true };
    outcomes.push(outcome);
  }
  const answer = outcomes.find((outcome): outcome is Attempt => !(outcome instanceof Doubt));
  if (!answer) throw outcomes[0];
  return { ...answer, confirmed: false };
}

function attemptAt(
  monomials: Monomials,
  polynomials: readonly Terms[],
  origin: Vector,
  { tolerance, isExact }: Pick<ScaledSystem, "tolerance" | "isExact">,
): Attempt {
  return inBalancedUnits(monomials, polynomials, tolerance, (system) => {
    const { unitLogs } = system;
    const radical = realRadical({ ...system, isExact });
    const places = radical.points?.map(({ coordinates }) =>
      coordinates.map((coordinate, i) => origin[i] + unscaled(coordinate, unitLogs[i])),
    );
    return { radical, origin, unitLogs, places };
  });
}
