import type { Monomial } from "../../kernel/monomials.js";
import type { Basis } from "../basis.js";
import { term } from "../rings/arithmetic.js";
import type { Coefficient } from "../rings/field.js";
import type { Polynomial } from "../rings/ring.js";

export function termsWhere(polynomial: Polynomial, isKept: (monomial: Monomial) => boolean): Polynomial {
  const monomials: Monomial[] = [];
  const coefficients: Coefficient[] = [];
  for (let i = 0; i < polynomial.monomials.length; i++) {
    if (!isKept(polynomial.monomials[i])) continue;
    monomials.push(polynomial.monomials[i]);
    coefficients.push(polynomial.coefficients[i]);
  }
  return { monomials, coefficients };
}

/** The reduced Gröbner basis. Monomials need no engine for it, so their resolution is exact and never waits for one. */
export function reducedElements(basis: Basis): readonly Polynomial[] {
  const { ring } = basis;
  return basis.isMonomial ? basis.leads().map((lead) => term(ring, ring.field.one, lead)) : basis.groebner();
}
