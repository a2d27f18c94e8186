import { LIMITS, limitExceeded } from "../../limits.js";
import { sum, term } from "../rings/arithmetic.js";
import { range } from "../rings/orders.js";
import { leadOf, type Polynomial } from "../rings/ring.js";
import { rankOf } from "../rings/vectors.js";
import { largest } from "../structure/monomial-ideals.js";
import { type RelatedBases, transferred } from "../structure/related-bases.js";

/** A vector of copies of the free module, as its non-zero parts. The last copy is the one that is kept. */
type Row = readonly (readonly [copy: number, element: Polynomial])[];

/** The reduced Gröbner basis of U ∩ V: the w for which (0, w) is a combination of all (u, u) and (v, 0). */
export function intersection(bases: RelatedBases, others: readonly Polynomial[]): Polynomial[] {
  const doubled = bases.given.generators.map((u): Row => range(2).map((copy) => [copy, u]));
  return lastCopy(bases, [0, 0], [...doubled, ...others.map((v): Row => [[0, v]])]);
}

/** That of U : (g_1, ..., g_k): the w for which (g_1 w, ..., g_k w, w) is (0, ..., 0, w) modulo copies of U. */
export function colon(bases: RelatedBases, divisors: readonly Polynomial[]): Polynomial[] {
  const { ring, generators } = bases.given;
  const factors = [...divisors, term(ring, ring.field.one, ring.monomials.one)];
  requireRank(factors.length * rankOf(ring));
  const degrees = factors.map(({ monomials }) => largest(Array.from(monomials, (m) => ring.monomials.degree(m))));
  const top = largest(degrees);
  const shifts = degrees.map((degree) => Math.min(top - degree, LIMITS.exponent));
  const graph = range(rankOf(ring)).map(
    (position): Row => factors.map((factor, copy) => [copy, transferred(factor, ring, ring, position)]),
  );
  const copies = divisors.flatMap((_, copy) => generators.map((u): Row => [[copy, u]]));
  return lastCopy(bases, shifts, [...graph, ...copies]);
}

function requireRank(rank: number): void {
  if (rank > LIMITS.rank) throw limitExceeded("rank", "The quotient needs a copy of the module for each polynomial.");
}

/** `shifts` has the degree of each copy, which keeps homogeneous input homogeneous. */
function lastCopy(bases: RelatedBases, shifts: readonly number[], rows: readonly Row[]): Polynomial[] {
  const { ring } = bases.given;
  const own = ring.definition.module?.priorities ?? [0];
  const last = shifts.length - 1;
  const above = largest(own) + 1;
  const wide = ring.with({
    module: {
      priorities: shifts.flatMap((_, copy) => (copy === last ? own : own.map(() => above))),
      shifts: shifts.flatMap((shift) => own.map(() => shift)),
    },
  });
  const generators = rows.map((row) => {
    const parts = row.map(([copy, element]) => transferred(element, ring, wide, copy * own.length));
    return sum(wide, parts);
  });
  const start = last * own.length;
  return bases
    .of(wide, generators)
    .groebner()
    .filter((element) => wide.monomials.position(leadOf(element)) >= start)
    .map((element) => transferred(element, wide, ring, -start));
}
