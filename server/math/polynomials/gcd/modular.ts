// The gcd in an image: dense interpolation in two variables (Brown 1971), and sparse interpolation in the others.

import { unlucky } from "../../base/luck.js";
import type { Coefficient } from "../../domains/field.js";
import type { Univariate } from "../../domains/univariate.js";
import type { Exponents } from "../../monomials/exponents.js";
import { degreesOf, type Sparse, termValues } from "../sparse/terms.js";
import type { FieldImage } from "./images.js";
import { atValue, type Bivariate, interpolateDivisors, primitivePart } from "./interpolation.js";

/** The polynomial in one variable that has the given values in the place of the terms. */
export function collect(
  { field, line }: FieldImage,
  { exponents }: Sparse,
  values: Coefficient[],
  variable: number,
): Univariate {
  const dense: Coefficient[] = [];
  for (let i = 0; i < exponents.length; i++) {
    const exponent = exponents[i][variable];
    while (dense.length <= exponent) dense.push(field.zero);
    dense[exponent] = field.add(dense[exponent], values[i]);
  }
  return line.trimmed(dense);
}

/**
 * Proved bounds on the gcd's degree in each variable, which are nearly always met. Along a line on which one of the two
 * keeps its degree, the gcd keeps its own, and divides the gcd of the two there.
 */
export function degreeBounds(image: FieldImage, a: Sparse, b: Sparse): number[] {
  const point = image.randomPoint();
  const [left, right] = [image.of(a), image.of(b)];
  const [leftValues, rightValues] = [termValues(image.field, left, point), termValues(image.field, right, point)];
  const [leftDegrees, rightDegrees] = [degreesOf(a), degreesOf(b)];
  return leftDegrees.map((leftDegree, variable) => {
    if (leftDegree === 0 || rightDegrees[variable] === 0) return 0;
    const [first, second] = [collect(image, left, leftValues, variable), collect(image, right, rightValues, variable)];
    if (first.length <= leftDegree && second.length <= rightDegrees[variable]) unlucky();
    return image.line.gcd(first, second).length - 1;
  });
}

/** The part of the gcd that is primitive in the main variable, if it has the degree of its bound in that. */
export function interpolateGcd(image: FieldImage, inputs: readonly Sparse[], main: number, bounds: Exponents): Sparse {
  const point = image.randomPoint();
  const others = (point as (Coefficient | undefined)[]).with(main, undefined);
  const [a, b] = inputs.map((input) => collect(image, input, termValues(image.field, input, others), main));
  const start = image.line.gcd(a, b);
  if (start.length !== bounds[main] + 1) unlucky();
  const variables = bounds.flatMap((bound, variable) => (bound > 0 && variable !== main ? [variable] : []));
  const lift = ([left, right]: Bivariate[], _: unknown, variable: number): Bivariate[] => [
    bivariateGcd(image, left, right, bounds[main], bounds[variable]),
  ];
  return interpolateDivisors(image, { inputs, main, variables, point, start: [start], lift })[0];
}

/** So many points in a row that do not serve show that the degree is not the expected one. */
const MOST_MISSES = 8;

function bivariateGcd(
  image: FieldImage,
  a: Bivariate,
  b: Bivariate,
  mainDegree: number,
  secondDegree: number,
): Bivariate {
  const { line, field } = image;
  const lead = line.gcd(a[a.length - 1], b[b.length - 1]);
  const longest = (polynomial: Bivariate): number => polynomial.reduce((most, c) => Math.max(most, c.length), 0);
  const count = Math.min(secondDegree + lead.length, longest(a), longest(b));
  const points: Coefficient[] = [];
  const gcds: Univariate[] = [];
  for (let misses = 0; points.length < count; ) {
    const point = image.randomUnit();
    const scale = line.valueAt(lead, point);
    const isFit = !field.isZero(scale) && !points.includes(point);
    const gcd = isFit ? line.gcd(atValue(line, a, point), atValue(line, b, point)) : [];
    if (gcd.length !== mainDegree + 1) {
      if (++misses > MOST_MISSES) unlucky();
      continue;
    }
    misses = 0;
    points.push(point);
    gcds.push(line.scaled(gcd, scale));
  }
  const values = gcds[0].map((_, power) => gcds.map((gcd) => gcd[power]));
  return primitivePart(line, line.combinations(line.lagrangeBasis(points) ?? unlucky(), values));
}
