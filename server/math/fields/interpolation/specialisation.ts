import { divide } from "../../domains/field.js";
import type { WordField } from "../../domains/prime-fields.js";
import type { SparseRing } from "../../polynomials/sparse/ring.js";
import type { Sparse } from "../../polynomials/sparse/terms.js";
import { degreesOf, powersOf } from "../../polynomials/sparse/terms.js";
import type { RationalFunction } from "../rational-functions.js";
import { residuesOf } from "./denominators.js";

/** Puts points modulo primes into a fixed list of rational functions. */
export class Specialisation {
  private field: WordField | undefined;
  /** Each function's numerator and denominator, modulo the last prime. */
  private images: Sparse<number>[][] = [];
  private readonly highest: number[];

  constructor(
    private readonly ring: SparseRing,
    private readonly functions: readonly RationalFunction[],
  ) {
    this.highest = ring.origin.slice();
    for (const { numerator, denominator } of functions) {
      for (const part of ring.isZero(numerator) ? [] : [numerator, denominator]) {
        for (const [i, degree] of degreesOf(part).entries()) this.highest[i] = Math.max(this.highest[i], degree);
      }
    }
  }

  /** Undefined where a denominator vanishes. */
  at(field: WordField, point: readonly number[]): Int32Array | undefined {
    if (field.prime !== this.field?.prime) {
      this.field = field;
      this.images = this.functions.map((f) =>
        [f.numerator, f.denominator].map((part) => residuesOf(this.ring, field, part)),
      );
    }
    const powers = point.map((value, i) => powersOf(field, value, this.highest[i]));
    const values = new Int32Array(this.images.length);
    for (let i = 0; i < values.length; i++) {
      const divisor = valueFromPowers(field, this.images[i][1], powers);
      if (divisor === 0) return undefined;
      values[i] = divide(field, valueFromPowers(field, this.images[i][0], powers), divisor);
    }
    return values;
  }
}

function valueFromPowers(
  field: WordField,
  { exponents, coefficients }: Sparse<number>,
  powers: readonly number[][],
): number {
  let sum = 0;
  for (let i = 0; i < exponents.length; i++) {
    const term = exponents[i];
    let value = coefficients[i];
    for (let j = 0; j < term.length; j++) if (term[j] > 0) value = field.multiply(value, powers[j][term[j]]);
    sum = field.add(sum, value);
  }
  return sum;
}
