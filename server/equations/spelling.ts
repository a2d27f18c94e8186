import { abs, bitLength } from "../algebra/numbers/integers.js";
import type { Coefficient, Field, Rational } from "../algebra/rings/field.js";
import type { WordField } from "../algebra/rings/prime-field.js";
import type { Coordinate } from "./syntax/expressions.js";

/** As in polynomials: a fraction, or a residue in (-p/2, p/2]. */
export function spellCoefficient(field: Field, value: Coefficient): string {
  if (typeof value === "object")
    return value.denominator === 1n ? `${value.numerator}` : `${value.numerator}/${value.denominator}`;
  if (typeof value === "bigint") return `${2n * value > field.characteristic ? value - field.characteristic : value}`;
  const { prime } = field as WordField;
  return `${2 * value > prime ? value - prime : value}`;
}

/** A sum of coefficients times texts. An empty text stands for 1. */
export function spellSum(field: Field, terms: readonly { coefficient: Coefficient; factor: string }[]): string {
  const parts = terms.map(({ coefficient, factor }, index) => {
    const signed = spellCoefficient(field, coefficient);
    const size = signed.replace(/^-/, "");
    const sign = size === signed ? ["", " + "] : ["-", " - "];
    const product = size === "1" ? factor : `${size}*${factor}`;
    return sign[Math.min(index, 1)] + (factor ? product : size);
  });
  return parts.join("") || "0";
}

export function spellReference(name: string, coordinates: readonly Coordinate[], indices: readonly string[]): string {
  const args = coordinates.map(({ isFree, offset }, index) => {
    if (!isFree) return `${offset}`;
    return offset === 0n ? indices[index] : `${indices[index]}${offset > 0n ? "+" : ""}${offset}`;
  });
  return `${name}(${args})`;
}

export function spellDerivative(name: string, orders: readonly number[], variables: readonly string[]): string {
  if (orders.every((order) => order === 0)) return name;
  const isShort = variables.every((variable) => variable.length === 1) && orders.every((order) => order < 6);
  if (isShort) return `${name}_${variables.map((variable, i) => variable.repeat(orders[i])).join("")}`;
  return `diff(${[name, ...variables.flatMap((variable, i) => (orders[i] > 0 ? [variable, orders[i]] : []))]})`;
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
