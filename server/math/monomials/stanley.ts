import { MathError } from "../base/errors.js";
import type { Monomial } from "../kernel/monomials.js";
import { type Exponents, idealsByPosition, isOneFrom, slicesOf } from "./exponents.js";
import { type MonomialSpace, monomialAt } from "./space.js";

/** The multiples of one monomial by the free variables. */
export interface StanleyCone {
  readonly position: number;
  readonly exponents: Exponents;
  /** Ascending. */
  readonly free: readonly number[];
}

/**
 * Disjoint cones that hold exactly the monomials that no lead divides: the gaps in the Janet tree of the completion,
 * which is never built. They come one at a time, so that the caller can stop at its limit. No lead may divide another.
 */
export function* stanleyCones(space: MonomialSpace, leads: readonly Monomial[]): Generator<StanleyCone> {
  for (const [position, generators] of idealsByPosition(space, leads).entries()) {
    yield* conesOfSlice(generators, { position, exponents: [], free: [] }, space.variables.length);
  }
}

/** `generators` generate, minimally in the variables after those of `prefix`, what the ideal holds above that prefix. */
function* conesOfSlice(generators: readonly Exponents[], prefix: StanleyCone, width: number): Generator<StanleyCone> {
  const exponents = [...prefix.exponents];
  const free = [...prefix.free];
  if (generators.length === 1 && isOneFrom(generators[0], exponents.length)) return;
  while (exponents.length < width && generators.every((generator) => generator[exponents.length] === 0)) {
    free.push(exponents.push(0) - 1);
  }
  const variable = exponents.length;
  if (variable === width) {
    yield { ...prefix, exponents, free };
    return;
  }

  for (const { from, until, slice } of slicesOf(generators, variable)) {
    if (until === undefined) {
      yield* conesOfSlice(slice, { ...prefix, exponents: [...exponents, from], free: [...free, variable] }, width);
      return;
    }
    for (let exponent = from; exponent < until; exponent++) {
      yield* conesOfSlice(slice, { ...prefix, exponents: [...exponents, exponent], free }, width);
    }
  }
}

/** The monomials that no lead divides, ascending. There must be finitely many, and few enough for dense linear algebra. */
export function standardMonomials(space: MonomialSpace, leads: readonly Monomial[]): Monomial[] {
  const monomials: Monomial[] = [];
  for (const { position, exponents, free } of stanleyCones(space, leads)) {
    if (free.length > 0) {
      const detail = `The quotient has infinite dimension: its standard monomials have every power of ${space.variables[free[0]]}.`;
      throw new MathError("not-zero-dimensional", detail);
    }
    monomials.push(monomialAt(space, exponents, position));
    space.context.require("standardMonomials", monomials.length, "There are too many standard monomials to list.");
  }
  return space.monomials.ascending(monomials);
}

/** Those at the first `count` positions, ascending by position and then by apex. */
export function coneList(space: MonomialSpace, leads: readonly Monomial[], count: number): StanleyCone[] {
  const cones = new Map<Monomial, StanleyCone>();
  for (const cone of stanleyCones(space, leads)) {
    if (cone.position >= count) break;
    cones.set(monomialAt(space, cone.exponents, cone.position), cone);
    space.context.require("initialCones", cones.size, "The initial set is too large.");
  }
  const ascending = space.monomials.ascending([...cones.keys()]).map((apex) => cones.get(apex) as StanleyCone);
  return ascending.sort((a, b) => a.position - b.position);
}
