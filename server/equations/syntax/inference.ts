import { sortNaturally, WORD } from "../../algebra/syntax/names.js";
import { FUNCTION_NAMES } from "../../algebra/syntax/vocabulary.js";
import { DERIVATIVE_NAMES, splitDerivative } from "./differential-dialect.js";

// These only guess the names that a request leaves out. The parser then reads the texts, and reports any mistake.

/** A word that is neither inside another nor the exponent of a number. */
const WHOLE_WORD = String.raw`(?<![\p{L}_'′]|[\p{L}_]\d{1,20})(?!(?<=[\d.])[eE][-+−]?\d)${WORD}`;
const WORDS = new RegExp(WHOLE_WORD, "gu");
const CALLED_WORDS = new RegExp(String.raw`${WHOLE_WORD}(?=\s*[(\[])`, "gu");
const CALLS = new RegExp(String.raw`(${WHOLE_WORD})\s*[(\[]([^()\[\]]*)[)\]]`, "gu");

function matches(texts: readonly string[], pattern: RegExp): string[] {
  return texts.flatMap((text) => text.normalize("NFC").match(pattern) ?? []);
}

function isBuiltIn(word: string): boolean {
  return FUNCTION_NAMES.has(word.toLowerCase());
}

/** The innermost calls, each with the words in each argument. */
function callsIn(texts: readonly string[]): { name: string; args: string[][] }[] {
  const calls = texts.flatMap((text) => [...text.matchAll(CALLS)]);
  return calls.map(([, name, inside]) => ({
    name,
    args: inside.split(",").map((argument) => matches([argument], WORDS)),
  }));
}

function leftSides(equations: readonly string[]): string[] {
  return equations.map((text) => text.split("=")[0]);
}

/** The first word in each argument place of the sequences. */
export function inferIndices(equations: readonly string[]): string[] {
  const calls = callsIn(equations).filter(({ name }) => !isBuiltIn(name));
  const inArguments = new Set(calls.flatMap(({ args }) => args.flat()));
  // n(n+1) is a product.
  const sequences = calls.filter(({ name }) => !inArguments.has(name));
  const places = (sequences[0]?.args ?? []).map((_, place) => sequences.flatMap(({ args }) => args[place] ?? [])[0]);
  return [...new Set(places.filter((word) => word !== undefined))];
}

/** The sequences on a left side or among the `mentions`, except tables. If there is none, all that the equations name. */
export function inferSequenceUnknowns(
  equations: readonly string[],
  mentions: readonly string[],
  known: readonly string[],
): string[] {
  const namesIn = (texts: readonly string[]): string[] =>
    matches(texts, CALLED_WORDS).filter((word) => !known.includes(word) && !isBuiltIn(word));
  const named = new Set(namesIn(leftSides([...equations, ...mentions])));
  const all = [...new Set(namesIn(equations))];
  const unknowns = all.filter((name) => named.has(name));
  return unknowns.length > 0 ? unknowns : all;
}

/** The arguments of a call such as u(t,x), or else the letters in subscripts and in diff(u,x), or else x. */
export function inferVariables(equations: readonly string[], initial: readonly string[]): string[] {
  const calls = callsIn([...equations, ...leftSides(initial)]).filter(({ name }) => !isBuiltIn(name));
  const derivatives = calls.filter(({ name }) => DERIVATIVE_NAMES.includes(name));
  const functions = calls.filter((call) => !derivatives.includes(call));
  const subscripts = matches(equations, WORDS).flatMap((word) => [...(/_(\p{L}+)$/u.exec(word)?.[1] ?? "")]);
  const all = sortNaturally(
    new Set([
      ...subscripts,
      ...derivatives.flatMap(({ args }) => args.slice(1).flat()),
      ...functions.flatMap(({ args }) => args.flat()),
    ]),
  );
  // A variable that is seen in an argument place keeps it, and the others fill the gaps.
  const placed = all.map((_, place) => functions.flatMap(({ args }) => args[place] ?? [])[0]);
  const rest = all.filter((name) => !placed.includes(name));
  const variables = [...new Set(placed.map((name) => name ?? rest.shift()))];
  return variables.length > 0 ? variables : ["x"];
}

/** The functions that are differentiated, on a left side, or given initial values. */
export function inferFunctionUnknowns(
  equations: readonly string[],
  initial: readonly string[],
  variables: readonly string[],
): string[] {
  const wordsIn = (texts: readonly string[]): string[] =>
    matches(texts, WORDS).filter(
      (word) => !variables.includes(word) && !isBuiltIn(word) && !DERIVATIVE_NAMES.includes(word),
    );
  const nameOf = (word: string): string => splitDerivative(word, variables).name;
  const inDerivatives = equations.flatMap((text) =>
    [...text.matchAll(/(?:diff|Derivative|D)\s*[([]([^,]*)/g)].map((match) => match[1]),
  );
  const differentiated = wordsIn(equations).filter((word) => nameOf(word) !== word);
  const named = new Set(
    [...differentiated, ...wordsIn([...inDerivatives, ...leftSides([...equations, ...initial])])].map(nameOf),
  );
  return [...new Set(wordsIn(equations).map(nameOf))].filter((name) => named.has(name));
}
