import { closest, distance } from "fastest-levenshtein";
import { LIMITS, limitExceeded } from "../limits.js";
import { quote } from "../math/base/errors.js";
import { Problem } from "../problem.js";

/** Letters, digits, underscores and primes. Superscripts are powers, so they end a word. */
export const WORD = String.raw`[\p{L}_](?:[\p{L}\p{M}0-9₀-₉_'′])*`;
const INDEX_LIST = String.raw`\s*-?\d+(?:\s*,\s*-?\d+)*\s*`;
const INDEX = String.raw`\[${INDEX_LIST}\]|\(${INDEX_LIST}\)|\{${INDEX_LIST}\}`;

export const WORD_PATTERN = new RegExp(WORD, "uy");
/** What follows the word in `x[1]`, `x(1)(2)` or `x_{1,2}`. */
export const INDEX_PATTERN = new RegExp(String.raw`\s*(?:${INDEX})`, "uy");
const NAME_PATTERN = new RegExp(`^${WORD}(?:${INDEX})*$`, "u");

/** A name as it is compared and written. It never holds a character that JSON would escape. */
export function canonicalName(spelling: string): string {
  return spelling.replace(/\s+/g, "").normalize("NFC");
}

export function checkNameLength(name: string): void {
  if (name.length > LIMITS.nameLength) throw limitExceeded("nameLength", `The name ${quote(name)} is too long.`);
}

export function declaredName(spelling: string): string {
  checkNameLength(spelling);
  if (!NAME_PATTERN.test(spelling.trim())) {
    const advice = "A name starts with a letter, as in x, x1, x_1, x[1], x(1) or α.";
    throw new Problem("invalid-request", `${quote(spelling)} cannot be a variable's name. ${advice}`);
  }
  return canonicalName(spelling);
}

/** A sentence that offers the nearest of `known`, if one is near. */
export function suggestion(name: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const nearest = closest(name, known);
  return distance(name, nearest) < Math.max(name.length, nearest.length) ? ` Did you mean ${quote(nearest)}?` : "";
}

/** Runs of digits compare as numbers, so `x2` comes before `x10`. The result does not depend on a locale. */
export function sortNaturally(names: Iterable<string>): string[] {
  const keyed = [...names].map((name) => ({ name, key: naturalKey(name) }));
  keyed.sort((a, b) => compareText(a.key, b.key) || compareText(a.name, b.name));
  return keyed.map(({ name }) => name);
}

function naturalKey(name: string): string {
  const plain = name.normalize("NFKC").toLowerCase();
  return plain.replace(/0*(\d+)/g, (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`);
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
