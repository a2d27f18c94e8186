import type { Criterion, MonomialOrder } from "../../kernel/monomials.js";
import { Problem, quote } from "../../problem.js";

export type OrderName = "degrevlex" | "deglex" | "lex";

const ORDER_NAMES = new Map<string, OrderName>([
  ["degrevlex", "degrevlex"],
  ["grevlex", "degrevlex"],
  ["drl", "degrevlex"],
  ["tdeg", "degrevlex"],
  ["degreereverselexicographic", "degrevlex"],
  ["deglex", "deglex"],
  ["grlex", "deglex"],
  ["glex", "deglex"],
  ["degreelexicographic", "deglex"],
  ["lex", "lex"],
  ["plex", "lex"],
  ["lp", "lex"],
  ["lexicographic", "lex"],
]);

export function orderNamed(name: string): OrderName {
  const text = name.trim();
  if (text === "dp") return "degrevlex";
  if (text === "Dp") return "deglex";
  const order = ORDER_NAMES.get(text.toLowerCase());
  if (order) return order;
  const detail =
    text.toLowerCase() === "dp"
      ? `${quote(text)} is ambiguous: "dp" is degrevlex and "Dp" is deglex.`
      : `${quote(text)} names no term order. Write "degrevlex", "deglex" or "lex".`;
  throw new Problem("invalid-request", detail);
}

export function monomialOrder(name: OrderName, variableCount: number): MonomialOrder {
  const variables = Array.from({ length: variableCount }, (_, variable) => variable);
  const grading = variables.map(() => 1);
  const degree: Criterion = variables.map((variable) => [variable, 1]);
  const lex = variables.map((variable): Criterion => [[variable, 1]]);
  const reverseLex = variables.toReversed().map((variable): Criterion => [[variable, -1]]);
  if (name === "lex") return { criteria: lex, grading };
  // The degree and the other exponents determine the last one.
  return { criteria: [degree, ...(name === "deglex" ? lex : reverseLex).slice(0, -1)], grading };
}

/** For homogeneous polynomials in one more variable: their terms compare as they do without it. */
export function homogenisedOrder({ criteria, grading }: MonomialOrder): MonomialOrder {
  return { criteria: [...criteria, [[grading.length, 1]]], grading: [...grading, 1] };
}
