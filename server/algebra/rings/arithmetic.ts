import type { Monomial } from "../../kernel/monomials.js";
import type { Coefficient } from "./field.js";
import type { Polynomial, Ring } from "./ring.js";

export const ZERO: Polynomial<never> = { monomials: [], coefficients: [] };

export function term<C extends Coefficient>(ring: Ring<C>, coefficient: C, monomial: Monomial): Polynomial<C> {
  return ring.field.isZero(coefficient) ? ZERO : { monomials: [monomial], coefficients: [coefficient] };
}

/** The product with one non-zero term. */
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

/** A sum under construction. */
export class PolynomialSum<C extends Coefficient> {
  private readonly terms = new Map<Monomial, C>();

  constructor(private readonly ring: Ring<C>) {}

  add({ monomials, coefficients }: Polynomial<C>): void {
    const { field } = this.ring;
    for (let i = 0; i < monomials.length; i++) {
      const earlier = this.terms.get(monomials[i]);
      const sum = earlier === undefined ? coefficients[i] : field.add(earlier, coefficients[i]);
      if (field.isZero(sum)) this.terms.delete(monomials[i]);
      else this.terms.set(monomials[i], sum);
    }
  }

  total(): Polynomial<C> {
    return { monomials: [...this.terms.keys()], coefficients: [...this.terms.values()] };
  }
}

export function product<C extends Coefficient>(ring: Ring<C>, a: Polynomial<C>, b: Polynomial<C>): Polynomial<C> {
  if (a.monomials.length < b.monomials.length) return product(ring, b, a);
  if (b.monomials.length === 1) return timesTerm(ring, a, b.coefficients[0], b.monomials[0]);
  const sum = new PolynomialSum(ring);
  for (let i = 0; i < b.monomials.length; i++) sum.add(timesTerm(ring, a, b.coefficients[i], b.monomials[i]));
  return sum.total();
}

/** By the binomial theorem on the first term and the rest, which never multiplies two long polynomials. */
export function power<C extends Coefficient>(ring: Ring<C>, base: Polynomial<C>, exponent: number): Polynomial<C> {
  const { field, monomials: table } = ring;
  const one = term(ring, field.one, table.one);
  if (base.monomials.length === 0) return exponent === 0 ? one : ZERO;

  const firstExponents = table.exponents(base.monomials[0]);
  const firstMonomialTo = (k: number): Monomial => table.intern(firstExponents.map((e) => e * k));
  if (base.monomials.length === 1)
    return term(ring, field.power(base.coefficients[0], exponent), firstMonomialTo(exponent));

  const rest = { monomials: Array.from(base.monomials).slice(1), coefficients: Array.from(base.coefficients).slice(1) };
  const sum = new PolynomialSum(ring);
  let restPower = one;
  let binomial = 1n;
  for (let k = exponent; k >= 0; k--) {
    const factor = field.multiply(field.fromInteger(binomial), field.power(base.coefficients[0], k));
    if (!field.isZero(factor)) sum.add(timesTerm(ring, restPower, factor, firstMonomialTo(k)));
    if (k > 0) restPower = product(ring, restPower, rest);
    binomial = (binomial * BigInt(k)) / BigInt(exponent - k + 1);
  }
  return sum.total();
}
