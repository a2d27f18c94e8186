import type { Rational } from "../../math/arithmetic/fractions.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import { EXPONENT_ARITHMETIC as NUMBERS } from "../numerals.js";
import { type Algebra, type Expression, evaluate } from "./tree.js";

/** constant + Σ slope * variable, in Q whatever the field. Only slopes other than zero are listed. */
export interface Affine {
  readonly constant: Rational;
  readonly slopes: ReadonlyMap<number, Rational>;
}

/** An argument or an exponent as such a form, if it is one. */
export function affineOf(expression: Expression): Affine | undefined {
  return evaluate(expression, AFFINE_FORMS);
}

export function constantIn(form: Affine | undefined): Rational | undefined {
  return form?.slopes.size === 0 ? form.constant : undefined;
}

/** The integer k of a form that is a variable plus k. */
export function offsetFrom(variable: number, form: Affine | undefined): bigint | undefined {
  if (form?.slopes.size !== 1 || form.constant.denominator !== 1n) return undefined;
  const slope = form.slopes.get(variable);
  return slope?.numerator === 1n && slope.denominator === 1n ? form.constant.numerator : undefined;
}

function constant(value: Rational): Affine {
  return { constant: value, slopes: new Map() };
}

function scale(form: Affine | undefined, factor: Rational | undefined): Affine | undefined {
  if (!form || !factor) return undefined;
  if (RATIONALS.isZero(factor)) return constant(factor);
  const slopes = new Map([...form.slopes].map(([variable, slope]) => [variable, NUMBERS.multiply(slope, factor)]));
  return { constant: NUMBERS.multiply(form.constant, factor), slopes };
}

function add(a: Affine | undefined, b: Affine | undefined): Affine | undefined {
  if (!a || !b) return undefined;
  const slopes = new Map(a.slopes);
  for (const [variable, slope] of b.slopes) {
    const sum = NUMBERS.sum([slopes.get(variable) ?? RATIONALS.zero, slope]);
    if (RATIONALS.isZero(sum)) slopes.delete(variable);
    else slopes.set(variable, sum);
  }
  return { constant: NUMBERS.sum([a.constant, b.constant]), slopes };
}

const AFFINE_FORMS: Algebra<Affine | undefined> = {
  number: constant,
  variable: (variable) => ({ constant: RATIONALS.zero, slopes: new Map([[variable, RATIONALS.one]]) }),
  parameter: () => undefined,
  reference: () => undefined,
  call: () => undefined,
  exponential: () => undefined,
  sum: (terms) => terms.reduce(add),
  negate: (form) => scale(form, RATIONALS.negate(RATIONALS.one)),
  multiply: (left, right) => (constantIn(left) ? scale(right, constantIn(left)) : scale(left, constantIn(right))),
  divide(dividend, divisor) {
    const value = constantIn(divisor);
    return scale(dividend, value && NUMBERS.divide(RATIONALS.one, value));
  },
  power(base, exponent) {
    const value = constantIn(base);
    if (value) return constant(NUMBERS.power(value, exponent));
    return exponent === 1 ? base : undefined;
  },
};
