import { MathError } from "../base/errors.js";

export const DEFAULT_TOLERANCE = 1e-8;
export const LEAST_TOLERANCE = 1e-14;
export const GREATEST_TOLERANCE = 0.1;
/** No singular value may come closer to the tolerance than this factor. */
const MARGIN = 5;
/** The least ratio of a value that is kept to one that is dropped. */
const LEAST_GAP = 100;

/** A rank, and the singular values on either side of it. */
export interface Gap {
  readonly rank: number;
  readonly smallestKept?: number;
  readonly largestDropped?: number;
}

/** A decision that the data do not support at this tolerance. */
export class Doubt extends MathError {
  /** Whether solutions far from the origin may be the cause, so that larger units may help. */
  mayBeFar = false;

  constructor(cause: string, singularValues: number[], suggestedTolerance: number | undefined) {
    const advice = suggestedTolerance
      ? `Try "tolerance": ${suggestedTolerance.toExponential()}, if the accuracy of the coefficients allows it.`
      : "Moving the origin near the solutions, or other units, may help.";
    super("ill-conditioned", `${cause} ${advice}`, { pointer: "/tolerance", singularValues, suggestedTolerance });
  }

  far(): this {
    this.mayBeFar = true;
    return this;
  }
}

/** The result of `work`, or the doubt that stopped it. */
export function orDoubt<T>(work: () => T): T | Doubt {
  try {
    return work();
  } catch (error) {
    if (error instanceof Doubt) return error;
    throw error;
  }
}

/** The result of a further attempt, if it has one. A doubt or limit that only it meets says nothing about the request. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof MathError) return undefined;
    throw error;
  }
}

export function gapAt(values: readonly number[], rank: number): Gap {
  return { rank, smallestKept: values[rank - 1], largestDropped: values[rank] };
}

/** Undefined unless the gap is clear. `noise` estimates the error of the values, which descend. */
export function clearGap(values: readonly number[], tolerance: number, noise = 0): Gap | undefined {
  const gap = gapAt(values, values.filter((value) => value > tolerance).length);
  const { smallestKept = Number.POSITIVE_INFINITY, largestDropped = 0 } = gap;
  const leastKept = Math.max(MARGIN * tolerance, MARGIN * noise, LEAST_GAP * largestDropped);
  // A value below both the tolerance and its own error needs no margin.
  return smallestKept >= leastKept && largestDropped <= Math.max(tolerance / MARGIN, noise) ? gap : undefined;
}

export function decideRank(subject: string, values: number[], tolerance: number, noise = 0): Gap {
  const gap = clearGap(values, tolerance, noise);
  if (gap) return gap;
  throw doubtAbout(`The singular values of ${subject} have no clear gap at the tolerance.`, values, tolerance, noise);
}

/** Suggests the nearest other power of ten at which the values have a clear gap. */
export function doubtAbout(cause: string, values: number[], tolerance: number, noise = 0): Doubt {
  const exponent = Math.round(Math.log10(tolerance));
  const shifts = Array.from({ length: 13 }, (_, index) => [index + 1, -index - 1]).flat();
  const suggestion = shifts
    .map((shift) => Number(`1e${exponent + shift}`))
    .find((other) => other >= LEAST_TOLERANCE && other <= GREATEST_TOLERANCE && clearGap(values, other, noise));
  return new Doubt(cause, values, suggestion);
}

/** The angle by which the dropped values may have turned a subspace. With none, it keeps the error of its matrix. */
export function subspaceError({ smallestKept = 1, largestDropped }: Gap, inherited = 0): number {
  const rounding = Number.EPSILON / smallestKept;
  return Math.max(rounding, largestDropped === undefined ? inherited : largestDropped / smallestKept);
}
