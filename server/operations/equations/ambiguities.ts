import type { Context } from "../../math/base/context.js";
import { quote } from "../../math/base/errors.js";
import { Problem } from "../../problem.js";
import type { EquationNames } from "../../syntax/equations/names.js";
import { isBuiltIn } from "../../syntax/equations/tree.js";

/**
 * Any word may name a function or a parameter, so `na(n)` or `xy` would pass for a new one. It is refused if it also
 * reads as variables times another of the request's words.
 */
export function refuseHiddenProduct(
  name: string,
  position: number,
  variables: readonly string[],
  words: ReadonlySet<string>,
): void {
  const factors = factorsOf(name, variables, words);
  if (!factors) return;
  const detail = `${quote(name)} could be ${quote(factors.join("*"))}. Write the * out, or choose another name.`;
  throw new Problem("syntax-error", detail, { position });
}

function factorsOf(word: string, variables: readonly string[], words: ReadonlySet<string>): string[] | undefined {
  const variable = variables.find((name) => word.startsWith(name));
  if (!variable) return undefined;
  const rest = word.slice(variable.length);
  const later = words.has(rest) || isBuiltIn(rest) ? [rest] : factorsOf(rest, variables, words);
  return later && [variable, ...later];
}

/** Says how each name was read that the request does not declare, and that has a second likely reading. */
export function warnOfReadings(
  { variables, unknowns, parameters, functions }: EquationNames,
  bare: ReadonlySet<string>,
  declared: readonly string[],
  context: Context,
): void {
  const warn = (name: string, reading: string): void => context.warn("ambiguous-name", `${quote(name)} ${reading}`);
  const own = [...variables, ...unknowns, ...parameters];
  for (const name of [...unknowns, ...functions, ...parameters].filter((word) => !declared.includes(word))) {
    if (!parameters.includes(name) && bare.has(name)) {
      const role = unknowns.includes(name) ? "an unknown function" : "a function";
      warn(name, `is read as ${role} of ${variables.join(", ")}. For a constant, list it in "parameters".`);
    }
    if (parameters.includes(name) && (name === "i" || name === "I")) {
      warn(name, `is read as a parameter. For the imaginary unit, give "extension": "${name}^2 + 1".`);
    }
    if (unknowns.includes(name)) continue;
    const last = own.find((word) => {
      const first = name.slice(0, -word.length);
      return name.endsWith(word) && (own.includes(first) || /^[a-ce-z]$/i.test(first));
    });
    if (last) warn(name, `is read as one name. For ${name.slice(0, -last.length)}*${last}, write the * out.`);
  }
}
