import { MathError } from "../../base/errors.js";
import type { RationalFunctions } from "../../fields/rational-functions.js";

/** Direct arithmetic first has this long, which is all that a small system needs. */
const FIRST_MS = 4;
/** It starts again with this many times more, once the other method has taken that many times more than its last try. */
const GROWTH = 4;

class OutOfTime extends Error {}

class Arrived<T> extends Error {
  constructor(readonly value: T) {
    super();
  }
}

/** Undefined if arithmetic in the field takes longer, or passes a limit. */
export function withinTime<T>(field: RationalFunctions, milliseconds: number, work: () => T): { value: T } | undefined {
  const deadline = performance.now() + milliseconds;
  const outer = field.onOperation;
  field.onOperation = () => {
    if (performance.now() > deadline) throw new OutOfTime();
  };
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof OutOfTime || (error instanceof MathError && error.code === "limit-exceeded")) return undefined;
    throw error;
  } finally {
    field.onOperation = outer;
  }
}

/**
 * Races arithmetic in rational functions, which may swell without end in a single step, against another method.
 * That one calls `pause` often.
 */
export function raceDirectly<T>(
  field: RationalFunctions,
  direct: () => T,
  other: (pause: () => void) => T,
  firstMs = FIRST_MS,
): T {
  let allowance = firstMs;
  let due = 0;
  const pause = (): void => {
    if (performance.now() < due) return;
    const startedAt = performance.now();
    const result = withinTime(field, allowance, direct);
    if (result) throw new Arrived(result.value);
    allowance *= GROWTH;
    due = performance.now() + GROWTH * Math.max(allowance, performance.now() - startedAt);
  };
  try {
    pause();
    return other(pause);
  } catch (error) {
    if (error instanceof Arrived) return error.value as T;
    throw error;
  }
}
