// Sparse interpolation of divisors, one variable at a time (Zippel 1979), from images in two variables.
// Each image is primitive and is scaled to agree with what is known, so no leading coefficient has to be found first
// (Chen and Monagan 2023).

import { unlucky } from "../../base/luck.js";
import type { Coefficient } from "../../domains/field.js";
import type { Univariate, UnivariateRing } from "../../domains/univariate.js";
import type { Exponents } from "../../monomials/exponents.js";
import { degreeIn, fromUnivariate } from "../sparse/main-variable.js";
import { type Sparse, termValues } from "../sparse/terms.js";
import type { FieldImage } from "./images.js";

/** For each power of the main variable, a polynomial in a second one. */
export type Bivariate = readonly Univariate[];

export function primitivePart(line: UnivariateRing, polynomial: Bivariate): Bivariate {
  let content: Univariate = [];
  for (const coefficient of polynomial.toSorted((a, b) => a.length - b.length)) {
    content = line.gcd(coefficient, content);
    if (content.length === 1) return polynomial;
  }
  return polynomial.map((coefficient) => line.quotient(coefficient, content));
}

/** The polynomial in the main variable that is left at a value of the second. */
export function atValue(line: UnivariateRing, polynomial: Bivariate, value: Coefficient): Univariate {
  return line.trimmed(polynomial.map((coefficient) => line.valueAt(coefficient, value)));
}

/** The images in two variables, with the others at point[i] * ratio[i]^k, for k from 1 to `count`. A missing entry is 1. */
export function* bivariateImages(
  { field, line }: FieldImage,
  polynomial: Sparse,
  [main, second]: readonly [number, number],
  { point, ratio }: { point: readonly (Coefficient | undefined)[]; ratio: readonly (Coefficient | undefined)[] },
  count: number,
): Generator<Bivariate> {
  const { exponents } = polynomial;
  const others = (values: readonly (Coefficient | undefined)[]): (Coefficient | undefined)[] =>
    values.map((value, variable) => (variable === main || variable === second ? undefined : value));
  const lengths = Array.from({ length: degreeIn(polynomial, main) + 1 }, () => 0);
  for (const term of exponents) lengths[term[main]] = Math.max(lengths[term[main]], term[second] + 1);
  const starts = [0];
  for (const [i, length] of lengths.entries()) starts.push(starts[i] + length);
  const slots = exponents.map((term) => starts[term[main]] + term[second]);
  const values = termValues(field, polynomial, others(point));
  const ratios = termValues(field, { exponents, coefficients: exponents.map(() => field.one) }, others(ratio));
  for (const sums of line.powerSums(values, ratios, slots, count)) {
    const image = lengths.map((_, i) => line.trimmed(sums.slice(starts[i], starts[i + 1])));
    if (image[image.length - 1].length === 0) unlucky();
    yield image;
  }
}

export interface Interpolation {
  /** The polynomials that the divisors are found from. */
  readonly inputs: readonly Sparse[];
  readonly main: number;
  /** The other variables that the divisors may have. */
  readonly variables: readonly number[];
  readonly point: readonly Coefficient[];
  /** The divisors with all variables but the main one at the point. */
  readonly start: readonly Univariate[];
  /** The primitive divisors of the inputs' images that are multiples of `known` where the variable is at the point. */
  lift(images: Bivariate[], known: Univariate[], variable: number): Bivariate[];
}

/** Divisors that are primitive in the main variable. They are only likely to be right. */
export function interpolateDivisors(image: FieldImage, problem: Interpolation): Sparse[] {
  let divisors = problem.start.map((divisor) => fromUnivariate(image.ring, divisor, problem.main));
  for (const [stage, variable] of problem.variables.entries()) {
    divisors = addVariable(image, problem, divisors, problem.variables.slice(0, stage), variable);
  }
  return divisors;
}

function addVariable(
  image: FieldImage,
  problem: Interpolation,
  divisors: readonly Sparse[],
  done: readonly number[],
  variable: number,
): Sparse[] {
  const { line, field } = image;
  const ratio = problem.point.map((_, i) => (done.includes(i) ? image.randomUnit() : undefined));
  const point = problem.point.map((value, i) => (done.includes(i) ? undefined : value));
  const supports = divisors.map((divisor) => supportOf(image, divisor, problem.main, ratio));
  // One image more than the unknowns need shows a term that the point had hidden.
  const count = Math.max(...supports.flat().map(({ nodes }) => nodes.length)) + Math.min(done.length, 1);
  const imagesOf = (polynomial: Sparse, at: readonly (Coefficient | undefined)[]): Generator<Bivariate> =>
    bivariateImages(image, polynomial, [problem.main, variable], { point: at, ratio }, count);
  const inputs = problem.inputs.map((input) => imagesOf(input, point));
  const knowns = divisors.map((divisor) => imagesOf(divisor, []));

  const samples: Bivariate[][] = divisors.map(() => []);
  for (let k = 0; k < count; k++) {
    const known = knowns.map((images) => (images.next().value as Bivariate).map((c) => c[0] ?? field.zero));
    const images = inputs.map((images) => images.next().value as Bivariate);
    for (const [i, lifted] of problem.lift(images, known, variable).entries()) {
      const lead = line.valueAt(lifted[lifted.length - 1], problem.point[variable]);
      if (lifted.length !== known[i].length || field.isZero(lead)) unlucky();
      const scale = field.multiply(known[i][lifted.length - 1], field.invert(lead));
      samples[i].push(lifted.map((coefficient) => line.scaled(coefficient, scale)));
    }
  }
  return supports.map((support, i) => fromSamples(image, support, samples[i], variable));
}

/** The monomials at one power of the main variable, and their values at the ratio. */
interface Support {
  readonly monomials: Exponents[];
  readonly nodes: Coefficient[];
}

function supportOf(
  { field }: FieldImage,
  divisor: Sparse,
  main: number,
  ratio: (Coefficient | undefined)[],
): Support[] {
  const { exponents } = divisor;
  const values = termValues(field, { exponents, coefficients: exponents.map(() => field.one) }, ratio);
  const supports = Array.from({ length: degreeIn(divisor, main) + 1 }, (): Support => ({ monomials: [], nodes: [] }));
  for (const [i, term] of exponents.entries()) {
    supports[term[main]].monomials.push(term);
    supports[term[main]].nodes.push(values[i]);
  }
  // Equal elements are equal values in the fields where it is likely; `lagrangeBasis` finds the other cases.
  if (supports.some(({ nodes }) => new Set(nodes).size < nodes.length)) unlucky();
  return supports;
}

/** Solves the transposed Vandermonde systems, whose inverses have the Lagrange polynomials as rows. */
function fromSamples(image: FieldImage, supports: Support[], samples: Bivariate[], variable: number): Sparse {
  const { line, field, ring } = image;
  const exponents: Exponents[] = [];
  const coefficients: Coefficient[] = [];
  for (const [power, { monomials, nodes }] of supports.entries()) {
    const rows = samples.map((sample) => sample[power]);
    const basis = line.lagrangeBasis(nodes) ?? unlucky();
    const solutions = line.combinations(rows, basis);
    const nextWeights = nodes.map((node) => field.power(node, nodes.length));
    const next = rows[nodes.length];
    if (next && line.difference(next, line.combination(solutions, nextWeights)).length > 0) unlucky();
    for (const [i, solution] of solutions.entries()) {
      for (const [exponent, coefficient] of line.scaled(solution, field.invert(nodes[i])).entries()) {
        if (field.isZero(coefficient)) continue;
        exponents.push(monomials[i].with(variable, exponent));
        coefficients.push(coefficient);
      }
    }
  }
  return ring.fromTerms(exponents, coefficients);
}
