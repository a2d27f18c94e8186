import { abs, bitLength } from "../../math/arithmetic/integers.js";
import type { Coefficient, Field, Rational } from "../../math/domains/field.js";
import type { WordField } from "../../math/domains/prime-fields.js";
import { type Notation, PLAIN } from "../notation.js";

/** Where a function is taken: for each index an integer, or the index plus that. */
export type Place = readonly { readonly isFree: boolean; readonly offset: number | bigint }[];

export function placeAt(point: readonly (number | bigint)[]): Place {
  return point.map((offset) => ({ isFree: false, offset }));
}

/** As in polynomials: a fraction, or a residue in (-p/2, p/2]. */
export function spellCoefficient(field: Field, value: Coefficient): string {
  if (typeof value === "object")
    return value.denominator === 1n ? `${value.numerator}` : `${value.numerator}/${value.denominator}`;
  if (typeof value === "bigint") return `${2n * value > field.characteristic ? value - field.characteristic : value}`;
  const { prime } = field as WordField;
  return `${2 * value > prime ? value - prime : value}`;
}

/** A sum of coefficients times texts. An empty text stands for 1. */
export function spellSum(
  field: Field,
  terms: readonly { coefficient: Coefficient; factor: string }[],
  notation: Notation = PLAIN,
): string {
  return notation.sum(
    terms.map(({ coefficient, factor }) => ({ number: spellCoefficient(field, coefficient), factor })),
  );
}

/** The nearest float, or where there is none, the same in a string. */
export function toFloat(field: Field, value: Coefficient): number | string {
  if (typeof value !== "object") return Number(spellCoefficient(field, value));
  const { numerator, denominator } = value;
  if (abs(numerator) < 2 ** 53 && denominator < 2 ** 53) return Number(numerator) / Number(denominator);
  const text = scientific(value);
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
