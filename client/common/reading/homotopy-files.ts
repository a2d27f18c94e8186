// The input files of PHCpack and Bertini. Both read "I" as the imaginary unit.
import { quote } from "../../../server/math/base/errors.js";
import { locatedPieces, type Pieces, substituted, textOf, wordsIn } from "./scripts/polynomials.js";
import { Ring } from "./scripts/ring.js";
import { type FileFields, locatedList, part, type Source, type Span } from "./source.js";
import { splitAt } from "./splitting.js";

/** The number of polynomials, and of variables if that differs. */
const COUNTS = /^\s*([1-9]\d*)(?:[ \t]+(\d+))?[ \t]*\n/;
/** What PHCpack writes after a system starts with a heading in capitals. */
const APPENDIX = /^\s*(?:$|[A-Z][A-Z ]{3,}(?:[:\n]|$))/;

/** Nothing for any other file. The variables stand in the order in which they appear. */
export function readPhcpack(source: Source): FileFields | undefined {
  const { text } = source;
  const [heading, count, variableCount] = COUNTS.exec(text) ?? [];
  if (!heading) return undefined;
  const polynomials: Span[] = [];
  let start = heading.length;
  while (polynomials.length < Number(count)) {
    const end = text.indexOf(";", start);
    if (end < 0) return undefined;
    polynomials.push(part({ text, start: 0 }, start, end));
    start = end + 1;
  }
  if (polynomials.some((polynomial) => /^$|[,=#]/.test(polynomial.text))) return undefined;
  if (!APPENDIX.test(text.slice(start)))
    throw source.fault(start, `The first line announces ${count} polynomials, and more text follows them here.`);

  const words = new Set(polynomials.flatMap((polynomial) => wordsIn(polynomial.text).map(({ word }) => word)));
  const units = ["i", "I"].filter((unit) => words.delete(unit));
  const counts = { text: heading, start: 0 };
  if (units.length > 1) throw source.fault(0, 'The imaginary unit is written both as "i" and as "I". Keep one.');
  if (variableCount && words.size !== Number(variableCount))
    throw source.fault(0, `This line announces ${variableCount} variables, and the polynomials have ${words.size}.`);
  const ring = new Ring(source).setVariables(counts, [...words]);
  if (units.length > 0) ring.extend(counts, `${units[0]}^2 + 1`);
  return fieldsOf(
    source,
    ring,
    polynomials.map((polynomial) => [polynomial]),
  );
}

const DECLARATION = /^([a-z_]+)\s+(?=\p{L})/iu;
const DEFINITION = /^(\p{L}[\p{L}\d_[\]]*)\s*=/u;

/** Nothing for any other file. Constants and subfunctions are written out. */
export function readBertini(source: Source): FileFields | undefined {
  const text = source.text.replace(/%.*/g, (comment) => " ".repeat(comment.length));
  if (!/^\s*(?:INPUT\s+)?(?:hom_)?variable(?:_group)?\s+\p{L}/mu.test(text) || !/\bfunction\s/.test(text))
    return undefined;
  const opening = /\bINPUT\b/.exec(text);
  const input = part({ text, start: 0 }, opening ? opening.index + opening[0].length : 0);
  const declared: Record<"variables" | "functions", Span[]> = { variables: [], functions: [] };
  const values = new Map<string, Pieces>();

  for (const statement of splitAt(source, input, ";")) {
    if (statement.text === "END") break;
    const [definition, name] = DEFINITION.exec(statement.text) ?? [];
    if (definition) {
      const value = part(statement, definition.length);
      values.set(
        name,
        substituted(source, value, (word) => values.get(word)),
      );
      continue;
    }
    const [keyword = "", kind] = DECLARATION.exec(statement.text) ?? [];
    const names = splitAt(source, part(statement, keyword.length), ",");
    if (/^(?:hom_)?variable(?:_group)?$/.test(kind)) declared.variables.push(...names);
    else if (kind === "function") declared.functions.push(...names);
    else if (kind !== "constant" && kind !== "subfunction") {
      const detail = `The file asks for ${quote(kind ?? statement.text)}, which Involute does not have.`;
      throw source.fault(statement.start, `${detail} It reads variables, constants and functions.`);
    }
  }

  const polynomials = declared.functions.map(({ text: name, start }) => {
    const value = values.get(name);
    if (!value) throw source.fault(start, `The function ${quote(name)} is declared, and never defined.`);
    return value;
  });
  const variables = declared.variables.map((variable) => variable.text);
  const ring = new Ring(source).setVariables(declared.variables[0], variables);
  const hasUnit = polynomials.some((pieces) => wordsIn(textOf(pieces)).some(({ word }) => word === "I"));
  if (hasUnit && !variables.includes("I")) ring.extend(input, "I^2 + 1");
  return fieldsOf(source, ring, polynomials);
}

function fieldsOf(source: Source, ring: Ring, polynomials: readonly Pieces[]): FileFields {
  const items = polynomials.map((pieces) => locatedPieces(source, pieces));
  return new Map([...ring.fields, ["polynomials", locatedList(source, items)]]);
}
