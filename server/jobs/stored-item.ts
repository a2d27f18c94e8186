import { jsonOf, pack } from "../pool/packing.js";
import { Problem, type ProblemBody } from "../problem.js";

/**
 * An item as it was sent, but packed, or the problem with a line that could not be read.
 * This text is part of both stored formats, and so of a job's fingerprint.
 */
type StoredItem = { readonly sent: unknown } | { readonly unreadable: ProblemBody };

export function encodeItem(item: unknown): string {
  try {
    return jsonOf(item instanceof Problem ? { unreadable: item } : { sent: pack(item) });
  } catch (problem) {
    return encodeItem(problem);
  }
}

/** What a fingerprint takes from an encoded item: not a problem's wording, which a later version may change. */
export function essenceOf(text: string): string {
  return text.startsWith('{"unreadable"') ? "unreadable" : text;
}

export function decodeItem(text: string): unknown {
  const stored = JSON.parse(text) as StoredItem;
  return "unreadable" in stored ? Problem.from(stored.unreadable) : stored.sent;
}
