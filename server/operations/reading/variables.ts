import { LIMITS, limitExceeded } from "../../limits.js";
import { quote } from "../../math/base/errors.js";
import { blaming, Problem } from "../../problem.js";
import { InferredNames } from "../../syntax/inference.js";
import { declaredName } from "../../syntax/names.js";
import { DeclaredNames, type Vocabulary } from "../../syntax/vocabulary.js";

/** A text of the request, and where it stands. */
export interface Source {
  readonly pointer: string;
  readonly text: string;
}

export function sourcesOf(pointer: string, texts: readonly string[]): Source[] {
  return texts.map((text, index) => ({ pointer: `${pointer}/${index}`, text }));
}

/** The declared variables, or else those that the sources name. The vocabulary has the field's symbols after them. */
export function readVariables(
  declared: readonly Source[] | undefined,
  sources: readonly Source[],
  symbols: readonly string[] = [],
): { variables: string[]; vocabulary: Vocabulary } {
  if (declared) {
    const variables = checkDeclared(declared);
    const both = variables.findIndex((name) => symbols.includes(name));
    if (both >= 0) {
      const detail = `${quote(variables[both])} is both a variable and a name in the coefficients. It can be only one.`;
      throw new Problem("invalid-request", detail, { pointer: declared[both].pointer });
    }
    return { variables, vocabulary: new DeclaredNames([...variables, ...symbols]) };
  }
  const vocabulary = new InferredNames(symbols);
  for (const { pointer, text } of sources) blaming(pointer, () => vocabulary.collect(text));
  return { variables: vocabulary.settle(), vocabulary };
}

export function checkDeclared(spellings: readonly Source[]): string[] {
  if (spellings.length > LIMITS.variables) {
    throw limitExceeded("variables", `There are ${spellings.length} variables.`).at({ pointer: "/variables" });
  }
  const names = new Set<string>();
  for (const { pointer, text } of spellings) {
    const name = blaming(pointer, () => declaredName(text));
    if (names.has(name)) throw new Problem("invalid-request", `${quote(name)} is declared twice.`, { pointer });
    names.add(name);
  }
  return [...names];
}

/** The place of the variable that a source names. */
export function placeOf(vocabulary: DeclaredNames, { pointer, text }: Source): number {
  const name = blaming(pointer, () => declaredName(text));
  const place = vocabulary.indexed(name);
  if (place === undefined) throw vocabulary.unknown(name).at({ pointer });
  return place;
}

/** The places of the variables that some sources name. Together they must name each one once. */
export function readPermutation(variables: readonly string[], sources: readonly Source[], pointer: string): number[] {
  const vocabulary = new DeclaredNames(variables);
  const places = new Set<number>();
  for (const source of sources) {
    const place = placeOf(vocabulary, source);
    if (places.has(place))
      throw new Problem("invalid-request", `${quote(variables[place])} is listed twice.`, { pointer: source.pointer });
    places.add(place);
  }
  const missing = variables.find((_, place) => !places.has(place));
  if (missing)
    throw new Problem("invalid-request", `Every variable must be listed, and ${quote(missing)} is not.`, { pointer });
  return [...places];
}
