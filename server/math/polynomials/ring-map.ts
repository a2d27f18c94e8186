import { largest } from "../base/lists.js";
import type { Coefficient } from "../domains/field.js";
import type { Monomial } from "../kernel/monomials.js";
import type { Exponents } from "../monomials/exponents.js";
import { monomialAt } from "../monomials/space.js";
import { PolynomialSum, power, product, sum, term, variableOf } from "./arithmetic.js";
import type { Polynomial, Ring } from "./ring.js";

/** A change of ring. The terms of its results are in no particular order. */
export type RingMap<C extends Coefficient = Coefficient> = (polynomial: Polynomial<C>) => Polynomial<C>;

/** Changes the exponents of each term, which must stay distinct. A module's positions move by `offset`. */
export function monomialMap(from: Ring, to: Ring, change: (exponents: number[]) => Exponents, offset = 0): RingMap {
  const imageOf = (monomial: Monomial): Monomial =>
    monomialAt(to, change(from.exponents(monomial)), from.monomials.position(monomial) + offset);
  return ({ monomials, coefficients }) => ({ monomials: Array.from(monomials, imageOf), coefficients });
}

/** Into a ring with another order, or with variables added or dropped at the end. */
export function inclusion(from: Ring, to: Ring, offset = 0): RingMap {
  return monomialMap(from, to, (exponents) => to.variables.map((_, variable) => exponents[variable] ?? 0), offset);
}

/** Into a ring with one more variable, at the end. */
export function homogenisation(from: Ring, to: Ring): RingMap {
  return ({ monomials, coefficients }) => {
    const degrees = Array.from(monomials, (monomial) => from.monomials.degree(monomial));
    const top = largest(degrees);
    from.context.require("exponent", top, "The input must be homogenised, and its degree is too large.");
    const padded = Array.from(monomials, (monomial, i) =>
      monomialAt(to, [...from.exponents(monomial), top - degrees[i]], from.monomials.position(monomial)),
    );
    return { monomials: padded, coefficients };
  };
}

/** Replaces some variables of a commutative ring by polynomials, all at once. */
export function substitution(ring: Ring, replacements: ReadonlyMap<number, Polynomial>): RingMap {
  const table = ring.monomials;
  /** By the power of a variable, what becomes of it. */
  const powers = new Map<Monomial, Polynomial>();
  const imageOfTerm = (coefficient: Coefficient, monomial: Monomial): Polynomial => {
    const factors: Polynomial[] = [];
    let rest = monomial;
    for (const [variable, replacement] of replacements) {
      const exponent = table.exponent(monomial, variable);
      const replaced = table.variablePower(variable, exponent);
      if (!powers.has(replaced)) powers.set(replaced, power(ring, replacement, exponent));
      factors.push(powers.get(replaced) as Polynomial);
      rest = table.quotient(rest, replaced);
    }
    return factors.reduce((image, factor) => product(ring, image, factor), term(ring, coefficient, rest));
  };
  return ({ monomials, coefficients }) => {
    const total = new PolynomialSum(ring);
    for (let i = 0; i < monomials.length; i++) total.add(imageOfTerm(coefficients[i], monomials[i]));
    return total.total();
  };
}

/** Replaces `variable` by itself plus `factor` times `addend`. */
export interface Shear {
  readonly variable: number;
  readonly addend: number;
  readonly factor: number;
}

/** The shears, applied one after another. */
export function shearing(ring: Ring, shears: readonly Shear[]): RingMap {
  const maps = shears.map(({ variable, addend, factor }) => {
    const addition = term(ring, ring.field.fromInteger(BigInt(factor)), ring.monomials.variablePower(addend, 1));
    return substitution(ring, new Map([[variable, sum(ring, [variableOf(ring, variable), addition])]]));
  });
  return (polynomial) => maps.reduce((image, map) => map(image), polynomial);
}

/** What each variable becomes under the shears. */
export function imagesOfVariables(ring: Ring, shears: readonly Shear[]): Polynomial[] {
  return ring.variables.map((_, variable) => variableOf(ring, variable)).map(shearing(ring, shears));
}

export function inverseShears(shears: readonly Shear[]): Shear[] {
  return shears.map((shear) => ({ ...shear, factor: -shear.factor })).reverse();
}
