import { entriesWithin, type Item, splitItems } from "./items.js";

/** How a field's value is typed. A text that fits no form goes to the service as it is, which says what is wrong. */
export interface Notation {
  read(text: string): unknown;
  /** It may throw on a value of another shape. */
  write(value: never): string;
  /** For a list, where its entries stand in the text. */
  items?(text: string): (Item | Item[])[];
}

const INTEGER = /^-?\d{1,15}$/;
const DECIMAL = /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

const textsOf = (items: readonly Item[]): string[] => items.map(({ text }) => text);
const numberOr = (text: string): number | string => (DECIMAL.test(text.trim()) ? Number(text) : text);
const numbersIn = (text: string): (number | string)[] => wordsOf(text).map(numberOr);

/** Names apart by commas or spaces. An index in brackets stays with its name. */
function wordsOf(text: string): string[] {
  const inner = text.trim().replace(/^[[({](.*)[\])}]$/s, "$1");
  return inner.match(/(?:[[({][^\])}]*[\])}]|[^\s,;])+/g) ?? [];
}

function isExponentList(item: Item): boolean {
  return entriesWithin(item)?.every(({ text }) => INTEGER.test(text)) ?? false;
}

/** A list that was pasted with its own brackets loses them. */
function unwrapped(text: string, isEntry: (item: Item, inner: Item[]) => boolean): Item[] {
  const items = splitItems(text);
  const inner = items.length === 1 ? entriesWithin(items[0]) : undefined;
  return inner && !isEntry(items[0], inner) ? inner : items;
}

const expressionItems = (text: string): Item[] => unwrapped(text, () => false);
const monomialItems = (text: string): Item[] => unwrapped(text, isExponentList);

function vectorItems(text: string): Item[][] {
  const isVector = (_: Item, inner: Item[]): boolean => !inner.every((entry) => entry.text.startsWith("["));
  return unwrapped(text, isVector).map((item) => entriesWithin(item) ?? [item]);
}

export const WORD: Notation = { read: (text) => text.trim(), write: String };
export const NUMBER: Notation = { read: numberOr, write: String };
export const FLAG: Notation = { read: (text) => text === "true", write: String };
export const NAMES: Notation = { read: wordsOf, write: (names: string[]) => names.join(", ") };

export const SECONDS: Notation = {
  read: (text) => (DECIMAL.test(text.trim()) ? Math.round(Number(text) * 1000) : text),
  write: (milliseconds: number) => String(milliseconds / 1000),
};

export const EXPRESSIONS: Notation = {
  read: (text) => textsOf(expressionItems(text)),
  write: (texts: string[]) => texts.join("\n"),
  items: expressionItems,
};

export const VECTORS: Notation = {
  read: (text) => vectorItems(text).map(textsOf),
  write: (rows: string[][]) => rows.map((row) => `[${row.join(", ")}]`).join("\n"),
  items: vectorItems,
};

export const MONOMIALS: Notation = {
  read: (text) => monomialItems(text).map((item) => (isExponentList(item) ? numbersIn(item.text) : item.text)),
  write: (items: (string | number[])[]) =>
    items.map((item) => (typeof item === "string" ? item : `[${item.join(", ")}]`)).join("\n"),
  items: monomialItems,
};

type Order = string | { weights: number[] } | { blocks: { variables: string[]; order?: string }[] };

/** `lex`, `weights 3, 1`, or blocks as in `lex: t | x, y`. */
export const ORDER: Notation = {
  read(text) {
    const weights = /^\s*weights?\b:?(.*)/s.exec(text)?.[1];
    if (weights !== undefined) return { weights: numbersIn(weights) };
    if (!text.includes("|")) return text.trim();
    const blocks = text.split("|").map((block) => {
      const [order, names] = block.split(/:(.*)/s);
      return names === undefined ? { variables: wordsOf(block) } : { variables: wordsOf(names), order: order.trim() };
    });
    return { blocks };
  },
  write(order: Order) {
    if (typeof order === "string") return order;
    if ("weights" in order) return `weights ${order.weights.join(", ")}`;
    const blocks = order.blocks.map((block) => (block.order ? `${block.order}: ` : "") + block.variables.join(", "));
    return blocks.join(" | ");
  },
};

/** `Z`, `N, Z`, or the generators of a submonoid as in `(1, 0), (1, 2)`. */
export const LATTICE: Notation = {
  read(text) {
    if (/\d/.test(text)) return { generators: textsOf(splitItems(text)).map(numbersIn) };
    const axes = wordsOf(text);
    return axes.length === 1 ? axes[0] : axes;
  },
  write(lattice: string | string[] | { generators: number[][] }) {
    if (typeof lattice === "string") return lattice;
    return (Array.isArray(lattice) ? lattice : lattice.generators.map((step) => `(${step.join(", ")})`)).join(", ");
  },
};

/** `i = 0..9, j = -3..3`. */
export const WINDOW: Notation = {
  read(text) {
    const ranges = textsOf(splitItems(text)).map((range) => /^(.*?)\s*=\s*(-?\d+)\s*\.\.\s*(-?\d+)$/.exec(range));
    if (!ranges.every((range) => range !== null)) throw new SyntaxError("Write each range as in i = 0..9.");
    return Object.fromEntries(ranges.map(([, index, first, last]) => [index, [Number(first), Number(last)]]));
  },
  write: (window: Record<string, number[]>) =>
    Object.entries(window)
      .map(([index, ends]) => `${index} = ${ends.join("..")}`)
      .join(", "),
};

/** `f(0,2) = 13`, an entry a line. */
export const TABLES: Notation = {
  read(text) {
    const tables = new Map<string, Map<string, number | string>>();
    for (const entry of textsOf(splitItems(text))) {
      const [, name, point, value] = /^(.+?)\s*[([]([^\])]*)[\])]\s*=\s*(.+)$/s.exec(entry) ?? [];
      if (name === undefined) throw new SyntaxError("Write each entry as in f(0,2) = 13.");
      const table = tables.get(name) ?? new Map();
      if (table.has(point)) throw new SyntaxError(`${name}(${point}) has two entries.`);
      tables.set(name, table.set(point, INTEGER.test(value) ? Number(value) : value));
    }
    return Object.fromEntries([...tables].map(([name, table]) => [name, Object.fromEntries(table)]));
  },
  write: (tables: Record<string, Record<string, unknown>>) =>
    Object.entries(tables)
      .flatMap(([name, table]) => Object.entries(table).map(([point, value]) => `${name}(${point}) = ${value}`))
      .join("\n"),
};
