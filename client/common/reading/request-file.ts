import { Failure } from "../failure.js";
import { readPrintedAnswer, withoutReplyFields } from "./answers.js";
import { withoutComments } from "./comments.js";
import { checkEncoding, checkFirstLine, checkNames, checkShortForm } from "./doubts.js";
import { readHeading } from "./headings.js";
import { readBertini, readPhcpack } from "./homotopy-files.js";
import { readJson, readJsonFields } from "./json.js";
import { locatedItem, readItems } from "./lists.js";
import { chosenSystem } from "./scripts/choice.js";
import { PROMPT, scriptIn } from "./scripts/languages.js";
import { ScriptReader } from "./scripts/reader.js";
import {
  type Fields,
  type FileFields,
  type Located,
  locatedAt,
  locatedList,
  part,
  type Source,
  type Span,
  trimmed,
} from "./source.js";

/** The field of a request that a file's list is for. */
export const SUBJECTS = ["polynomials", "monomials", "equations"] as const;
export type Subject = (typeof SUBJECTS)[number];

/** Comments may come first. A brace alone could also open a list of Mathematica's. */
const JSON_START = String.raw`^(?:\s|//.*\n|/\*[^*]*(?:\*(?!/)[^*]*)*\*/)*`;
const JSON_OBJECT = new RegExp(
  String.raw`${JSON_START}\{${JSON_START.slice(1)}(?:["'“]\w*["'”]\s*:|"\w*$|[a-z]{5,}\s*:)`,
);
const JSON_LIST = new RegExp(String.raw`${JSON_START}\[[\s[]*"`);

/** An unknown with a number among its arguments: `F(0)`, `w[i,0]`, `u_x(0,y)`. */
const POINT_OR_CONE = /^\p{L}[\p{L}\d_'′]*\s*[([](?:[^()[\],]*,)*\s*[-−+]?\d+\s*(?:,[^()[\]]*)?[)\]]\s*/u;

/** What a file is read for. */
export interface Purpose {
  readonly subject: Subject;
  /** The fields of the operation's request. */
  readonly accepted: readonly string[];
  /** Those that flags or other controls give. */
  readonly given: readonly string[];
  /** The name or number of a system, in a script that holds several. */
  readonly system?: string;
}

/** These belong to every ring of a script, and change nothing for an operation that does not take them. */
const INCIDENTAL = ["order", "grading", "moduleOrder"];

/** The languages in which a system stands in a declared ring. */
const RINGED = ["singular", "magma", "oscar", "sage", "macaulay2"];

/** The fields that a file gives. */
export function readRequestFile(source: Source, purpose: Purpose): Fields {
  const { subject, given } = purpose;
  if (JSON_LIST.test(source.text)) return fieldsOfJsonList(source, subject);
  const isNamedJson = /\.json$/i.test(source.name) && source.text.trimStart().startsWith("{");
  if (isNamedJson || JSON_OBJECT.test(source.text)) return withoutReplyFields(source, readJsonFields(source));
  const printed = readPrintedAnswer(source);
  if (printed) return printed;

  const foreign = subject === "equations" ? undefined : readForeign(source, purpose);
  if (foreign) return fieldsFor(purpose, foreign);
  if (purpose.system !== undefined) throw source.fault(undefined, "--system chooses in a script, and this is none.");

  const code = trimmed({ text: withoutComments(source), start: 0 });
  const file = part(code, PROMPT.exec(code.text)?.[0].length ?? 0);
  checkEncoding(source, file.text, file.start);
  if (!/[^\s,;]/.test(file.text)) throw source.fault(undefined, `It holds no ${subject}. An empty list is "[]".`);
  return subject === "equations"
    ? readEquations(source, file)
    : readSystem(source, file, subject, given.includes("variables"));
}

function readForeign(source: Source, { system }: Purpose): FileFields | undefined {
  const fields = readBertini(source) ?? readPhcpack(source);
  const script = fields ? undefined : scriptIn(source);
  if (!script) return fields;
  const reader = new ScriptReader(source, script);
  const chosen = chosenSystem(source, reader, system);
  if (chosen && RINGED.includes(script.language.name) && !chosen.has("variables"))
    chosen.set(
      "variables",
      source.fault(
        undefined,
        "It declares a ring in a form that cannot be read. Give the ring with --variables, --field and --order.",
      ),
    );
  if (chosen || reader.ringEnd === undefined) return chosen;

  // A ring may be followed by a plain list.
  const body = part({ text: withoutComments(source), start: 0 }, reader.ringEnd);
  if (!body.text) throw source.fault(undefined, "It declares a ring, and holds no polynomials.");
  const items = readItems(source, body, true).map((item) => locatedItem(source, item));
  const key = Array.isArray(items[0]?.value) ? "vectors" : "polynomials";
  return new Map([...reader.ring.fields, [key, locatedList(source, items)]]);
}

function fieldsFor({ subject, accepted, given }: Purpose, found: FileFields): Fields {
  const fields: Fields = new Map();
  for (const [name, field] of found) {
    const isPlainField = name === "field" && (field instanceof Failure || field.value === "Q");
    const isIncidental = !accepted.includes(name) && (INCIDENTAL.includes(name) || isPlainField);
    if (isIncidental || (name === "moduleOrder" && !found.has("vectors"))) continue;
    if (!(field instanceof Failure)) fields.set(name === "polynomials" ? subject : name, field);
    else if (!given.includes(name)) throw field;
  }
  return fields;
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
