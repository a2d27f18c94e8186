import { type Fields, locatedAt, locatedList, part, type Source, type Span } from "./source.js";
import { splitAt } from "./splitting.js";

export interface Heading {
  readonly fields: Fields;
  /** What follows it. */
  readonly body: Span;
}

const NAME = String.raw`[\p{L}_][\p{L}\d_]*(?:\[[\d, ]+\]|\([\d, ]+\))*`;
const NAMES = String.raw`(?<variables>${NAME}(?:[ \t]*,[ \t]*${NAME})*)`;
const heading = (pattern: string): RegExp => new RegExp(`^${pattern}`, "du");

const HEADINGS = [
  // msolve has a line of variables, and one with the characteristic.
  heading(String.raw`${NAMES}[ \t]*,?[ \t]*\n\s*(?<field>\d+)[ \t]*(?:\n|$)`),
  // Singular
  heading(String.raw`ring\s+\w+\s*=\s*(?<field>\d+|QQ)\s*,\s*\(\s*${NAMES}\s*\)\s*,\s*(?<order>dp|Dp|lp)\s*;`),
  // Macaulay2
  heading(String.raw`\w+\s*=\s*(?<field>QQ|ZZ/\d+)\s*\[\s*${NAMES}\s*\][ \t]*(?:;|\n)`),
];

const OTHER_RING = /^\s*ring\s+\w+\s*=|\b(?:QQ|ZZ\s*\/\s*\d+|GF\s*\(\d+\))\s*\[|\b[pP]olynomial_?[rR]ing\s*\(/m;

/** The ring that a file declares at its start, if it does. */
export function readHeading(source: Source, file: Span): Heading | undefined {
  const found = HEADINGS.map((pattern) => pattern.exec(file.text)).find(Boolean);
  const body = part(file, found?.[0].length ?? 0);
  const other = body.text.search(OTHER_RING);
  if (other >= 0) {
    const advice = "Take it out, and give the ring with --variables, --field and --order.";
    throw source.fault(body.start + other, `This declares a ring in a form that cannot be read. ${advice}`);
  }
  if (!found) return undefined;
  const fields: Fields = new Map();
  for (const [name, range] of Object.entries(found.indices?.groups ?? {})) {
    const span = part(file, ...(range as [number, number]));
    const items = splitAt(source, span, ",").map((item) => locatedAt(source, item));
    fields.set(name, name === "variables" ? locatedList(source, items) : items[0]);
  }
  return { fields, body };
}
