// The irreducible factors of many denominators, from lines through one point (after Cuyt and Lee 2011). Only a few
// functions are interpolated for it: the simplest that show each factor.

import { groupBy, largest, range } from "../../base/lists.js";
import { unlucky } from "../../base/luck.js";
import type { WordUnivariateRing } from "../../domains/fast-univariate.js";
import type { WordField } from "../../domains/prime-fields.js";
import type { Univariate } from "../../domains/univariate.js";
import type { Exponents } from "../../monomials/exponents.js";
import { degreeOf } from "../../monomials/exponents.js";
import { irreducibleFactors } from "../../polynomials/factor/factor.js";
import type { FieldImage } from "../../polynomials/gcd/images.js";
import { recover } from "../../polynomials/gcd/images.js";
import { alongCurve, shift } from "../../polynomials/sparse/main-variable.js";
import type { SparseRing } from "../../polynomials/sparse/ring.js";
import type { Sparse } from "../../polynomials/sparse/terms.js";
import type { BlackBox, LineFraction } from "./line.js";
import { Line } from "./line.js";
import type { Sampler } from "./lower-set.js";
import { LowerSetInterpolation } from "./lower-set.js";

export interface Denominators {
  readonly factors: readonly Sparse[];
  /** The distinct denominators, as the exponent of each factor. */
  readonly powers: readonly Exponents[];
  /** For each function, the place of its denominator in `powers`. */
  readonly places: readonly number[];
}

/** A function whose denominator has a factor that no earlier witness has. */
interface Witness {
  readonly place: number;
  readonly fraction: LineFraction;
  /** The product of those factors, on the first line. */
  readonly part: Univariate<number>;
}

/** `fractions` are all the functions of the box on the random line `survey`. */
export function findDenominators(
  ring: SparseRing,
  box: BlackBox,
  survey: Line,
  fractions: readonly LineFraction[],
): Denominators {
  const groups = [...groupBy(fractions.keys(), (place) => fractions[place].denominator.join()).values()];
  const onSurvey = (polynomial: Sparse): Univariate<number> =>
    survey.ring.monic(alongCurve(survey.ring, residuesOf(ring, survey.field, polynomial), survey.curve));

  const witnesses = chooseWitnesses(survey.ring, groups, fractions);
  const products =
    witnesses.length === 0
      ? []
      : recover(ring, 0, {
          inImage: (image) => interpolateParts(image, box, witnesses),
          check: (found) =>
            found.every((part, i) => onSurvey(part).join() === witnesses[i].part.join()) ? found : undefined,
        });
  const factors = products.flatMap((product) => irreducibleFactors(ring, product).map((power) => power.polynomial));

  const images = factors.map(onSurvey);
  if (images.some((image) => image.length < 2)) unlucky();
  const places: number[] = fractions.map(() => 0);
  const powers = groups.map((group, index) => {
    for (const place of group) places[place] = index;
    return exponentsOver(survey.ring, images, fractions[group[0]].denominator);
  });
  return { factors, powers, places };
}

/** A polynomial over the integers, or over GF(p) itself, modulo p. */
export function residuesOf(ring: SparseRing, field: WordField, polynomial: Sparse): Sparse<number> {
  if (ring.field) return polynomial as Sparse<number>;
  return ring.over(field).map(polynomial, (n) => field.fromInteger(n as bigint));
}

function sampleCount({ numeratorDegree, denominator }: LineFraction): number {
  return numeratorDegree + denominator.length;
}

function chooseWitnesses(
  line: WordUnivariateRing,
  groups: readonly number[][],
  fractions: readonly LineFraction[],
): Witness[] {
  const simpler = (a: number, b: number): number => sampleCount(fractions[a]) - sampleCount(fractions[b]);
  const simplest = groups.map((group) => group.reduce((best, place) => (simpler(place, best) < 0 ? place : best)));
  const newPart = newParts(line);
  return simplest
    .sort(simpler)
    .map((place) => ({ place, fraction: fractions[place], part: newPart(fractions[place].denominator) }))
    .filter(({ part }) => part.length > 1);
}

/** Gives of each polynomial the distinct factors that it was not given before. */
function newParts(line: WordUnivariateRing): (polynomial: Univariate<number>) => Univariate<number> {
  let known = line.one;
  return (polynomial) => {
    const distinct = line.quotient(polynomial, line.gcd(polynomial, line.derivative(polynomial)));
    const part = line.quotient(distinct, line.gcd(known, distinct));
    known = line.product(known, part);
    return part;
  };
}

/**
 * On the line origin + t (1, z), a part that is scaled to 1 at the origin has as its coefficient of t^k its
 * homogeneous component of degree k about the origin, at (1, z). These are polynomials in z.
 */
function interpolateParts(image: FieldImage, box: BlackBox, witnesses: readonly Witness[]): Sparse[] {
  const { ring } = image;
  const field = image.field as WordField;
  const origin = image.randomPoint() as number[];
  const components = witnesses
    .flatMap(({ part }, witness) => range(part.length).map((degree) => ({ witness, degree })))
    .sort((a, b) => b.degree - a.degree);

  const sample: Sampler = (direction) => {
    const line = new Line(
      ring.kernel,
      field,
      box,
      origin.map((value, i) => [value, direction[i - 1] ?? 1]),
    );
    line.extendTo(largest(witnesses.map(({ fraction }) => sampleCount(fraction))) + line.spare);
    const newPart = newParts(line.ring);
    const parts = line.fit(witnesses.map(({ place }) => place)).map((fraction, i) => {
      const part = newPart((fraction ?? unlucky()).denominator);
      if (part.length !== witnesses[i].part.length || part[0] === 0) unlucky();
      return line.ring.scaled(part, field.invert(part[0]));
    });
    return Int32Array.from(components, ({ witness, degree }) => parts[witness][degree]);
  };
  const degrees = components.map(({ degree }) => degree);
  const { monomials, rows } = new LowerSetInterpolation(ring.kernel, field, origin.length - 1, degrees).discover(
    sample,
  );

  const terms = witnesses.map(() => ({ exponents: [] as Exponents[], coefficients: [] as number[] }));
  for (const [i, row] of rows.entries()) {
    for (const [place, coefficient] of row.entries()) {
      const { witness, degree } = components[place];
      terms[witness].exponents.push([degree - degreeOf(monomials[i]), ...monomials[i]]);
      terms[witness].coefficients.push(coefficient);
    }
  }
  return terms.map(({ exponents, coefficients }) =>
    origin.reduce(
      (part, value, i) => shift(ring, part, i, field.negate(value)),
      ring.fromTerms(exponents, coefficients),
    ),
  );
}

function exponentsOver(
  line: WordUnivariateRing,
  factors: readonly Univariate<number>[],
  product: Univariate<number>,
): number[] {
  let rest = product;
  const exponents = factors.map((factor) => {
    for (let exponent = 0; ; exponent++) {
      const { quotient, remainder } = line.divide(rest, factor);
      if (remainder.length > 0) return exponent;
      rest = quotient;
    }
  });
  return rest.length === 1 ? exponents : unlucky();
}
