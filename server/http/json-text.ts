import { encodeItem } from "../jobs/store.js";
import { LIMITS, limitExceeded } from "../limits.js";
import { type Fields, pack } from "../pool/packing.js";
import { Problem, type ProblemBody } from "../problem.js";

export const LINE_TYPES = ["application/x-ndjson", "application/jsonl", "application/ndjson"];

/** What a value is taken to need of the memory cap: itself, and the least that a computation makes of it. */
const VALUE_BYTES = 128;

const UTF_8 = new TextDecoder("utf-8", { fatal: true });

/** UTF-8, or the UTF-16 that a byte-order mark announces. A decoder drops the mark. */
export function encodingOf(bytes: Uint8Array): string {
  const mark = 256 * bytes[0] + bytes[1];
  if (mark === 0xfffe) return "utf-16le";
  return mark === 0xfeff ? "utf-16be" : "utf-8";
}

/** Nothing for a blank text. `subject` names it in a problem. */
export function parseJson(bytes: Uint8Array, subject: string): unknown {
  return parseText(decode(bytes, subject), subject);
}

function parseText(text: string, subject: string): unknown {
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

export interface Source {
  readonly bytes: Uint8Array;
  readonly subject: string;
  readonly memoryBytes: number;
}

export type Reading = { readonly value: unknown; readonly itemLines?: string } | { readonly problem: ProblemBody };

/** The entry of the thread that parses a body with very many values, and gives it back in few. */
export default function read({ bytes, subject, memoryBytes }: Source): Reading {
  try {
    const text = decode(bytes, subject);
    refuseTooMany(countValues(text), subject, memoryBytes);
    const value = parseText(text, subject) as Fields | null;
    if (!Array.isArray(value?.items)) return { value: pack(value) };
    return { value: pack({ ...value, items: [] }), itemLines: linesOf(value.items) };
  } catch (error) {
    if (error instanceof Problem) return { problem: error.toJSON() };
    throw error;
  }
}

/** A number costs little to build, so it counts only against the memory. */
function refuseTooMany({ values, numbers }: Counts, subject: string, memoryBytes: number): void {
  const advice = `A long batch can be sent as lines, with "Content-Type: ${LINE_TYPES[0]}".`;
  if (values - numbers > LIMITS.bodyValues) {
    const cause = `${subject} has ${values - numbers} strings, lists and objects.`;
    throw limitExceeded("bodyValues", cause, advice).at({ status: 413 });
  }
  if (values * VALUE_BYTES <= memoryBytes) return;
  const detail = `${subject} has ${values} values. The memory that a request may use allows ${memoryBytes / VALUE_BYTES}.`;
  throw new Problem("out-of-memory", `${detail} ${advice}`, { limit: "memoryBytes" });
}

interface Counts {
  readonly values: number;
  readonly numbers: number;
}

/** The values in a JSON text, nested ones included, without building any. */
export function countValues(text: string): Counts {
  let [values, numbers] = [1, 0];
  let before = "";
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (sign <= " ") continue;
    const isAfterOpening = before === "[" || before === "{";
    if (sign === "," || (isAfterOpening && sign !== "]" && sign !== "}")) values++;
    if ((isAfterOpening || before === "," || before === ":") && (sign === "-" || (sign >= "0" && sign <= "9")))
      numbers++;
    before = sign;
    if (sign !== '"') continue;
    for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
  }
  return { values, numbers };
}

function linesOf(items: readonly unknown[]): string {
  return items.map((item) => `${encodeItem(item)}\n`).join("");
}
