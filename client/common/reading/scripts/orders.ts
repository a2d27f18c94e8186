// Term orders as the languages write them: `(dp(2), lp)`, `{Lex => 1, GRevLex => 2}`, `tdeg(x, y)`, `lex([t])*deglex([x])`.
import { orderNamed } from "../../../../server/syntax/ring-names.js";
import { part, type Span } from "../source.js";
import { splitAt } from "../splitting.js";
import type { Syntax } from "./syntax.js";

type BlockOrder = string | { weights: number[] };

/** With neither a size nor variables, it takes all that the others leave. */
export interface Block {
  readonly order: BlockOrder;
  readonly size?: number;
  readonly variables?: string[];
}

const WEIGHTED = ["wp", "wdeg", "wdegrevlex", "grevlexw"];
const PRODUCTS = ["prod", "ProductOrder"];
/** Where the position of a vector counts. */
const POSITION = /^(?:[cC]|Position\s*=>.*|MonomialSize\s*=>.*)$/;

/** Nothing for an order that Involute does not have. */
export function blocksOf(syntax: Syntax, span: Span): Block[] | undefined {
  const terms = syntax.entries(span).flatMap((entry) => splitAt(syntax.source, entry, "*+"));
  const blocks = terms.filter(({ text }) => !POSITION.test(text)).map((term) => termBlocks(syntax, syntax.bare(term)));
  return blocks.every((found) => found !== undefined) ? blocks.flat() : undefined;
}

function termBlocks(syntax: Syntax, term: Span): Block[] | undefined {
  if (/^\d+$/.test(term.text)) return [{ order: "degrevlex", size: Number(term.text) }];
  const [heading, kind] = /^(\w+)\s*=>/.exec(term.text) ?? [];
  if (heading) {
    const value = part(term, heading.length);
    return namedBlocks(syntax, kind === "GRevLex" && value.text[0] === "{" ? "wp" : kind, [value]);
  }
  const call = syntax.call({ ...term, text: term.text.replace(/^:/, "") });
  if (!call || call.options.size > 0) return undefined;
  const { name, values } = call;
  if (name === "TermOrder") return values[0] && namedBlocks(syntax, syntax.bare(values[0]).text, values.slice(1));
  if (!PRODUCTS.includes(name)) return namedBlocks(syntax, name, values);
  const factors = values.map((value) => termBlocks(syntax, value));
  return factors.every((found) => found !== undefined) ? factors.flat() : undefined;
}

/** Its arguments are a size or weights, and variables or a whole ring. */
export function namedBlocks(syntax: Syntax, name: string, values: readonly Span[]): Block[] | undefined {
  const numbers = values.flatMap((value) => syntax.integers(value) ?? []);
  const isRing = ({ text }: Span): boolean => /^gens\(/.test(text) || /\w\s*[([]/.test(ringText(syntax, text));
  const lists = values.filter((value) => !syntax.integers(value) && !isRing(value)).map((list) => syntax.names(list));
  if (!lists.every((list) => list !== undefined)) return undefined;
  const variables = lists.length > 0 ? lists.flat() : undefined;

  if (name === "lexdeg") return lists.map((list) => ({ order: "degrevlex", variables: list }));
  if (name === "elim" && numbers.length === 1)
    return [{ order: "degrevlex", size: numbers[0] }, { order: "degrevlex" }];
  if (WEIGHTED.includes(name)) return [{ order: { weights: numbers }, size: numbers.length, variables }];
  try {
    return numbers.length > 1 ? undefined : [{ order: orderNamed(name), size: numbers[0], variables }];
  } catch {
    return undefined;
  }
}

function ringText({ definitions }: Syntax, name: string): string {
  const text = definitions.get(name)?.text ?? "";
  return /^[[{]/.test(text) ? "" : text;
}

/** The request's `order`. Nothing if the blocks do not fit the variables. */
export function orderOf(blocks: readonly Block[], variables: readonly string[]): unknown {
  const sizeOf = ({ size, variables: own }: Block): number | undefined => own?.length ?? size;
  const stated = blocks.reduce((sum, block) => sum + (sizeOf(block) ?? 0), 0);
  // As in Singular, the last block without a size takes the rest, and any other one variable.
  const open = blocks.filter((block) => sizeOf(block) === undefined);
  const rest = [...variables];
  const filled = blocks.map((block) => {
    const size = sizeOf(block) ?? (block === open.at(-1) ? variables.length - stated - open.length + 1 : 1);
    const next = rest.splice(0, size);
    return { variables: block.variables ?? next, order: block.order };
  });
  if (stated + open.length > variables.length) return undefined;
  if (rest.length > 0) filled.push({ variables: rest, order: "degrevlex" });

  const isInOrder = filled.flatMap((block) => block.variables).join() === variables.join();
  if (isInOrder && filled.length === 1) return filled[0].order;
  const isLex = filled.every((block) => block.order === "lex" || block.variables.length === 1);
  return isInOrder && isLex ? "lex" : { blocks: filled };
}
