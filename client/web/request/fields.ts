import type { TSchema } from "@sinclair/typebox";
import { titleOf } from "../../common/outline.js";
import * as notations from "./notations.js";

type Control =
  | { readonly kind: "editor" | "line"; readonly hint: string; readonly suggestions?: readonly string[] }
  | { readonly kind: "choice"; readonly choices: readonly string[] }
  | { readonly kind: "flag"; readonly isUsuallyOn: boolean }
  | { readonly kind: "parts"; readonly choices: readonly string[] };

export type Field = Control & { readonly label: string; readonly notation: notations.Notation };

const { EXPRESSIONS, FLAG, LATTICE, MONOMIALS, NAMES, NUMBER, ORDER, SECONDS, TABLES, WINDOW, WORD } = notations;

function editor(label: string, hint: string, notation = EXPRESSIONS): Field {
  return { kind: "editor", label, hint, notation };
}

function line(label: string, hint: string, notation: notations.Notation, suggestions?: string[]): Field {
  return { kind: "line", label, hint, notation, suggestions };
}

function flag(label: string, isUsuallyOn = false): Field {
  return { kind: "flag", label, isUsuallyOn, notation: FLAG };
}

/** The fields that have a better control than their schema gives. */
const CONTROLS: Readonly<Record<string, Field>> = {
  polynomials: editor("Generators", "One a line: x^2*y - 1, or vectors such as [x, y^2]"),
  monomials: editor("Monomials", "x^2*y, or exponents as in [2, 1]", MONOMIALS),
  probes: editor("Monomials to look up", "x^3*y^2", MONOMIALS),
  equations: editor("Equations", "One a line"),
  initial: editor("Initial values", "At points, or along whole lines"),
  at: editor("Values wanted", "F(100)"),
  window: editor("Window", "i = 0..9, j = 0..9", WINDOW),
  sequences: editor("Tables of right sides", "f(0,2) = 13", TABLES),
  relations: editor("Relations of a non-commutative algebra", "d*x = x*d + 1"),
  nonzero: editor("Must not vanish", "One a line"),
  where: editor("Conditions", "x > 0, y != 1"),
  reduce: editor("Reduce", "One a line"),
  with: editor("Intersect with", "The other generators"),
  by: editor("By the ideal of", "Its generators"),

  variables: line("Variables", "alphabetical", NAMES),
  field: line("Field", "Q", WORD, ["Q", "GF(2)", "GF(32003)"]),
  order: line("Order", "degrevlex", ORDER, ["degrevlex", "deglex", "lex", "weights 2, 1", "t | x, y"]),
  parameters: line("Parameters", "none", NAMES),
  extension: line("Extension by a root of", "none", WORD, ["i^2 + 1"]),
  divisionOrder: line("Division's variables", "as in the ring", NAMES),
  eliminate: line("Eliminate", "t, u", NAMES),
  indices: line("Indices", "from the input", NAMES),
  unknowns: line("Unknowns", "from the input", NAMES),
  divisions: line("Divisions", "the usual eight", NAMES),
  lattice: line("Lattice", "N", LATTICE, ["N", "Z", "N, Z", "(1, 0), (1, 2)"]),
  digits: line("Digits", "17", NUMBER),
  degree: line("Up to degree", "6", NUMBER),
  upTo: line("Values up to degree", "default", NUMBER),
  tolerance: line("Tolerance", "1e-8", NUMBER),
  tableColumns: line("Columns of the table", "as needed", NUMBER),
  permutations: line("Orders to try", "1", NUMBER),
  maxElements: line("Most elements", "100000", NUMBER),
  timeoutMs: line("Time limit, seconds", "the service's", SECONDS),

  certify: flag("Prove the answer"),
  cofactors: flag("With cofactors"),
  keepInput: flag("Start from the set as given"),
  minimize: flag("Minimal resolution", true),
};

/** The control for a field of a request. An empty one leaves its field out. */
export function controlFor(name: string, schema: TSchema): Field {
  if (Object.hasOwn(CONTROLS, name)) return CONTROLS[name];
  if (name === "include") return { kind: "parts", label: "Show", choices: choicesOf(schema.items), notation: NAMES };
  const label = titleOf(name);
  const hint = schema.description ?? "";
  const choices = choicesOf(schema);
  // The first choice is the service's default.
  if (choices.length > 0) return { kind: "choice", label, choices, notation: WORD };
  if (schema.type === "boolean") return flag(label, schema.default === true);
  if (schema.type === "integer" || schema.type === "number") return line(label, `${schema.default ?? ""}`, NUMBER);
  if (schema.type === "string") return line(label, hint, WORD);
  return schema.items?.type === "string" ? editor(label, hint) : line(label, "as JSON", notations.JSON_VALUE);
}

function choicesOf(schema: TSchema): string[] {
  const variants: TSchema[] = schema.anyOf ?? [schema];
  return variants.every((variant) => "const" in variant) ? variants.map((variant) => variant.const) : [];
}
