import { WORD } from "../names.js";
import { FUNCTION_NAMES } from "../vocabulary.js";

// What can be seen in the texts of equations before they are parsed.

/** A word that is neither inside another nor the exponent of a number. */
const WHOLE_WORD = String.raw`(?<![\p{L}_'′]|[\p{L}_]\d{1,20})(?!(?<=[\d.])[eE][-+−]?\d)${WORD}`;
export const WORDS = new RegExp(WHOLE_WORD, "gu");
export const CALLED_WORDS = new RegExp(String.raw`${WHOLE_WORD}(?=\s*[(\[])`, "gu");
const CALLS = new RegExp(String.raw`(${WHOLE_WORD})\s*[(\[]([^()\[\]]*)[)\]]`, "gu");

export function matches(texts: readonly string[], pattern: RegExp): string[] {
  return texts.flatMap((text) => text.normalize("NFC").match(pattern) ?? []);
}

export function isBuiltIn(word: string): boolean {
  return FUNCTION_NAMES.has(word.toLowerCase());
}

/** The innermost calls, each with the words in each argument. */
export function callsIn(texts: readonly string[]): { name: string; args: string[][] }[] {
  const calls = texts.flatMap((text) => [...text.matchAll(CALLS)]);
  return calls.map(([, name, inside]) => ({
    name,
    args: inside.split(",").map((argument) => matches([argument], WORDS)),
  }));
}

export function leftSides(equations: readonly string[]): string[] {
  return equations.map((text) => text.split("=")[0]);
}
