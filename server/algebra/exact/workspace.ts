import TinyQueue from "tinyqueue";
import type { Monomial, MonomialTable } from "../../kernel/monomials.js";
import { gcd } from "../numbers/euclid.js";
import type { Coefficient, Field, Rational } from "../rings/field.js";
import { rational } from "../rings/rationals.js";
import type { Polynomial, Ring } from "../rings/ring.js";

/** A polynomial under reduction: it takes in multiples of others, and gives up its terms from the largest down. */
export interface Workspace<C extends Coefficient> {
  /** Adds a multiple of a polynomial, without its term at `skipped`. */
  add(polynomial: Polynomial<C>, factor: C, skipped?: Monomial): void;
  /** Removes the largest term that is not zero. */
  takeLargest(): { monomial: Monomial; coefficient: C } | undefined;
}

export function workspaceFor<C extends Coefficient>({ field, monomials }: Ring<C>): Workspace<C> {
  if (field.characteristic !== 0n) return new FieldWorkspace(monomials, field);
  return new RationalWorkspace(monomials) as Workspace<Coefficient> as Workspace<C>;
}

/** Values by monomial, with a heap of the monomials that have one. */
class Terms<V> {
  readonly values: (V | undefined)[] = [];
  readonly pending: TinyQueue<Monomial>;

  constructor(private readonly table: MonomialTable) {
    this.pending = new TinyQueue<Monomial>([], (a, b) => table.compare(b, a));
  }

  /** Keeps `values` a dense array. */
  makeRoom(): void {
    for (let size = this.table.size; this.values.length < size; ) this.values.push(undefined);
  }

  takeLargest(isZero: (value: V) => boolean): { monomial: Monomial; value: V } | undefined {
    for (let monomial = this.pending.pop(); monomial !== undefined; monomial = this.pending.pop()) {
      const value = this.values[monomial] as V;
      this.values[monomial] = undefined;
      if (!isZero(value)) return { monomial, value };
    }
    return undefined;
  }
}

class FieldWorkspace<C extends Coefficient> implements Workspace<C> {
  private readonly terms: Terms<C>;

  constructor(
    table: MonomialTable,
    private readonly field: Field<C>,
  ) {
    this.terms = new Terms(table);
  }

  add({ monomials, coefficients }: Polynomial<C>, factor: C, skipped = -1): void {
    const { field, terms } = this;
    const { values, pending } = terms;
    terms.makeRoom();
    for (let i = 0; i < monomials.length; i++) {
      const monomial = monomials[i];
      if (monomial === skipped) continue;
      const product = field.multiply(coefficients[i], factor);
      const earlier = values[monomial];
      if (earlier === undefined) pending.push(monomial);
      values[monomial] = earlier === undefined ? product : field.add(earlier, product);
    }
  }

  takeLargest(): { monomial: Monomial; coefficient: C } | undefined {
    const term = this.terms.takeLargest((value) => this.field.isZero(value));
    return term && { monomial: term.monomial, coefficient: term.value };
  }
}

interface ClearedCoefficients {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** Integers over one denominator, so that a gcd is taken for each row and not for each term. */
class RationalWorkspace implements Workspace<Rational> {
  private readonly terms: Terms<bigint>;
  private readonly cleared = new WeakMap<ArrayLike<Rational>, ClearedCoefficients>();
  private denominator = 1n;

  constructor(table: MonomialTable) {
    this.terms = new Terms(table);
  }

  add({ monomials, coefficients }: Polynomial<Rational>, factor: Rational, skipped = -1): void {
    const { values, pending } = this.terms;
    const { numerators, denominator } = this.clear(coefficients);
    const multiplier = factor.numerator * this.extendDenominator(factor.denominator * denominator);
    this.terms.makeRoom();
    for (let i = 0; i < monomials.length; i++) {
      const monomial = monomials[i];
      if (monomial === skipped) continue;
      const earlier = values[monomial];
      if (earlier === undefined) pending.push(monomial);
      values[monomial] = (earlier ?? 0n) + multiplier * numerators[i];
    }
  }

  takeLargest(): { monomial: Monomial; coefficient: Rational } | undefined {
    const term = this.terms.takeLargest((value) => value === 0n);
    return term && { monomial: term.monomial, coefficient: rational(term.value, this.denominator) };
  }

  /** Makes the common denominator a multiple of `needed`, and returns their quotient. */
  private extendDenominator(needed: bigint): bigint {
    const { values, pending } = this.terms;
    if (pending.length === 0) this.denominator = 1n;
    const scale = needed / gcd(this.denominator, needed);
    if (scale !== 1n) {
      for (const monomial of pending.data) values[monomial] = (values[monomial] as bigint) * scale;
      this.denominator *= scale;
    }
    return this.denominator / needed;
  }

  private clear(coefficients: ArrayLike<Rational>): ClearedCoefficients {
    let cleared = this.cleared.get(coefficients);
    if (!cleared) {
      const fractions = Array.from(coefficients);
      const denominator = fractions.reduce((lcm, c) => lcm * (c.denominator / gcd(lcm, c.denominator)), 1n);
      cleared = { numerators: fractions.map((c) => c.numerator * (denominator / c.denominator)), denominator };
      this.cleared.set(coefficients, cleared);
    }
    return cleared;
  }
}
