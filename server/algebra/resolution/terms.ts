import type { Monomial } from "../../kernel/monomials.js";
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
