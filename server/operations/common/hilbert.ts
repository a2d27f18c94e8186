import type { Static } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import type { Rational } from "../../math/arithmetic/fractions.js";
import { rational } from "../../math/arithmetic/fractions.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import type { Exponents } from "../../math/monomials/exponents.js";
import type { Numerator } from "../../math/monomials/hilbert-numerator.js";
import { extentOf, HilbertSeries } from "../../math/monomials/hilbert-series.js";
import type { MonomialSpace } from "../../math/monomials/space.js";
import type { Notation } from "../../syntax/notation.js";
import type { Parts } from "./parts.js";

export const HILBERT = Type.Object({
  numerator: Type.Optional(Type.String({ description: "Of the series, in t, over (1 - t)^dimension." })),
  denominatorDegrees: Type.Optional(
    Type.Array(Type.Integer(), {
      description: 'With a "grading", the denominator is instead the product of these (1 - t^degree).',
    }),
  ),
  polynomial: Type.Optional(Type.String({ description: "In t." })),
  values: Type.Array(Type.String(), { description: "The Hilbert function, from degree 0 on." }),
});

export const DEFAULT_UP_TO = 10;

/** Of the sum of the quotients by some monomial ideals. */
export function hilbertPart(
  space: MonomialSpace,
  ideals: readonly (readonly Exponents[])[],
  {
    upTo,
    notation,
    parts,
  }: { upTo: number; notation: Notation; parts: Pick<Parts<string>, "omit" | "ifWithinLimits"> },
): Static<typeof HILBERT> {
  const { variables, grading } = space.definition;
  const { dimension } = extentOf(ideals, variables.length);
  const series = new HilbertSeries(space.context, ideals, grading ?? variables.map(() => 1), dimension);
  const values = series.values(upTo).map(String);
  const spell = (numerator: Numerator): string =>
    inT(
      notation,
      Array.from(numerator, ([power, c]) => [power, rational(c)]),
    );
  if (grading) {
    parts.omit("hilbert.polynomial", 'With a "grading", the Hilbert function need not be a polynomial.');
    return { numerator: spell(series.numerator), denominatorDegrees: [...grading], values };
  }
  return {
    numerator: parts.ifWithinLimits("hilbert.numerator", () => spell(series.reducedNumerator())),
    polynomial: parts.ifWithinLimits("hilbert.polynomial", () => inT(notation, [...series.polynomial().entries()])),
    values,
  };
}

/** A polynomial in t. It is no element of a ring, since its degree can pass the limit on exponents. */
function inT(notation: Notation, terms: readonly (readonly [power: number, coefficient: Rational])[]): string {
  const nonZero = terms.filter(([, { numerator }]) => numerator !== 0n).sort((a, b) => b[0] - a[0]);
  const spelled = nonZero.map(([power, coefficient]) => ({ coefficient, factor: notation.monomial(["t"], [power]) }));
  return notation.combination(RATIONALS, spelled);
}
