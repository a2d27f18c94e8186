import { seededVectors } from "../dense/random.js";
import { apply, norm, normalized, times, type Vector } from "../dense/rows.js";
import { type Spectrum, singularSpectrum } from "../dense/spectra.js";
import { gapAt, subspaceError } from "../rank.js";
import type { ScaledSystem } from "../scaling.js";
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

  constructor(private readonly system: ScaledSystem) {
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
    const more = this.search(SEARCHES_PER_DIMENSION * kernel.length);
    const regular = [...this.found, ...more].filter(({ condition }) => condition < REGULAR_CONDITION);
    const evaluations = regular.map(({ point }) => this.evaluation(point, degree));
    return singularSpectrum(evaluations, this.system.monomials.count(degree));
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
      const point = this.newton.solveFrom(start, radius);
      if (point) witnesses.push({ point, condition: this.newton.condition(point) });
    }
    return witnesses;
  }
}
