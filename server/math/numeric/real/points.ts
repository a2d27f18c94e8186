import { Householder, solveLower } from "../dense/householder.js";
import { seededVectors } from "../dense/random.js";
import { addMultiple, apply, combination, normalized, type Rows, transpose, type Vector } from "../dense/rows.js";
import { type Complex, eigenvalues, singularSpectrum } from "../dense/spectra.js";
import type { SolutionCount } from "../exact/solution-count.js";
import type { InvolutiveSpace } from "../involutive-form.js";
import type { Monomials } from "../monomials.js";
import { Doubt, decideRank, orDoubt, subspaceError } from "../rank.js";
import { spaceWithKernel } from "../system.js";
import { distance, eigenvalueClusters } from "./clusters.js";

/** A linear form may take nearly the same value at two solutions, so several are tried. */
const LINEAR_FORMS = 3;

interface Separation {
  /** Multiplication by a linear form, whose eigenvalues are its values at the solutions. */
  readonly matrix: Rows;
  readonly clusters: Complex[][];
}

export interface RealPoints {
  readonly estimates: { coordinates: Vector; isMultiple: boolean }[];
  readonly count: SolutionCount;
}

/** The distinct real solutions of a system that has finitely many complex ones. */
export function realPoints(monomials: Monomials, space: InvolutiveSpace, tolerance: number): RealPoints {
  const withMultiplicity = space.kernel.length;
  // Without variables there is at most the one empty point.
  if (space.degree === 0) {
    const estimates = space.kernel.map(() => ({ coordinates: new Float64Array(0), isMultiple: false }));
    return { estimates, count: { withMultiplicity, distinct: withMultiplicity } };
  }
  const multiplications = multiplicationMatrices(monomials, space);
  const { matrix, clusters } = bestSeparation(multiplications, tolerance);
  const radii = multiplications.map((rows) =>
    Math.max(1, ...eigenvalues(rows).map(({ re, im }) => Math.hypot(re, im))),
  );
  const isReal = (cluster: Complex[]): boolean =>
    cluster.some(({ im }) => im >= 0) && cluster.some(({ im }) => im <= 0);
  const estimates = clusters.filter(isReal).map((cluster) => {
    const center = { re: meanOf(cluster), im: 0 };
    const others = clusters.filter((other) => other !== cluster).flat();
    const room = Math.min(4, ...others.map((other) => distance(center, other))) / 4;
    // A cluster's mean is accurate, and linear in the form. A tilt too small to mix the clusters reads a coordinate.
    const coordinates = Float64Array.from(multiplications, (multiplication, variable) => {
      const tilt = room / radii[variable];
      const tilted = matrix.map((row, i) => addMultiple(row.slice(), multiplication[i], tilt));
      const nearest = eigenvalues(tilted).sort((a, b) => distance(a, center) - distance(b, center));
      return (meanOf(nearest.slice(0, cluster.length)) - center.re) / tilt;
    });
    return { coordinates, isMultiple: cluster.length > 1 };
  });
  return { estimates, count: { withMultiplicity, distinct: clusters.length } };
}

export interface PointIdeal {
  readonly space: InvolutiveSpace;
  /** The points' own basis of its kernel, which keeps the small entries accurate. */
  readonly evaluations: Vector[];
  readonly table: number[][];
}

/** The ideal of distinct points, in the least degree at which it is involutive. */
export function idealOfPoints(monomials: Monomials, points: Rows, tolerance: number): PointIdeal {
  const characters = new Array<number>(monomials.variableCount).fill(0);
  const dimensions: number[] = [];
  for (let degree = 0; ; degree++) {
    const evaluations = points.map((point) => normalized(monomials.valuesAt(point, degree)));
    const spectrum = singularSpectrum(evaluations, monomials.count(degree));
    const gap = decideRank("the values of the monomials at the real points", spectrum.values, tolerance);
    const lower = dimensions.at(-1) ?? 0;
    dimensions.push(gap.rank);
    if (gap.rank > lower) continue;
    if (gap.rank < points.length) {
      throw new Doubt("Some real points are too close to be told apart.", spectrum.values, undefined);
    }
    const space = { ...spaceWithKernel(spectrum, gap.rank, degree, subspaceError(gap)), characters };
    const table = dimensions.toReversed().map((dimension, l) => [dimension, dimensions[degree + 1 - l] ?? dimension]);
    return { space, evaluations, table };
  }
}

/** In a basis of the functionals that is orthonormal below the top degree. */
function multiplicationMatrices(monomials: Monomials, { kernel, degree }: InvolutiveSpace): Vector[][] {
  const width = monomials.count(degree - 1);
  const lowerParts = kernel.map((functional) => functional.subarray(0, width));
  const { lower } = new Householder(lowerParts, width);
  const functionals = transpose(transpose(kernel).map((column) => solveLower(lower, column)));
  return Array.from({ length: monomials.variableCount }, (_, variable) => {
    const places = monomials.shifted(monomials.variable(variable), degree - 1);
    const shifted = functionals.map((functional) => Float64Array.from(places, (place) => functional[place]));
    return shifted.map((functional) => apply(functionals, functional));
  });
}

function bestSeparation(multiplications: readonly Rows[], tolerance: number): Separation {
  const random = seededVectors();
  let best: Separation | undefined;
  let doubt: Doubt | undefined;
  for (let form = 0; form < LINEAR_FORMS; form++) {
    const weights = normalized(random(multiplications.length));
    const rowOfForm = (_: Vector, i: number): Vector =>
      combination(
        multiplications.map((rows) => rows[i]),
        weights,
      );
    const matrix = multiplications[0].map(rowOfForm);
    const clusters = orDoubt(() => eigenvalueClusters(matrix, tolerance));
    if (clusters instanceof Doubt) doubt ??= clusters;
    else if (clusters.length > (best?.clusters.length ?? 0)) best = { matrix, clusters };
    if (best?.clusters.length === matrix.length) break;
  }
  if (!best) throw doubt;
  return best;
}

function meanOf(cluster: readonly Complex[]): number {
  return cluster.reduce((sum, { re }) => sum + re, 0) / cluster.length;
}
