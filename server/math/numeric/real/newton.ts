import { range } from "../../base/lists.js";
import { addMultiple, apply, combination, dot, norm, times, type Vector, vectorOf } from "../dense/rows.js";
import { singularSpectrum, singularValues } from "../dense/spectra.js";
import { derivative, highestDegree, type System } from "../system.js";

const ROUNDING = 8 * Number.EPSILON;
const CANCELLATION = 1e-10;
const REFINEMENTS = 10;
const LONGEST_REFINEMENT = 1e-3;
/** At a multiple root each step is at least half the one before. */
const CONTRACTION = 0.25;
/** A gradient this small, against the size of the terms, may vanish at the solution nearby. */
const FLAT = 1e-3;
const SEARCH_STEPS = 100;

interface Linearization {
  /** Each equation is divided by the sum of the sizes of its terms, where no coordinate counts as less than 1. */
  readonly values: Vector;
  readonly jacobian: Vector[];
}

/** Newton's method on a system, by least squares where it is not square. */
export class Newton {
  private readonly degree: number;
  /** For each variable, where multiplication takes the monomials below the top degree. */
  private readonly successors: number[][];
  /** With the derivatives of some equations added, by the list of those. */
  private readonly deflations = new Map<string, Newton>();

  constructor(private readonly system: System) {
    const { monomials, equations } = system;
    this.degree = highestDegree(equations);
    this.successors = Array.from({ length: monomials.variableCount }, (_, variable) =>
      monomials.shifted(monomials.variable(variable), this.degree - 1),
    );
  }

  /** The largest value of an equation, against the size of its terms. */
  residual(point: Vector): number {
    return largest(this.linearize(point).values);
  }

  /** At a multiple root a step is mostly noise, so steps are taken only while they are short and shrink fast. */
  refine(start: Vector): Vector {
    let point = start;
    const longest = Math.max(LONGEST_REFINEMENT, this.system.tolerance) * (1 + norm(start));
    for (let count = 0; count < REFINEMENTS && this.residual(point) > Number.EPSILON; count++) {
      const here = this.linearize(point);
      const step = leastSquaresStep(here);
      if (norm(step) > longest) break;
      const next = addMultiple(point.slice(), step, 1);
      const there = this.linearize(next);
      if (norm(there.values) >= norm(here.values) || norm(leastSquaresStep(there)) > CONTRACTION * norm(step)) break;
      point = next;
    }
    return point;
  }

  /** Where an equation is flat, as a sum of squares is, its zero is known to half the digits, but its gradient's to all. */
  refineSingular(start: Vector): Vector {
    const { equations, monomials, tolerance } = this.system;
    const flat = this.linearize(start).jacobian.flatMap((gradient, index) => (norm(gradient) < FLAT ? index : []));
    if (flat.length === 0) return start;
    let deflation = this.deflations.get(flat.join());
    if (!deflation) {
      const gradients = flat.flatMap((index) =>
        range(monomials.variableCount).flatMap((variable) => derivative(this.system, equations[index], variable) ?? []),
      );
      deflation = new Newton({ ...this.system, equations: [...equations, ...gradients] });
      this.deflations.set(flat.join(), deflation);
    }
    const point = deflation.refine(start);
    const isBetter =
      deflation.residual(point) <= tolerance && this.residual(point) <= 2 * this.residual(start) + ROUNDING;
    return isBetter ? point : start;
  }

  /** A solution to full precision, unless the iteration fails or leaves the radius. It shuns those of `avoided`. */
  solveFrom(start: Vector, radius: number, avoided?: Newton): Vector | undefined {
    const point = start.slice();
    for (let count = 0; count < SEARCH_STEPS && norm(point) <= radius; count++) {
      const linearization = this.linearize(point);
      if (largest(linearization.values) <= ROUNDING && this.termsCancel(point)) return point;
      if (avoided) divide(linearization, avoided.linearize(point));
      if (!linearization.jacobian.every((row) => Number.isFinite(norm(row)))) break;
      addMultiple(point, leastSquaresStep(linearization), 1);
    }
    return undefined;
  }

  /** How much more a solution moves than the coefficients do: infinitely more where it is singular. */
  condition(point: Vector): number {
    return 1 / (singularValues(this.linearize(point).jacobian).at(-1) ?? 1);
  }

  /** Far out, a coordinate near 0 can make any value look small against the sizes that `linearize` assumes. */
  private termsCancel(point: Vector): boolean {
    const powers = this.system.monomials.valuesAt(point, this.degree);
    const sizes = powers.map((power) => Math.max(1, Math.abs(power)));
    return this.system.equations.every(
      ({ coefficients }) =>
        Math.abs(dot(coefficients, powers)) <= CANCELLATION * dot(coefficients.map(Math.abs), sizes),
    );
  }

  private linearize(point: Vector): Linearization {
    const { monomials, equations } = this.system;
    const powers = monomials.valuesAt(point, this.degree);
    const bound = point.map((coordinate) => Math.max(1, Math.abs(coordinate)));
    const sizes = monomials.valuesAt(bound, this.degree);
    const derivatives = this.successors.map((places, variable) => {
      const slopes = new Float64Array(powers.length);
      for (const [i, place] of places.entries()) slopes[place] = monomials.exponents[place][variable] * powers[i];
      return slopes;
    });
    const rows = equations.map(({ coefficients }) => times(coefficients, 1 / dot(coefficients.map(Math.abs), sizes)));
    return {
      values: vectorOf(rows.length, (i) => dot(rows[i], powers)),
      jacobian: rows.map((row) => apply(derivatives, row)),
    };
  }
}

/** Changes the Jacobian of F to that of F / |G|, times |G|. The quotient has lost the simple zeros that they share. */
function divide({ values, jacobian }: Linearization, divisor: Linearization): void {
  const slope = combination(divisor.jacobian, divisor.values);
  const square = dot(divisor.values, divisor.values);
  for (const [i, row] of jacobian.entries()) addMultiple(row, slope, -values[i] / square);
}

function largest(values: Vector): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** The shortest of the steps that bring the linearised equations closest to zero. */
export function leastSquaresStep({ values, jacobian }: Linearization): Vector {
  const step = new Float64Array(jacobian[0].length);
  const spectrum = singularSpectrum(jacobian, step.length);
  for (const [i, value] of spectrum.values.entries()) {
    if (value <= Math.sqrt(Number.EPSILON) * spectrum.values[0] || value < Number.EPSILON) break;
    const direction = spectrum.vectors[i];
    addMultiple(step, direction, -dot(apply(jacobian, direction), values) / value ** 2);
  }
  return step;
}
