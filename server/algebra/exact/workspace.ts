import type { Monomial, MonomialTable } from "../../kernel/monomials.js";
import type { Coefficient, Field } from "../rings/field.js";
import { MonomialQueue } from "../rings/monomial-queue.js";
import type { Polynomial } from "../rings/ring.js";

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
