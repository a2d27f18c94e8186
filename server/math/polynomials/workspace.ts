import { accumulatorOf } from "../domains/accumulators.js";
import type { Accumulator, Coefficient, Field } from "../domains/field.js";
import type { Monomial } from "../kernel/monomials.js";
import { MonomialQueue } from "../monomials/queue.js";
import type { Polynomial, Ring } from "./ring.js";

export interface Term<C> {
  readonly monomial: Monomial;
  readonly coefficient: C;
}

/** A polynomial under reduction: it takes in multiples of others, and gives up its terms from the largest down. */
export class Workspace<C extends Coefficient = Coefficient> {
  private readonly field: Field<C>;
  private readonly pending: MonomialQueue;
  private readonly terms: Accumulator<C>;

  constructor({ field, monomials }: Ring<C>) {
    this.field = field;
    this.pending = new MonomialQueue(monomials, "descending");
    this.terms = accumulatorOf(field, this.pending);
  }

  /** Adds a multiple of a polynomial, without its term at `skipped`. */
  add({ monomials, coefficients }: Polynomial<C>, factor: C, skipped: Monomial = -1): void {
    this.terms.add(monomials, coefficients, factor, skipped);
  }

  /** Removes the largest term that is not zero. */
  takeLargest(): Term<C> | undefined {
    for (let monomial = this.pending.pop(); monomial !== undefined; monomial = this.pending.pop()) {
      const coefficient = this.terms.take(monomial);
      if (!this.field.isZero(coefficient)) return { monomial, coefficient };
    }
    return undefined;
  }
}
