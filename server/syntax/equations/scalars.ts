import { LIMITS, limitExceeded } from "../../limits.js";
import type { Coefficient, Field } from "../../math/domains/field.js";
import { divide } from "../../math/domains/field.js";
import { symbolOf } from "../../math/fields/algebraic-extension.js";
import { Problem } from "../../problem.js";
import type { Scalars } from "./linear.js";

const MOST_BITS = LIMITS.digits * Math.log2(10) + 1;

export function requireDigits(bits: number): void {
  if (bits > MOST_BITS) throw limitExceeded("digits", "A coefficient grows to too many digits.");
}

/** Evaluates in a field. It knows no function such as sin. */
export function fieldScalars(
  field: Field,
  named: Pick<Scalars<Coefficient>, "variable" | "parameter">,
): Scalars<Coefficient> {
  const quotient = (dividend: Coefficient, divisor: Coefficient): Coefficient => {
    if (field.isZero(divisor)) throw new Problem("division-by-zero", `This divisor is zero in ${field.name}.`);
    return divide(field, dividend, divisor);
  };
  return {
    ...named,
    number: ({ numerator, denominator }) => quotient(field.fromInteger(numerator), field.fromInteger(denominator)),
    sum: (terms) => terms.reduce((a, b) => field.add(a, b)),
    negate: (value) => field.negate(value),
    multiply(left, right) {
      requireDigits(field.growth(left) + field.growth(right));
      return field.multiply(left, right);
    },
    divide: quotient,
    power(base, exponent) {
      requireDigits(field.growth(base) * exponent);
      return field.power(base, exponent);
    },
  };
}

/** Each variable and parameter is the field's symbol of that name. */
export function symbolScalars(field: Field, variables: readonly string[]): Scalars<Coefficient> {
  const parameter = (name: string): Coefficient => symbolOf(field, field.symbols.indexOf(name));
  return fieldScalars(field, { parameter, variable: (variable) => parameter(variables[variable]) });
}
