// Factoring in several variables: the factors on a line are lifted by sparse interpolation. Each is irreducible
// because its image is, so a result that multiplies back is proved.

import { unlucky, untilLucky } from "../../base/luck.js";
import type { Coefficient, Field } from "../../domains/field.js";
import { largePower } from "../../domains/field.js";
import type { Univariate } from "../../domains/univariate.js";
import { polynomialGcd, primitive } from "../gcd/gcd.js";
import { FieldImage, pointBits, recover } from "../gcd/images.js";
import type { Bivariate } from "../gcd/interpolation.js";
import { interpolateDivisors } from "../gcd/interpolation.js";
import { enlarged, sizeOf } from "../gcd/points.js";
import { alongCurve, coefficientsIn, degreeIn, toUnivariate } from "../sparse/main-variable.js";
import type { SparseRing } from "../sparse/ring.js";
import type { Sparse } from "../sparse/terms.js";
import { variablesOf } from "../sparse/terms.js";
import { groupFactors, liftBivariate } from "./bivariate.js";
import { FiniteFieldFactoring } from "./finite-field.js";

type LineFactoring = (ring: SparseRing, polynomial: Sparse, main: number) => Sparse[];

/** Over the integers or a number field, where most points keep the factors irreducible (Hilbert). */
export function factorByPoint(ring: SparseRing, polynomial: Sparse, main: number, factorLine: LineFactoring): Sparse[] {
  return untilLucky((attempt) => {
    const { context } = ring.kernel;
    const bound = 2 ** Math.min(7 + attempt, 30);
    const point = ring.origin.map(() => ring.domain.fromInteger(BigInt(2 + (context.randomWord() % bound))));
    const start = factorLine(ring, primitive(ring, onLine(ring, polynomial, main, point)), main);
    if (start.length === 1) return [polynomial];
    return recover(ring, attempt, {
      inImage: (image) => {
        const factors = start.map((factor) => toUnivariate(image.ring, image.of(factor), main));
        return lifted(image, image.of(polynomial), main, point.map(image.coefficient), factors);
      },
      check: (factors) => (multipliesTo(ring, factors, polynomial) ? factors : undefined),
      leadMultiple: ring.field ? undefined : (polynomial.coefficients[0] as bigint),
    });
  });
}

/** Over a finite field, where a point splits the factors, but most planes keep them irreducible (Bertini). */
export function factorByPlane(ring: SparseRing, polynomial: Sparse, main: number): Sparse[] {
  const { kernel } = ring;
  const base = ring.field as Field;
  return untilLucky((attempt) => {
    const bits = Math.min(pointBits(attempt), MOST_POINT_BITS);
    const { field, embed, retract } = enlarged(kernel, base, bits);
    const image = new FieldImage(ring, field, embed, bits);
    const target = image.of(polynomial);
    const point = image.randomPoint();
    const line = image.line.monic(toUnivariate(image.ring, onLine(image.ring, target, main, point), main));
    let start = new FiniteFieldFactoring(kernel, field, line).factors();
    if (start.length > 1)
      start = groupFactors(image.line, onPlane(image, target, main, point), start, 2 + attempt ** 2);
    if (start.length === 1) return [polynomial];

    const found = lifted(image, target, main, point, start).map((factor) => image.ring.normalize(factor));
    if (!multipliesTo(image.ring, found, target)) unlucky();
    const products = conjugateProducts(image.ring, found, sizeOf(base) as bigint);
    return products.map((product) => ring.map(product, (c) => retract(c) ?? unlucky()));
  });
}

const MOST_POINT_BITS = 30;

/** With all other variables at the point, which must keep the degree and the roots apart. */
function onLine(
  ring: SparseRing,
  polynomial: Sparse,
  main: number,
  point: readonly (Coefficient | undefined)[],
): Sparse {
  const image = ring.evaluate(polynomial, point.with(main, undefined));
  if (degreeIn(image, main) < degreeIn(polynomial, main)) unlucky();
  if (!ring.isConstant(polynomialGcd(ring, image, ring.derivative(image, main)))) unlucky();
  return image;
}

/** With the other variables on a random line, which is at the point where its parameter is 0. */
function onPlane(image: FieldImage, polynomial: Sparse, main: number, point: readonly Coefficient[]): Bivariate {
  const lines = point.map((value) => [value, image.randomUnit()]);
  return coefficientsIn(image.ring, polynomial, main).map((coefficient) => alongCurve(image.line, coefficient, lines));
}

function lifted(
  image: FieldImage,
  polynomial: Sparse,
  main: number,
  point: Coefficient[],
  start: Univariate[],
): Sparse[] {
  const variables = variablesOf(polynomial).filter((variable) => variable !== main);
  const lift = ([product]: Bivariate[], known: Univariate[], variable: number): Bivariate[] =>
    liftBivariate(image.line, product, known, point[variable]);
  return interpolateDivisors(image, { inputs: [polynomial], main, variables, point, start, lift });
}

function multipliesTo(ring: SparseRing, factors: readonly Sparse[], polynomial: Sparse): boolean {
  return ring.equals(ring.normalize(ring.productOf(factors)), ring.normalize(polynomial));
}

/** Monic factors over an extension give those over the field of `size` elements as the products of their orbits. */
function conjugateProducts(ring: SparseRing, factors: readonly Sparse[], size: bigint): Sparse[] {
  const field = ring.field as Field;
  const conjugate = (factor: Sparse): Sparse => ring.map(factor, (c) => largePower(field, c, size));
  const products: Sparse[] = [];
  for (let rest = factors; rest.length > 0; ) {
    const orbit = [rest[0]];
    for (let next = conjugate(rest[0]); !ring.equals(next, rest[0]); next = conjugate(next)) orbit.push(next);
    products.push(ring.productOf(orbit));
    rest = rest.filter((factor) => !orbit.some((member) => ring.equals(member, factor)));
  }
  return products;
}
