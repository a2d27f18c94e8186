import { type FormatName, PLAIN } from "../../../server/syntax/notation.js";
import { type Outline, outlineOf } from "../../common/outline.js";
import { coordinateText, productText } from "../../common/solutions.js";
import type { ReplyOf } from "../../sdk/client.js";
import { jsonOf } from "../request/draft.js";
import type { Question } from "../request/question.js";

/** An expression, a list of them, or a list of such lists. */
export type Nested = string | number | null | Nested[];
type Part = [name: string, value: Nested];

/** The keys of all replies that hold expressions. */
type AnyReply = Partial<
  Pick<ReplyOf<"basis">, "groebner" | "transform"> &
    Pick<ReplyOf<"normal-form">, "results" | "basis"> &
    Pick<ReplyOf<"syzygies">, "syzygies"> &
    Pick<ReplyOf<"monomials/analyze">, "variables" | "minimalGenerators"> &
    Pick<ReplyOf<"monomials/compare">, "divisions"> &
    Pick<ReplyOf<"structure">, "hilbert" | "multiplicationMatrices"> &
    Pick<ReplyOf<"resolution">, "maps" | "betti"> &
    Pick<ReplyOf<"difference/solve">, "values" | "grid" | "conditions" | "generatingFunction"> &
    Pick<ReplyOf<"solve">, "solutions"> &
    Pick<ReplyOf<"differential/solve">, "series"> &
    Pick<ReplyOf<"inverse-system">, "dualBasis" | "generators"> &
    Pick<ReplyOf<"numeric/real-radical">, "points">
>;

/** Within single quotes a POSIX shell takes every other character as it is. */
function shellWord(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** The key stays out of it: the command takes it from the environment. */
export function curlOf({ operation, input }: Question, serviceUrl: string, needsKey: boolean): string {
  const key = needsKey ? ['-H "Authorization: Bearer $INVOLUTE_API_KEY"'] : [];
  const address = `curl ${shellWord(`${serviceUrl}v1/${operation}`)}`;
  const body = `--data-raw ${shellWord(jsonOf(input))}`;
  return [address, "-H 'Content-Type: application/json'", ...key, body].join(" \\\n  ");
}

/** What can be copied of a reply, the main part first. */
export function partsOf(answer: unknown): Part[] {
  const reply = answer as AnyReply;
  // A numeric reply has floats under `results` and `basis`.
  const exact: AnyReply = reply.generators ? {} : reply;
  const monomial = (exponents: number[]): string => PLAIN.monomial(reply.variables ?? [], exponents) || "1";
  const named = (prefix: string, values: object = {}): Part[] =>
    Object.entries(values).map(([name, value]) => [`${prefix} ${name}`, value]);
  const numbered = (prefix: string, matrices: Nested[] = []): Part[] =>
    matrices.map((matrix, index) => [`${prefix} ${index + 1}`, matrix]);

  const factorizations = (answer as Partial<ReplyOf<"factor">>).results;
  const equations = (answer as Partial<ReplyOf<"differential/basis">>).basis;
  const quotients = Object.entries(reply.generatingFunction ?? {}).map(([name, { numerator, denominator }]) => [
    name,
    `(${numerator})/(${denominator})`,
  ]);

  const parts: [string, Nested | undefined][] = [
    [
      "Solutions",
      reply.solutions?.map((solution) => solution.values.map((_, place) => coordinateText(solution, place))),
    ],
    ["Factors", factorizations?.[0]?.factors && factorizations.map(productText)],
    ["Equations", equations?.[0]?.equation && equations.map(({ equation }) => equation)],
    ["Normal forms", exact.results?.[0]?.normalForm && exact.results.map(({ normalForm }) => normalForm)],
    [
      "Involutive basis",
      !equations?.[0]?.equation && exact.basis?.[0]?.leading
        ? exact.basis.map((element) => element.polynomial ?? element.vector ?? monomial(element.leading))
        : undefined,
    ],
    ["Gröbner basis", reply.groebner],
    ["Cofactors", reply.transform],
    ["Syzygies", reply.syzygies],
    ["Minimal generators", reply.minimalGenerators?.map(monomial)],
    ["Sizes", reply.divisions?.map(({ size }) => size ?? null)],
    ["Hilbert numerator", reply.hilbert?.numerator],
    ["Hilbert polynomial", reply.hilbert?.polynomial],
    ["Hilbert values", reply.hilbert?.values],
    ...numbered("Multiplication matrix", reply.multiplicationMatrices),
    ...numbered("Map", reply.maps),
    ["Betti numbers: step, degree, count", reply.betti],
    ["Dual basis", reply.dualBasis],
    ["Generators", reply.generators?.flat().every((entry) => typeof entry === "string") ? reply.generators : undefined],
    ["Real solutions", reply.points],
    ["Values", reply.values],
    ...named("Window of", reply.grid),
    ...named("Generating function of", Object.fromEntries(quotients)),
    ...named("Series of", reply.series),
    ["Conditions", reply.conditions?.length ? reply.conditions : undefined],
  ];
  const known = parts.filter((part): part is Part => part[1] !== undefined);
  return known.length > 0 ? known : outlineOf(reply).flatMap((part) => partsIn(part));
}

/** Of a table, each column. */
function partsIn(part: Outline, prefix = ""): Part[] {
  const name = prefix + part.title;
  switch (part.kind) {
    case "fact":
      return typeof part.value === "string" ? [[name, part.value]] : [];
    case "list":
      return [[name, part.items as Nested]];
    case "matrix":
      return [[name, part.rows as Nested]];
    case "table":
      return part.columns.map((title, column) => [`${name}: ${title}`, part.rows.map((row) => row[column] as Nested)]);
    case "group":
      return part.parts.flatMap((member) => partsIn(member, `${name}: `));
  }
}

/** How each language encloses a list, and what it has for a missing entry. */
const LISTS: Record<Exclude<FormatName, "latex">, readonly [opening: string, closing: string, nothing: string]> = {
  text: ["[", "]", "null"],
  sympy: ["[", "]", "None"],
  singular: ["list(", ")", '""'],
  macaulay2: ["{", "}", "null"],
  maxima: ["[", "]", "false"],
};

/** One expression of the format's language. */
export function spell(value: Nested, format: FormatName, separator = ",\n "): string {
  if (format === "latex") return latexOf(value);
  const [opening, closing, nothing] = LISTS[format];
  if (!Array.isArray(value)) return String(value ?? nothing);
  return opening + value.map((entry) => spell(entry, format, ", ")).join(separator) + closing;
}

/** A plain `array` needs no package, and takes any number of columns. */
function latexOf(value: Nested): string {
  if (!Array.isArray(value)) return String(value ?? "");
  if (value.length === 0) return "\\emptyset";
  const rows = value.map((row) => (Array.isArray(row) ? row.map(latexOf).join(" & ") : latexOf(row)));
  const arrayOf = (columns: string): string => `\\begin{array}{${columns}}\n  ${rows.join(" \\\\\n  ")}\n\\end{array}`;
  return Array.isArray(value[0])
    ? `\\left(${arrayOf("c".repeat(Math.max(1, ...value.map((row) => [row].flat().length))))}\\right)`
    : arrayOf("l");
}
