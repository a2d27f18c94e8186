import { Householder } from "../dense/householder.js";
import {
  apply,
  combination,
  dot,
  identity,
  innerProducts,
  norm,
  times,
  transpose,
  type Vector,
} from "../dense/rows.js";
import { singularSpectrum } from "../dense/spectra.js";
import { clearGap, doubtAbout } from "../rank.js";
import { dualLimit, LEAST_MU } from "./dual-limit.js";
import type { Program } from "./embedding.js";
import { leastEigenvalue, orderOf, type Packed, pack, packedCongruence, unpack } from "./packing.js";
import { concatenated } from "./polishing.js";
import { type Estimate, slackAt, solve } from "./solver.js";

/** A matrix is clearly definite, or clearly not, at this many times the tolerance. */
const CLEAR = 5;

/** The semidefinite matrices of a linear space, as far as they are known. */
export interface Face {
  /** Orthonormal vectors that all those matrices annihilate: the whole space, if 0 is the only one. */
  readonly kernel: Vector[];
  /** An orthonormal basis of the rest. */
  readonly range: Vector[];
  /** An estimate of the kernel's error, as an angle. */
  readonly error: number;
  /** About the greatest least eigenvalue of a matrix of trace 1 in the space: if positive, a lower bound. */
  readonly depth: number;
}

/**
 * The range and kernel of a semidefinite matrix of maximum rank in the span of independent matrices, by facial
 * reduction. Each step costs accuracy, so the search ends early, with part of the kernel, once the tolerance is spent.
 */
export function maximumRank(matrices: readonly Packed[], order: number, tolerance: number): Face {
  const basis = new Householder(matrices, (order * (order + 1)) / 2).span();
  const face = exposedFace(basis, order, tolerance);
  if (face.kernel.length === 0 || face.range.length === 0 || face.isFinal || face.error > tolerance) return face;

  const residuals = basis.map((matrix) => concatenated(innerProducts(face.kernel, unpack(matrix))));
  const { values, vectors } = singularSpectrum(transpose(residuals), basis.length);
  const gap = clearGap(values, tolerance, face.error);
  if (!gap) return face;
  const inFace = vectors.slice(gap.rank).map((weights) => packedCongruence(face.range, combination(basis, weights)));
  const inner = maximumRank(inFace, face.range.length, tolerance);
  const lift = (vector: Vector): Vector => combination(face.range, vector);
  const error = Math.max(face.error, inner.error);
  return {
    kernel: [...face.kernel, ...inner.kernel.map(lift)],
    range: inner.range.map(lift),
    error,
    depth: face.depth,
  };
}

/** One step: a semidefinite Z that is orthogonal to the space has its range in the kernel of every solution. */
function exposedFace(basis: readonly Packed[], order: number, tolerance: number): Face & { isFinal: boolean } {
  const everything = identity(order);
  const traces = apply(basis, pack(everything));
  const onlyZero = { kernel: everything, range: [], error: 0, isFinal: true };
  // A semidefinite matrix of norm 1 has a trace of 1 or more.
  if (norm(traces) < 0.5) return { ...onlyZero, depth: -1 };

  const program = depthProgram(basis, traces);
  // Feasible or not, an estimate gives a matrix of trace 1 in the space, whose least eigenvalue bounds the depth.
  const leastAt = ({ x }: Estimate): number => x[0] + leastEigenvalue(slackAt(program, x));
  const isDecided = (estimate: Estimate): boolean =>
    leastAt(estimate) > tolerance || estimate.dualValue > CLEAR * Math.max(tolerance, estimate.error);
  const solution = solve(program, LEAST_MU, isDecided);
  const { value, error, path } = solution;
  const least = leastAt(solution);
  if (least > tolerance) return { kernel: [], range: everything, error: 0, isFinal: true, depth: least };
  const depth = -value;
  if (-depth > CLEAR * Math.max(tolerance, error)) return { ...onlyZero, depth };
  if (-depth > tolerance) {
    throw doubtAbout("It is not clear at the tolerance whether there is a real solution.", [1, -depth], tolerance);
  }
  const limit = dualLimit({ program, path, noise: Math.abs(depth) }, basis, tolerance);
  const isFinal = limit.isComplementary;
  return { kernel: limit.range, range: limit.kernel, error: limit.error, isFinal, depth: least };
}

/** Maximise t such that X − t·I is semidefinite, for X of trace 1 in the space. It and its dual have interior points. */
function depthProgram(basis: readonly Packed[], traces: Vector): Program {
  const traceless = new Householder([traces], traces.length).complement();
  const matrices = [times(pack(identity(orderOf(basis[0]))), -1), ...traceless.map((row) => combination(basis, row))];
  const cost = new Float64Array(matrices.length);
  cost[0] = -1;
  return { cost, matrices, constant: combination(basis, times(traces, 1 / dot(traces, traces))) };
}
