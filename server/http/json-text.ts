import { Problem } from "../problem.js";

export const LINE_TYPES = ["application/x-ndjson", "application/jsonl", "application/ndjson"];

const UTF_8 = new TextDecoder("utf-8", { fatal: true });

/** UTF-8, or the UTF-16 that a byte-order mark announces. A decoder drops the mark. */
export function encodingOf(bytes: Uint8Array): string {
  const mark = 256 * bytes[0] + bytes[1];
  if (mark === 0xfffe) return "utf-16le";
  return mark === 0xfeff ? "utf-16be" : "utf-8";
}

/** Nothing for a blank text. `subject` names it in a problem. */
export function parseJson(bytes: Uint8Array, subject: string): unknown {
  const text = decode(bytes, subject);
  try {
    return text.trim() === "" ? undefined : JSON.parse(text);
  } catch (error) {
    throw new Problem("invalid-request", `${subject} is not JSON: ${(error as Error).message}.${adviceOn(text)}`);
  }
}

function adviceOn(text: string): string {
  if (text.startsWith("--")) return " Send the file itself and no form, as curl does with --data-binary @FILE.";
  if (text.includes("}{")) return " If it had an item a line, note that curl -d drops line breaks: use --data-binary.";
  if (/}\r?\n{/.test(text)) return ` Lines go to /v1/batch or /v1/jobs, with "Content-Type: ${LINE_TYPES[0]}".`;
  return "";
}

function decode(bytes: Uint8Array, subject: string): string {
  const encoding = encodingOf(bytes);
  try {
    return (encoding === "utf-8" ? UTF_8 : new TextDecoder(encoding, { fatal: true })).decode(bytes);
  } catch {
    throw new Problem("invalid-request", `${subject} is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
}
