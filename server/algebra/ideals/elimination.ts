import { LIMITS, limitExceeded } from "../../limits.js";
import { leftMultiple, sum, term } from "../rings/arithmetic.js";
import { plainModule, range } from "../rings/orders.js";
import { leadOf, type Polynomial, type Ring } from "../rings/ring.js";
import { rankOf } from "../rings/vectors.js";
import { type RelatedBases, transferred } from "../structure/related-bases.js";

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
