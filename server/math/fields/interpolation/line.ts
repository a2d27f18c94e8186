// Rational functions of several variables, along a line: Cauchy interpolation, which stops at a large quotient of
// Euclid's algorithm (Khodadad and Monagan 2006).

import { unlucky } from "../../base/luck.js";
import { WordUnivariateRing } from "../../domains/fast-univariate.js";
import type { WordField } from "../../domains/prime-fields.js";
import type { Univariate } from "../../domains/univariate.js";
import type { Kernel } from "../../kernel/kernel.js";
import { randomUnit } from "../../polynomials/gcd/points.js";

/** The values of some rational functions at a point, modulo a prime. Undefined at a point that does not serve. */
export type BlackBox = (field: WordField, point: readonly number[]) => Int32Array | undefined;

/** One function on a line. */
export interface LineFraction {
  readonly numeratorDegree: number;
  /** Monic. */
  readonly denominator: Univariate<number>;
}

/** A fraction is believed if the samples that it did not need agree with it by chance with less than 2^-this. */
const CONFIRMING_BITS = 40;
const MOST_MISSES = 4;

/** Samples of functions at origin + t * direction, for random t. */
export class Line {
  readonly ring: WordUnivariateRing;
  /** Samples that a fraction must have beyond its own coefficients. */
  readonly spare: number;
  private readonly places: number[] = [];
  readonly samples: Int32Array[] = [];

  constructor(
    private readonly kernel: Kernel,
    readonly field: WordField,
    private readonly box: BlackBox,
    /** For each variable, its value at 0 and its slope. */
    readonly curve: readonly Univariate<number>[],
  ) {
    this.ring = new WordUnivariateRing(kernel, field);
    this.spare = Math.ceil(CONFIRMING_BITS / Math.log2(field.prime));
  }

  extendTo(count: number): void {
    const { field, places } = this;
    for (let misses = 0; places.length < count; ) {
      const place = randomUnit(this.kernel, field, 0) as number;
      const values = places.includes(place)
        ? undefined
        : this.box(
            field,
            this.curve.map((c) => this.ring.valueAt(c, place)),
          );
      misses = values ? 0 : misses + 1;
      if (misses > MOST_MISSES) unlucky();
      if (!values) continue;
      places.push(place);
      this.samples.push(values);
    }
  }

  /** For each of the functions, its fraction if the samples so far determine it. */
  fit(functions: readonly number[]): (LineFraction | undefined)[] {
    const { ring, field, places, samples } = this;
    const vanishing = ring.productOf(places.map((place) => [field.negate(place), 1]));
    return ring.withRows(ring.lagrangeBasis(places) ?? unlucky(), (interpolate) =>
      functions.map((i) => {
        const found = ring.dense.fraction(interpolate(samples.map((values) => values[i])), vanishing, {
          gap: 1 + this.spare,
        });
        return found && { numeratorDegree: found.numerator.length - 1, denominator: found.denominator };
      }),
    );
  }

  /** Takes more samples until all the functions are determined. */
  fitAll(functions: readonly number[]): LineFraction[] {
    const fractions = new Map<number, LineFraction>();
    for (let open = functions, count = 4 + this.spare; open.length > 0; count = Math.ceil(1.5 * count)) {
      this.kernel.context.require("denseDegree", count, "The answer's degree in the parameters is too large.");
      if (2 * count > this.field.prime) unlucky();
      this.extendTo(count);
      for (const [k, fraction] of this.fit(open).entries()) if (fraction) fractions.set(open[k], fraction);
      open = open.filter((i) => !fractions.has(i));
    }
    return functions.map((i) => fractions.get(i) as LineFraction);
  }
}
