import { monomialCount } from "../../monomials/exponents.js";
import { combination, congruence, matrixOf } from "../dense/rows.js";
import { type InvolutiveForm, prolonged } from "../involutive-form.js";
import type { Monomials } from "../monomials.js";
import { type Face, maximumRank } from "../semidefinite/faces.js";
import { pack } from "../semidefinite/packing.js";
import type { KernelSpace } from "../system.js";

const QUICK_ORDER = 36;

/**
 * The range and kernel, on the monomials up to a degree, of a semidefinite moment matrix of maximum rank, less the
 * system's own equations. The condition y_0 = 1 is left out: where it cannot hold, the kernel comes to contain 1.
 */
export function momentFace(form: InvolutiveForm, degree: number): Face {
  const { monomials, tolerance } = form.table.system;
  const order = monomials.count(degree);
  // The search may have to go up to the system's degree, so only quick attempts come before that size is checked.
  if (order > QUICK_ORDER) requireMomentMatrix(monomials, form.space.degree);
  const moments = idealUpTo(form, 2 * degree);
  const { kernel } = idealUpTo(form, degree);
  // Without equations, the moments of any density give a definite matrix.
  if (moments.kernel.length === monomials.count(2 * degree)) return { kernel: [], range: kernel, error: 0, depth: 1 };

  const places = monomials.exponents.slice(0, order).map((monomial) => monomials.shifted(monomial, degree));
  const matrices = moments.kernel.map((functional) => {
    const matrix = matrixOf(order, order, (row, column) => functional[places[row][column]]);
    return pack(congruence(kernel, matrix));
  });
  const face = maximumRank(matrices, kernel.length, tolerance);
  return {
    kernel: face.kernel.map((weights) => combination(kernel, weights)),
    range: face.range.map((weights) => combination(kernel, weights)),
    error: Math.max(face.error, moments.error),
    depth: face.depth,
  };
}

/** The least degree at which a moment matrix takes long. */
export function firstSlowDegree({ table }: InvolutiveForm): number {
  let degree = 1;
  while (monomialCount(table.system.monomials.variableCount, degree) <= QUICK_ORDER) degree++;
  return degree;
}

function requireMomentMatrix(monomials: Monomials, degree: number): void {
  const order = monomials.count(degree);
  monomials.context.require("momentOrder", order, `The moment matrix of degree ${degree} would have order ${order}.`);
  monomials.count(2 * degree);
}

function idealUpTo({ table, prolongations, projections, space }: InvolutiveForm, degree: number): KernelSpace {
  if (degree >= space.degree) return prolonged(table.system.monomials, space, degree);
  return table.space(prolongations, projections + space.degree - degree);
}
