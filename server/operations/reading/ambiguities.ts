// Names that were inferred, and that their writer may have meant otherwise. Each keeps its reading.

import type { Context } from "../../math/base/context.js";
import { quote } from "../../math/base/errors.js";
import { GREEK } from "../../syntax/formats/format.js";
import type { Source } from "./variables.js";

const GREEK_WORDS = new Set(GREEK.values());
const DECLARE = 'Listing the "variables" ends this warning.';

export function warnOfInferredNames(context: Context, variables: readonly string[], texts: readonly Source[]): void {
  for (const name of variables) {
    const other = otherReading(name, variables, texts);
    if (other) context.warn("ambiguous-name", `${quote(name)} was read as a variable. ${other} ${DECLARE}`);
  }
}

export function warnOfInferredRanking(context: Context, variables: readonly string[]): void {
  const ranking = `The variables were ranked by name, ${variables.join(" > ")}, and products are written in that order.`;
  context.warn("ambiguous-name", `${ranking} For another, such as x before d in a Weyl algebra, list the "variables".`);
}

function otherReading(name: string, variables: readonly string[], texts: readonly Source[]): string | undefined {
  if (name === "i" || name === "I") return `For the imaginary unit, add "extension": "${name}^2 + 1".`;
  if (/^(?:pi|Pi|π|E)$/.test(name)) return 'For the constant, which satisfies no equation, list it in "parameters".';
  if (/^d$/i.test(name) && texts.some(({ text }) => /[\d.][dD][-+]\d\d/.test(text))) {
    return "For an exponent of ten, write 1e+02, or Fortran's 1.D+02.";
  }
  const factors = name.match(/[a-zA-Z]\d*/g) ?? [];
  if (factors.join("") !== name || GREEK_WORDS.has(name)) return undefined;
  const spelled = factors.map((factor) => factor.replace(/(?<=\D)(?=[2-9])/, "^")).join("*");
  if (factors.length > 1) {
    const isLikely = factors.length <= 3 || factors.every((factor) => variables.includes(factor[0]));
    // Numbered names with a longer stem, such as th1 and th2, are no products.
    return isLikely && !hasSibling(name, variables) ? `For a product, write ${spelled}.` : undefined;
  }
  return /^.[2-9]$/.test(name) && !variables.some((other) => /\D[01]$/.test(other))
    ? `For a power, write ${spelled}.`
    : undefined;
}

function hasSibling(name: string, variables: readonly string[]): boolean {
  const stem = name.replace(/\d+$/, "");
  return stem !== name && variables.some((other) => other !== name && other.replace(/\d+$/, "") === stem);
}
