import { clearDenominators } from "../../arithmetic/fractions.js";
import type { Coefficient } from "../../domains/field.js";
import { divide } from "../../domains/field.js";
import { descending, monic, scaled } from "../arithmetic.js";
import { comparePolynomials } from "../fixed-order.js";
import type { Polynomial, Ring } from "../ring.js";
import { isZero } from "../ring.js";
import { SparseView } from "../sparse/conversion.js";
import type { Sparse } from "../sparse/terms.js";
import { irreducibleFactors } from "./factor.js";

export interface Factorization {
  readonly unit: Coefficient;
  /** Ascending, and each with descending terms. */
  readonly powers: { polynomial: Polynomial; multiplicity: number }[];
}

/** In a commutative ring. Over Q a factor has coprime integers and a positive first one. Otherwise it is monic. */
export function factorization(ring: Ring, polynomial: Polynomial): Factorization {
  const { field } = ring;
  if (isZero(polynomial)) return { unit: field.zero, powers: [] };
  const view = new SparseView(ring);
  const powers = irreducibleFactors(view, view.fromRing(polynomial)).map((power) => ({
    polynomial: withoutFractions(ring, monic(ring, view.toRing(power.polynomial))),
    multiplicity: power.multiplicity,
  }));
  powers.sort((a, b) => comparePolynomials(ring, a.polynomial, b.polynomial));
  const unit = powers.reduce(
    (rest, power) => divide(field, rest, field.power(power.polynomial.coefficients[0], power.multiplicity)),
    descending(ring, polynomial).coefficients[0],
  );
  return { unit, powers };
}

/** The irreducible factors of some polynomials that are not zero, each once. */
export function distinctFactors(ring: Ring, polynomials: readonly Polynomial[]): Polynomial[] {
  const view = new SparseView(ring);
  const found: Sparse[] = [];
  for (const polynomial of polynomials) {
    const factors = irreducibleFactors(view, view.fromRing(polynomial)).map((power) => power.polynomial);
    found.push(...factors.filter((factor) => !found.some((known) => view.equals(known, factor))));
  }
  return found.map((factor) => view.toRing(factor)).sort((a, b) => comparePolynomials(ring, a, b));
}

function withoutFractions(ring: Ring, polynomial: Polynomial): Polynomial {
  const { field } = ring;
  if (!field.fractions) return polynomial;
  const { denominator } = clearDenominators(field.fractions.unwrap(polynomial.coefficients));
  return scaled(ring, polynomial, field.fromInteger(denominator));
}
