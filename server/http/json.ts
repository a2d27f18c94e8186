import { Piscina } from "piscina";
import { decodeItem } from "../jobs/store.js";
import { letHeapsGrow } from "../pool/engine.js";
import type { Fields } from "../pool/packing.js";
import { Problem } from "../problem.js";
import type { Reading, Source } from "./json-text.js";
import { parseJson } from "./json-text.js";

/** The main thread parses, checks and copies this many values in some tens of milliseconds. */
const MOST_VALUES_IN_PLACE = 2 ** 17;
const [COMMA, BRACKET, BRACE] = Buffer.from(",[{");
const THREAD_IDLE_MS = 1000;
/** Several times what a body within the limits can need. V8 ends the process if a heap fills during a parse. */
const THREAD_HEAP_MEBIBYTES = 4096;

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

/** Parses bodies and lines. One with very many values is counted first, and parsed on a thread of its own. */
export class JsonReader {
  private readonly thread = new Piscina<Source, Reading>({
    filename: new URL("./json-text.js", import.meta.url).href,
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: THREAD_IDLE_MS,
    resourceLimits: { maxOldGenerationSizeMb: THREAD_HEAP_MEBIBYTES },
  });

  constructor(private readonly memoryBytes: number) {}

  /** `subject` names the text in a problem. A value from the thread has its large fields packed and its `items` encoded. */
  async read(bytes: Buffer, subject: string): Promise<unknown> {
    if (!hasManyValues(bytes)) return parseJson(bytes, subject);
    const reading = await this.thread.run({ bytes, subject, memoryBytes: this.memoryBytes }).finally(letHeapsGrow());
    if ("problem" in reading) throw Problem.from(reading.problem);
    const { value, itemLines } = reading;
    return itemLines === undefined ? value : { ...(value as Fields), items: new EncodedItems(itemLines) };
  }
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
