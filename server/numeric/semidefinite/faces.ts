import { Householder } from "../dense/householder.js";
import {
  apply,
  combination,
  dot,
  identity,
  innerProducts,
  norm,
  type Rows,
  times,
  type Vector,
} from "../dense/rows.js";
import { type Spectrum, singularSpectrum, symmetricSpectrum } from "../dense/spectra.js";
import { clearGap, doubtAbout } from "../rank.js";
import { complementarity, dualOf, type Iterate, type Program } from "./embedding.js";
import { orderOf, type Packed, pack, packedCongruence, unpack } from "./packing.js";
import { centered, type Estimate, solve } from "./solver.js";

/** Below this μ, rounding costs the eigenvectors more than the path gains. */
const LEAST_MU = 1e-12;
/** How much larger μ is at the earlier of the two points of the path that are compared. */
const MU_RATIO = 10;
/** An eigenvalue that falls more slowly than this power of μ is taken to stay. */
const STAYING_POWER = 0.1;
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
  /** The greatest least eigenvalue of a matrix of trace 1 in the space, or a bound beyond the tolerance. */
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
  const constraints = Array.from(residuals[0], (_, place) => Float64Array.from(residuals, (row) => row[place]));
  const { values, vectors } = singularSpectrum(constraints, basis.length);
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
  const isDecided = ({ value, dualValue, error }: Estimate): boolean =>
    Math.max(-value, dualValue) > CLEAR * Math.max(tolerance, error);
  const { value, error, path } = solve(program, LEAST_MU, isDecided);
  const depth = -value;
  if (depth > Math.max(tolerance, error)) return { kernel: [], range: everything, error: 0, isFinal: true, depth };
  if (-depth > CLEAR * Math.max(tolerance, error)) return { ...onlyZero, depth };
  if (-depth > tolerance) {
    throw doubtAbout("It is not clear at the tolerance whether there is a real solution.", [1, -depth], tolerance);
  }
  return { ...limitOfDual(program, path, Math.abs(depth), tolerance), depth };
}

/** Maximise t such that X − t·I is semidefinite, for X of trace 1 in the space. It and its dual have interior points. */
function depthProgram(basis: readonly Packed[], traces: Vector): Program {
  const traceless = new Householder([traces], traces.length).complement();
  const matrices = [times(pack(identity(orderOf(basis[0]))), -1), ...traceless.map((row) => combination(basis, row))];
  const cost = new Float64Array(matrices.length);
  cost[0] = -1;
  return { cost, matrices, constant: combination(basis, times(traces, 1 / dot(traces, traces))) };
}

/** Compares two points of the path, above the noise in the data: the eigenvalues of Z that stay span its limit. */
function limitOfDual(
  program: Program,
  path: readonly Iterate[],
  noise: number,
  tolerance: number,
): Omit<Face, "depth"> & { isFinal: boolean } {
  const mu = (iterate: Iterate): number => complementarity(iterate) / iterate.tau ** 2;
  const lastAbove = (least: number): Iterate => path.findLast((iterate) => mu(iterate) >= least) ?? path[0];
  const late = centered(program, lastAbove(Math.max(LEAST_MU, noise)));
  const early = centered(program, lastAbove(MU_RATIO * mu(late)));
  const [before, after] = [early, late].map(dualSpectrum);
  const ratio = mu(early) / mu(late);
  const powers = after.values.map((value, i) => Math.log(before.values[i] / value) / Math.log(ratio));
  const rank = powers.findIndex((power) => !(Math.abs(power) < STAYING_POWER));
  if (rank <= 0) throw doubtAbout("The rank of the moment matrix is not clear.", after.values, tolerance).far();

  const [kernel, range] = [after.vectors.slice(0, rank), after.vectors.slice(rank)];
  const drift = Math.max(...innerProducts(before.vectors.slice(0, rank), range).map(norm));
  // Where the other eigenvalues fall as fast as μ, those of the primal matrix stay: it has full rank on the range.
  const isFinal = powers.slice(rank).every((power) => power > 1 - STAYING_POWER);
  return { kernel, range, isFinal, error: Math.max(Number.EPSILON, drift / Math.sqrt(ratio)) };
}

function dualSpectrum(iterate: Iterate): Spectrum {
  return symmetricSpectrum(unpack(times(dualOf(iterate), 1 / iterate.tau)));
}

function concatenated(rows: Rows): Vector {
  return Float64Array.from(rows.flatMap((row) => [...row]));
}
