import { LIMITS, limitExceeded } from "../../limits.js";
import type { Rational } from "../rings/field.js";
import { rational } from "../rings/rationals.js";

/** The exact value of digits with at most one point, times a power of ten. */
export function numeralValue(mantissa: string, exponentOfTen = 0): Rational {
  const point = mantissa.indexOf(".");
  const digits = point < 0 ? mantissa : mantissa.replace(".", "");
  const scale = exponentOfTen - (point < 0 ? 0 : digits.length - point);
  if (Math.max(digits.length + Math.max(scale, 0), -scale) > LIMITS.digits) {
    throw limitExceeded("digits", "A number has too many digits.");
  }
  if (scale === 0) return rational(BigInt(digits));
  const powerOfTen = 10n ** BigInt(Math.abs(scale));
  return scale > 0 ? rational(BigInt(digits) * powerOfTen) : rational(BigInt(digits), powerOfTen);
}
