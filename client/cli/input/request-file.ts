import { withoutComments } from "./comments.js";
import { checkEncoding, checkFirstLine, checkNames, checkShortForm } from "./doubts.js";
import { readHeading } from "./headings.js";
import { readJson, readJsonFields } from "./json.js";
import { locatedItem, readItems } from "./lists.js";
import { type Fields, type Located, locatedAt, locatedList, part, type Source, type Span, trimmed } from "./source.js";

/** The field of a request that a file's list is for. */
export const SUBJECTS = ["polynomials", "monomials", "equations"] as const;
export type Subject = (typeof SUBJECTS)[number];

/** Comments may come first. A brace alone could also open a list of Mathematica's. */
const JSON_START = String.raw`^(?:\s|//.*\n|/\*[^*]*(?:\*(?!/)[^*]*)*\*/)*`;
const JSON_OBJECT = new RegExp(
  String.raw`${JSON_START}\{${JSON_START.slice(1)}(?:["'“]\w*["'”]\s*:|"\w*$|[a-z]{5,}\s*:)`,
);
const JSON_LIST = new RegExp(String.raw`${JSON_START}\[[\s[]*"`);

/** Of Mathematica, Maxima, Python, Julia, Sage and Macaulay2; and of Maple, Singular and Magma. */
const PROMPT = /^(?:In\[\d+\]:=|Out\[\d+\]=|\(%[io]\d+\)|>>>|julia>|sage:|i\d+ :(?!=)|>)/;

/** An unknown with a number among its arguments: `F(0)`, `w[i,0]`, `u_x(0,y)`. */
const POINT_OR_CONE = /^\p{L}[\p{L}\d_'′]*\s*[([](?:[^()[\],]*,)*\s*[-−+]?\d+\s*(?:,[^()[\]]*)?[)\]]\s*/u;

/** The fields that a file gives. `hasVariables` says that a flag declares them. */
export function readRequestFile(source: Source, subject: Subject, hasVariables: boolean): Fields {
  if (JSON_LIST.test(source.text)) return fieldsOfJsonList(source, subject);
  const isNamedJson = /\.json$/i.test(source.name) && source.text.trimStart().startsWith("{");
  if (isNamedJson || JSON_OBJECT.test(source.text)) return readJsonFields(source);

  const code = trimmed({ text: withoutComments(source), start: 0 });
  const file = part(code, PROMPT.exec(code.text)?.[0].length ?? 0);
  checkEncoding(source, file.text, file.start);
  if (!/[^\s,;]/.test(file.text)) throw source.fault(undefined, `It holds no ${subject}. An empty list is "[]".`);
  return subject === "equations" ? readEquations(source, file) : readSystem(source, file, subject, hasVariables);
}

function fieldsOfJsonList(source: Source, subject: Subject): Fields {
  const list = readJson(source);
  const hasRows = subject === "polynomials" && Array.isArray((list.value as unknown[])[0]);
  return new Map([[hasRows ? "vectors" : subject, list]]);
}

function readSystem(source: Source, file: Span, subject: Subject, hasVariables: boolean): Fields {
  const { fields, body, hasPunctuatedBody } = readHeading(source, file);
  if (!body.text) throw source.fault(undefined, `It declares a ring, and holds no ${subject}.`);
  if (!hasPunctuatedBody) checkFirstLine(source, body);
  const items = readItems(source, body, hasPunctuatedBody);
  if (!fields.has("variables") && !hasVariables) {
    checkNames(source, items);
    if (/^(ideal|poly)\s+\w+\s*=|^\w+\[1\]=/.test(body.text)) checkShortForm(source, items);
  }
  const values = items.map((item) => locatedItem(source, item, subject === "monomials" ? "numbers" : "strings"));
  const hasRows = subject === "polynomials" && Array.isArray(values[0]?.value);
  return new Map([...fields, [hasRows ? "vectors" : subject, locatedList(source, values)]]);
}

/** An equation has no number for an argument, so a line that starts with one gives a value, or asks for it. */
function readEquations(source: Source, file: Span): Fields {
  const lists: Record<string, Span[]> = { equations: [], initial: [], at: [] };
  for (const item of readItems(source, file)) {
    const left = POINT_OR_CONE.exec(item.text)?.[0];
    const right = item.text.slice(left?.length ?? 0);
    if (left && /^(=\s*\?)?$/.test(right)) lists.at.push(part(item, 0, left.length));
    else if (left && right.startsWith("=")) lists.initial.push(item);
    else lists.equations.push(item);
  }
  const given = Object.entries(lists).filter(([, items]) => items.length > 0);
  const located = (items: Span[]): Located =>
    locatedList(
      source,
      items.map((item) => locatedAt(source, item)),
    );
  return new Map(given.map(([name, items]) => [name, located(items)]));
}
