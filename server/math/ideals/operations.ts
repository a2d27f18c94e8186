import { LIMITS, limitExceeded } from "../../limits.js";
import { largest } from "../monomials/exponents.js";
import { plainModule, range } from "../monomials/orders.js";
import { leftMultiple, sum, term } from "../polynomials/arithmetic.js";
import { leadOf, type Polynomial, type Ring, rankOf } from "../polynomials/ring.js";
import { type RelatedBases, transferred } from "./ideal.js";

/** The reduced Gröbner basis of the given ideal's, or submodule's, elements that have none of the variables. */
export function elimination(bases: RelatedBases, variables: readonly number[]): readonly Polynomial[] {
  const { ring, generators } = bases.given;
  const wide = eliminating(ring, ring.variables, variables);
  const moved = generators.map((generator) => transferred(generator, ring, wide));
  return freeOf(variables, bases, wide, moved);
}

/** That of U : (g_1, ..., g_k)^∞, which is what U + (1 - Σ t_i g_i) holds without the new variables t_i. */
export function saturation(bases: RelatedBases, divisors: readonly Polynomial[]): readonly Polynomial[] {
  const { ring, generators } = bases.given;
  const added = divisors.map((_, index) => ring.variables.length + index);
  if (ring.variables.length + added.length > LIMITS.variables) {
    throw limitExceeded("variables", "A saturation needs one more variable for each polynomial that it divides by.");
  }
  const wide = eliminating(ring, [...ring.variables, ...added.map((variable) => `t${variable}`)], added);
  const multiples = divisors.map((divisor, index) =>
    leftMultiple(wide, wide.monomials.variablePower(added[index], 1), transferred(divisor, ring, wide)),
  );
  const minusOne = transferred(term(wide, wide.field.fromInteger(-1n), wide.monomials.one), wide, wide);
  const relation = sum(wide, [minusOne, ...multiples]);
  return freeOf(added, bases, wide, [
    ...generators.map((generator) => transferred(generator, ring, wide)),
    ...range(rankOf(ring)).map((position) => transferred(relation, wide, wide, position)),
  ]);
}

function eliminating(ring: Ring, variables: readonly string[], eliminated: readonly number[]): Ring {
  const others = range(variables.length).filter((variable) => !eliminated.includes(variable));
  const blocks = [eliminated, others].filter((block) => block.length > 0);
  return ring.with({
    variables,
    order: blocks.map((block) => ({ variables: block, order: "degrevlex" })),
    module: ring.definition.module && plainModule(rankOf(ring), "top"),
  });
}

function freeOf(
  eliminated: readonly number[],
  bases: RelatedBases,
  wide: Ring,
  generators: readonly Polynomial[],
): readonly Polynomial[] {
  const { ring } = bases.given;
  const isFree = (element: Polynomial): boolean =>
    eliminated.every((variable) => wide.monomials.exponent(leadOf(element), variable) === 0);
  const result = bases.movedTo(ring, bases.of(wide, generators).groebner().filter(isFree), wide);
  // What is left is the reduced basis under degrevlex already.
  return bases.reverseLex() === bases.given ? result.generators : result.groebner();
}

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
