import { type Relation, SolvableAlgebra } from "../algebras/solvable.js";
import type { Coefficient, Field } from "../domains/field.js";
import type { Kernel } from "../kernel/kernel.js";
import { type Monomial, MonomialTable } from "../kernel/monomials.js";
import {
  type ModuleLayout,
  monomialOrder,
  POSITION_WORDS,
  positionWords,
  type TermOrder,
} from "../monomials/orders.js";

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

/** A polynomial counts as a vector of length 1. */
export function rankOf(ring: Ring): number {
  return ring.definition.module?.priorities.length ?? 1;
}

export function monomialAt(ring: Ring, exponents: readonly number[], position: number): Monomial {
  const { module } = ring.definition;
  return ring.monomials.intern(module ? [...exponents, ...positionWords(module, position)] : exponents);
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

/** The inverse of `vectorOf`. Each entry keeps the order of its terms. */
export function entriesOf<C extends Coefficient>(
  ring: Ring<C>,
  vector: Polynomial<C>,
  entryRing: Ring<C> = ring,
): Polynomial<C>[] {
  const entries = Array.from({ length: rankOf(ring) }, () => ({
    monomials: [] as Monomial[],
    coefficients: [] as C[],
  }));
  for (let i = 0; i < vector.monomials.length; i++) {
    const monomial = vector.monomials[i];
    const entry = entries[ring.monomials.position(monomial)];
    entry.monomials.push(entryRing.monomials.intern(ring.exponents(monomial)));
    entry.coefficients.push(vector.coefficients[i]);
  }
  return entries;
}

/** The monomials of each position that has any. */
export function byPosition(table: MonomialTable, monomials: Iterable<Monomial>): Monomial[][] {
  const groups = new Map<number, Monomial[]>();
  for (const monomial of monomials) {
    const position = table.position(monomial);
    const group = groups.get(position) ?? [];
    group.push(monomial);
    groups.set(position, group);
  }
  return [...groups.values()];
}

/** The unit vector at a monomial's position, or 1 outside a module. */
export function unitOf(table: MonomialTable, monomial: Monomial): Monomial {
  const start = table.variableCount;
  return table.intern(
    table.exponents(monomial).map((word, place) => (place >= start && place < start + POSITION_WORDS ? word : 0)),
  );
}
