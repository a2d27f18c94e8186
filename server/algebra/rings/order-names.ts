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
