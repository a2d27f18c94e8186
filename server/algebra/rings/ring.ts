import type { Kernel } from "../../kernel/kernel.js";
import { type Monomial, MonomialTable } from "../../kernel/monomials.js";
import type { Coefficient, Field } from "./field.js";
import { monomialOrder, type OrderName } from "./orders.js";

/** Distinct monomials with non-zero coefficients. Results list them descending; input may list them in any order. */
export interface Polynomial<C extends Coefficient = Coefficient> {
  readonly monomials: ArrayLike<Monomial>;
  readonly coefficients: ArrayLike<C>;
}

export class Ring<C extends Coefficient = Coefficient> {
  readonly monomials: MonomialTable;

  constructor(
    readonly kernel: Kernel,
    readonly variables: readonly string[],
    readonly field: Field<C>,
    readonly order: OrderName,
  ) {
    this.monomials = new MonomialTable(kernel, monomialOrder(order, variables.length));
  }
}

export function isZero(polynomial: Polynomial): boolean {
  return polynomial.monomials.length === 0;
}
