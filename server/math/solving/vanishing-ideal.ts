// The ideal of some real points, in ball arithmetic (Möller and Buchberger 1982).

import { follow } from "../base/race.js";
import { findRelations } from "../bases/fglm.js";
import type { Field } from "../domains/field.js";
import type { Exponents } from "../monomials/exponents.js";
import { standardMonomials } from "../monomials/stanley.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";
import { leadOf } from "../polynomials/ring.js";
import type { Ball } from "./roots/ball.js";
import * as balls from "./roots/ball.js";
import { accuracyOf, boundsOf, centerOf, exactBall, excludesZero, floatsOf, ZERO_BALL } from "./roots/ball.js";
import type { Solution } from "./solution.js";

/** Monic and descending. */
export type ApproximatePolynomial = { readonly exponents: Exponents; readonly coefficient: number }[];

/** A number counts as zero if its ball holds 0, so the precision must be far above all cancellation. */
function ballField(precision: number): Field<Ball> {
  const field: Field<Ball> = {
    name: "R",
    characteristic: 0n,
    zero: ZERO_BALL,
    one: exactBall(1n),
    symbols: [],
    fromInteger: (n) => exactBall(n),
    isZero: (a) => !excludesZero(a),
    add: (a, b) => balls.rounded(balls.sum(a, b), precision),
    negate: balls.negated,
    multiply: (a, b) => balls.product(a, b, precision),
    invert: (a) => balls.quotient(field.one, a, precision),
    power: (a, exponent) => balls.power(a, exponent, precision),
    growth: () => 0,
    express: (a) => boundsOf(centerOf(a))[0],
  };
  return field;
}

/** The reduced basis under the ring's order, ascending, with its coefficients rounded to floats. */
export function vanishingIdeal(ring: Ring, points: readonly Solution[]): ApproximatePolynomial[] {
  for (let precision = 512 + 32 * points.length; ; precision *= 2) {
    const field = ballField(precision);
    const coordinates = ring.variables.map((_, variable) => points.map((point) => point.ball(variable, precision)));
    const target = ring.over(field);
    const basis = follow(
      findRelations<Ball[]>(target, {
        one: points.map(() => field.one),
        times: (values, variable) => values.map((value, i) => field.multiply(value, coordinates[variable][i])),
        vectorOf: (values) => new Map([...values.entries()].filter(([, value]) => !field.isZero(value))),
      }),
    ) as Polynomial<Ball>[];
    const isAccurate = basis.every(({ coefficients }) =>
      Array.from(coefficients).every((c) => accuracyOf(c) > precision / 2),
    );
    if (!isAccurate || standardMonomials(ring, basis.map(leadOf)).length !== points.length) continue;
    return basis.map(({ monomials, coefficients }) =>
      Array.from(monomials, (monomial, i) => ({
        exponents: ring.exponents(monomial),
        coefficient: floatsOf(coefficients[i])[0],
      })),
    );
  }
}
