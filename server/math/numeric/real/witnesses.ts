import { seededVectors } from "../dense/random.js";
import { apply, combination, norm, normalized, times, type Vector } from "../dense/rows.js";
import { type Spectrum, singularSpectrum, singularValues } from "../dense/spectra.js";
import { gapAt, subspaceError } from "../rank.js";
import type { ScaledSystem } from "../scaling.js";
import type { Face } from "../semidefinite/faces.js";
import { type Space, spaceWithKernel } from "../system.js";
import { Newton } from "./newton.js";

const FIRST_SEARCHES = 40;
const SEARCHES_PER_DIMENSION = 8;
const MARGIN = 10;
/** Noise ε moves an m-fold solution by ε^(1/m). This allows for an m of 5. */
const MULTIPLE_ROOT_POWER = 0.2;
/** A solution with a larger condition number is not used to fit equations. */
const REGULAR_CONDITION = 1e4;
/** The error that rounding leaves in a regular solution. */
const REGULAR_ERROR = REGULAR_CONDITION * Number.EPSILON;
/** What rounding leaves in exact coefficients, after a change of coordinates too. */
const ROUNDING_NOISE = 1e-12;
const FAR = 8;

interface Witness {
  readonly point: Vector;
  readonly condition: number;
}

/** Real solutions that Newton's method finds from seeded starts. They need not be all, but no answer may lose one. */
export class Witnesses {
  private readonly newton: Newton;
  private readonly random = seededVectors();
  private readonly found: Witness[];
  /** Found on demand, to span spaces. */
  private readonly further: Witness[] = [];
  private furtherSearches = 0;

  /** The search shuns the solutions of `avoided`. */
  constructor(
    private readonly system: ScaledSystem,
    private readonly avoided?: Newton,
  ) {
    this.newton = new Newton(system);
    this.found = this.search(FIRST_SEARCHES);
  }

  get points(): Vector[] {
    return this.found.map(({ point }) => point);
  }

  get someAreFar(): boolean {
    return this.found.some(({ point }) => norm(point) > FAR);
  }

  /** Whether the equations of a space, which are known to a tolerance, vanish at all of them. */
  satisfy({ basis, degree }: Pick<Space, "basis" | "degree">, spaceTolerance: number): boolean {
    const { tolerance, enlargement } = this.system;
    // Larger units shrink the solution set, which must not make it pass for a point.
    const greatestMiss = tolerance ** MULTIPLE_ROOT_POWER / enlargement;
    return this.found.every(({ point, condition }) => {
      const miss = norm(apply(basis, this.evaluation(point, degree)));
      return miss <= Math.min(greatestMiss, MARGIN * (tolerance * condition + spaceTolerance));
    });
  }

  /** Whether regular solutions span a space's kernel, so that the sum of their moment matrices is definite on it. */
  span(space: Space, error: number): boolean {
    const { values } = this.spectrum(space);
    return values[space.kernel.length - 1] > MARGIN * Math.max(error, REGULAR_ERROR);
  }

  /**
   * Whether their moment matrix of a degree has at least a rank, however noise has moved them. A small curve lies close
   * to a point, but has a greater rank.
   */
  haveRank(degree: number, rank: number): boolean {
    if (!this.found.some(isRegular)) return false;
    const { tolerance, isExact } = this.system;
    const noise = isExact ? Math.min(tolerance, ROUNDING_NOISE) : tolerance;
    const rows = this.enoughFor(rank)
      .filter(isRegular)
      .map(({ point, condition }) => times(this.evaluation(point, degree), 1 / Math.max(1, condition)));
    return singularValues(rows)[rank - 1] > noise * Math.sqrt(rows.length);
  }

  /**
   * A face from the sum of their moment matrices, if that has the same rank and is more accurate. The semidefinite
   * program vouches for the rank, so no solution is missing.
   */
  sharpened(face: Face, degree: number): Face | undefined {
    const rank = face.range.length;
    if (rank === 0 || this.found.length === 0) return undefined;
    const axes = [...face.range, ...face.kernel];
    const rows = this.enoughFor(rank).map(({ point }) => apply(axes, this.evaluation(point, degree)));
    const { values, vectors } = singularSpectrum(rows, axes.length);
    const error = subspaceError(gapAt(values, rank));
    if (values.length <= rank || !(error < face.error)) return undefined;
    const lifted = vectors.map((weights) => combination(axes, weights));
    return { ...face, range: lifted.slice(0, rank), kernel: lifted.slice(rank), error };
  }

  /** The space as fitted to regular solutions, if they fix it to within an error. */
  fit(space: Space, error: number): Space | undefined {
    const spectrum = this.spectrum(space);
    const dimension = space.kernel.length;
    if (spectrum.values.length <= dimension) return undefined;
    const fitError = subspaceError(gapAt(spectrum.values, dimension));
    if (!(fitError < error)) return undefined;
    return spaceWithKernel(spectrum, dimension, space.degree, fitError);
  }

  private spectrum({ degree, kernel }: Space): Spectrum {
    const evaluations = this.enoughFor(kernel.length)
      .filter(isRegular)
      .map(({ point }) => this.evaluation(point, degree));
    return singularSpectrum(evaluations, this.system.monomials.count(degree));
  }

  private enoughFor(dimension: number): Witness[] {
    const missing = SEARCHES_PER_DIMENSION * dimension - this.furtherSearches;
    if (missing > 0) {
      this.further.push(...this.search(missing));
      this.furtherSearches += missing;
    }
    return [...this.found, ...this.further];
  }

  private evaluation(point: Vector, degree: number): Vector {
    return normalized(this.system.monomials.valuesAt(point, degree));
  }

  private search(starts: number): Witness[] {
    const { monomials, tolerance } = this.system;
    // Noise can put solutions beyond this radius that the true system lacks.
    const radius = 1 / Math.sqrt(tolerance);
    const witnesses: Witness[] = [];
    for (let count = 0; count < starts; count++) {
      const start = times(this.random(monomials.variableCount), radius ** ((count / starts) ** 3));
      const point = this.newton.solveFrom(start, radius, this.avoided);
      if (!point) continue;
      const witness = { point, condition: this.newton.condition(point) };
      witnesses.push(isRegular(witness) ? witness : { ...witness, point: this.newton.refineSingular(point) });
    }
    return witnesses;
  }
}

function isRegular({ condition }: Witness): boolean {
  return condition < REGULAR_CONDITION;
}
