// Bases over rational functions by evaluation and interpolation: one completion is recorded at a random point, and
// replayed at many others.

import { randomPrimes } from "../../arithmetic/primes.js";
import { range } from "../../base/lists.js";
import { unlucky } from "../../base/luck.js";
import type { Coefficient } from "../../domains/field.js";
import { numberOf } from "../../domains/field.js";
import { WordField } from "../../domains/prime-fields.js";
import { RATIONALS } from "../../domains/rationals.js";
import { interpolateFunctions } from "../../fields/interpolation/functions.js";
import type { BlackBox } from "../../fields/interpolation/line.js";
import { Specialisation } from "../../fields/interpolation/specialisation.js";
import type { RationalFunction } from "../../fields/rational-functions.js";
import { RationalFunctions } from "../../fields/rational-functions.js";
import { imagesOf, joinedResidues, monomialsOfImage, readImage } from "../../kernel/images.js";
import type { Monomial } from "../../kernel/monomials.js";
import { randomUnit } from "../../polynomials/gcd/points.js";
import type { Polynomial, Ring } from "../../polynomials/ring.js";
import { withCoefficients, withoutZeros } from "../../polynomials/ring.js";
import type { Sparse } from "../../polynomials/sparse/terms.js";
import type { Outcome } from "../f4/f4.js";
import { F4, leadsOf } from "../f4/f4.js";
import type { Question } from "../f4/trace.js";
import { coefficientsOf, Trace } from "../f4/trace.js";
import { RECORDING_PRIME } from "../f4/trace-cache.js";

/** The prime that a trace for a small one is recorded at. Modulo that one, some coefficient would vanish by accident. */
const RECORDING_FIELD = new WordField(RECORDING_PRIME);

/** The polynomials of a question, with their coefficients at points. */
export class PointImages {
  private readonly specialisation: Specialisation;

  constructor(
    field: RationalFunctions,
    readonly polynomials: readonly Polynomial[],
  ) {
    const coefficients = polynomials.flatMap((polynomial) => Array.from(polynomial.coefficients));
    this.specialisation = new Specialisation(field.numerators, coefficients as RationalFunction[]);
  }

  /** Some coefficients may be zero. Undefined where a denominator vanishes. */
  at(field: WordField, point: readonly number[]): Polynomial<number>[] | undefined {
    const values = this.specialisation.at(field, point);
    return (
      values &&
      reshaped(
        this.polynomials.map(({ monomials }) => monomials),
        values,
      )
    );
  }

  /** At a random point where no coefficient vanishes. */
  generic(field: WordField, point: readonly number[]): Polynomial<number>[] {
    const images = this.at(field, point) ?? unlucky();
    return images.some(({ coefficients }) => Array.from(coefficients).includes(0)) ? unlucky() : images;
  }
}

/** Cuts a list of coefficients into polynomials. */
export function reshaped<C extends Coefficient>(
  shapes: readonly ArrayLike<Monomial>[],
  values: { slice(start: number, end: number): ArrayLike<C> },
): Polynomial<C>[] {
  let end = 0;
  return shapes.map((monomials) => {
    end += monomials.length;
    return { monomials, coefficients: values.slice(end - monomials.length, end) };
  });
}

/** A prime and a point that nothing before them depends on. */
export function freshPoint({ numerators, constants }: RationalFunctions): { field: WordField; point: number[] } {
  const { kernel } = numerators;
  const field = constants instanceof WordField ? constants : new WordField(randomPrimes(kernel.context)());
  return { field, point: numerators.origin.map(() => randomUnit(kernel, field, 0) as number) };
}

/** Answers questions about generators over rational functions. */
export class EvaluationMethod {
  private readonly f4: F4;
  /** The last completion that checked an answer. */
  outcome: Outcome | undefined;

  constructor(
    private readonly ring: Ring,
    private readonly field: RationalFunctions,
    private readonly generators: readonly Polynomial[],
  ) {
    this.f4 = F4.of(ring);
  }

  /** Two points must give the same. */
  leads(): Monomial[] {
    const images = new PointImages(this.field, this.generators);
    const [first, second] = range(2).map(() => {
      const { field, point } = freshPoint(this.field);
      this.outcome = this.f4.complete(field.prime, images.generic(field, point), "fast");
      return leadsOf(this.ring.monomials, this.outcome.basis);
    });
    return first.join() === second.join() ? first : unlucky();
  }

  /** `onSample` is called before each replay. Attempts with another parity record differently. */
  answer(question: Question, inputs: readonly Polynomial[], attempt: number, onSample: () => void): Polynomial[] {
    const { kernel } = this.ring;
    const all = new PointImages(this.field, [...this.generators, ...inputs]);
    const trace = this.record(question, all, attempt);
    const shapes = trace.results.map((image) => monomialsOfImage(kernel, image));
    const box: BlackBox = (field, point) => {
      onSample();
      const images = all.at(field, point);
      if (!images || !trace.replay(field.prime, coefficientsOf(images), "certain")) return undefined;
      return joinedResidues(kernel, trace.results);
    };
    const results = reshaped(shapes, interpolateFunctions(this.field, box)).map((result) =>
      withoutZeros(this.field, result),
    );
    // Modulo a small prime, one point would let an error pass too often.
    const checks = this.field.characteristic === 0n ? 1 : Math.ceil(30 / Math.log2(Number(this.field.characteristic)));
    for (let i = 0; i < checks; i++) this.check(question, all, results);
    return results;
  }

  private record(question: Question, all: PointImages, attempt: number): Trace {
    let { field, point } = freshPoint(this.field);
    let images = all.generic(field, point);
    if (this.field.constants.words && attempt % 2 === 1) {
      const lifted = all.polynomials.map((polynomial) => withIntegers(this.field, polynomial));
      field = RECORDING_FIELD;
      point = point.map(() => randomUnit(this.ring.kernel, field, 0) as number);
      images = new PointImages(new RationalFunctions(this.ring.kernel, RATIONALS, this.field.symbols), lifted).generic(
        field,
        point,
      );
    }
    const trace = new Trace(this.f4, field.prime, images.slice(0, this.generators.length), "recording");
    trace.outcome.run.dropWholeRecord();
    trace.derive(question, images.slice(this.generators.length));
    return trace;
  }

  /** Against a completion that owes nothing to the trace, at a prime and a point that were not used. */
  private check(question: Question, all: PointImages, results: readonly Polynomial[]): void {
    const { kernel } = this.ring;
    const { field, point } = freshPoint(this.field);
    const images = all.generic(field, point);
    this.outcome = this.f4.complete(field.prime, images.slice(0, this.generators.length), "fast");
    const expected = question(this.outcome, imagesOf(kernel, images.slice(this.generators.length)));
    const found = new PointImages(this.field, results).at(field, point) ?? unlucky();
    if (
      !areSameImages(
        field,
        found,
        expected.map((image) => readImage(kernel, image)),
      )
    )
      unlucky();
  }
}

/** Whether two lists of polynomials with descending terms agree, when terms that are zero do not count. */
export function areSameImages(
  field: WordField,
  found: readonly Polynomial[],
  expected: readonly Polynomial[],
): boolean {
  const areSame = (a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean =>
    a.length === b.length && Array.from(a).every((x, i) => x === b[i]);
  return (
    found.length === expected.length &&
    found.every((polynomial, i) => {
      const { monomials, coefficients } = withoutZeros(field, polynomial);
      return areSame(monomials, expected[i].monomials) && areSame(coefficients, expected[i].coefficients);
    })
  );
}

/** Over GF(p), the polynomial whose numbers are the integers that are written for them. */
function withIntegers({ constants }: RationalFunctions, polynomial: Polynomial): Polynomial {
  const lift = ({ exponents, coefficients }: Sparse): Sparse => ({
    exponents,
    coefficients: coefficients.map((c) => numberOf(constants, c).numerator),
  });
  return withCoefficients(polynomial as Polynomial<RationalFunction>, (list) =>
    Array.from(list, ({ numerator, denominator }) => ({ numerator: lift(numerator), denominator: lift(denominator) })),
  );
}
