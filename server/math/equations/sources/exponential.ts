import { LIMITS, limitExceeded } from "../../../limits.js";
import { Problem } from "../../../problem.js";
import type { ClosedForm } from "../../../syntax/equations/closed-forms.js";
import { abs } from "../../arithmetic/integers.js";
import type { Coefficient, Field } from "../../domains/field.js";
import { type Univariate, UnivariateRing } from "../../domains/univariate.js";
import type { Ring } from "../../polynomials/ring.js";
import type { Point } from "../lattices/lattice.js";
import type { Source } from "./source.js";

export function checkValueSize(bits: number): void {
  const digits = bits * Math.log10(2);
  if (digits <= LIMITS.valueDigits) return;
  const cause = `An exact value would have about ${digits.toPrecision(2).replace("e+", "*10^")} digits.`;
  throw limitExceeded("valueDigits", cause, 'In a prime "field" it is small.');
}

/** To any integer power. */
export function exactPower(field: Field, base: Coefficient, exponent: bigint): Coefficient {
  if (exponent < 0n && field.isZero(base)) {
    throw new Problem("division-by-zero", `The base of a negative power is zero in ${field.name}.`);
  }
  const factor = exponent < 0n ? field.invert(base) : base;
  checkValueSize(field.growth(base) * Number(abs(exponent)));
  if (abs(exponent) < 2n ** 31n) return field.power(factor, Number(abs(exponent)));
  const high = exactPower(field, field.power(factor, 2 ** 30), abs(exponent) >> 30n);
  return field.multiply(high, field.power(factor, Number(abs(exponent) % 2n ** 30n)));
}

export interface WrittenTerm {
  readonly exponential: readonly Coefficient[];
  readonly degree: number;
  readonly monomials: readonly { readonly exponents: readonly number[]; readonly coefficient: Coefficient }[];
}

export function writtenOut(ring: Ring, form: ClosedForm): WrittenTerm[] {
  return form.map(({ exponential, polynomial }) => ({
    exponential,
    degree: Array.from(polynomial.monomials).reduce(
      (most, monomial) => Math.max(most, ring.monomials.degree(monomial)),
      0,
    ),
    monomials: Array.from(polynomial.monomials, (m, i) => ({
      exponents: ring.exponents(m),
      coefficient: polynomial.coefficients[i],
    })),
  }));
}

/** Polynomials in the indices times powers of constant bases. */
export class ExponentialSource implements Source {
  readonly order: number;
  readonly support = [];
  private readonly field: Field;
  private readonly terms: WrittenTerm[];

  constructor(
    readonly name: string,
    ring: Ring,
    form: ClosedForm,
  ) {
    this.field = ring.field;
    this.terms = writtenOut(ring, form);
    this.order = this.terms.reduce((order, { degree }) => order + degree + 1, 0);
  }

  at(point: Point): Coefficient {
    const { field } = this;
    const indices = point.map((coordinate) => field.fromInteger(BigInt(coordinate)));
    let total = field.fromInteger(0n);
    for (const { exponential, monomials } of this.terms) {
      const growth = this.powerProduct(exponential, point);
      for (const { exponents, coefficient } of monomials) {
        total = field.add(
          total,
          field.multiply(field.multiply(coefficient, this.powerProduct(indices, exponents)), growth),
        );
      }
    }
    return total;
  }

  recurrence(step: Point): Univariate | undefined {
    if (this.order > LIMITS.recurrenceOrder) return undefined;
    const { field } = this;
    const univariate = new UnivariateRing(field);
    let recurrence: Univariate = [field.one];
    for (const { exponential, degree } of this.terms) {
      const factor = [field.negate(this.powerProduct(exponential, step)), field.one];
      for (let times = 0; times <= degree; times++) recurrence = univariate.product(recurrence, factor);
    }
    return recurrence;
  }

  private powerProduct(bases: readonly Coefficient[], exponents: readonly number[]): Coefficient {
    const { field } = this;
    let product = field.one;
    for (const [i, base] of bases.entries()) {
      if (exponents[i] !== 0 && base !== field.one)
        product = field.multiply(product, exactPower(field, base, BigInt(exponents[i])));
    }
    return product;
  }
}
