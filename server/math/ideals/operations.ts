import { SolvableAlgebra } from "../algebras/solvable.js";
import { MathError } from "../base/errors.js";
import { largest, range } from "../base/lists.js";
import { assumeNonZero } from "../fields/algebraic-extension.js";
import { degrevlexBlocks, plainModule } from "../monomials/orders.js";
import { rankOf } from "../monomials/space.js";
import { descending, leftMultiple, sum, term } from "../polynomials/arithmetic.js";
import { distinctFactors } from "../polynomials/factor/in-ring.js";
import { isZero, leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import { inclusion } from "../polynomials/ring-map.js";
import type { Ideal } from "./ideal.js";

/** The reduced Gröbner basis of the given ideal's, or submodule's, elements that have none of the variables. */
export function elimination(ideal: Ideal, variables: readonly number[]): readonly Polynomial[] {
  const { ring, generators } = ideal;
  const wide = ring.algebra ? eliminatingInAlgebra(ring, variables) : eliminating(ring, ring.variables, variables);
  const moved = generators.map(inclusion(ring, wide));
  return freeOf(variables, ideal, wide, moved);
}

/** That of U : (g_1, ..., g_k)^∞. */
export function saturation(ideal: Ideal, divisors: readonly Polynomial[]): readonly Polynomial[] {
  return saturationByAll(ideal, [divisors]);
}

/** That of U : (g_1 ⋯ g_k)^∞, which keeps what lies outside each of the hypersurfaces. */
export function saturationByProduct(ideal: Ideal, factors: readonly Polynomial[]): readonly Polynomial[] {
  const { ring } = ideal;
  if (factors.some(isZero)) return saturation(ideal, []);
  for (const factor of factors) assumeNonZero(ring.field, descending(ring, factor).coefficients[0]);
  return saturationByAll(
    ideal,
    distinctFactors(ring, factors).map((factor) => [factor]),
  );
}

/** By one ideal after another. For each, 1 - Σ t_i g_i joins U, and the new variables t_i are eliminated (Rabinowitsch). */
function saturationByAll(ideal: Ideal, ideals: readonly (readonly Polynomial[])[]): readonly Polynomial[] {
  const { ring, generators } = ideal;
  const added = ideals.flat().map((_, index) => ring.variables.length + index);
  const cause = "A saturation needs one more variable for each polynomial that it divides by.";
  ring.context.require("variables", ring.variables.length + added.length, cause);
  const wide = eliminating(ring, [...ring.variables, ...added.map((variable) => `t${variable}`)], added);

  const minusOne = inclusion(wide, wide)(term(wide, wide.field.fromInteger(-1n), wide.monomials.one));
  let next = ring.variables.length;
  const relations = ideals.map((divisors) => {
    const multiples = divisors.map((divisor) =>
      leftMultiple(wide, wide.monomials.variablePower(next++, 1), inclusion(ring, wide)(divisor)),
    );
    return sum(wide, [minusOne, ...multiples]);
  });
  return freeOf(added, ideal, wide, [
    ...generators.map(inclusion(ring, wide)),
    ...range(rankOf(ring)).flatMap((position) => relations.map(inclusion(wide, wide, position))),
  ]);
}

/** Terms rank by the eliminated variables, and then as before. Each relation must keep its leading term under that. */
function eliminatingInAlgebra(ring: Ring, eliminated: readonly number[]): Ring {
  const { order, module, algebra } = ring.definition;

  const wide = ring.with({
    order: [...degrevlexBlocks([eliminated]), ...order],
    module: module && plainModule(rankOf(ring), "top"),
  });
  const table = wide.monomials;
  for (const { earlier, later, terms } of algebra instanceof SolvableAlgebra ? algebra.relations : []) {
    const [lead, ...tail] = terms.map(({ exponents }) => table.intern(exponents));
    if (tail.every((monomial) => table.compare(monomial, lead) < 0)) continue;
    const pair = `${ring.variables[later]}*${ring.variables[earlier]}`;
    const isKept = !eliminated.includes(earlier) && !eliminated.includes(later);
    const cause = isKept
      ? `The variables that remain generate no subalgebra: ${pair} needs one that is to be eliminated.`
      : `The relation for ${pair} raises the degree in the variables to be eliminated, so no order here eliminates them.`;
    throw new MathError("not-solvable-type", cause);
  }
  return wide;
}

function eliminating(ring: Ring, variables: readonly string[], eliminated: readonly number[]): Ring {
  const others = range(variables.length).filter((variable) => !eliminated.includes(variable));

  return ring.with({
    variables,
    grading: undefined,
    order: degrevlexBlocks([eliminated, others]),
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
  return !ring.definition.grading && ideal.reverseLex() === ideal ? free : ideal.related(ring, free).groebner();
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
