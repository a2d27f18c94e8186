import { monomialCount } from "../monomials/exponents.js";
import { cartanTest } from "./cartan.js";
import { decompose } from "./dense/singular.js";
import { requireReachableDegree } from "./forecast.js";
import type { Monomials } from "./monomials.js";
import { doubtAbout, gapAt, orDoubt, subspaceError } from "./rank.js";
import { distanceFrom, equationsOf, type KernelSpace, multiples, type Space, type System } from "./system.js";
import { DimensionTable } from "./table.js";

/** The largest error of a prolonged space that still means something. */
const GREATEST_ERROR = 0.01;

/** All polynomials of an ideal up to a degree, from which the higher ones follow by multiplication alone. */
export interface InvolutiveSpace extends Space {
  /** α_1 to α_n. All are 0 exactly when the solutions are finitely many. */
  readonly characters: number[];
}

export interface InvolutiveForm {
  readonly table: DimensionTable;
  readonly prolongations: number;
  readonly projections: number;
  readonly space: InvolutiveSpace;
}

/** The involutive π^l D^k that generates the whole ideal, with the least k and then the least degree. */
export function involutiveForm(system: System, tableColumns = 0): InvolutiveForm {
  const table = new DimensionTable(system);
  table.requireColumns(Math.max(tableColumns, 2));
  requireReachableDegree(system);
  for (let prolongations = 0; ; prolongations++) {
    for (let projections = table.degree + prolongations; projections >= 0; projections--) {
      const space = involutiveSpace(table, prolongations, projections);
      if (!space || !holdsInput(table, prolongations, space)) continue;
      return { table, prolongations, projections, space: sharpened(table, prolongations, projections, space) };
    }
  }
}

/** Wins back the digits that projection has cost, from the least projection of D^(k+1) that holds the whole ideal. */
function sharpened(
  table: DimensionTable,
  prolongations: number,
  projections: number,
  space: InvolutiveSpace,
): InvolutiveSpace {
  if (projections === 0 || space.basis.length === 0 || space.kernel.length === 0) return space;
  for (let fewer = 0; fewer <= projections; fewer++) {
    const dimension = orDoubt(() => table.dimension(prolongations + 1, fewer));
    if (dimension !== prolongedDimension(space, table.degree + prolongations + 1 - fewer)) continue;
    const shifted = table.shiftedSpace(prolongations + 1, fewer, space);
    return shifted.error < GREATEST_ERROR ? { ...space, ...shifted } : space;
  }
  return space;
}

function involutiveSpace(
  table: DimensionTable,
  prolongations: number,
  projections: number,
): InvolutiveSpace | undefined {
  const dimension = table.dimension(prolongations, projections);
  if (dimension !== table.dimension(prolongations + 1, projections + 1)) return undefined;
  const { monomials, equations } = table.system;
  const degree = table.degree + prolongations - projections;
  if (dimension === monomials.count(degree) && equations.length > 0) return undefined;

  const space = table.space(prolongations, projections);
  const freeOnTop = dimension - table.dimension(prolongations, projections + 1);
  if (freeOnTop === 0) return { ...space, characters: new Array<number>(monomials.variableCount).fill(0) };
  const symbolRank = monomials.count(degree) - monomials.count(degree - 1) - freeOnTop;
  if (freeOnTop < 0 || symbolRank < 0) {
    throw doubtAbout("The dimensions in the table contradict each other.", [], table.system.tolerance).far();
  }
  const { characters, classGaps, prolongedGap } = cartanTest(table.system, space, symbolRank);
  for (const gap of classGaps) table.decisions.push({ matrix: "symbol", prolongations, projections, ...gap });
  table.decisions.push({ matrix: "prolonged-symbol", prolongations, projections, ...prolongedGap });
  return characters && { ...space, characters };
}

/** The multiples of the input lie in the ideal of an involutive space as soon as the input does. */
function holdsInput(table: DimensionTable, prolongations: number, space: InvolutiveSpace): boolean {
  const { degree, system } = table;
  const { monomials, equations, tolerance } = system;
  if (space.degree >= degree) return true;
  // Most spaces fail by their dimension, which needs no matrix.
  if (prolongedDimension(space, degree) > table.dimension(prolongations, prolongations)) return false;
  const ideal = prolonged(monomials, space, degree);
  return equations.every((equation) => distanceFrom(ideal, equation) <= Math.max(tolerance, ideal.error));
}

/** The ideal up to at least a degree. No rank is decided: the characters give it. */
export function prolonged(monomials: Monomials, space: InvolutiveSpace, degree: number): KernelSpace {
  if (degree <= space.degree) return space;
  const width = monomials.count(degree);
  const rank = width - prolongedDimension(space, degree);
  const { values, vectors } = decompose(multiples(monomials, equationsOf(space), degree), width);
  const error = Math.max(space.error, subspaceError(gapAt(values, rank)));
  if (!(error < GREATEST_ERROR)) {
    const cause = `The involutive system does not keep its rank when it is prolonged to degree ${degree}.`;
    throw doubtAbout(cause, values, values[rank - 1]).far();
  }
  return { degree, kernel: vectors(rank), error };
}

function prolongedDimension({ characters, kernel, degree: own }: InvolutiveSpace, degree: number): number {
  return characters.reduce((sum, alpha, i) => sum + alpha * (monomialCount(i + 1, degree - own) - 1), kernel.length);
}
