import { encodeItem } from "../jobs/stored-item.js";
import { type Fields, pack } from "../pool/packing.js";
import { Problem, type ProblemBody } from "../problem.js";
import { parseJson } from "./json-text.js";

export interface Source {
  readonly bytes: Uint8Array;
  readonly subject: string;
}

export type Reading = { readonly value: unknown; readonly itemLines?: string } | { readonly problem: ProblemBody };

/** Parses a body with very many values, and gives it back in few. */
export default function read({ bytes, subject }: Source): Reading {
  try {
    const value = parseJson(bytes, subject) as Fields | null;
    if (!Array.isArray(value?.items)) return { value: pack(value) };
    return { value: pack({ ...value, items: [] }), itemLines: linesOf(value.items) };
  } catch (error) {
    if (error instanceof Problem) return { problem: error.toJSON() };
    throw error;
  }
}

function linesOf(items: readonly unknown[]): string {
  return items.map((item) => `${encodeItem(item)}\n`).join("");
}
