import type { Coefficient } from "../domains/field.js";
import type { Monomial } from "../kernel/monomials.js";
import { PolynomialSum, scaled, term } from "../polynomials/arithmetic.js";
import type { Meter, Multiplication, Polynomial, Ring, RingDefinition } from "../polynomials/ring.js";

/** For two variables in the wrong order, later * earlier, their product as terms in the right one. */
export interface Relation<C extends Coefficient = Coefficient> {
  readonly earlier: number;
  readonly later: number;
  readonly terms: readonly { readonly exponents: readonly number[]; readonly coefficient: C }[];
}

/** An algebra of solvable type (Kandri-Rody and Weispfenning), whose monomials have their variables in the declared order. */
export class SolvableAlgebra<C extends Coefficient = Coefficient> {
  constructor(readonly relations: readonly Relation<C>[]) {}

  multiplicationIn(ring: Ring<C>): Multiplication<C> {
    return new SolvableMultiplication(ring, this.relations);
  }
}

/** None unless the ring is a solvable algebra. */
export function relationsOf({ algebra }: RingDefinition): readonly Relation[] {
  return algebra instanceof SolvableAlgebra ? algebra.relations : [];
}

export function productIn<C extends Coefficient>({ monomials: table }: Ring<C>, { terms }: Relation<C>): Polynomial<C> {
  return {
    monomials: terms.map(({ exponents }) => table.intern(exponents)),
    coefficients: terms.map(({ coefficient }) => coefficient),
  };
}

class SolvableMultiplication<C extends Coefficient> implements Multiplication<C> {
  /** Products of two monomials that do not simply commute, by the left one and the right one. */
  private readonly known = new Map<Monomial, Map<Monomial, Polynomial<C>>>();
  private meter: Meter | undefined;

  constructor(
    private readonly ring: Ring<C>,
    private readonly relations: readonly Relation<C>[],
  ) {
    const table = ring.monomials;
    for (const relation of relations) {
      const [later, earlier] = [table.variablePower(relation.later, 1), table.variablePower(relation.earlier, 1)];
      this.remember(later, earlier, productIn(ring, relation));
    }
  }

  leftMultiple(monomial: Monomial, polynomial: Polynomial<C>): Polynomial<C> {
    return this.product(this.unit(monomial), polynomial);
  }

  commutesWithin({ monomials }: Polynomial<C>): boolean {
    const table = this.ring.monomials;
    const all = Array.from(monomials).reduce((lcm, monomial) => table.lcm(lcm, monomial), table.one);
    return this.commute(all, all);
  }

  product(left: Polynomial<C>, right: Polynomial<C>, meter?: Meter): Polynomial<C> {
    this.meter = meter;
    try {
      return this.multiply(left, right);
    } catch (error) {
      const isTooDeep = error instanceof RangeError && error.message.includes("call stack");
      throw isTooDeep
        ? this.ring.context.exceeded("nesting", "A product needs the relations applied within each other too deeply.")
        : error;
    }
  }

  private multiply(left: Polynomial<C>, right: Polynomial<C>): Polynomial<C> {
    const { ring } = this;
    const total = new PolynomialSum(ring);
    for (let i = 0; i < left.monomials.length; i++) {
      for (let j = 0; j < right.monomials.length; j++) {
        const factor = ring.field.multiply(left.coefficients[i], right.coefficients[j]);
        const product = scaled(ring, this.monomialProduct(left.monomials[i], right.monomials[j]), factor);
        this.meter?.(product);
        total.add(product);
      }
    }
    return total.total();
  }

  private commute(left: Monomial, right: Monomial): boolean {
    const table = this.ring.monomials;
    return !this.relations.some(
      ({ earlier, later }) => table.exponent(left, later) > 0 && table.exponent(right, earlier) > 0,
    );
  }

  private monomialProduct(left: Monomial, right: Monomial): Polynomial<C> {
    if (this.commute(left, right)) return this.unit(this.ring.monomials.product(left, right));
    return this.known.get(left)?.get(right) ?? this.remember(left, right, this.reorder(left, right));
  }

  /** Swaps the last power of `left` with the first power of `right`, and multiplies the rest around them. */
  private reorder(left: Monomial, right: Monomial): Polynomial<C> {
    const table = this.ring.monomials;
    const [leftExponents, rightExponents] = [this.ring.exponents(left), this.ring.exponents(right)];
    const later = leftExponents.findLastIndex((exponent) => exponent > 0);
    const earlier = rightExponents.findIndex((exponent) => exponent > 0);
    const last = table.variablePower(later, leftExponents[later]);
    const first = table.variablePower(earlier, rightExponents[earlier]);
    if (last !== left) return this.multiply(this.unit(table.quotient(left, last)), this.monomialProduct(last, right));
    if (first !== right)
      return this.multiply(this.monomialProduct(left, first), this.unit(table.quotient(right, first)));
    return this.swapPowers(later, leftExponents[later], earlier, rightExponents[earlier]);
  }

  /** Splits the higher power in two, which keeps the recursion shallow, unless both halves would be long sums. */
  private swapPowers(later: number, laterExponent: number, earlier: number, earlierExponent: number): Polynomial<C> {
    const power = (variable: number, exponent: number): Polynomial<C> =>
      this.unit(this.ring.monomials.variablePower(variable, exponent));
    const hasTail = this.multiply(power(later, 1), power(earlier, 1)).monomials.length > 1;
    if (hasTail && laterExponent > 1 && earlierExponent > 1) {
      let product = power(earlier, earlierExponent);
      for (let step = 0; step < laterExponent; step++) product = this.multiply(power(later, 1), product);
      return product;
    }
    if (laterExponent >= earlierExponent) {
      const half = laterExponent >> 1;
      const inner = this.multiply(power(later, half), power(earlier, earlierExponent));
      return this.multiply(power(later, laterExponent - half), inner);
    }
    const half = earlierExponent >> 1;
    const inner = this.multiply(power(later, laterExponent), power(earlier, half));
    return this.multiply(inner, power(earlier, earlierExponent - half));
  }

  private unit(monomial: Monomial): Polynomial<C> {
    return term(this.ring, this.ring.field.one, monomial);
  }

  private remember(left: Monomial, right: Monomial, product: Polynomial<C>): Polynomial<C> {
    const products = this.known.get(left) ?? new Map<Monomial, Polynomial<C>>();
    this.known.set(left, products.set(right, product));
    return product;
  }
}
