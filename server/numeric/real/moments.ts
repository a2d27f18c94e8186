import { LIMITS, limitExceeded } from "../../limits.js";
import { combination, congruence, matrixOf } from "../dense/rows.js";
import { type InvolutiveSpace, prolonged } from "../involutive-form.js";
import type { Monomials } from "../monomials.js";
import { type Face, maximumRank } from "../semidefinite/faces.js";
import { pack } from "../semidefinite/packing.js";

/**
 * The range and kernel, on the monomials, of a semidefinite moment matrix of maximum rank, less the system's own
 * equations. The condition y_0 = 1 is left out: where it cannot hold, the kernel comes to contain 1.
 */
export function momentFace(monomials: Monomials, space: InvolutiveSpace, tolerance: number): Face {
  const { degree, kernel } = space;
  const order = monomials.count(degree);
  if (order > LIMITS.momentOrder) {
    throw limitExceeded("momentOrder", `The moment matrix of degree ${degree} would have order ${order}.`);
  }
  const moments = prolonged(monomials, space, 2 * degree);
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
