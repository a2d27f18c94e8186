import { innerProducts, norm, times, type Vector } from "../dense/rows.js";
import { type Spectrum, singularSpectrum, symmetricSpectrum } from "../dense/spectra.js";
import { doubtAbout } from "../rank.js";
import { complementarity, dualOf, type Iterate, type Program } from "./embedding.js";
import { type Packed, unpack } from "./packing.js";
import { polishedFactor } from "./polishing.js";
import { centered } from "./solver.js";

/** Below this μ, rounding costs the eigenvectors more than the path gains. */
export const LEAST_MU = 1e-12;
/** Data that need a wide tolerance do not support a small μ. */
const MU_PER_TOLERANCE = 1e-4;
/** How much larger μ is at the earlier of the two points of the path that are compared. */
const MU_RATIO = 10;
/** An eigenvalue that falls more slowly than this power of μ is taken to stay. */
const STAYING_POWER = 0.1;

/** The limit of Z along the central path. */
export interface DualLimit {
  /** Orthonormal bases. */
  readonly range: Vector[];
  readonly kernel: Vector[];
  /** An estimate of their error, as an angle. */
  readonly error: number;
  /** Whether the limit of the primal matrix has full rank on `kernel`. */
  readonly isComplementary: boolean;
}

export interface Run {
  readonly program: Program;
  readonly path: readonly Iterate[];
  /** The μ below which the path follows the noise in the data. */
  readonly noise: number;
}

/** Compares two points of the path: the eigenvalues that stay span the limit, which is orthogonal to `basis`. */
export function dualLimit({ program, path, noise }: Run, basis: readonly Packed[], tolerance: number): DualLimit {
  const lastAbove = (least: number): Iterate => path.findLast((iterate) => muOf(iterate) >= least) ?? path[0];
  const late = centered(program, lastAbove(Math.max(LEAST_MU, noise, MU_PER_TOLERANCE * tolerance)));
  const early = centered(program, lastAbove(MU_RATIO * muOf(late)));
  const [before, after] = [early, late].map(dualSpectrum);
  const ratio = muOf(early) / muOf(late);
  const powers = after.values.map((value, i) => Math.log(before.values[i] / value) / Math.log(ratio));
  // An eigenvalue below the tolerance may stay because of noise alone.
  const rank = powers.findIndex((power, i) => !(Math.abs(power) < STAYING_POWER && after.values[i] > tolerance));
  if (rank <= 0) throw doubtAbout("The rank of the moment matrix is not clear.", after.values, tolerance);

  const drift = Math.max(...innerProducts(before.vectors.slice(0, rank), after.vectors.slice(rank)).map(norm));
  const start = after.vectors.slice(0, rank).map((vector, i) => times(vector, Math.sqrt(after.values[i])));
  const { rows, residual } = polishedFactor(basis, start);
  const { values, vectors } = singularSpectrum(rows, after.values.length);
  // At worst the residual is of second order in the error.
  const error = Math.min(drift / Math.sqrt(ratio), Math.sqrt(residual) / values[rank - 1]);
  return {
    range: vectors.slice(0, rank),
    kernel: vectors.slice(rank),
    error: Math.max(residual, error),
    // On the path S Z = μI, so where an eigenvalue of Z falls as fast as μ, that of S stays.
    isComplementary: powers.slice(rank).every((power) => power > 1 - STAYING_POWER),
  };
}

function muOf(iterate: Iterate): number {
  return complementarity(iterate) / iterate.tau ** 2;
}

function dualSpectrum(iterate: Iterate): Spectrum {
  return symmetricSpectrum(unpack(times(dualOf(iterate), 1 / iterate.tau)));
}
