// The real radical of input that is taken exactly, where its real points are finitely many.

import { largest } from "../../math/base/lists.js";
import { termsOf } from "../../math/numeric/exact/terms.js";
import type { Terms } from "../../math/numeric/scaling.js";
import { listSolutions } from "../../math/solving/listing.js";
import { realSolutions, withFinitelyManyPoints } from "../../math/solving/real-points.js";
import { floatsOf } from "../../math/solving/roots/ball.js";
import type { ApproximatePolynomial } from "../../math/solving/vanishing-ideal.js";
import { vanishingIdeal } from "../../math/solving/vanishing-ideal.js";
import { Problem } from "../../problem.js";
import type { NumericInput } from "./reading.js";

/** The digits that a float holds. */
const DIGITS = 15;
const ACCURACY = 64;

export interface ExactPoints {
  readonly points: number[][];
  generators(): string[];
  residuals(): number[];
}

/** Undefined if there are infinitely many real points. */
export function exactRealPoints({ exact, notation, variables }: NumericInput): ExactPoints | undefined {
  const { ring } = exact;
  const finite = withFinitelyManyPoints(exact);
  if (!finite) return undefined;
  const found = realSolutions(finite);
  const listed = found ? listSolutions(found.set, found.solutions, variables.length, ACCURACY) : [];
  const points = listed.map(({ values }) => values.map(({ real }) => finiteFloat(real ? floatsOf(real)[0] : 0)));
  const names = notation.names(variables);
  const spell = (generator: ApproximatePolynomial): string =>
    notation.sum(
      generator.map(({ exponents, coefficient }) => ({
        number: String(Number(finiteFloat(coefficient).toPrecision(DIGITS))),
        factor: notation.monomial(names, exponents),
      })),
    );
  return {
    points,
    generators: () =>
      vanishingIdeal(
        ring,
        listed.map(({ solution }) => solution),
      ).map(spell),
    residuals: () =>
      points.map((point) =>
        largest(exact.generators.map((generator) => relativeValue(termsOf(ring, generator), point))),
      ),
  };
}

function finiteFloat(value: number): number {
  if (Number.isFinite(value)) return value;
  throw new Problem(
    "ill-conditioned",
    "A number in the answer is too large for floating point. The route solve has no such bound.",
  );
}

/** The size of a polynomial's value, over the sum of its terms' sizes. */
function relativeValue(terms: Terms, point: readonly number[]): number {
  const parts = terms.map(({ exponents, mantissa, power }) => ({
    sign: exponents.reduce((sign, e, i) => sign * Math.sign(point[i]) ** e, Math.sign(mantissa)),
    log: exponents.reduce(
      (log, e, i) => (e === 0 ? log : log + e * Math.log2(Math.abs(point[i]))),
      power + Math.log2(Math.abs(mantissa)),
    ),
  }));
  const top = largest(
    parts.map(({ log }) => log),
    Number.NEGATIVE_INFINITY,
  );
  const sizes = parts.map(({ log }) => 2 ** (log - top));
  return Math.abs(parts.reduce((sum, { sign }, i) => sum + sign * sizes[i], 0)) / sizes.reduce((a, b) => a + b, 0) || 0;
}
