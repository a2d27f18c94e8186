// Each of these texts would parse as polynomials, and most likely not as the ones that its author meant.
import { quote } from "../../../server/math/base/errors.js";
import type { Source, Span } from "./source.js";

const DECLARE = "If it is meant as written, list the variables with --variables.";
const WORDS = /\p{L}[\p{L}\d_]*/gu;
const GREEK = /^(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|rho|sigma|tau|phi|chi|psi|omega)\d*$/i;
const DEFINITION = /^((?:[fghpq]|eqn?|poly?)_?\d*)\s*=(?!=)/i;
const STATEMENT = /^(?:ideal|list|module|matrix)\s+\w+\s*=|^(?:\w+\s*=\s*)?(?:\w+\.)?ideal\s*[([{]/i;
const OPERAND_GAP = /(?<=[\p{L}\d)\]]) +(?=[\p{L}\d(])/u;

export function checkLayout(source: Source, { text, start }: Span): void {
  // The file's first line may hold the exponents, so this looks at the spaces before the span too.
  const lines = (source.text.slice(source.text.lastIndexOf("\n", start) + 1, start).replace(/./g, " ") + text).split(
    "\n",
  );
  let offset = start + text.length + 1 - lines.reduce((sum, line) => sum + line.length + 1, 0);
  for (const [i, line] of lines.entries()) {
    const column = /^ +\d[\d ]*$/.test(line) ? line.search(/\d/) : -1;
    if (column > 0 && /^[\p{L})]( |$)/u.test(lines[i + 1]?.slice(column - 1, column + 1) ?? "")) {
      const advice = 'Write them with "^", as toString does in Macaulay2.';
      throw source.fault(offset + column, `These look like exponents, printed above their line. ${advice}`);
    }
    offset += line.length + 1;
  }
}

export function checkItems(source: Source, items: readonly Span[]): void {
  if (items.length > 1 && items.every(({ text }, i) => isNumbered(text, i + 1)))
    throw source.fault(items[0].start, "The lines seem to be numbered, and a number would be a factor. Take them out.");
  for (const { text, start } of items) {
    if (STATEMENT.test(text))
      throw source.fault(start, "This is one statement of several. Keep only the one that lists the polynomials.");
    const column = text.search(/(?<=[\p{L}\d)\]])( *\t\s*| {2,})[\p{L}\d(]|(?<=[\p{L}\d)\]])\t[-−][^\s]/u);
    const gap = column >= 0 ? column : gapBetweenSums(text);
    if (gap >= 0)
      throw source.fault(start + gap, 'This gap may part two items, or be a product. Put "," or "*" in it.');
  }
}

/** A label names one item. These are more likely to name a setting, or a list of their own. */
export function checkLabel(source: Source, item: Span, name: string, value: Span, isRow: boolean): void {
  if (/\d\]?$/.test(name)) return;
  if (isRow) throw source.fault(item.start, "This is one list of several. Keep one, or for vectors drop the labels.");
  if (/^\d+$/.test(value.text) || (name.length > 1 && /^\p{L}[\p{L}\d_]*$/u.test(value.text))) {
    const advice = 'A file may start with "variables:", "field:" and "order:". Take any other label out.';
    throw source.fault(item.start, `${quote(name)} may name a setting, or a polynomial. ${advice}`);
  }
}

function isNumbered(text: string, number: number): boolean {
  return [`${number}.`, `(${number})`, `[${number}]`, `${number}`].includes(text.split(/\s/, 1)[0]) && /\s/.test(text);
}

/** As in `x^2+y x*y-1`, where sums are written without spaces. */
function gapBetweenSums(text: string): number {
  const gap = text.search(OPERAND_GAP);
  if (gap < 0 || /\s[-+=]|[-+=]\s/.test(text)) return -1;
  const hasSum = (side: string): boolean => /.[-+=*]/.test(side.replace(/\([^()]*\)/g, "x"));
  return hasSum(text.slice(0, gap)) && hasSum(text.slice(gap).trim()) ? gap : -1;
}

/** Without declared variables, any word is one. */
export function checkNames(source: Source, items: readonly Span[]): void {
  const counts = new Map<string, number>();
  for (const { text } of items)
    for (const word of new Set(text.match(WORDS))) counts.set(word, (counts.get(word) ?? 0) + 1);
  const isLone = (word: string | undefined): boolean => counts.get(word ?? "") === 1;

  const title = items.length > 1 ? items.find(({ text }) => isTitle(text, isLone)) : undefined;
  if (title) throw source.fault(title.start, `This looks like a title. Start a comment with "#". ${DECLARE}`);

  const names = items.map(({ text }) => DEFINITION.exec(text)?.[1]);
  if (items.length > 0 && names.every(isLone)) {
    const doubt = `${quote(names[0] as string)} may be a variable of an equation, or the name of a polynomial.`;
    throw source.fault(items[0].start, `${doubt} For a name, write ":=" in place of "=". ${DECLARE}`);
  }
}

function isTitle(text: string, isLone: (word: string) => boolean): boolean {
  const strangers = (text.match(WORDS) ?? []).filter(
    (word) => /\p{L}{3}/u.test(word) && !GREEK.test(word) && isLone(word),
  );
  if (strangers.length === 0 || /[*^+]/.test(text)) return false;
  return !/[=/([]|\s-\s/.test(text) || /\p{L}{3} +\p{L}{3}/u.test(text);
}

/** A first line such as `x, y, z` or `32003` is more likely half of msolve's heading than generators. */
export function checkFirstLine(source: Source, { text, start }: Span): void {
  if (/^([2-9]|[1-9]\d+) *\n/.test(text)) {
    checkLayout(source, { text, start });
    const advice = 'For a characteristic, write "field:" before it. For a polynomial, put a comma after each line.';
    throw source.fault(start, `This number may be a count, a characteristic or a polynomial. ${advice}`);
  }
  const isNames = /^\p{L}[\p{L}\d_]*( *, *\p{L}[\p{L}\d_]*)+ *(\n|[,;] *\n\s*\d+ *[,;])/u.test(text);
  if (!isNames) return;
  const advice =
    "For variables, put the characteristic alone on the next line. For polynomials, give each its own line.";
  throw source.fault(start, `This line may list the variables, or polynomials. ${advice}`);
}

/** Singular prints `x^2*y` as `x2y`, which only its variables tell from a name. */
export function checkShortForm(source: Source, items: readonly Span[]): void {
  if (items.some(({ text }) => /[*^]/.test(text))) return;
  const item = items.find(({ text }) => /\p{L}[\p{L}\d]/u.test(text));
  if (!item) return;
  throw source.fault(item.start, "In Singular's short form, x2y is x^2*y. List the variables with --variables.");
}

/** Refuses the traces of another encoding, and of UTF-8 that was once read as Latin-1, where "x²" is "xÂ²". */
export function checkEncoding(source: Source, text: string, start = 0): void {
  const offset = text.search(/\ufffd|[ÂÃÎÏ][\u0080-\u00bf]|â[€ˆ\u0080-\u009f]/);
  if (offset < 0) return;
  throw source.fault(start + offset, "The text here is in another encoding, or was garbled by one. Save it as UTF-8.");
}
