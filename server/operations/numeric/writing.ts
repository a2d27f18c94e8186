import { Type } from "@sinclair/typebox";
import type { Vector } from "../../numeric/dense/rows.js";
import type { Exponents } from "../../numeric/monomials.js";
import { type ScaledSystem, unitLogOf, unscaled } from "../../numeric/scaling.js";

/** Three digits beyond the tolerance keep rounding far below it, so that an answer can serve as input. */
const EXTRA_DIGITS = 3;

export const NUMBERS = Type.Array(Type.Number());
export const TABLE = Type.Array(Type.Array(Type.Integer()), {
  description: "Row l, column k: the dimension of the kernel after k prolongations and l projections.",
});
export const GENERATORS = Type.Array(Type.String(), {
  description: "Monic, ascending in degrevlex, and without the terms below the tolerance.",
});

function rounded(value: number, tolerance: number): number {
  return Number(value.toPrecision(EXTRA_DIGITS + Math.round(-Math.log10(tolerance))));
}

/** A monic polynomial in the scaled variables, as a monic one in the user's. */
export function generatorText(
  variables: readonly string[],
  { monomials, unitLogs, tolerance }: Pick<ScaledSystem, "monomials" | "unitLogs" | "tolerance">,
  monic: Vector,
): string {
  const leadLog = unitLogOf(monomials.exponents[monic.length - 1], unitLogs);
  let text = "";
  for (let place = monic.length - 1; place >= 0; place--) {
    const exponents = monomials.exponents[place];
    const coefficient = rounded(unscaled(monic[place], leadLog - unitLogOf(exponents, unitLogs)), tolerance);
    if (coefficient === 0) continue;
    if (text) text += coefficient < 0 ? " - " : " + ";
    text += termText(variables, Math.abs(coefficient), exponents);
  }
  return text;
}

function termText(variables: readonly string[], size: number, exponents: Exponents): string {
  const factors = variables.flatMap((name, i) => {
    if (exponents[i] === 0) return [];
    return exponents[i] === 1 ? name : `${name}^${exponents[i]}`;
  });
  return (size === 1 && factors.length > 0 ? factors : [size, ...factors]).join("*");
}
