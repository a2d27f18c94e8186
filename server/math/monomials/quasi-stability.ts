import { Problem } from "../../problem.js";
import { Printer } from "../../syntax/printer.js";
import type { Monomial } from "../kernel/monomials.js";
import { term } from "../polynomials/arithmetic.js";
import type { Ring } from "../polynomials/ring.js";
import { byPosition } from "../polynomials/ring.js";

/** The ideal holds `monomial`, but nothing that has a power of the earlier `variable` in the place of `replaces`. */
export interface Obstruction {
  readonly monomial: Monomial;
  readonly variable: number;
  readonly replaces: number;
}

/** What keeps the ideal of some minimal generators from being quasi-stable, with the variables read in the given order. */
export function* obstructions(
  ring: Ring,
  generators: readonly Monomial[],
  variables: readonly number[],
): Generator<Obstruction> {
  for (const group of byPosition(ring.monomials, generators)) {
    const all = group.map((generator) => ring.exponents(generator));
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

export function notQuasiStable(ring: Ring, obstruction: Obstruction, advice: string): Problem {
  const monomial = ring.exponents(obstruction.monomial);
  const [variable, replaces] = [ring.variables[obstruction.variable], ring.variables[obstruction.replaces]];
  const position = ring.definition.module && ring.monomials.position(obstruction.monomial);
  const text = new Printer(ring).toText(term(ring, ring.field.one, ring.monomials.intern(monomial)));
  const cause = `The ideal of the leading monomials is not quasi-stable: it holds ${text}, but not with any power of ${variable} in the place of ${replaces}.`;
  return new Problem("no-finite-pommaret-basis", `${cause} ${advice}`, {
    obstruction: { monomial, position, variable, replaces },
  });
}

export function requireQuasiStable(ring: Ring, generators: readonly Monomial[], variables: readonly number[]): void {
  const [obstruction] = obstructions(ring, generators, variables);
  const advice = 'Use another division or, for polynomials, "coordinates": "generic".';
  if (obstruction) throw notQuasiStable(ring, obstruction, advice);
}
