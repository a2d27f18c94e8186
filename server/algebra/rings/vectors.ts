import type { Monomial, MonomialTable } from "../../kernel/monomials.js";
import type { Coefficient } from "./field.js";
import { POSITION_WORDS, positionWords } from "./orders.js";
import type { Polynomial, Ring } from "./ring.js";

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
