import { sortNaturally, WORD } from "../names.js";
import { OPERATOR_NAMES } from "./derivatives.js";
import { isBuiltIn } from "./tree.js";

// The parser needs the variables, so those that a request leaves out are guessed from the words of its texts.
// The parser then reports any mistake.

/** A word that is neither inside another nor the exponent of a number. */
const WHOLE_WORD = String.raw`(?<![\p{L}_'′]|[\p{L}_]\d{1,20})(?!(?<=[\d.])[eE][-+−]?\d)${WORD}`;
const WORDS = new RegExp(WHOLE_WORD, "gu");
const CALLS = new RegExp(String.raw`(${WHOLE_WORD})\s*[(\[]([^()\[\]]*)[)\]]`, "gu");

function matches(texts: readonly string[], pattern: RegExp): string[] {
  return texts.flatMap((text) => text.normalize("NFC").match(pattern) ?? []);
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

function without(parameters: readonly string[], texts: readonly string[]): string[] {
  return texts.map((text) => text.replace(WORDS, (word) => (parameters.includes(word) ? "1*" : word)));
}

/** The first word in each argument place of the sequences. */
export function inferIndices(equations: readonly string[], parameters: readonly string[]): string[] {
  const calls = callsIn(without(parameters, equations)).filter(({ name }) => !isBuiltIn(name));
  const inArguments = new Set(calls.flatMap(({ args }) => args.flat()));
  // n(n+1) is a product.
  const sequences = calls.filter(({ name }) => !inArguments.has(name));
  const places = (sequences[0]?.args ?? []).map((_, place) => sequences.flatMap(({ args }) => args[place] ?? [])[0]);
  return [...new Set(places.filter((word) => word !== undefined))];
}

/** The arguments of a call such as u(t,x), or else the letters in subscripts and in diff(u,x), or else x or t. */
export function inferVariables(
  written: readonly string[],
  initial: readonly string[],
  unknowns: readonly string[],
  parameters: readonly string[],
): string[] {
  const equations = without(parameters, written);
  const calls = callsIn([...equations, ...leftSides(initial)]).filter(({ name }) => !isBuiltIn(name));
  const derivatives = calls.filter(({ name }) => OPERATOR_NAMES.includes(name));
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
  // Arguments say how many variables there are.
  if (functions.length > 0 && variables.length > 0) return variables;
  const bare = customaryVariablesIn(equations).filter((name) => !unknowns.includes(name));
  if (variables.length > 0) return sortNaturally(new Set([...variables, ...bare]));
  const isFunction = (name: string): boolean => matches(equations, WORDS).some((word) => stemOf(word) === name);
  return [bare.find((name) => "tx".includes(name)) ?? (isFunction("x") ? "t" : "x")];
}

/** Without its primes or its subscript. */
function stemOf(word: string): string {
  return word.replace(/(?:['′]+|_\p{L}+)$/u, "");
}

/** Those of t, x, y and z that stand alone, and are nowhere differentiated. */
function customaryVariablesIn(equations: readonly string[]): string[] {
  const words = matches(equations, WORDS);
  const functions = [...words.filter((word) => stemOf(word) !== word), ...matches(subjectsOfDiff(equations), WORDS)];
  const stems = new Set(functions.map(stemOf));
  const isDefined = (name: string): boolean => leftSides(equations).some((side) => side.trim() === name);
  return [..."txyz"].filter((name) => words.includes(name) && !stems.has(name) && !isDefined(name));
}

function subjectsOfDiff(equations: readonly string[]): string[] {
  return equations.flatMap((text) =>
    [...text.matchAll(/(?:diff|Derivative|D)\s*[([]([^,]*)/g)].map((match) => match[1]),
  );
}
