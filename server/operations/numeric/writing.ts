import { Type } from "@sinclair/typebox";
import type { Vector } from "../../math/numeric/dense/rows.js";
import { type ScaledSystem, unitLogOf, unscaled } from "../../math/numeric/scaling.js";
import type { NumericInput } from "./reading.js";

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
  { variables, notation }: Pick<NumericInput, "variables" | "notation">,
  { monomials, unitLogs, tolerance }: Pick<ScaledSystem, "monomials" | "unitLogs" | "tolerance">,
  monic: Vector,
): string {
  const names = notation.names(variables);
  const leadLog = unitLogOf(monomials.exponents[monic.length - 1], unitLogs);
  const terms = Array.from(monic).flatMap((scaled, place) => {
    const exponents = monomials.exponents[place];
    const coefficient = rounded(unscaled(scaled, leadLog - unitLogOf(exponents, unitLogs)), tolerance);
    return coefficient === 0 ? [] : { number: String(coefficient), factor: notation.monomial(names, exponents) };
  });
  return notation.sum(terms.reverse());
}
