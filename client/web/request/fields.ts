import { DIVISION_NAMES } from "../../../server/math/monomials/divisions.js";
import * as notations from "./notations.js";

type Control =
  | { readonly kind: "editor" | "line"; readonly hint: string; readonly suggestions?: readonly string[] }
  | { readonly kind: "choice"; readonly choices: readonly string[] }
  | { readonly kind: "flag"; readonly isUsuallyOn: boolean }
  | { readonly kind: "parts" };

export type Field = Control & { readonly label: string; readonly notation: notations.Notation };

const { EXPRESSIONS, FLAG, LATTICE, MONOMIALS, NAMES, NUMBER, ORDER, SECONDS, TABLES, WINDOW, WORD } = notations;

function editor(label: string, hint: string, notation = EXPRESSIONS): Field {
  return { kind: "editor", label, hint, notation };
}

function line(label: string, hint: string, notation: notations.Notation, suggestions?: string[]): Field {
  return { kind: "line", label, hint, notation, suggestions };
}

/** The first choice is the service's default. */
function choice(label: string, choices: readonly string[]): Field {
  return { kind: "choice", label, choices, notation: WORD };
}

function flag(label: string, isUsuallyOn = false): Field {
  return { kind: "flag", label, isUsuallyOn, notation: FLAG };
}

/** The control for each field of a request. An empty one leaves its field out. */
export const FIELDS = {
  polynomials: editor("Generators", "One a line: x^2*y - 1, or vectors such as [x, y^2]"),
  monomials: editor("Monomials", "x^2*y, or exponents as in [2, 1]", MONOMIALS),
  probes: editor("Monomials to look up", "x^3*y^2", MONOMIALS),
  equations: editor("Equations", "One a line"),
  initial: editor("Initial values", "At points, or along whole lines"),
  at: editor("Values wanted", "F(100)"),
  window: editor("Window", "i = 0..9, j = 0..9", WINDOW),
  sequences: editor("Tables of right sides", "f(0,2) = 13", TABLES),
  relations: editor("Relations of a non-commutative algebra", "d*x = x*d + 1"),
  reduce: editor("Reduce", "One a line"),
  with: editor("Intersect with", "The other generators"),
  by: editor("By the ideal of", "Its generators"),

  variables: line("Variables", "alphabetical", NAMES),
  field: line("Field", "Q", WORD, ["Q", "GF(2)", "GF(32003)"]),
  order: line("Order", "degrevlex", ORDER, ["degrevlex", "deglex", "lex", "weights 2, 1", "t | x, y"]),
  divisionOrder: line("Division's variables", "as in the ring", NAMES),
  eliminate: line("Eliminate", "t, u", NAMES),
  indices: line("Indices", "from the input", NAMES),
  unknowns: line("Unknowns", "from the input", NAMES),
  divisions: line("Divisions", "all eight", NAMES),
  lattice: line("Lattice", "N", LATTICE, ["N", "Z", "N, Z", "(1, 0), (1, 2)"]),
  degree: line("Up to degree", "6", NUMBER),
  upTo: line("Values up to degree", "default", NUMBER),
  tolerance: line("Tolerance", "1e-8", NUMBER),
  tableColumns: line("Columns of the table", "as needed", NUMBER),
  permutations: line("Orders to try", "1", NUMBER),
  maxElements: line("Most elements", "100000", NUMBER),
  timeoutMs: line("Time limit, seconds", "the service's", SECONDS),

  division: choice("Division", DIVISION_NAMES),
  strategy: choice("Strategy", ["auto", "matrix", "prolongation"]),
  moduleOrder: choice("Module order", ["top", "pot"]),
  coordinates: choice("Coordinates", ["given", "generic"]),
  numbers: choice("Numbers", ["exact", "float"]),

  certify: flag("Prove the answer"),
  cofactors: flag("With cofactors"),
  keepInput: flag("Start from the set as given"),
  minimize: flag("Minimal resolution", true),
  include: { kind: "parts", label: "Show", notation: NAMES },
} as const satisfies Record<string, Field>;

export type FieldName = keyof typeof FIELDS;
