import type { Kernel } from "../../kernel/kernel.js";
import { type Monomial, MonomialTable } from "../../kernel/monomials.js";
import { type Relation, SolvableAlgebra } from "../solvable/algebra.js";
import type { Coefficient, Field } from "./field.js";
import { type ModuleLayout, monomialOrder, type TermOrder } from "./orders.js";

/**
 * Distinct monomials with non-zero coefficients. Results list them descending; input may list them in any order.
 * An element of a module is one too, with a position in each monomial.
 */
export interface Polynomial<C extends Coefficient = Coefficient> {
  readonly monomials: ArrayLike<Monomial>;
  readonly coefficients: ArrayLike<C>;
}

export interface RingDefinition<C extends Coefficient = Coefficient> {
  readonly variables: readonly string[];
  readonly field: Field<C>;
  readonly order: TermOrder;
  readonly module?: ModuleLayout;
  readonly relations?: readonly Relation<C>[];
}

/** A polynomial ring or solvable algebra, with a free module over it if its definition has one. */
export class Ring<C extends Coefficient = Coefficient> {
  readonly variables: readonly string[];
  readonly field: Field<C>;
  readonly monomials: MonomialTable;
  /** Undefined where all variables commute. */
  readonly algebra: SolvableAlgebra<C> | undefined;

  constructor(
    readonly kernel: Kernel,
    readonly definition: RingDefinition<C>,
  ) {
    const { variables, field, order, module, relations } = definition;
    this.variables = variables;
    this.field = field;
    this.monomials = new MonomialTable(kernel, monomialOrder(order, variables.length, module));
    this.algebra = relations?.length ? new SolvableAlgebra(this, relations) : undefined;
  }

  /** A ring that differs from this one in the given parts. The two share no monomials. */
  with(changes: Partial<RingDefinition<C>>): Ring<C> {
    return new Ring(this.kernel, { ...this.definition, ...changes });
  }

  /** The exponents of the variables, without a position. */
  exponents(monomial: Monomial): number[] {
    return this.monomials.exponents(monomial, this.variables.length);
  }
}

export function isZero(polynomial: Polynomial): boolean {
  return polynomial.monomials.length === 0;
}

export function leadOf(polynomial: Polynomial): Monomial {
  return polynomial.monomials[0];
}
