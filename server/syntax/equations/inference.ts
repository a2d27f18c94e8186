import { sortNaturally } from "../names.js";
import { DERIVATIVE_NAMES, splitDerivative } from "./differential-dialect.js";
import { CALLED_WORDS, callsIn, isBuiltIn, leftSides, matches, WORDS } from "./words.js";

// These only guess the names that a request leaves out. The parser then reads the texts, and reports any mistake.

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

/** The arguments of a call such as u(t,x), or else the letters in subscripts and in diff(u,x), or else x or t. */
export function inferVariables(
  equations: readonly string[],
  initial: readonly string[],
  unknowns: readonly string[] = [],
): string[] {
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
  const sides = leftSides([...equations, ...initial]).map((side) => side.replace(/(?<![\p{L}_])e(?=\^|\*\*)/gu, " "));
  const differentiated = wordsIn(equations).filter((word) => nameOf(word) !== word);
  const named = new Set([...differentiated, ...wordsIn([...subjectsOfDiff(equations), ...sides])].map(nameOf));
  return [...new Set(wordsIn(equations).map(nameOf))].filter((name) => named.has(name));
}

/** For each function that only `initial` names, and with fewer arguments than there are indices, the index of each. */
export function inferPartialFunctions(
  equations: readonly string[],
  initial: readonly string[],
  indices: readonly string[],
  unknowns: readonly string[],
): Map<string, number[]> {
  const nameOf = (word: string): string[] => [word, splitDerivative(word, indices).name];
  const taken = new Set([...indices, ...unknowns, ...DERIVATIVE_NAMES, ...matches(equations, WORDS).flatMap(nameOf)]);
  const partial = new Map<string, number[]>();
  for (const { name, args } of callsIn(initial)) {
    const axes = args.map((words) => (words.length === 1 ? indices.indexOf(words[0]) : -1));
    const isPartial = axes.length < indices.length && !axes.includes(-1) && new Set(axes).size === axes.length;
    if (!isPartial || isBuiltIn(name) || nameOf(name).some((word) => taken.has(word))) continue;
    for (const word of nameOf(name)) partial.set(word, partial.get(word) ?? axes);
  }
  return partial;
}

/** The words that only `initial` has, and never with arguments or as derivatives. */
export function inferConstants(
  equations: readonly string[],
  initial: readonly string[],
  variables: readonly string[],
): string[] {
  const nameOf = (word: string): string => splitDerivative(word, variables).name;
  const words = matches(initial, WORDS);
  const functions = [
    ...matches([...equations, ...subjectsOfDiff(initial), ...leftSides(initial)], WORDS),
    ...matches(initial, CALLED_WORDS),
    ...words.filter((word) => nameOf(word) !== word),
  ];
  const taken = new Set(functions.map(nameOf));
  return words.filter((word) => !taken.has(nameOf(word)));
}
