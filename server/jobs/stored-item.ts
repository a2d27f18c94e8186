import { Problem, type ProblemBody } from "../problem.js";

/** An item as it was sent, or the problem with a line that could not be read. */
type StoredItem = { readonly sent: unknown } | { readonly unreadable: ProblemBody };

/** JSON.parse reads deeper nesting than JSON.stringify writes. */
export function storedJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    throw new Problem("invalid-request", "The JSON is nested too deeply.");
  }
}

export function encodeItem(item: unknown): string {
  try {
    return storedJson(item instanceof Problem ? { unreadable: item } : { sent: item });
  } catch (problem) {
    return encodeItem(problem);
  }
}

export function decodeItem(text: string): unknown {
  const stored = JSON.parse(text) as StoredItem;
  return "unreadable" in stored ? Problem.from(stored.unreadable) : stored.sent;
}
