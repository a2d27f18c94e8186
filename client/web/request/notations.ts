import { withoutComments } from "../../common/reading/comments.js";
import { readJson } from "../../common/reading/json.js";
import { locatedItem, readItems } from "../../common/reading/lists.js";
import { type Located, locatedList, type Source, type Span, trimmed } from "../../common/reading/source.js";
import { splitAt } from "../../common/reading/splitting.js";

/** How a field's value is typed. A text that fits no form goes to the service as it is, which says what is wrong. */
export interface Notation {
  read(source: Source): Located;
  /** It may throw on a value of another shape. */
  write(value: never): string;
}

const INTEGER = /^-?\d{1,15}$/;
const DECIMAL = /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

const numberOr = (text: string): number | string => (DECIMAL.test(text.trim()) ? Number(text) : text);
const numbersIn = (text: string): (number | string)[] => wordsOf(text).map(numberOr);

/** Names apart by commas or spaces. An index in brackets stays with its name. */
export function wordsOf(text: string): string[] {
  const inner = text.trim().replace(/^[[({](.*)[\])}]$/s, "$1");
  return inner.match(/(?:[[({][^\])}]*[\])}]|[^\s,;])+/g) ?? [];
}

const codeOf = (source: Source): Span => trimmed({ text: withoutComments(source), start: 0 });
const piecesOf = (source: Source): Span[] => splitAt(source, codeOf(source), ",;\n");

/** For a value whose faults are marked on its control as a whole. */
function whole(read: (text: string, source: Source) => unknown, write: Notation["write"] = String): Notation {
  return { read: (source) => ({ value: read(source.text, source), placeOf: () => source.at() }), write };
}

/** Read as the command line reads a file. */
function list(rowsHold: "strings" | "numbers"): Notation {
  return {
    read(source) {
      const items = readItems(source, codeOf(source)).map((item) => locatedItem(source, item, rowsHold));
      return locatedList(source, items);
    },
    write(items: (string | unknown[])[]) {
      const lines = items.map((item) => (typeof item === "string" ? item : `[${item.join(", ")}]`));
      // An empty control would leave its field out, and a lone vector would be a list of polynomials.
      const needsBrackets = items.length < 2 && typeof items[0] !== "string";
      return needsBrackets ? `[${lines}]` : lines.join("\n");
    },
  };
}

export const EXPRESSIONS = list("strings");
export const MONOMIALS = list("numbers");
export const WORD = whole((text) => text.trim());
export const NUMBER = whole(numberOr);
export const FLAG = whole((text) => text === "true");
export const NAMES = whole(wordsOf, (names: string[]) => names.join(", ") || "[]");

export const JSON_VALUE: Notation = { read: readJson, write: (value) => JSON.stringify(value) };

export const SECONDS = whole(
  (text) => (DECIMAL.test(text.trim()) ? Math.round(Number(text) * 1000) : text),
  (milliseconds: number) => String(milliseconds / 1000),
);

type Order = string | { weights: number[] } | { blocks: { variables: string[]; order?: string }[] };

/** `lex`, `weights 3, 1`, or blocks as in `lex: t | x, y`. */
export const ORDER = whole(
  (text) => {
    const weights = /^\s*weights?\b:?(.*)/s.exec(text)?.[1];
    if (weights !== undefined) return { weights: numbersIn(weights) };
    if (!text.includes("|")) return text.trim();
    const blocks = text.split("|").map((block) => {
      const [order, names] = block.split(/:(.*)/s);
      return names === undefined ? { variables: wordsOf(block) } : { variables: wordsOf(names), order: order.trim() };
    });
    return { blocks };
  },
  (order: Order) => {
    if (typeof order === "string") return order;
    if ("weights" in order) return `weights ${order.weights.join(", ")}`;
    const blocks = order.blocks.map((block) => (block.order ? `${block.order}: ` : "") + block.variables.join(", "));
    return blocks.join(" | ");
  },
);

/** `Z`, `N, Z`, or the generators of a submonoid as in `(1, 0), (1, 2)`. */
export const LATTICE = whole(
  (text, source) => {
    if (/\d/.test(text)) return { generators: piecesOf(source).map((step) => numbersIn(step.text)) };
    const axes = wordsOf(text);
    return axes.length === 1 ? axes[0] : axes;
  },
  (lattice: string | string[] | { generators: number[][] }) => {
    if (typeof lattice === "string") return lattice;
    return (Array.isArray(lattice) ? lattice : lattice.generators.map((step) => `(${step.join(", ")})`)).join(", ");
  },
);

/** `i = 0..9, j = -3..3`. */
export const WINDOW = whole(
  (_, source) => {
    const ranges = new Map<string, number[]>();
    for (const { text, start } of piecesOf(source)) {
      const [, index, first, last] = /^(.*?)\s*=\s*(-?\d+)\s*\.\.\s*(-?\d+)$/.exec(text) ?? [];
      if (index === undefined) throw source.fault(start, "Write each range as in i = 0..9.");
      if (ranges.has(index)) throw source.fault(start, `${index} has two ranges.`);
      ranges.set(index, [Number(first), Number(last)]);
    }
    return Object.fromEntries(ranges);
  },
  (window: Record<string, number[]>) =>
    Object.entries(window)
      .map(([index, ends]) => `${index} = ${ends.join("..")}`)
      .join(", "),
);

/** `f(0,2) = 13`, an entry a line. */
export const TABLES = whole(
  (_, source) => {
    const tables = new Map<string, Map<string, number | string>>();
    for (const { text, start } of piecesOf(source)) {
      const [, name, point, value] = /^(.+?)\s*[([]([^\])]*)[\])]\s*=\s*(.+)$/s.exec(text) ?? [];
      if (name === undefined) throw source.fault(start, "Write each entry as in f(0,2) = 13.");
      const table = tables.get(name) ?? new Map();
      if (table.has(point)) throw source.fault(start, `${name}(${point}) has two entries.`);
      tables.set(name, table.set(point, INTEGER.test(value) ? Number(value) : value));
    }
    return Object.fromEntries([...tables].map(([name, table]) => [name, Object.fromEntries(table)]));
  },
  (tables: Record<string, Record<string, unknown>>) =>
    Object.entries(tables)
      .flatMap(([name, table]) => Object.entries(table).map(([point, value]) => `${name}(${point}) = ${value}`))
      .join("\n"),
);
