import { pastLimit, pastMemory } from "./math/base/errors.js";
import { Problem } from "./problem.js";

/** The limits that do not depend on the operator. `docs/api.md` explains each. */
export const LIMITS = {
  bodyBytes: 32 * 2 ** 20,
  bodyValues: 5_000_000,
  variables: 4096,
  nameLength: 256,
  nesting: 500,
  exponent: 2 ** 31 - 1,
  digits: 100_000,
  expansionTerms: 1_000_000,
  expansionProducts: 10_000_000,
  characteristicDigits: 3000,
  rank: 100_000,
  weight: 1_000_000,
  parameters: 256,
  parameterTerms: 100_000,
  extensionDegree: 500,
  solutions: 10_000,
  thomasSystems: 10_000,
  symmetryTerms: 100_000,
  recurrenceSteps: 100_000_000,
  denseDegree: 10_000,
  basisElements: 2_000_000,
  basisExponents: 100_000_000,
  standardMonomials: 2000,
  closedFormTrials: 100_000,
  exponentials: 200,
  derivativeSize: 100_000,
  recurrenceOrder: 1000,
  seriesDegree: 5000,
  windowCells: 4_000_000,
  sweepPoints: 5_000_000,
  initialCones: 100_000,
  valueDigits: 5_000_000,
  dualValues: 4_000_000,
  traceSteps: 100_000,
  permutations: 5040,
  numericColumns: 1500,
  numericEntries: 20_000_000,
  momentOrder: 130,
  hilbertValues: 10_000,
  hilbertTerms: 100_000,
  hilbertDimension: 500,
  stanleyCones: 100_000,
  resolutionGenerators: 200_000,
  matrixEntries: 4_000_000,
} as const;

export const DEFAULT_TIMEOUT_MS = 60_000;

export function limitExceeded(limit: keyof typeof LIMITS, cause: string, advice?: string): Problem {
  return Problem.of(pastLimit(limit, LIMITS[limit], cause, advice));
}

export function outOfMemory(memoryBytes: number): Problem {
  return Problem.of(pastMemory(memoryBytes));
}
