import { gcd } from "../arithmetic/integers.js";
import type { Coefficient, Field, Rational } from "../domains/field.js";
import { RATIONALS, rational } from "../domains/rationals.js";
import type { Monomial, MonomialTable } from "../kernel/monomials.js";
import { MonomialQueue } from "../monomials/queue.js";
import type { Polynomial } from "./ring.js";

export interface Term<C> {
  readonly monomial: Monomial;
  readonly coefficient: C;
}

/** A polynomial under reduction: it takes in multiples of others, and gives up its terms from the largest down. */
export interface Workspace<C extends Coefficient> {
  /** Adds a multiple of a polynomial, without its term at `skipped`. */
  add(polynomial: Polynomial<C>, factor: C, skipped?: Monomial): void;
  /** Removes the largest term that is not zero. */
  takeLargest(): Term<C> | undefined;
}

/** Big integers by monomial, with a queue of the monomials that have one. */
export class IntegerTerms {
  private readonly values: (bigint | undefined)[] = [];
  private readonly pending: MonomialQueue;

  constructor(private readonly table: MonomialTable) {
    this.pending = new MonomialQueue(table, "descending");
  }

  get isEmpty(): boolean {
    return this.pending.members.length === 0;
  }

  add(monomials: ArrayLike<Monomial>, integers: ArrayLike<bigint>, factor: bigint, skipped: Monomial): void {
    const { values, pending } = this;
    // Growing one by one keeps the array dense.
    for (let size = this.table.size; values.length < size; ) values.push(undefined);
    for (let i = 0; i < monomials.length; i++) {
      const monomial = monomials[i];
      if (monomial === skipped) continue;
      const earlier = values[monomial];
      if (earlier === undefined) pending.push(monomial);
      values[monomial] = (earlier ?? 0n) + factor * integers[i];
    }
  }

  scale(factor: bigint): void {
    for (const monomial of this.pending.members) this.values[monomial] = (this.values[monomial] as bigint) * factor;
  }

  /** Removes the largest term whose integer gives a coefficient other than zero. */
  takeLargest<C extends Coefficient>(field: Field<C>, coefficientOf: (integer: bigint) => C): Term<C> | undefined {
    for (let monomial = this.pending.pop(); monomial !== undefined; monomial = this.pending.pop()) {
      const coefficient = coefficientOf(this.values[monomial] as bigint);
      this.values[monomial] = undefined;
      if (!field.isZero(coefficient)) return { monomial, coefficient };
    }
    return undefined;
  }
}

/** Takes a remainder only when a term is given up. */
export class LargePrimeWorkspace implements Workspace<bigint> {
  private readonly terms: IntegerTerms;

  constructor(
    table: MonomialTable,
    private readonly field: Field<bigint>,
  ) {
    this.terms = new IntegerTerms(table);
  }

  add({ monomials, coefficients }: Polynomial<bigint>, factor: bigint, skipped = -1): void {
    this.terms.add(monomials, coefficients, factor, skipped);
  }

  takeLargest(): Term<bigint> | undefined {
    return this.terms.takeLargest(this.field, (integer) => this.field.fromInteger(integer));
  }
}

/** A prime below 2^31, with no division and no call in the inner loop. */
export class WordWorkspace implements Workspace<number> {
  /** By monomial: its residue less the prime, which is negative, or 0 if it is not in the queue. */
  private values = new Int32Array(0);
  private readonly pending: MonomialQueue;

  constructor(
    private readonly table: MonomialTable,
    private readonly prime: number,
  ) {
    this.pending = new MonomialQueue(table, "descending");
  }

  add({ monomials, coefficients }: Polynomial<number>, factor: number, skipped = -1): void {
    let { values } = this;
    const prime = this.prime | 0;
    const ratio = factor / prime;
    for (let i = 0; i < monomials.length; i++) {
      const monomial = monomials[i];
      if (monomial === skipped) continue;
      // With the nearest quotient the remainder fits in 32 bits, where both products are exact.
      const quotient = (coefficients[i] * ratio + 0.5) | 0;
      const remainder = (Math.imul(coefficients[i], factor) - Math.imul(quotient, prime)) | 0;
      if (monomial >= values.length) values = this.grow();
      let earlier = values[monomial];
      if (earlier === 0) {
        this.pending.push(monomial);
        earlier = -prime;
      }
      const sum = (earlier + remainder + (prime & (remainder >> 31))) | 0;
      values[monomial] = sum - (prime & ~(sum >> 31));
    }
  }

  takeLargest(): Term<number> | undefined {
    for (let monomial = this.pending.pop(); monomial !== undefined; monomial = this.pending.pop()) {
      const coefficient = this.values[monomial] + this.prime;
      this.values[monomial] = 0;
      if (coefficient !== 0) return { monomial, coefficient };
    }
    return undefined;
  }

  private grow(): Int32Array<ArrayBuffer> {
    const values = new Int32Array(2 * this.table.size);
    values.set(this.values);
    this.values = values;
    return values;
  }
}

interface ClearedCoefficients {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** Integers over one denominator, so that a gcd is taken for each row and not for each term. */
export class RationalWorkspace implements Workspace<Rational> {
  private readonly terms: IntegerTerms;
  private readonly cleared = new WeakMap<ArrayLike<Rational>, ClearedCoefficients>();
  private denominator = 1n;

  constructor(table: MonomialTable) {
    this.terms = new IntegerTerms(table);
  }

  add({ monomials, coefficients }: Polynomial<Rational>, factor: Rational, skipped = -1): void {
    const { numerators, denominator } = this.clear(coefficients);
    const multiplier = factor.numerator * this.extendDenominator(factor.denominator * denominator);
    this.terms.add(monomials, numerators, multiplier, skipped);
  }

  takeLargest(): Term<Rational> | undefined {
    return this.terms.takeLargest(RATIONALS, (integer) => rational(integer, this.denominator));
  }

  /** Makes the common denominator a multiple of `needed`, and returns their quotient. */
  private extendDenominator(needed: bigint): bigint {
    if (this.terms.isEmpty) this.denominator = 1n;
    const scale = needed / gcd(this.denominator, needed);
    if (scale !== 1n) {
      this.terms.scale(scale);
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
