// An answer reads back as the system that it states: a reply in JSON, or what the command prints.
import { locatedItem } from "./lists.js";
import {
  elementsOf,
  type Fields,
  type Located,
  locatedAt,
  locatedList,
  memberOf,
  type Source,
  type Span,
  trimmed,
} from "./source.js";

const NO_SYSTEM = "This answer has no basis in it, so it states no system.";

/** The request that a reply stands for. Any other fields are a request already. */
export function withoutReplyFields(source: Source, fields: Fields): Fields {
  const ring = fields.get("ring");
  if (!ring || !fields.has("verification")) return fields;
  const ringFields: Fields = new Map(
    Object.entries(ring.value as object).map(([name, value]) => [name, memberOf(ring, name, value)]),
  );
  const syzygies = fields.get("syzygies");
  if (syzygies) return withElements(source, withoutModule(ringFields), elementsOf(syzygies));
  const [groebner, basis] = [fields.get("groebner"), fields.get("basis")];
  if (groebner) return withElements(source, ringFields, elementsOf(groebner));
  if (!basis) throw source.fault(undefined, NO_SYSTEM);
  const elements = elementsOf(basis).map((element) => {
    const { polynomial, vector } = element.value as { polynomial?: string; vector?: string[] };
    return memberOf(element, vector ? "vector" : "polynomial", vector ?? polynomial);
  });
  return withElements(source, ringFields, elements);
}

const RING_LINE =
  /^\s*Ring: (?<field>Q|GF\(\d+\))(?:\((?<parameters>.*?)\))?\[(?<variables>.*?)\], (?<order>(?:lex|deglex|degrevlex|weights)[^;\n]*)(?:; with a root of (?<extension>[^;\n]*))?(?:; vectors of length (?<rank>\d+), (?<moduleOrder>\w+))?$/dm;

/** Nothing for a text that the command did not print. */
export function readPrintedAnswer(source: Source): Fields | undefined {
  const found = RING_LINE.exec(source.text);
  if (!found?.groups || found.index > 0) return undefined;
  const readers: Record<string, (text: string) => unknown> = {
    parameters: namesIn,
    variables: namesIn,
    order: orderIn,
    rank: Number,
  };
  const fields: Fields = new Map();
  for (const [name, range] of Object.entries(found.indices?.groups ?? {})) {
    const text = found.groups[name];
    if (range) fields.set(name, locatedAt(source, { text, start: range[0] }, readers[name]?.(text) ?? text));
  }
  const relations = sectionOf(source, "Relations");
  if (relations)
    fields.set(
      "relations",
      locatedList(
        source,
        relations.map((line) => locatedAt(source, line)),
      ),
    );

  const syzygies = sectionOf(source, "Syzygies");
  const withoutVariables = (line: Span): Span => trimmed({ ...line, text: line.text.replace(/ {2}\{[^{}]*\}$/, "") });
  const lines =
    syzygies ??
    sectionOf(source, "Reduced Gröbner basis") ??
    sectionOf(source, ".* basis, with multiplicative")?.map(withoutVariables);
  if (!lines) throw source.fault(undefined, NO_SYSTEM);
  const isModule = syzygies !== undefined || fields.has("rank");
  const elementOf = (line: Span): Located => {
    const item = locatedItem(source, line);
    // A vector with one entry is no list to `locatedItem`.
    return isModule && !Array.isArray(item.value) ? locatedAt(source, line, [line.text.slice(1, -1)]) : item;
  };
  return withElements(source, syzygies ? withoutModule(fields) : fields, lines.map(elementOf));
}

function withElements(source: Source, ring: Fields, elements: readonly Located[]): Fields {
  const isModule = ring.has("rank") || Array.isArray(elements[0]?.value);
  return new Map([...ring, [isModule ? "vectors" : "polynomials", locatedList(source, elements)]]);
}

/** Syzygies lie in another module than the generators. */
function withoutModule(ring: Fields): Fields {
  return new Map([...ring].filter(([name]) => name !== "rank" && name !== "moduleOrder"));
}

/** The lines that are set in under a title. */
function sectionOf({ text }: Source, title: string): Span[] | undefined {
  const heading = new RegExp(`^${title}.*:\n`, "m").exec(text);
  if (!heading) return undefined;
  const lines = / {2}(.*)(?:\n|$)/y;
  lines.lastIndex = heading.index + heading[0].length;
  const found: Span[] = [];
  for (let line = lines.exec(text); line; line = lines.exec(text)) found.push({ text: line[1], start: line.index + 2 });
  return / \(0\):/.test(heading[0]) ? [] : found;
}

/** A comma inside a name, as in `x[1,2]`, has no space after it. */
function namesIn(text: string): string[] {
  return text ? text.split(", ") : [];
}

/** `lex`, `weights [2, 1]`, or `lex on {t}, then degrevlex on {x, y}`. */
function orderIn(text: string): unknown {
  if (!text.includes(" on {")) return text.startsWith("weights") ? { weights: text.match(/\d+/g)?.map(Number) } : text;
  const blocks = text.split(", then ").map((block) => {
    const [order, names] = block.slice(0, -1).split(" on {");
    return { variables: namesIn(names), order: orderIn(order) };
  });
  return { blocks };
}
