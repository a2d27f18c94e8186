import { addMultiple, apply, combination, dot, norm, times, type Vector } from "../dense/rows.js";
import { complementarity, dualOf, firstIterate, type Iterate, longestStep, moved, type Program } from "./embedding.js";
import { NewtonSystem } from "./newton.js";
import { leastEigenvalue, type Packed } from "./packing.js";

const MOST_ITERATIONS = 80;
/** The part of the way to the cone's boundary that a step may go. */
const STEP_FRACTION = 0.95;
/** A shorter step means that rounding has taken over. */
const LEAST_STEP = 1e-3;
const MOST_CENTERINGS = 8;
/** The relative spread of Λ at which an iterate lies on the path. */
const CENTERED = 1e-7;

/** The point of the program and of its dual that an iterate stands for. */
export interface Estimate {
  readonly x: Vector;
  readonly dual: Packed;
  readonly value: number;
  readonly dualValue: number;
  /** The largest of the duality gap and the violations of both sets of constraints. */
  readonly error: number;
}

export interface Solution extends Estimate {
  /**
   * "infeasible": `dual` is semidefinite, orthogonal to the matrices and negative on the constant.
   * "unbounded": `x` is a feasible direction of negative cost.
   * "stopped": rounding, or the caller, ended the search at this error.
   */
  readonly status: "optimal" | "infeasible" | "unbounded" | "stopped";
  readonly path: Iterate[];
}

/** A primal-dual interior-point method. Its limit lies inside the optimal face, and so has the greatest rank there. */
export function solve(program: Program, accuracy: number, isEnough?: (estimate: Estimate) => boolean): Solution {
  const path = [firstIterate(program)];
  for (;;) {
    const iterate = path[path.length - 1];
    const estimate = estimateAt(program, iterate);
    const status = verdict(program, estimate, accuracy);
    const goesOn = !status && path.length < MOST_ITERATIONS && !isEnough?.(estimate);
    const next = goesOn && predictAndCorrect(program, iterate);
    if (!next) return { ...estimate, status: status ?? "stopped", path };
    path.push(next);
  }
}

/** The point of the central path with the same μ. Off the path, eigenvectors err by √μ, and on it by as little as μ. */
export function centered(program: Program, start: Iterate): Iterate {
  let iterate = start;
  for (let count = 0; count < MOST_CENTERINGS && spread(iterate) > CENTERED; count++) {
    const direction = new NewtonSystem(program, iterate).direction(1);
    const next = moved(iterate, direction, Math.min(1, STEP_FRACTION * longestStep(iterate, direction)));
    const isAtRounding = spread(iterate) < 0.1 && spread(next) > spread(iterate) / 4;
    iterate = next;
    if (isAtRounding) break;
  }
  return iterate;
}

export function slackAt({ constant, matrices }: Program, x: Vector): Packed {
  return addMultiple(combination(matrices, x, constant.length), constant, 1);
}

function spread({ lambda }: Iterate): number {
  return Math.max(...lambda) / Math.min(...lambda) - 1;
}

function predictAndCorrect(program: Program, iterate: Iterate): Iterate | undefined {
  const system = new NewtonSystem(program, iterate);
  const predicted = system.direction(0);
  if (!Number.isFinite(norm(predicted.dual))) return undefined;
  const centering = (1 - Math.min(1, longestStep(iterate, predicted))) ** 3;
  const direction = system.direction(centering, predicted);
  const step = Math.min(1, STEP_FRACTION * longestStep(iterate, direction));
  if (step < LEAST_STEP) return undefined;
  const next = moved(iterate, direction, step);
  return complementarity(next) < complementarity(iterate) ? next : undefined;
}

function estimateAt(program: Program, iterate: Iterate): Estimate {
  const x = times(iterate.x, 1 / iterate.tau);
  const dual = times(dualOf(iterate), 1 / iterate.tau);
  const [value, dualValue] = [dot(program.cost, x), -dot(program.constant, dual)];
  const dualViolation = norm(addMultiple(apply(program.matrices, dual), program.cost, -1));
  const error = Math.max(Math.abs(value - dualValue), negativePart(slackAt(program, x)), dualViolation);
  return { x, dual, value, dualValue, error };
}

function verdict(program: Program, estimate: Estimate, accuracy: number): Solution["status"] | undefined {
  const { x, dual, value, dualValue, error } = estimate;
  if (error <= accuracy * Math.max(1, Math.abs(value))) return "optimal";
  if (norm(apply(program.matrices, dual)) < accuracy * dualValue) return "infeasible";
  const ray = combination(program.matrices, x, dual.length);
  return negativePart(ray) < -accuracy * value ? "unbounded" : undefined;
}

function negativePart(matrix: Packed): number {
  return -Math.min(0, leastEigenvalue(matrix));
}
