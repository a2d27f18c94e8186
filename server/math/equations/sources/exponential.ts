import { abs } from "../../arithmetic/integers.js";
import type { Context } from "../../base/context.js";
import { MathError } from "../../base/errors.js";
import { range } from "../../base/lists.js";
import type { Coefficient, Field } from "../../domains/field.js";
import { divide, largePower } from "../../domains/field.js";
import type { Univariate } from "../../domains/univariate.js";
import { UnivariateRing } from "../../domains/univariate.js";
import type { RationalFunctions } from "../../fields/rational-functions.js";
import type { Sparse } from "../../polynomials/sparse/terms.js";
import type { Point } from "../lattices/lattice.js";
import type { ClosedForm, ClosedForms } from "./closed-form.js";
import { orderOfForm } from "./closed-form.js";
import type { Source } from "./source.js";

export function checkValueSize(context: Context, bits: number): void {
  const digits = bits * Math.log10(2);
  const cause = `An exact value would have about ${digits.toPrecision(2).replace("e+", "*10^")} digits.`;
  context.require("valueDigits", digits, cause, 'In a prime "field" it is small.');
}

export function reciprocal(field: Field, base: Coefficient): Coefficient {
  if (field.isZero(base))
    throw new MathError("division-by-zero", `The base of a negative power is zero in ${field.name}.`);
  return field.invert(base);
}

/** To any integer power. */
export function exactPower(context: Context, field: Field, base: Coefficient, exponent: bigint): Coefficient {
  const factor = exponent < 0n ? reciprocal(field, base) : base;
  const size = abs(exponent);
  if (field.growth(base) > 0) checkValueSize(context, field.growth(base) * Number(size));
  return size < 2n ** 31n ? field.power(factor, Number(size)) : largePower(field, factor, size);
}

/** A polynomial in the indices, for its values at many points. */
export class IndexPolynomial {
  /** Its value, if it is the same everywhere. */
  readonly constant: Coefficient | undefined;
  readonly terms: Sparse;
  private readonly field: Field;

  constructor(functions: RationalFunctions, numerator: Sparse) {
    this.field = functions.constants;
    this.terms = functions.overConstants(numerator);
    this.constant = functions.numerators.isConstant(numerator)
      ? (this.terms.coefficients[0] ?? this.field.zero)
      : undefined;
  }

  at(point: Point): Coefficient {
    if (this.constant !== undefined) return this.constant;
    const { field } = this;
    const { exponents, coefficients } = this.terms;
    const indices = point.map((coordinate) => field.fromInteger(BigInt(coordinate)));
    let total = field.zero;
    for (let k = 0; k < exponents.length; k++) {
      let value = coefficients[k];
      for (let i = 0; i < indices.length; i++)
        if (exponents[k][i] > 0) value = field.multiply(value, field.power(indices[i], exponents[k][i]));
      total = field.add(total, value);
    }
    return total;
  }
}

/** Rational functions of the indices times powers of constant bases. */
export class ExponentialSource implements Source {
  readonly order: number;
  readonly support = [];
  private readonly field: Field;
  private readonly context: Context;
  private readonly terms: { above: IndexPolynomial; below: IndexPolynomial; bases: readonly Coefficient[] }[];

  constructor(
    readonly name: string,
    { functions }: ClosedForms,
    readonly form: ClosedForm,
  ) {
    this.field = functions.constants;
    this.context = functions.numerators.kernel.context;
    this.terms = form.map(({ factor, exponential }) => ({
      above: new IndexPolynomial(functions, factor.numerator),
      below: new IndexPolynomial(functions, factor.denominator),
      bases: exponential.rates,
    }));
    this.order = orderOfForm(form);
  }

  isDefinedAt(point: Point): boolean {
    return this.terms.every(({ below }) => !this.field.isZero(below.at(point)));
  }

  at(point: Point): Coefficient {
    const { field } = this;
    const values = this.terms.map(({ above, below, bases }) =>
      divide(field, field.multiply(above.at(point), this.powerProduct(bases, point)), below.at(point)),
    );
    return values.reduce((a, b) => field.add(a, b), field.zero);
  }

  /** For a form without denominators. */
  recurrence(step: Point): Univariate | undefined {
    if (this.order > this.context.limits.recurrenceOrder) return undefined;
    const { field } = this;
    const factors = this.form.flatMap((term) => {
      const factor = [field.negate(this.powerProduct(term.exponential.rates, step)), field.one];
      return range(orderOfForm([term])).map(() => factor);
    });
    return new UnivariateRing(field).productOf(factors);
  }

  private powerProduct(bases: readonly Coefficient[], exponents: readonly number[]): Coefficient {
    const { field } = this;
    let product = field.one;
    for (const [i, base] of bases.entries()) {
      if (exponents[i] !== 0 && base !== field.one)
        product = field.multiply(product, exactPower(this.context, field, base, BigInt(exponents[i])));
    }
    return product;
  }
}
