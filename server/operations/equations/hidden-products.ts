import { LIMITS } from "../../limits.js";
import { quote } from "../../math/base/errors.js";
import { Problem } from "../../problem.js";
import { splitDerivative } from "../../syntax/equations/differential-dialect.js";
import { isBuiltIn, WORDS } from "../../syntax/equations/words.js";
import { sourcesOf } from "../reading/variables.js";

/**
 * Any word may name a function, so `na(n)` or `xy` would pass for a new one. It is refused if it also reads as
 * indices times another name, unless the request declares it.
 */
export function refuseHiddenProducts(
  { equations, initial = [] }: { equations: readonly string[]; initial?: readonly string[] },
  indices: readonly string[],
  declared: readonly string[],
): void {
  const texts = [...sourcesOf("/equations", equations), ...sourcesOf("/initial", initial)];
  const names = new Set(indices);
  const seen: { name: string; pointer: string; before: string }[] = [];
  for (const { pointer, text } of texts) {
    for (const { 0: word, index } of text.matchAll(WORDS)) {
      if (names.has(word) || word.length > LIMITS.nameLength) continue;
      const { name } = splitDerivative(word, indices);
      if (!names.has(name)) seen.push({ name, pointer, before: text.slice(0, index) });
      names.add(name);
    }
  }
  for (const { name, pointer, before } of seen) {
    const factors = declared.includes(name) || isBuiltIn(name) ? undefined : factorsOf(name, indices, names);
    if (!factors) continue;
    const detail = `${quote(name)} could be ${quote(factors.join("*"))}. Write the * out, or choose another name.`;
    throw new Problem("syntax-error", detail, { pointer, position: [...before].length });
  }
}

function factorsOf(word: string, indices: readonly string[], names: ReadonlySet<string>): string[] | undefined {
  const index = indices.find((name) => word.startsWith(name));
  if (!index) return undefined;
  const rest = word.slice(index.length);
  const later = names.has(rest) || isBuiltIn(rest) ? [rest] : factorsOf(rest, indices, names);
  return later && [index, ...later];
}
