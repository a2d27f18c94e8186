import type { Coefficient } from "../domains/field.js";
import type { Monomial } from "../kernel/monomials.js";
import type { Polynomial, Ring } from "./ring.js";
import { isZero } from "./ring.js";

export const ZERO: Polynomial<never> = { monomials: [], coefficients: [] };

export function term<C extends Coefficient>(ring: Ring<C>, coefficient: C, monomial: Monomial): Polynomial<C> {
  return ring.field.isZero(coefficient) ? ZERO : { monomials: [monomial], coefficients: [coefficient] };
}

export function variableOf(ring: Ring, variable: number): Polynomial {
  return term(ring, ring.field.one, ring.monomials.variablePower(variable, 1));
}

/** The product with one non-zero term, whose monomial must commute with the polynomial. */
export function timesTerm<C extends Coefficient>(
  ring: Ring<C>,
  polynomial: Polynomial<C>,
  coefficient: C,
  monomial: Monomial,
): Polynomial<C> {
  const monomials: Monomial[] = [];
  const coefficients: C[] = [];
  for (let i = 0; i < polynomial.monomials.length; i++) {
    monomials.push(ring.monomials.product(polynomial.monomials[i], monomial));
    coefficients.push(ring.field.multiply(polynomial.coefficients[i], coefficient));
  }
  return { monomials, coefficients };
}

export function scaled<C extends Coefficient>(ring: Ring<C>, polynomial: Polynomial<C>, factor: C): Polynomial<C> {
  const coefficients = Array.from(polynomial.coefficients, (coefficient) => ring.field.multiply(coefficient, factor));
  return { monomials: polynomial.monomials, coefficients };
}

export function negated<C extends Coefficient>(ring: Ring<C>, polynomial: Polynomial<C>): Polynomial<C> {
  const coefficients = Array.from(polynomial.coefficients, (coefficient) => ring.field.negate(coefficient));
  return { monomials: polynomial.monomials, coefficients };
}

/** A monomial times a polynomial, from the left. In a commutative ring the two share their coefficients. */
export function leftMultiple<C extends Coefficient>(
  ring: Ring<C>,
  monomial: Monomial,
  polynomial: Polynomial<C>,
): Polynomial<C> {
  if (ring.algebra) return ring.algebra.leftMultiple(monomial, polynomial);
  return { monomials: ring.monomials.products(polynomial.monomials, monomial), coefficients: polynomial.coefficients };
}

export function descending<C extends Coefficient>(
  ring: Ring<C>,
  { monomials, coefficients }: Polynomial<C>,
): Polynomial<C> {
  const coefficientOf = new Map(Array.from(monomials, (monomial, i) => [monomial, coefficients[i]]));
  const sorted = ring.monomials.ascending([...coefficientOf.keys()]).reverse();
  return { monomials: sorted, coefficients: sorted.map((monomial) => coefficientOf.get(monomial) as C) };
}

export function sum<C extends Coefficient>(ring: Ring<C>, polynomials: readonly Polynomial<C>[]): Polynomial<C> {
  const total = new PolynomialSum(ring);
  for (const polynomial of polynomials) total.add(polynomial);
  return total.total();
}

/** A sum under construction. */
export class PolynomialSum<C extends Coefficient> {
  private readonly terms = new Map<Monomial, C>();

  constructor(private readonly ring: Ring<C>) {}

  add({ monomials, coefficients }: Polynomial<C>): void {
    const { field } = this.ring;
    for (let i = 0; i < monomials.length; i++) {
      const earlier = this.terms.get(monomials[i]);
      const coefficient = earlier === undefined ? coefficients[i] : field.add(earlier, coefficients[i]);
      if (field.isZero(coefficient)) this.terms.delete(monomials[i]);
      else this.terms.set(monomials[i], coefficient);
    }
  }

  total(): Polynomial<C> {
    return { monomials: [...this.terms.keys()], coefficients: [...this.terms.values()] };
  }
}

export function product<C extends Coefficient>(ring: Ring<C>, a: Polynomial<C>, b: Polynomial<C>): Polynomial<C> {
  if (ring.algebra) return ring.algebra.product(a, b);
  if (a.monomials.length < b.monomials.length) return product(ring, b, a);
  if (b.monomials.length === 1) return timesTerm(ring, a, b.coefficients[0], b.monomials[0]);
  const result = new PolynomialSum(ring);
  for (let i = 0; i < b.monomials.length; i++) result.add(timesTerm(ring, a, b.coefficients[i], b.monomials[i]));
  return result.total();
}

/** For a base whose variables commute: by the binomial theorem, which never multiplies two long polynomials. */
export function power<C extends Coefficient>(ring: Ring<C>, base: Polynomial<C>, exponent: number): Polynomial<C> {
  const { field, monomials: table } = ring;
  const one = term(ring, field.one, table.one);
  if (base.monomials.length === 0) return exponent === 0 ? one : ZERO;

  const firstExponents = table.exponents(base.monomials[0]);
  const firstMonomialTo = (k: number): Monomial => table.intern(firstExponents.map((e) => e * k));
  if (base.monomials.length === 1)
    return term(ring, field.power(base.coefficients[0], exponent), firstMonomialTo(exponent));

  const rest = { monomials: Array.from(base.monomials).slice(1), coefficients: Array.from(base.coefficients).slice(1) };
  const result = new PolynomialSum(ring);
  let restPower = one;
  let binomial = 1n;
  for (let k = exponent; k >= 0; k--) {
    const factor = field.multiply(field.fromInteger(binomial), field.power(base.coefficients[0], k));
    if (!field.isZero(factor)) result.add(timesTerm(ring, restPower, factor, firstMonomialTo(k)));
    if (k > 0) restPower = product(ring, restPower, rest);
    binomial = (binomial * BigInt(k)) / BigInt(exponent - k + 1);
  }
  return result.total();
}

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

/** For descending terms. Zero stays. */
export function monic<C extends Coefficient>(ring: Ring<C>, polynomial: Polynomial<C>): Polynomial<C> {
  return isZero(polynomial) ? polynomial : scaled(ring, polynomial, ring.field.invert(polynomial.coefficients[0]));
}
