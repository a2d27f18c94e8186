import { type FormatName, Notation } from "../../../server/syntax/notation.js";
import { widthOf } from "../../common/terminal.js";
import type { OperationName, ReplyOf, RequestOf } from "../../sdk/operations.js";

/** Lines that stand together. An empty block, or none, is left out. */
export type Block = readonly string[] | undefined;
export type View<Name extends OperationName> = (reply: ReplyOf<Name>, request: RequestOf<Name>) => Block[];

export type Ring = ReplyOf<"basis">["ring"];
type Cell = string | number;
type Term = readonly number[] | { monomial: readonly number[]; position?: number };

/** A longer cell juts out of its column, so that it does not push the other rows apart. */
const WIDEST_COLUMN = 60;

export function section(title: string, lines: readonly string[] | undefined): Block {
  return lines && [`${title}:`, ...(lines.length === 0 ? ["none"] : lines).map((line) => `  ${line}`)];
}

/** A section whose title says how long it is. */
export function counted(title: string, lines: readonly string[] | undefined): Block {
  return section(`${title} (${lines?.length})`, lines);
}

export function table(rows: readonly (readonly Cell[])[], side: "left" | "right" = "left"): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) {
      const width = `${cell}`.length > WIDEST_COLUMN ? 0 : widthOf(`${cell}`);
      widths[column] = Math.max(widths[column] ?? 0, width);
    }
  }
  const pad = (cell: Cell, column: number): string => {
    const room = `${cell}`.length > WIDEST_COLUMN ? "" : " ".repeat(widths[column] - widthOf(`${cell}`));
    return side === "left" ? cell + room : room + cell;
  };
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

/** A line for each fact that is there. */
export function facts(values: Record<string, Cell | boolean | undefined>): string[] {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => `${name}: ${typeof value === "boolean" ? yesOrNo(value) : value}`);
}

export function yesOrNo(value: boolean): string {
  return value ? "yes" : "no";
}

export function setOf(names: readonly string[]): string {
  return `{${names.join(", ")}}`;
}

/** A polynomial as it is, and a vector in brackets. */
export function element(value: Cell | readonly Cell[]): string {
  return Array.isArray(value) ? `[${value.join(", ")}]` : `${value}`;
}

export function orderText(order: Ring["order"]): string {
  if (typeof order === "string") return order;
  if ("weights" in order) return `weights ${element(order.weights)}`;
  return order.blocks
    .map((block) => `${orderText(block.order ?? "degrevlex")} on ${setOf(block.variables)}`)
    .join(", then ");
}

export function ringBlock(ring: Ring): Block {
  const { field, parameters, extension, variables, order, rank, moduleOrder } = ring;
  const coefficients = parameters?.length ? `${field}(${parameters.join(", ")})` : field;
  const root = extension ? `; with a root of ${extension}` : "";
  const module = rank === undefined ? "" : `; vectors of length ${rank}, ${moduleOrder}`;
  return [
    `Ring: ${coefficients}[${variables.join(", ")}], ${orderText(order)}${root}${module}`,
    ...(section("Relations", ring.relations) ?? []),
  ];
}

export function verificationBlock({ verification }: { verification: string }): Block {
  return [`Verification: ${verification}`];
}

/** Spells exponent lists as the reply spells its polynomials. */
export function monomialSpeller(variables: readonly string[], format: FormatName | undefined): (term: Term) => string {
  const notation = new Notation(format);
  const names = variables.map((name) => notation.name(name));
  return (term) => {
    const { monomial, position } = "monomial" in term ? term : { monomial: term, position: undefined };
    const text = notation.monomial(names, monomial) || "1";
    return position === undefined ? text : `${text} in position ${position}`;
  };
}
