// A part of an answer as a script that runs in another system, and that reads back with its ring.
import type { ReplyOf } from "../../sdk/client.js";
import { type Nested, spell } from "./copies.js";
import type { Speller } from "./respelling.js";

type Ring = ReplyOf<"basis">["ring"];
type Block = { readonly variables: readonly string[]; readonly order: string | { weights: number[] } };

/** `value` is spelled already. `isSystem` says that it lists generators. */
type Writer = (value: Nested, speller: Speller, ring: Ring | undefined, isSystem: boolean) => string[];

const characteristicOf = ({ field }: Ring): string => /\d+/.exec(field)?.[0] ?? "0";
const rootOf = ({ extension, parameters = [] }: Ring): string | undefined =>
  extension?.match(/\p{L}[\p{L}\d_]*/gu)?.find((name) => !parameters.includes(name));
const holdsRows = (value: Nested): value is Nested[][] => Array.isArray(value) && Array.isArray(value[0]);

function blocksOf({ order, variables }: Ring): Block[] {
  if (typeof order === "string" || "weights" in order) return [{ variables, order }];
  return order.blocks.map((block) => ({ variables: block.variables, order: block.order ?? "degrevlex" }));
}

/** What a script leaves out is said in a comment. */
function caveats(ring: Ring, comment: string, lacks: Record<string, unknown>): string[] {
  const missing = Object.entries({ relations: ring.relations, ...lacks }).filter(([, isMissing]) => isMissing);
  return missing.map(([what]) => `${comment} This script does not carry the ring's ${what}.`);
}

const singular: Writer = (value, speller, ring, isSystem) => {
  if (!ring) return [spell(value, "singular")];
  const blocks = blocksOf(ring);
  const orders = blocks.map(({ variables, order }) =>
    typeof order === "string"
      ? `${{ lex: "lp", deglex: "Dp" }[order] ?? "dp"}(${variables.length})`
      : `wp(${order.weights})`,
  );
  const position = holdsRows(value) ? ["c"] : [];
  const order = ring.moduleOrder === "pot" ? [...position, ...orders] : [...orders, ...position];
  const root = ring.parameters?.length ? undefined : rootOf(ring);
  const symbols = [...(ring.parameters ?? []), ...[rootOf(ring) ?? []].flat()];
  const field = symbols.length > 0 ? `(${characteristicOf(ring)}, ${speller.list(symbols)})` : characteristicOf(ring);
  const elements = [value].flat().map((entry) => (Array.isArray(entry) ? `[${entry.join(", ")}]` : entry));
  const system = `${holdsRows(value) ? "module" : "ideal"} answer = ${elements.join(",\n  ") || 0};`;
  return [
    ...caveats(ring, "//", { extension: ring.extension && !root }),
    `ring answerRing = ${field}, (${speller.list(blocks.flatMap(({ variables }) => variables))}), (${order.join(", ")});`,
    ...(root ? [`minpoly = ${speller.expression(ring.extension as string)};`] : []),
    isSystem ? system : `def answer = ${spell(value, "singular")};`,
  ];
};

const macaulay2: Writer = (value, speller, ring, isSystem) => {
  if (!ring) return [spell(value, "macaulay2")];
  let field = characteristicOf(ring) === "0" ? "QQ" : `ZZ/${characteristicOf(ring)}`;
  if (ring.parameters?.length) field = `frac(${field}[${speller.list(ring.parameters)}])`;
  const root = rootOf(ring);
  if (root) field = `toField(${field}[${speller.list([root])}]/(${speller.expression(ring.extension as string)}))`;
  const blocks = blocksOf(ring);
  const orders = blocks.map(({ variables, order }) =>
    typeof order === "string"
      ? `${order === "degrevlex" ? "GRevLex" : "Lex"} => ${variables.length}`
      : `GRevLex => {${order.weights}}`,
  );
  const order = ring.order === "deglex" ? "GLex" : `{${orders.join(", ")}}`;
  const list = spell(value, "macaulay2");
  const isZero = Array.isArray(value) && value.length === 0;
  const system = holdsRows(value) ? `image transpose matrix ${list}` : `ideal ${isZero ? "0_answerRing" : list}`;
  return [
    ...caveats(ring, "--", { order: blocks.length > 1 && blocks.some((block) => block.order === "deglex") }),
    `answerField = ${field}`,
    `answerRing = answerField[${speller.list(blocks.flatMap(({ variables }) => variables))}, MonomialOrder => ${order}]`,
    `answer = ${isSystem ? system : list}`,
  ];
};

const ORDER_NAMES: Record<string, string> = { lex: "lex", deglex: "grlex", degrevlex: "grevlex" };
const plainOrderOf = ({ order }: Ring): string | undefined =>
  typeof order === "string" ? ORDER_NAMES[order] : undefined;

/** These two have no rings, so a function that nobody calls states the variables and the order. */
const sympy: Writer = (value, speller, ring, isSystem) => {
  const variables = ring?.variables.map((name) => speller.name(name)) ?? [];
  const declared = (names: Set<string>, kind: string, role?: "function"): string[] =>
    [...names]
      .filter((name) => speller.notation.name(name, role) === name)
      .map((name) => `${name} = ${kind}("${name}")`);
  const modulus = ring && characteristicOf(ring) !== "0" ? `, modulus=${characteristicOf(ring)}` : "";
  const asksBasis = ring && isSystem && !holdsRows(value);
  return [
    ...(ring ? caveats(ring, "#", { extension: ring.extension, order: !plainOrderOf(ring) }) : []),
    "from sympy import *",
    ...declared(speller.symbols, "Symbol"),
    ...declared(speller.functions, "Function", "function"),
    `answer = ${spell(value, "sympy")}`,
    ...(asksBasis
      ? [
          `basis = lambda: groebner(answer, ${variables.join(", ")}, order="${plainOrderOf(ring) ?? "grevlex"}"${modulus})`,
        ]
      : []),
  ];
};

const maxima: Writer = (value, speller, ring, isSystem) => {
  const answer = `answer: ${spell(value, "maxima")}$`;
  if (!ring || !isSystem || holdsRows(value)) return [answer];
  const comments = caveats(ring, "/*", { extension: ring.extension, order: !plainOrderOf(ring) });
  return [
    ...comments.map((comment) => `${comment} */`),
    'load("grobner")$',
    ...(characteristicOf(ring) === "0" ? [] : [`modulus: ${characteristicOf(ring)}$`]),
    `poly_monomial_order: ${plainOrderOf(ring) ?? "grevlex"}$`,
    answer,
    `basis() := poly_reduced_grobner(answer, [${speller.list(ring.variables)}])$`,
  ];
};

const WRITERS: Record<string, Writer> = { singular, macaulay2, sympy, maxima };
const SYSTEMS = /^(?:Involutive basis|Gröbner basis|Syzygies)$/;

const IMAGINARY_UNITS: Record<string, string> = { sympy: "I", macaulay2: "ii", maxima: "%i" };

/** Complex numbers, which lie in no ring of the answer. */
function solutionsOf(points: string[][], speller: Speller): string {
  const { format, notation } = speller;
  const unit = notation.format.times + (IMAGINARY_UNITS[format] ?? "i");
  const numberOf = (text: string): string =>
    text.endsWith("*i") ? speller.expression(text.slice(0, -2)) + unit : speller.expression(text);
  const value = points.map((point) => point.map(numberOf));
  if (format !== "singular")
    return WRITERS[format]?.(value, speller, undefined, false).join("\n") ?? spell(value, format);
  const digits = points.flat().reduce((most, text) => Math.max(most, text.length), 0);
  return `ring answerRing = (complex, ${Math.max(20, digits)}, i), x, dp;\ndef answer = ${spell(value, format)};`;
}

/** A named part, in the speller's format. */
export function scriptOf([name, plain]: readonly [string, Nested], speller: Speller, ring?: Ring): string {
  if (name === "Solutions" && ring?.field === "Q") return solutionsOf(plain as string[][], speller);
  const respelled = (value: Nested): Nested => {
    if (Array.isArray(value)) return value.map(respelled);
    return value === null ? value : speller.expression(String(value));
  };
  const value = respelled(plain);
  return WRITERS[speller.format]?.(value, speller, ring, SYSTEMS.test(name)).join("\n") ?? spell(value, speller.format);
}

/** A spreadsheet would take 1/2 for a date and -x for a formula, and would round a long integer. */
export function csvOf(rows: readonly Nested[]): string {
  const cellOf = (cell: Nested): string => {
    const text = spell(cell ?? "", "text", ", ");
    return typeof cell === "number" || /^(?:-?\d{1,15})?$/.test(text) ? text : `"'${text.replaceAll('"', '""')}"`;
  };
  return rows.map((row) => `${(Array.isArray(row) ? row : [row]).map(cellOf).join(",")}\r\n`).join("");
}
