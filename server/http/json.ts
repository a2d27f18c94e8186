import { Piscina } from "piscina";
import { decodeItem } from "../jobs/stored-item.js";
import { letHeapsGrow } from "../pool/engine-flags.js";
import type { Fields } from "../pool/packing.js";
import { Problem } from "../problem.js";
import { parseJson } from "./json-text.js";
import type { Reading, Source } from "./json-thread.js";

/** The main thread parses, checks and copies this many values in some tens of milliseconds. */
const MOST_VALUES_IN_PLACE = 2 ** 17;
const [COMMA, BRACKET, BRACE] = Buffer.from(",[{");
const READER_IDLE_MS = 1000;

let reader: Piscina<Source, Reading> | undefined;

/** The items of a large batch, which are parsed one by one as they are needed. */
export class EncodedItems {
  constructor(private readonly lines: string) {}

  *[Symbol.iterator](): Generator<unknown> {
    for (let start = 0; start < this.lines.length; ) {
      const end = this.lines.indexOf("\n", start);
      yield decodeItem(this.lines.slice(start, end));
      start = end + 1;
    }
  }
}

/**
 * The value of a body or a line, which `subject` names in a problem. One with very many values is parsed on a thread
 * of its own, and comes back with its large fields packed and its `items` encoded.
 */
export async function readJson(bytes: Buffer, subject: string): Promise<unknown> {
  if (!hasManyValues(bytes)) return parseJson(bytes, subject);
  const filename = new URL("./json-thread.js", import.meta.url).href;
  reader ??= new Piscina({ filename, minThreads: 0, maxThreads: 1, idleTimeout: READER_IDLE_MS });
  const reading = await reader.run({ bytes, subject }).finally(letHeapsGrow());
  if ("problem" in reading) throw Problem.from(reading.problem);
  const { value, itemLines } = reading;
  return itemLines === undefined ? value : { ...(value as Fields), items: new EncodedItems(itemLines) };
}

/** Each value but the outermost follows one of three signs. */
function hasManyValues(bytes: Buffer): boolean {
  if (bytes.length <= MOST_VALUES_IN_PLACE) return false;
  let count = 0;
  for (const sign of [COMMA, BRACKET, BRACE]) {
    for (let at = bytes.indexOf(sign); at >= 0; at = bytes.indexOf(sign, at + 1))
      if (++count > MOST_VALUES_IN_PLACE) return true;
  }
  return false;
}
