import { type Caveats, type Cell, type Outline, outlineOf } from "../../common/outline.js";
import { type Block, counted, type Ring, ringBlock, section, table, verificationBlock, yesOrNo } from "./layout.js";

/** For an operation that has no view of its own. */
export function anyReply(reply: { ring?: Ring; verification?: string }): Block[] {
  const { ring, verification } = reply;
  return [ring && ringBlock(ring), ...anyParts(reply), verification ? verificationBlock({ verification }) : undefined];
}

/** The facts first. */
export function anyParts(reply: object): Block[] {
  const parts = outlineOf(reply);
  return [
    parts.filter(({ kind }) => kind === "fact").flatMap(linesOf),
    ...parts.filter(({ kind }) => kind !== "fact").map(linesOf),
  ];
}

export function assumedBlock({ assumed }: Caveats): Block {
  return section("Assumed not to vanish", assumed);
}

function linesOf(part: Outline): readonly string[] {
  switch (part.kind) {
    case "fact":
      return [`${part.title}: ${textOf(part.value)}`];
    case "list":
      return counted(part.title, part.items.map(textOf)) ?? [];
    case "matrix":
      return section(part.title, table(part.rows.map(textsOf), "right")) ?? [];
    case "table":
      return section(`${part.title} (${part.rows.length})`, table([part.columns, ...part.rows.map(textsOf)])) ?? [];
    case "group":
      return section(part.title, part.parts.flatMap(linesOf)) ?? [];
  }
}

function textsOf(row: readonly Cell[]): string[] {
  return row.map(textOf);
}

function textOf(cell: Cell): string {
  if (Array.isArray(cell)) return `[${textsOf(cell).join(", ")}]`;
  return typeof cell === "boolean" ? yesOrNo(cell) : `${cell ?? "-"}`;
}
