import type { Rational } from "../arithmetic/fractions.js";

/** An element of some field. Only that field knows what it is made of. */
export type Coefficient = NonNullable<unknown>;

/** A coefficient field. Its elements are immutable. The optional members are fast paths, which no algorithm needs. */
export interface Field<C extends Coefficient = Coefficient> {
  /** As replies spell it. */
  readonly name: string;
  readonly characteristic: bigint;
  readonly zero: C;
  readonly one: C;
  fromInteger(n: bigint): C;
  isZero(a: C): boolean;
  add(a: C, b: C): C;
  negate(a: C): C;
  multiply(a: C, b: C): C;
  /** Of a non-zero element. */
  invert(a: C): C;
  power(a: C, exponent: number): C;
  /** How many bits each factor `a` adds to a product: 0 where coefficients cannot grow. */
  growth(a: C): number;

  /** The names that elements are written in, such as parameters. */
  readonly symbols: readonly string[];
  /** The one way to write an element. Modulo p, its numbers lie in (-p/2, p/2]. */
  express(a: C): Rational | SymbolicQuotient;

  /** The elements are residues modulo a prime below 2^31, so the kernel can take them. */
  readonly words?: Representation<C, number> & { readonly prime: number };
  /** The elements are residues modulo a larger prime, which the kernel can take limb by limb. */
  readonly residues?: Representation<C, bigint>;
  /** The elements are rational numbers, so a result can be lifted from its images modulo primes. */
  readonly fractions?: Representation<C, Rational>;
  /** A faster way to sum multiples of sparse vectors than `add` and `multiply`. */
  accumulator?(pending: PendingKeys): Accumulator<C>;
}

/** The view of a list of elements as the values that they are stored as. Neither way copies. */
export interface Representation<C, Value> {
  unwrap(elements: ArrayLike<C>): ArrayLike<Value>;
  wrap(values: ArrayLike<Value>): ArrayLike<C>;
}

export function asStored<C>(): Representation<C, C> {
  return { unwrap: (elements) => elements, wrap: (values) => values };
}

/** A number, which is not zero, times powers of a field's symbols. */
export interface SymbolicTerm {
  readonly number: Rational;
  readonly exponents: ArrayLike<number>;
}

/** A sum of terms, over another one unless that is 1. Terms stand in the order in which they are written. */
export interface SymbolicQuotient {
  readonly dividend: readonly SymbolicTerm[];
  readonly divisor?: readonly SymbolicTerm[];
}

/** A sparse vector with keys from 0, under construction. */
export interface Accumulator<C> {
  /** Adds a multiple of a vector, without its entry at the key `skipped`. */
  add(keys: ArrayLike<number>, entries: ArrayLike<C>, factor: C, skipped: number): void;
  /** Removes the entry at a key that has just left the pending ones. It may be zero. */
  take(key: number): C;
}

/** The keys at which an accumulator has an entry. It adds each when the entry first appears. */
export interface PendingKeys {
  readonly members: readonly number[];
  push(key: number): void;
}

export function subtract<C extends Coefficient>(field: Field<C>, a: C, b: C): C {
  return field.add(a, field.negate(b));
}

export function divide<C extends Coefficient>(field: Field<C>, a: C, b: C): C {
  return field.multiply(a, field.invert(b));
}

export function areEqual<C extends Coefficient>(field: Field<C>, a: C, b: C): boolean {
  return a === b || field.isZero(subtract(field, a, b));
}

/** By repeated squaring, for a field that knows no better way. */
export function powerBySquaring<C extends Coefficient>(field: Field<C>, base: C, exponent: number): C {
  if (exponent <= 1) return exponent === 0 ? field.one : base;
  const root = powerBySquaring(field, base, Math.floor(exponent / 2));
  const square = field.multiply(root, root);
  return exponent % 2 === 0 ? square : field.multiply(square, base);
}

/** An element of a field without symbols, as the number that is written for it. */
export function numberOf(field: Field, a: Coefficient): Rational {
  const expression = field.express(a);
  if ("dividend" in expression) throw new Error(`This element of ${field.name} is no number.`);
  return expression;
}

export function largePower(field: Field, base: Coefficient, exponent: bigint): Coefficient {
  let power = field.one;
  for (const bit of exponent.toString(2)) {
    power = field.multiply(power, power);
    if (bit === "1") power = field.multiply(power, base);
  }
  return power;
}
