import type { Monomial } from "../../kernel/monomials.js";
import { LIMITS, limitExceeded } from "../../limits.js";
import type { Basis } from "../basis.js";
import { leftMultiple, term, ZERO } from "../rings/arithmetic.js";
import type { Polynomial } from "../rings/ring.js";

/** For each variable a matrix of constants, whose row i is its product with standard monomial i, in the standard monomials. */
export function multiplicationMatrices(basis: Basis, standard: readonly Monomial[]): Polynomial[][][] {
  const { ring } = basis;
  const { field, monomials: table, variables } = ring;
  const size = standard.length;
  if (variables.length * size ** 2 > LIMITS.matrixEntries) {
    throw limitExceeded("matrixEntries", "The multiplication matrices are too large.");
  }
  const products = variables.flatMap((_, variable) =>
    standard.map((monomial) => leftMultiple(ring, table.variablePower(variable, 1), term(ring, field.one, monomial))),
  );
  const places = new Map(standard.map((monomial, place) => [monomial, place]));
  const rows = basis.normalForms(products).map(({ monomials, coefficients }) => {
    const row = new Array<Polynomial>(size).fill(ZERO);
    for (let i = 0; i < monomials.length; i++) {
      row[places.get(monomials[i]) as number] = term(ring, coefficients[i], table.one);
    }
    return row;
  });
  return variables.map((_, variable) => rows.slice(variable * size, (variable + 1) * size));
}
