import { MathError } from "../base/errors.js";
import type { Monomial } from "../kernel/monomials.js";
import { byPosition, type MonomialSpace } from "./space.js";

/** The ideal holds `monomial`, but nothing that has a power of the earlier `variable` in the place of `replaces`. */
export interface Obstruction {
  readonly monomial: Monomial;
  readonly variable: number;
  readonly replaces: number;
}

/** What keeps the ideal of some minimal generators from being quasi-stable, with the variables read in the given order. */
export function* obstructions(
  space: MonomialSpace,
  generators: readonly Monomial[],
  variables: readonly number[],
): Generator<Obstruction> {
  for (const group of byPosition(space.monomials, generators)) {
    const all = group.map((generator) => space.exponents(generator));
    for (const [index, exponents] of all.entries()) {
      const helpers = bySoleExcess(all, exponents);
      for (const [level, replaces] of [...variables.entries()].reverse()) {
        if (exponents[replaces] === 0) continue;
        for (const variable of variables.slice(0, level)) {
          const isReplaceable = helpers.get(variable)?.some((helper) => helper[replaces] === 0);
          if (!isReplaceable) yield { monomial: group[index], variable, replaces };
        }
      }
    }
  }
}

/** By a variable, the generators that exceed `exponents` in it alone, and so divide its product with a power of it. */
function bySoleExcess(generators: readonly number[][], exponents: readonly number[]): Map<number, number[][]> {
  const found = new Map<number, number[][]>();
  const exceeds = (exponent: number, variable: number): boolean => exponent > exponents[variable];
  for (const generator of generators) {
    const variable = generator.findIndex(exceeds);
    if (variable < 0 || variable !== generator.findLastIndex(exceeds)) continue;
    found.set(variable, [...(found.get(variable) ?? []), generator]);
  }
  return found;
}

export function notQuasiStable(space: MonomialSpace, obstruction: Obstruction, advice: string): MathError {
  const monomial = space.exponents(obstruction.monomial);
  const [variable, replaces] = [space.variables[obstruction.variable], space.variables[obstruction.replaces]];
  const position = space.definition.module && space.monomials.position(obstruction.monomial);
  const powers = space.variables.map((name, place) => (monomial[place] === 1 ? name : `${name}^${monomial[place]}`));
  const text = powers.filter((_, place) => monomial[place] > 0).join("*");
  const cause = `The ideal of the leading monomials is not quasi-stable: it holds ${text}, but not with any power of ${variable} in the place of ${replaces}.`;
  return new MathError("no-finite-pommaret-basis", `${cause} ${advice}`, {
    obstruction: { monomial, position, variable, replaces },
  });
}

export function requireQuasiStable(
  space: MonomialSpace,
  generators: readonly Monomial[],
  variables: readonly number[],
): void {
  const [obstruction] = obstructions(space, generators, variables);
  const advice = 'Use another division or, for polynomials, "coordinates": "generic".';
  if (obstruction) throw notQuasiStable(space, obstruction, advice);
}
