import { normalized, type Vector } from "../dense/rows.js";
import type { SolutionCount } from "../exact/solution-count.js";
import { echelonGenerators } from "../generators.js";
import { type InvolutiveForm, type InvolutiveSpace, involutiveForm, prolonged } from "../involutive-form.js";
import { Doubt, LEAST_TOLERANCE, orDoubt } from "../rank.js";
import type { ScaledSystem } from "../scaling.js";
import type { Face } from "../semidefinite/faces.js";
import { distanceFrom, equationsOf, highestDegree, type Space } from "../system.js";
import { firstSlowDegree, momentFace } from "./moments.js";
import { Newton } from "./newton.js";
import { idealOfPoints, realPoints } from "./points.js";
import type { Witnesses } from "./witnesses.js";

/** The tolerances to try for a kernel, as multiples of its estimated error. */
const ERROR_MARGINS = [30, 300, 3000];
const LOOSEST_TOLERANCE = 0.003;
/** How far the computed ideal may miss the input, as a multiple of the tolerance. */
const RESIDUAL_MARGIN = 10;
/** A least eigenvalue is surely positive at this multiple of the error of its matrix. */
const DEFINITE_MARGIN = 100;

export interface Round {
  readonly table: number[][];
  readonly degree: number;
  readonly dimension: number;
  readonly momentDegree: number;
  readonly momentRank: number;
  readonly tolerance: number;
}

export interface RealPoint {
  readonly coordinates: Vector;
  readonly residual: number;
  /** Whether it is the mean of several eigenvalues. */
  readonly isMultiple: boolean;
}

export interface RealRadical {
  readonly rounds: Round[];
  readonly space: InvolutiveSpace;
  readonly generators: Vector[];
  /** That of the last round. It grows with the error of the kernels. */
  readonly tolerance: number;
  /** The largest distance of an input polynomial from the ideal. */
  readonly residual: number;
  /** All real solutions, if they are finitely many. */
  readonly points?: RealPoint[];
  /** The input's complex solutions, if they are finitely many. */
  readonly count?: SolutionCount;
}

/** Adds the kernel of a moment matrix of maximum rank to the system, until there is nothing to add. */
export class RadicalSearch {
  constructor(
    private readonly input: ScaledSystem,
    private readonly witnesses: Witnesses,
  ) {}

  /** `error` estimates what the earlier rounds have added to the noise of the input. */
  from(form: InvolutiveForm, error: number): RealRadical {
    const { space } = form;
    if (space.characters.every((character) => character === 0)) return this.fromPoints(form);
    let doubt: Doubt | undefined;
    // A smaller moment matrix is faster, and its kernel more accurate.
    for (let degree = 1; degree <= space.degree; degree++) {
      if (degree === firstSlowDegree(form) && this.witnesses.haveRank(space.degree, space.kernel.length)) break;
      const face = orDoubt(() => momentFace(form, degree));
      const result = face instanceof Doubt ? face : orDoubt(() => this.fromFace(form, degree, face, error));
      if (result instanceof Doubt) doubt ??= result;
      else if (result) return result;
    }
    if (doubt && !this.witnesses.span(space, error)) throw doubt;
    const round = roundOf(form, space.degree, space.kernel.length);
    const fit = error > 0 ? this.witnesses.fit(space, round.tolerance / RESIDUAL_MARGIN) : undefined;
    if (!fit) return this.answer(space, space, [round]);
    // A fit is more accurate than the round's tolerance says, so smaller terms count.
    const negligible = Math.min(round.tolerance, Math.max(this.input.tolerance, ERROR_MARGINS[0] * fit.error));
    return this.answer({ ...space, ...fit }, fit, [round], negligible);
  }

  /** Undefined if the moment matrix has nothing to add. */
  private fromFace(form: InvolutiveForm, degree: number, found: Face, error: number): RealRadical | undefined {
    if (found.kernel.length === 0) return undefined;
    const isAccurate = ERROR_MARGINS[0] * found.error <= form.table.system.tolerance;
    const face = isAccurate ? found : (this.witnesses.sharpened(found, degree) ?? found);
    const rest = orDoubt(() => this.from(this.withKernel(form, degree, face), Math.max(error, face.error)));
    if (!(rest instanceof Doubt)) {
      return { ...rest, count: undefined, rounds: [roundOf(form, degree, face.range.length), ...rest.rounds] };
    }
    // A matrix that is definite, but by less than the tolerance, had no true kernel if that kernel leads nowhere.
    if (face.depth > DEFINITE_MARGIN * Math.max(error, form.space.error)) return undefined;
    throw rest;
  }

  private withKernel({ space, table }: InvolutiveForm, degree: number, face: Face): InvolutiveForm {
    const { monomials, tolerance: least } = table.system;
    const equations = [...equationsOf(space), ...face.kernel.map((coefficients) => ({ degree, coefficients }))];
    let doubt: Doubt | undefined;
    for (const tolerance of new Set(ERROR_MARGINS.map((margin) => Math.max(least, margin * face.error)))) {
      if (tolerance > Math.max(least, LOOSEST_TOLERANCE)) break;
      const form = orDoubt(() => {
        const candidate = involutiveForm({ monomials, equations, tolerance });
        this.requireWitnesses(candidate.space, tolerance);
        if (this.witnesses.haveRank(candidate.space.degree, candidate.space.kernel.length + 1)) {
          throw this.failure("Some real solutions are taken for one at this tolerance.");
        }
        return candidate;
      });
      if (!(form instanceof Doubt)) return form;
      doubt ??= form;
    }
    // The tolerances tried here are not the user's, so their advice would mislead.
    throw this.failure(
      "The kernel of the moment matrix is too inaccurate to go on with.",
      doubt?.fields.singularValues,
    );
  }

  /** With finitely many solutions, the moment matrix of maximum rank is the sum of those of the real ones. */
  private fromPoints(form: InvolutiveForm): RealRadical {
    const { monomials, tolerance } = form.table.system;
    const newton = new Newton(this.input);
    const { estimates, count } = realPoints(monomials, form.space, tolerance);
    const points = estimates.map((estimate) => {
      const coordinates = newton.refineSingular(newton.refine(estimate.coordinates));
      return { ...estimate, coordinates, residual: newton.residual(coordinates) };
    });
    if (!points.every(({ residual }) => residual <= this.input.tolerance)) {
      throw this.failure("A computed point does not solve the system.");
    }
    const rank = points.length;
    const first = roundOf(form, form.space.degree, rank);
    const places = points.map((point) => point.coordinates);
    if (rank === first.dimension) {
      const { degree } = form.space;
      const kernel = places.map((place) => normalized(monomials.valuesAt(place, degree)));
      return { ...this.answer(form.space, { degree, kernel }, [first]), points, count };
    }

    const ideal = idealOfPoints(monomials, places, tolerance);
    const { degree } = ideal.space;
    const last = { table: ideal.table, degree, dimension: rank, momentDegree: degree, momentRank: rank, tolerance };
    return { ...this.answer(ideal.space, { degree, kernel: ideal.evaluations }, [first, last]), points, count };
  }

  private answer(
    space: InvolutiveSpace,
    functionals: Pick<Space, "degree" | "kernel">,
    rounds: Round[],
    negligible?: number,
  ): RealRadical {
    const { monomials, equations } = this.input;
    const { tolerance } = rounds[0];
    this.requireWitnesses(space, tolerance);
    const ideal = prolonged(monomials, space, highestDegree(equations));
    const residual = equations.reduce((most, equation) => Math.max(most, distanceFrom(ideal, equation)), 0);
    if (residual > RESIDUAL_MARGIN * tolerance) throw this.failure("The computed ideal does not contain the input.");
    const generators = echelonGenerators(monomials, functionals, tolerance, negligible);
    return { rounds, space, generators, tolerance, residual };
  }

  private requireWitnesses(space: Space, tolerance: number): void {
    if (!this.witnesses.satisfy(space, tolerance)) throw this.failure("A real solution is lost at this tolerance.");
  }

  private failure(cause: string, singularValues: number[] = []): Doubt {
    const finer = Number((this.input.tolerance / 100).toExponential(0));
    return new Doubt(cause, singularValues, finer >= LEAST_TOLERANCE ? finer : undefined);
  }
}

function roundOf({ table, prolongations, space }: InvolutiveForm, momentDegree: number, momentRank: number): Round {
  return {
    table: table.rows(prolongations + 2),
    degree: space.degree,
    dimension: space.kernel.length,
    momentDegree,
    momentRank,
    tolerance: table.system.tolerance,
  };
}
