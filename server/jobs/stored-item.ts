import { Problem, type ProblemBody } from "../problem.js";

/** An item as it was sent, or the problem with a line that could not be read. */
type StoredItem = { readonly sent: unknown } | { readonly unreadable: ProblemBody };

export function encodeItem(item: unknown): string {
  try {
    return JSON.stringify(item instanceof Problem ? { unreadable: item } : { sent: item });
  } catch {
    // JSON.parse reads deeper nesting than JSON.stringify writes.
    return encodeItem(new Problem("invalid-request", "The item is nested too deeply."));
  }
}

export function decodeItem(text: string): unknown {
  const stored = JSON.parse(text) as StoredItem;
  return "unreadable" in stored ? Problem.from(stored.unreadable) : stored.sent;
}
