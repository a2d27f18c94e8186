import type { Vector } from "./dense/rows.js";
import { decompose } from "./dense/singular.js";
import { singularSpectrum, singularValues } from "./dense/spectra.js";
import { Doubt, decideRank, type Gap, gapAt, orDoubt, subspaceError } from "./rank.js";
import { highestDegree, multiples, requireMultiples, type Space, type System, spaceWithKernel } from "./system.js";

/** A rank that was decided on the way to π^projections D^prolongations. */
export interface Decision extends Gap {
  readonly matrix: "prolongation" | "projection" | "symbol" | "prolonged-symbol";
  readonly prolongations: number;
  readonly projections: number;
}

interface Column {
  readonly kernel: Vector[];
  readonly error: number;
  /** By the number of projections. */
  readonly gaps: Map<number, Gap>;
  isFreeBelowInput?: boolean;
}

/** The dimensions of π^l D^k, each computed when it is first asked for. */
export class DimensionTable {
  readonly degree: number;
  readonly decisions: Decision[] = [];
  private readonly leastDegree: number;
  private readonly columns = new Map<number, Column>();

  constructor(readonly system: System) {
    this.degree = highestDegree(system.equations);
    this.leastDegree = system.equations.reduce((least, { degree }) => Math.min(least, degree), this.degree);
  }

  /** Refuses a table of this many columns if it is past a limit. */
  requireColumns(count: number): void {
    requireMultiples(this.system.monomials, this.system.equations, this.degree + count - 1);
  }

  dimension(prolongations: number, projections: number): number {
    if (projections > this.degree + prolongations) return 0;
    const degree = this.degree + prolongations - projections;
    if (degree < this.leastDegree - 1 && this.isFreeBelowInput(prolongations))
      return this.system.monomials.count(degree);
    return this.gap(prolongations, projections).rank;
  }

  /** `rows[l][k]`, for l up to the system's degree. */
  rows(columnCount: number): number[][] {
    return Array.from({ length: this.degree + 1 }, (_, projections) =>
      Array.from({ length: columnCount }, (_, prolongations) => this.dimension(prolongations, projections)),
    );
  }

  space(prolongations: number, projections: number): Space {
    const degree = this.degree + prolongations - projections;
    const gap = this.gap(prolongations, projections);
    const spectrum = singularSpectrum(this.projected(prolongations, projections), this.system.monomials.count(degree));
    return spaceWithKernel(spectrum, gap.rank, degree, subspaceError(gap, this.column(prolongations).error));
  }

  /**
   * The same space, from a lesser projection that has no further equations than its multiples. Projection shrinks a far
   * solution into the noise, but a shift by a power of a variable brings its large moments down.
   */
  shiftedSpace(prolongations: number, projections: number, { degree, kernel }: Space): Space {
    const { monomials } = this.system;
    const power = this.degree + prolongations - projections - degree;
    const { kernel: functionals, error } = this.column(prolongations);
    const rows = functionals.map((functional) => functional.subarray(0, monomials.count(degree)));
    for (let variable = 0; variable < monomials.variableCount; variable++) {
      const multiplier = monomials.variable(variable).map((exponent) => exponent * power);
      const places = monomials.shifted(multiplier, degree);
      for (const functional of functionals) rows.push(Float64Array.from(places, (place) => functional[place]));
    }
    const spectrum = singularSpectrum(rows, monomials.count(degree));
    const gap = gapAt(spectrum.values, kernel.length);
    return spaceWithKernel(spectrum, kernel.length, degree, subspaceError(gap, error));
  }

  /** Whether no equation falls below the input's degrees. That one rank then settles all further projections. */
  private isFreeBelowInput(prolongations: number): boolean {
    const column = this.column(prolongations);
    const degree = this.leastDegree - 1;
    column.isFreeBelowInput ??=
      orDoubt(() => this.gap(prolongations, this.degree + prolongations - degree).rank) ===
      this.system.monomials.count(degree);
    return column.isFreeBelowInput;
  }

  private gap(prolongations: number, projections: number): Gap {
    const { gaps, error } = this.column(prolongations);
    const known = gaps.get(projections);
    if (known) return known;
    const values = singularValues(this.projected(prolongations, projections));
    const subject = `projection ${projections} of prolongation ${prolongations}`;
    const gap = orDoubt(() => decideRank(subject, values, this.system.tolerance, error));
    // A solution at distance R shows in the l-th projection as a singular value near R^-l.
    if (gap instanceof Doubt) throw gap.far();
    gaps.set(projections, gap);
    this.decisions.push({ matrix: "projection", prolongations, projections, ...gap });
    return gap;
  }

  private projected(prolongations: number, projections: number): Vector[] {
    const width = this.system.monomials.count(this.degree + prolongations - projections);
    return this.column(prolongations).kernel.map((functional) => functional.subarray(0, width));
  }

  private column(prolongations: number): Column {
    const known = this.columns.get(prolongations);
    if (known) return known;
    const { monomials, equations, tolerance } = this.system;
    const degree = this.degree + prolongations;
    const { values, vectors } = decompose(multiples(monomials, equations, degree), monomials.count(degree));
    const gap = decideRank(`prolongation ${prolongations}`, values, tolerance);
    this.decisions.push({ matrix: "prolongation", prolongations, projections: 0, ...gap });
    const kernel = vectors(gap.rank);
    const column = { kernel, error: subspaceError(gap), gaps: new Map([[0, { rank: kernel.length }]]) };
    this.columns.set(prolongations, column);
    return column;
  }
}
