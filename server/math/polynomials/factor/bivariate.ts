// Hensel lifting in a second variable, and recombination by logarithmic derivatives (Belabas, van Hoeij, Klüners and
// Steel 2009; Lecerf 2007).

import { largest, range } from "../../base/lists.js";
import { unlucky } from "../../base/luck.js";
import type { Coefficient } from "../../domains/field.js";
import type { Univariate, UnivariateRing } from "../../domains/univariate.js";
import type { SparseVector } from "../../linear/echelon.js";
import { addEntry, Echelon } from "../../linear/echelon.js";
import type { Bivariate } from "../gcd/interpolation.js";
import { primitivePart } from "../gcd/interpolation.js";

/** For each power of the second variable, a polynomial in the main one. */
type Series = readonly Univariate[];

/** Turns a `Bivariate` into a `Series`, and back. */
export function transposed(line: UnivariateRing, rows: readonly Univariate[]): Univariate[] {
  const length = largest(rows.map((row) => row.length));
  return range(length).map((i) => line.trimmed(rows.map((row) => row[i] ?? line.field.zero)));
}

function productAt(line: UnivariateRing, a: Series, b: Series, power: number): Univariate {
  const places = range(Math.min(power + 1, a.length)).filter((i) => power - i < b.length);
  return line.sumOfProducts(
    places.map((i) => a[i]),
    places.map((i) => b[power - i]),
  );
}

function seriesProduct(line: UnivariateRing, a: Series, b: Series, precision: number): Series {
  return range(precision).map((power) => productAt(line, a, b, power));
}

/**
 * The leading coefficient, and monic series whose product with it is the polynomial, up to the given precision.
 * They begin with the given factors, which must be coprime.
 */
function liftSeries(
  line: UnivariateRing,
  polynomial: Bivariate,
  start: readonly Univariate[],
  precision: number,
): Series[] {
  const target = transposed(line, polynomial);
  const lead = transposed(line, polynomial.slice(-1));
  if (target[0].length !== polynomial.length) unlucky();
  const factors = start.map((factor) => [line.monic(factor)]);
  const inverses = factors.map(([factor]) => line.inverseModulo(line.quotient(target[0], factor), factor) ?? unlucky());
  /** Product i is that of the leading coefficient and the first i factors. */
  const products: Univariate[][] = [lead, ...factors.map(() => [])];
  for (const [i, factor] of factors.entries()) products[i + 1][0] = line.product(products[i][0], factor[0]);

  for (let power = 1; power < precision; power++) {
    for (const [i, factor] of factors.entries()) products[i + 1][power] = productAt(line, products[i], factor, power);
    const error = line.difference(target[power] ?? [], products[factors.length][power]);
    let change: Univariate = [];
    for (const [i, factor] of factors.entries()) {
      factor.push(line.productModulo(line.remainder(error, factor[0]), inverses[i], factor[0]));
      change = line.sumOfProducts([change, products[i][0]], [factor[0], factor[power]]);
      products[i + 1][power] = line.sum(products[i + 1][power], change);
    }
  }
  return [lead, ...factors];
}

function secondDegree(polynomial: Bivariate): number {
  return largest(polynomial.map((coefficient) => coefficient.length)) - 1;
}

/** The primitive factors that are multiples of the given ones where the second variable is at `value`. */
export function liftBivariate(
  line: UnivariateRing,
  polynomial: Bivariate,
  known: readonly Univariate[],
  value: Coefficient,
): Bivariate[] {
  const shifted = polynomial.map((coefficient) => line.shifted(coefficient, value));
  const degree = secondDegree(polynomial);
  const [lead, ...series] = liftSeries(line, shifted, known, degree + 1);
  const factors = series.map((factor) =>
    primitivePart(line, transposed(line, seriesProduct(line, lead, factor, degree + 1))),
  );
  if (factors.reduce((sum, factor) => sum + secondDegree(factor), 0) > degree) unlucky();
  return factors.map((factor) => factor.map((coefficient) => line.shifted(coefficient, line.field.negate(value))));
}

/**
 * Groups the irreducible factors at 0, so that no group meets two factors of the polynomial. With enough `spare`
 * precision, each group is a whole factor.
 */
export function groupFactors(
  line: UnivariateRing,
  polynomial: Bivariate,
  factors: readonly Univariate[],
  spare: number,
): Univariate[] {
  const degree = secondDegree(polynomial);
  const precision = degree + 1 + spare;
  const [lead, ...series] = liftSeries(line, polynomial, factors, precision);
  const times = (a: Series, b: Series): Series => seriesProduct(line, a, b, precision);
  const before = [lead];
  for (const factor of series.slice(0, -1)) before.push(times(before[before.length - 1], factor));

  // For a true factor g, the sum of these is f g'/g, which has no terms past the degree of f.
  const echelon = new Echelon(line.field);
  const relations: SparseVector[] = [];
  let after: Series = [line.one];
  for (let i = series.length - 1; i >= 0; i--) {
    const derivative = series[i].map((coefficient) => line.derivative(coefficient));
    const excess = times(before[i], times(derivative, after)).slice(degree + 1);
    const vector = new Map([[-1 - i, line.field.one]]);
    for (const [power, coefficient] of excess.entries()) {
      for (const [j, c] of coefficient.entries()) addEntry(line.field, vector, power * polynomial.length + j, c);
    }
    const relation = echelon.insert(vector);
    if (relation) relations.push(relation);
    after = times(after, series[i]);
  }
  if (relations.reduce((count, relation) => count + relation.size, 0) !== factors.length) unlucky();
  return relations.map((relation) => line.productOf([...relation.keys()].map((key) => factors[-1 - key])));
}
