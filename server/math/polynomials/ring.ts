import { range } from "../base/lists.js";
import type { Coefficient, Field } from "../domains/field.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Monomial, MonomialTable } from "../kernel/monomials.js";
import type { SpaceDefinition } from "../monomials/space.js";
import { MonomialSpace, monomialAt, rankOf } from "../monomials/space.js";

/**
 * Distinct monomials with non-zero coefficients. Results list them descending; input may list them in any order.
 * An element of a module is one too, with a position in each monomial.
 */
export interface Polynomial<C extends Coefficient = Coefficient> {
  readonly monomials: ArrayLike<Monomial>;
  readonly coefficients: ArrayLike<C>;
}

/** Sees each product of two terms, and may stop the work by throwing. */
export type Meter = (product: Polynomial) => void;

/**
 * How a ring multiplies where not everything commutes. Coefficients stand on the left, and the product of two
 * leading monomials must lead the product.
 */
export interface Multiplication<C extends Coefficient = Coefficient> {
  /** All that a completion needs. */
  leftMultiple(monomial: Monomial, polynomial: Polynomial<C>): Polynomial<C>;
  product(left: Polynomial<C>, right: Polynomial<C>, meter?: Meter): Polynomial<C>;
  /** Whether the terms of a polynomial commute with each other. */
  commutesWithin(polynomial: Polynomial<C>): boolean;
}

export interface RingDefinition<C extends Coefficient = Coefficient> extends SpaceDefinition {
  readonly field: Field<C>;
  /** Undefined where everything commutes. */
  readonly algebra?: { multiplicationIn(ring: Ring<C>): Multiplication<C> };
}

/** A polynomial ring or an algebra of operators, with a free module over it if its definition has one. */
export class Ring<C extends Coefficient = Coefficient> extends MonomialSpace {
  readonly field: Field<C>;
  /** Undefined where everything commutes. */
  readonly algebra: Multiplication<C> | undefined;

  constructor(
    kernel: Kernel,
    override readonly definition: RingDefinition<C>,
    monomials?: MonomialTable,
  ) {
    super(kernel, definition, monomials);
    this.field = definition.field;
    this.algebra = definition.algebra?.multiplicationIn(this);
  }

  /** A ring that differs from this one in the given parts. The two share no monomials. */
  with(changes: Partial<RingDefinition<C>>): Ring<C> {
    return new Ring(this.kernel, { ...this.definition, ...changes });
  }

  /** The same monomials over another field. Its variables commute unless `algebra` is given. */
  over<D extends Coefficient>(field: Field<D>, algebra?: RingDefinition<D>["algebra"]): Ring<D> {
    return new Ring(this.kernel, { ...this.definition, field, algebra }, this.monomials);
  }
}

/** The same monomials, with the coefficients that a function makes of the list. None may be zero. */
export function withCoefficients<C extends Coefficient, D extends Coefficient>(
  { monomials, coefficients }: Polynomial<C>,
  convert: (coefficients: ArrayLike<C>) => ArrayLike<D>,
): Polynomial<D> {
  return { monomials, coefficients: convert(coefficients) };
}

export function isZero(polynomial: Polynomial): boolean {
  return polynomial.monomials.length === 0;
}

export function leadOf(polynomial: Polynomial): Monomial {
  return polynomial.monomials[0];
}

/** The element of `ring` with the given entries, which are polynomials of `entryRing`, in the same variables. */
export function vectorOf<C extends Coefficient>(
  ring: Ring<C>,
  entries: readonly Polynomial<C>[],
  entryRing: Ring<C> = ring,
): Polynomial<C> {
  const monomials = entries.flatMap((entry, position) =>
    Array.from(entry.monomials, (monomial) => monomialAt(ring, entryRing.exponents(monomial), position)),
  );
  return { monomials, coefficients: entries.flatMap((entry) => Array.from(entry.coefficients)) };
}

/** By position. Each entry keeps the order of its terms. */
export function nonZeroEntries<C extends Coefficient>(
  ring: Ring<C>,
  vector: Polynomial<C>,
  entryRing: Ring<C> = ring,
): Map<number, Polynomial<C>> {
  const entries = new Map<number, { monomials: Monomial[]; coefficients: C[] }>();
  for (let i = 0; i < vector.monomials.length; i++) {
    const monomial = vector.monomials[i];
    const position = ring.monomials.position(monomial);
    const entry = entries.get(position) ?? { monomials: [], coefficients: [] };
    entry.monomials.push(entryRing.monomials.intern(ring.exponents(monomial)));
    entry.coefficients.push(vector.coefficients[i]);
    entries.set(position, entry);
  }
  return entries;
}

/** The inverse of `vectorOf`. */
export function entriesOf<C extends Coefficient>(
  ring: Ring<C>,
  vector: Polynomial<C>,
  entryRing: Ring<C> = ring,
): Polynomial<C>[] {
  const entries = nonZeroEntries(ring, vector, entryRing);
  return range(rankOf(ring)).map((position) => entries.get(position) ?? { monomials: [], coefficients: [] });
}

export function termsAsVector({ monomials, coefficients }: Polynomial): Map<number, Coefficient> {
  return new Map(Array.from(monomials, (monomial, i) => [monomial, coefficients[i]]));
}

export function withoutZeros(field: Field, { monomials, coefficients }: Polynomial): Polynomial {
  const kept = range(monomials.length).filter((i) => !field.isZero(coefficients[i]));
  return { monomials: kept.map((i) => monomials[i]), coefficients: kept.map((i) => coefficients[i]) };
}

/** Zero is one, too. */
export function isConstant(ring: Ring, { monomials }: Polynomial): boolean {
  return monomials.length === 0 || (monomials.length === 1 && monomials[0] === ring.monomials.one);
}
