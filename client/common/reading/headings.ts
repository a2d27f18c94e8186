import { type Fields, locatedAt, locatedList, part, type Source, type Span } from "./source.js";
import { splitAt } from "./splitting.js";

export interface Heading {
  readonly fields: Fields;
  /** What follows it. */
  readonly body: Span;
  /** Whether the heading is that of a system in which only commas part the items. */
  readonly hasPunctuatedBody: boolean;
}

const NAME = String.raw`[\p{L}_][\p{L}\d_]*(?:\[[\d, ]+\]|\([\d, ]+\))*`;
const NAMES = String.raw`(?<variables>${NAME}(?:[ \t]*,[ \t]*${NAME})*)`;
const heading = (pattern: string): RegExp => new RegExp(`^${pattern}`, "du");

const HEADINGS = [
  // msolve has a line of variables, and one with the characteristic.
  heading(String.raw`${NAMES}[ \t]*,?[ \t]*\n\s*(?<field>\d+)[ \t]*,?[ \t]*(?:\n|$)`),
  // Singular
  heading(String.raw`ring\s+\w+\s*=\s*(?<field>\d+|QQ)\s*,\s*\(\s*${NAMES}\s*\)\s*,\s*(?<order>dp|Dp|lp)\s*;`),
  // Macaulay2
  heading(String.raw`\w+\s*=\s*(?<field>QQ|ZZ/\d+)\s*\[\s*${NAMES}\s*\][ \t]*(?:;|\n)`),
];

/** Lines such as `variables: x, y` and `vars := [x, y];`, which may follow each other. */
const SETTINGS = [
  setting("variables|vars", String.raw`[[{(]?\s*${NAMES}\s*?[\]})]?`),
  setting("field|characteristic|char", String.raw`(?<field>\d+|QQ?|ZZ/\d+|GF\(\d+\))`),
  setting("order|ordering", String.raw`(?<order>\p{L}+)`),
];

function setting(names: string, value: string): RegExp {
  return new RegExp(String.raw`^(?:${names})[ \t]*(?::=?|=)[ \t]*${value}[ \t]*(?:[;:$\n]|$)`, "diu");
}

const STRAY_SETTING = /^(?:variables|vars|field|characteristic|char|order|ordering)[ \t]*[:=]/im;

/** In the ways of Singular; of Macaulay2; of Sage, Magma and Oscar; and as Sage and SymPy print one. */
const OTHER_RING = new RegExp(
  [
    String.raw`^[ \t]*ring\s+\w+\s*=`,
    String.raw`\b(?:QQ|ZZ\s*/\s*\d+|GF\s*\(\d+\))\s*\[`,
    String.raw`\b[pP]olynomial_?[rR]ing\s*\(`,
    String.raw`\bPolynomial Ring in |\b(?:domain=['"]|modulus=\d)`,
  ].join("|"),
  "m",
);

/** The ring that a file declares at its start, if any. */
export function readHeading(source: Source, file: Span): Heading {
  const fields: Fields = new Map();
  let body = file;
  for (let found = firstMatch([...SETTINGS, ...HEADINGS], body); found; found = firstMatch(SETTINGS, body)) {
    for (const [name, range] of Object.entries(found.indices?.groups ?? {})) {
      const span = part(body, ...(range as [number, number]));
      if (fields.has(name)) throw source.fault(span.start, `The file gives the ${name} twice.`);
      const items = splitAt(source, span, ",").map((item) => locatedAt(source, item));
      fields.set(name, name === "variables" ? locatedList(source, items) : items[0]);
    }
    body = part(body, found[0].length);
  }
  checkNoRingIn(source, body);
  return { fields, body, hasPunctuatedBody: firstMatch(HEADINGS, file) !== undefined };
}

function checkNoRingIn(source: Source, body: Span): void {
  const found = firstMatch([OTHER_RING, STRAY_SETTING], body);
  if (!found) return;
  const advice = "Take it out, and give the ring with --variables, --field and --order.";
  throw source.fault(
    body.start + found.index,
    `This declares a ring in a form or place that cannot be read. ${advice}`,
  );
}

function firstMatch(patterns: readonly RegExp[], { text }: Span): RegExpExecArray | undefined {
  return patterns.map((pattern) => pattern.exec(text)).find((found) => found !== null);
}
