import { largest, range } from "../base/lists.js";
import { plainModule } from "../monomials/orders.js";
import { rankOf } from "../monomials/space.js";
import { leftMultiple, sum, term } from "../polynomials/arithmetic.js";
import { leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import { inclusion } from "../polynomials/ring-map.js";
import type { Ideal } from "./ideal.js";

/** The reduced Gröbner basis of the given ideal's, or submodule's, elements that have none of the variables. */
export function elimination(ideal: Ideal, variables: readonly number[]): readonly Polynomial[] {
  const { ring, generators } = ideal;
  const wide = eliminating(ring, ring.variables, variables);
  const moved = generators.map(inclusion(ring, wide));
  return freeOf(variables, ideal, wide, moved);
}

/** That of U : (g_1, ..., g_k)^∞, which is what U + (1 - Σ t_i g_i) holds without the new variables t_i. */
export function saturation(ideal: Ideal, divisors: readonly Polynomial[]): readonly Polynomial[] {
  const { ring, generators } = ideal;
  const added = divisors.map((_, index) => ring.variables.length + index);
  const cause = "A saturation needs one more variable for each polynomial that it divides by.";
  ring.context.require("variables", ring.variables.length + added.length, cause);
  const wide = eliminating(ring, [...ring.variables, ...added.map((variable) => `t${variable}`)], added);
  const multiples = divisors.map((divisor, index) =>
    leftMultiple(wide, wide.monomials.variablePower(added[index], 1), inclusion(ring, wide)(divisor)),
  );
  const minusOne = inclusion(wide, wide)(term(wide, wide.field.fromInteger(-1n), wide.monomials.one));
  const relation = sum(wide, [minusOne, ...multiples]);
  return freeOf(added, ideal, wide, [
    ...generators.map(inclusion(ring, wide)),
    ...range(rankOf(ring)).map((position) => inclusion(wide, wide, position)(relation)),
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
  ideal: Ideal,
  wide: Ring,
  generators: readonly Polynomial[],
): readonly Polynomial[] {
  const { ring } = ideal;
  const isFree = (element: Polynomial): boolean =>
    eliminated.every((variable) => wide.monomials.exponent(leadOf(element), variable) === 0);
  const free = ideal.related(wide, generators).groebner().filter(isFree).map(inclusion(wide, ring));
  // What is left is the reduced basis under degrevlex already.
  return ideal.reverseLex() === ideal ? free : ideal.related(ring, free).groebner();
}

/** A vector of copies of the free module, as its non-zero parts. The last copy is the one that is kept. */
type Row = readonly (readonly [copy: number, element: Polynomial])[];

/** The reduced Gröbner basis of U ∩ V: the w for which (0, w) is a combination of all (u, u) and (v, 0). */
export function intersection(ideal: Ideal, others: readonly Polynomial[]): Polynomial[] {
  const doubled = ideal.generators.map((u): Row => range(2).map((copy) => [copy, u]));
  return lastCopy(ideal, [0, 0], [...doubled, ...others.map((v): Row => [[0, v]])]);
}

/** That of U : (g_1, ..., g_k): the w for which (g_1 w, ..., g_k w, w) is (0, ..., 0, w) modulo copies of U. */
export function colon(ideal: Ideal, divisors: readonly Polynomial[]): Polynomial[] {
  const { ring, generators } = ideal;
  const factors = [...divisors, term(ring, ring.field.one, ring.monomials.one)];
  ring.context.require(
    "rank",
    factors.length * rankOf(ring),
    "The quotient needs a copy of the module for each polynomial.",
  );
  const degrees = factors.map(({ monomials }) => largest(Array.from(monomials, (m) => ring.monomials.degree(m))));
  const top = largest(degrees);
  const shifts = degrees.map((degree) => Math.min(top - degree, ring.context.limits.exponent));
  const graph = range(rankOf(ring)).map(
    (position): Row => factors.map((factor, copy) => [copy, inclusion(ring, ring, position)(factor)]),
  );
  const copies = divisors.flatMap((_, copy) => generators.map((u): Row => [[copy, u]]));
  return lastCopy(ideal, shifts, [...graph, ...copies]);
}

/** `shifts` has the degree of each copy, which keeps homogeneous input homogeneous. */
function lastCopy(ideal: Ideal, shifts: readonly number[], rows: readonly Row[]): Polynomial[] {
  const { ring } = ideal;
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
    const parts = row.map(([copy, element]) => inclusion(ring, wide, copy * own.length)(element));
    return sum(wide, parts);
  });
  const start = last * own.length;
  return ideal
    .related(wide, generators)
    .groebner()
    .filter((element) => wide.monomials.position(leadOf(element)) >= start)
    .map(inclusion(wide, ring, -start));
}
