import { apply, norm, type Vector } from "../dense/rows.js";
import { echelonGenerators } from "../generators.js";
import { type InvolutiveForm, type InvolutiveSpace, involutiveForm, prolonged } from "../involutive-form.js";
import { Doubt, LEAST_TOLERANCE, orDoubt } from "../rank.js";
import type { Face } from "../semidefinite/faces.js";
import { distanceFrom, highestDegree, type Space, type System } from "../system.js";
import { momentFace } from "./moments.js";
import { Newton } from "./newton.js";
import { idealOfPoints, realPoints } from "./points.js";

/** The tolerances to try for a kernel, as multiples of its estimated error. */
const ERROR_MARGINS = [1000, 100, 10_000, 20];
const LOOSEST_TOLERANCE = 0.003;
/** How far a computed solution or ideal may miss the input, as a multiple of the tolerance. */
const RESIDUAL_MARGIN = 100;
/** A moment matrix whose least eigenvalue passes this is definite in exact arithmetic, whatever the tolerance. */
const DEFINITE = 1e-11;

export interface Round {
  readonly table: number[][];
  readonly degree: number;
  readonly dimension: number;
  readonly momentRank: number;
  readonly tolerance: number;
}

export interface RealRadical {
  readonly rounds: Round[];
  readonly generators: Vector[];
  /** The largest distance of an input polynomial from the ideal. */
  readonly residual: number;
  /** All real solutions, if they are finitely many. */
  readonly points?: { coordinates: Vector; residual: number }[];
}

/** Adds the kernel of a moment matrix of maximum rank to the system, until there is nothing to add. */
export function realRadical(system: System): RealRadical {
  return new RadicalSearch(system).run();
}

class RadicalSearch {
  private readonly rounds: Round[] = [];
  private readonly newton: Newton;
  private form: InvolutiveForm;
  /** Real solutions found by other means, which no round may lose. */
  private readonly witnesses: Vector[];

  constructor(private readonly input: System) {
    this.form = involutiveForm(input);
    this.newton = new Newton(input);
    this.witnesses = this.newton.search(1 / Math.sqrt(input.tolerance));
  }

  /** It grows from round to round, with the error of the kernels. */
  private get tolerance(): number {
    return this.form.table.system.tolerance;
  }

  run(): RealRadical {
    for (;;) {
      const { space } = this.form;
      if (space.degree > 0 || space.kernel.length === 0) {
        if (space.characters.every((character) => character === 0)) return this.finishWithPoints();
      }
      const face = momentFace(this.input.monomials, space, this.tolerance);
      const next = face.kernel.length > 0 ? this.withKernel(face) : undefined;
      if (next instanceof Doubt && face.depth < DEFINITE) throw next;
      if (!next || next instanceof Doubt) {
        this.record(space.kernel.length);
        return this.answer(space);
      }
      this.record(face.range.length);
      this.form = next;
    }
  }

  private withKernel(face: Face): InvolutiveForm | Doubt {
    const { degree, basis } = this.form.space;
    const equations = [...basis, ...face.kernel].map((coefficients) => ({ degree, coefficients }));
    const tolerances = ERROR_MARGINS.map((margin) => Math.max(this.tolerance, margin * face.error));
    let doubt: Doubt | undefined;
    for (const tolerance of new Set(tolerances)) {
      if (tolerance > Math.max(this.tolerance, LOOSEST_TOLERANCE)) continue;
      const form = orDoubt(() => {
        const candidate = involutiveForm({ monomials: this.input.monomials, equations, tolerance });
        candidate.table.rows(candidate.prolongations + 2);
        this.requireWitnesses(candidate.space, tolerance);
        return candidate;
      });
      if (!(form instanceof Doubt)) return form;
      doubt ??= form;
    }
    return doubt ?? this.failure("The kernel of the moment matrix is too inaccurate to go on with.", face.error);
  }

  /** With finitely many solutions, the moment matrix of maximum rank is the sum of those of the real ones. */
  private finishWithPoints(): RealRadical {
    const { monomials } = this.input;
    const greatestResidual = RESIDUAL_MARGIN * this.tolerance;
    const points = realPoints(monomials, this.form.space, this.tolerance).map((estimate) => {
      const coordinates = this.newton.refine(estimate, greatestResidual);
      const residual = this.newton.residual(coordinates);
      if (!(residual <= greatestResidual)) throw this.failure("A computed point does not solve the system.", residual);
      return { coordinates, residual };
    });
    this.record(points.length);
    if (points.length === this.form.space.kernel.length) return { ...this.answer(this.form.space), points };

    const coordinates = points.map((point) => point.coordinates);
    const { space, dimensions } = idealOfPoints(monomials, coordinates, this.tolerance);
    const { degree } = space;
    const table = dimensions
      .toReversed()
      .map((dimension, l) => [dimension, dimensions[Math.min(degree, degree - l + 1)]]);
    this.rounds.push({ table, degree, dimension: points.length, momentRank: points.length, tolerance: this.tolerance });
    return { ...this.answer(space), points };
  }

  private record(momentRank: number): void {
    const { table, prolongations, space } = this.form;
    const { degree, kernel } = space;
    const { tolerance } = this;
    this.rounds.push({ table: table.rows(prolongations + 2), degree, dimension: kernel.length, momentRank, tolerance });
  }

  private answer(space: InvolutiveSpace): RealRadical {
    const { monomials, equations } = this.input;
    this.requireWitnesses(space, this.tolerance);
    const ideal = prolonged(monomials, space, highestDegree(equations));
    const residual = equations.reduce((most, equation) => Math.max(most, distanceFrom(ideal, equation)), 0);
    if (residual > RESIDUAL_MARGIN * this.tolerance) {
      throw this.failure("The computed ideal does not contain the input.", residual);
    }
    return { rounds: this.rounds, generators: echelonGenerators(monomials, space, this.tolerance), residual };
  }

  /** The bound is wide, since Newton's method finds an m-fold solution only to the m-th root of the noise. */
  private requireWitnesses({ basis, degree }: Space, tolerance: number): void {
    for (const witness of this.witnesses) {
      const miss = norm(apply(basis, this.newton.functionalAt(witness, degree)));
      if (miss > tolerance ** 0.2) throw this.failure("A real solution is lost at this tolerance.", miss);
    }
  }

  private failure(cause: string, size: number): Doubt {
    const finer = Number((this.input.tolerance / 100).toExponential(0));
    const detail = `${cause} The error is about ${size.toExponential(0)}.`;
    return new Doubt(detail, [], finer >= LEAST_TOLERANCE ? finer : undefined).far();
  }
}
