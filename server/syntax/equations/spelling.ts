import type { Rational } from "../../math/arithmetic/fractions.js";
import { abs, bitLength } from "../../math/arithmetic/integers.js";
import type { Coefficient, Field } from "../../math/domains/field.js";
import { numberOf } from "../../math/domains/field.js";

/** Where a function is taken: for each index an integer, or the index plus that. */
export type Place = readonly { readonly isFree: boolean; readonly offset: number | bigint }[];

export function placeAt(point: readonly (number | bigint)[]): Place {
  return point.map((offset) => ({ isFree: false, offset }));
}

/** The nearest float, or where there is none, the same in a string. */
export function toFloat(field: Field, value: Coefficient): number | string {
  const fraction = numberOf(field, value);
  const { numerator, denominator } = fraction;
  if (abs(numerator) < 2 ** 53 && denominator < 2 ** 53) return Number(numerator) / Number(denominator);
  const text = scientific(fraction);
  const float = Number(text);
  return Number.isFinite(float) && float !== 0 ? float : text.replace(/(\.\d{16})\d*/, "$1");
}

/** With about 30 digits, cut off. */
function scientific({ numerator, denominator }: Rational): string {
  const scale = 30 - Math.floor((bitLength(numerator) - bitLength(denominator)) * Math.log10(2));
  const power = 10n ** BigInt(Math.abs(scale));
  const digits = `${scale >= 0 ? (abs(numerator) * power) / denominator : abs(numerator) / (denominator * power)}`;
  return `${numerator < 0n ? "-" : ""}${digits[0]}.${digits.slice(1)}e${digits.length - 1 - scale}`;
}
