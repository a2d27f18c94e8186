import { quote } from "../../../server/math/base/errors.js";
import { checkItems, checkLabel, checkLayout } from "./doubts.js";
import { type Located, locatedAt, locatedList, part, type Source, type Span } from "./source.js";
import { outerOffsets, splitAt, splitList } from "./splitting.js";
import { insideBrackets, unwrap } from "./wrappers.js";

/** As in `f1 := `, `eq1: `, `poly f = ` and Singular's `_[1]=`. */
const LABEL = /^(?:poly\s+(\w+)\s*=|(\p{L}[\p{L}\d_]*(?:\[\d+\])?)\s*:=?|_\[\d+\]=)/u;
/** Singular prints the ideal `I` as `I[1]=...`. */
const PRINTED_LABEL = /^(\w+)\[(\d+)\]=/;
/** As in `polynomials:`, on a line of its own. */
const CAPTION = /^\p{L}+ *: *\n/u;
const QUOTED = /^(["']).*\1$/s;
const INTEGERS = /^\d+(\s*,\s*\d+)*$/;

/** The items of a list, without what another system writes around it and them. */
export function readItems(source: Source, span: Span, isEnclosed = false): Span[] {
  checkLayout(source, span);
  const inner = unwrap(source, span);
  const isExponents = inner?.text.includes(",") && INTEGERS.test(inner.text);
  const list = inner && !isExponents ? inner : part(span, CAPTION.exec(span.text)?.[0].length ?? 0);
  const items = withoutLabels(source, splitList(source, list, isEnclosed || list === inner));
  if (items.every((item) => !entriesOf(source, item))) checkItems(source, items);
  return items.map(unquoted).map((item) => withEqualsSign(source, item));
}

function unquoted(item: Span): Span {
  return QUOTED.test(item.text) ? part(item, 1, -1) : item;
}

/** SymPy prints `a = b` as `Eq(a, b)`. Each side keeps its offset. */
export function withEqualsSign(source: Source, item: Span): Span {
  const inner = item.text.startsWith("Eq(") && insideBrackets(source, part(item, "Eq".length));
  const commas = inner ? outerOffsets(source, inner, ",") : [];
  if (!inner || commas.length !== 1) return item;
  return { ...inner, text: `${inner.text.slice(0, commas[0])}=${inner.text.slice(commas[0] + 1)}` };
}

function withoutLabels(source: Source, items: readonly Span[]): Span[] {
  const isPrinted = isPrintedIdeal(items);
  const labels = items.map(({ text }) => (isPrinted ? PRINTED_LABEL : LABEL).exec(text));
  // Maple ends a statement with ":", and Maxima with "$".
  const bare = items.map((item, i) =>
    labels[i] ? part(item, labels[i][0].length, /[:$]$/.test(item.text) ? -1 : undefined) : item,
  );
  const names = new Set<string>();
  for (const [i, label] of labels.entries()) {
    const name = label?.[1] ?? label?.[2];
    if (!name) continue;
    names.add(name);
    if (!isPrinted && !label?.[1])
      checkLabel(source, items[i], name, bare[i], entriesOf(source, bare[i]) !== undefined);
  }
  if (names.size === 0) return bare;
  for (const { text, start } of bare) {
    const use = [...text.matchAll(/\p{L}[\p{L}\d_]*(\[\d+\])?/gu)].find(([word]) => names.has(word));
    if (use)
      throw source.fault(start + use.index, `${quote(use[0])} is defined in the file. Write its value out here.`);
  }
  return bare;
}

/** Under a capital, or `i` or `j`, since `x[1]=t` and `x[2]=t^2` are equations. */
function isPrintedIdeal(items: readonly Span[]): boolean {
  const name = PRINTED_LABEL.exec(items[0]?.text ?? "")?.[1] ?? "";
  return /^(_|[GIJij]\d*|gb|GB)$/.test(name) && items.every(({ text }, i) => text.startsWith(`${name}[${i + 1}]=`));
}

/** The entries of an item such as `[x, y]`. */
export function entriesOf(source: Source, item: Span): Span[] | undefined {
  const inner = insideBrackets(source, item);
  const entries = inner && splitAt(source, inner, ",");
  if (!inner || !entries || (entries.length < 2 && !(item.text[0] === "[" && INTEGERS.test(inner.text))))
    return undefined;
  if (/^,|,\s*,/.test(inner.text)) throw source.fault(item.start, "An entry of this row is empty. Write 0 for it.");
  return entries.map(unquoted);
}

/** A string, or for a row of them a list. A row of a monomial's exponents holds numbers. */
export function locatedItem(source: Source, item: Span, rowsHold: "strings" | "numbers" = "strings"): Located {
  const entries = entriesOf(source, item);
  if (!entries) return locatedAt(source, { ...item, text: withNumbersJoined(item.text) });
  const isNumber = ({ text }: Span): boolean => rowsHold === "numbers" && /^\d+$/.test(text);
  return locatedList(
    source,
    entries.map((entry) => locatedAt(source, entry, isNumber(entry) ? Number(entry.text) : entry.text)),
  );
}

/** Maple breaks a long number or name with a backslash. The gap moves behind it, so that later offsets hold. */
function withNumbersJoined(text: string): string {
  return text.replace(/(?<=\w)(?:\\\n *\w+)+/g, (broken) => broken.replace(/\\\n */g, "").padEnd(broken.length));
}
