import { PassThrough, type Readable } from "node:stream";
import { TextDecoder } from "node:util";
import { LIMITS, limitExceeded } from "../limits.js";
import { Problem } from "../problem.js";
import type { JsonReader } from "./json.js";
import { encodingOf } from "./json-text.js";

const LINE_FEED = 10;
const DEFAULTS_START = /^\W*defaults/i;
const START_BYTES = 64;

/** A body of one JSON value a line, which is read as it is needed. */
export class JsonLines {
  /** Many clients read nothing until they have sent all. Reading ahead lets them send as much as any other body. */
  private readonly buffered = new PassThrough({ readableHighWaterMark: LIMITS.bodyBytes });

  constructor(
    private readonly source: Readable,
    private readonly reader: JsonReader,
  ) {
    source.on("error", (error) => this.buffered.destroy(error)).pipe(this.buffered);
    // The reader meets the error, if there still is one.
    this.buffered.on("error", () => {});
  }

  /**
   * A line that cannot be read gives its problem, and a blank one nothing.
   * If it is that of the defaults, the problem is thrown: without them, the items would be other computations.
   */
  async *values(): AsyncGenerator<unknown> {
    let lineNumber = 0;
    let isFirst = true;
    for await (const line of this.lines()) {
      const subject = `Line ${++lineNumber}`;
      const value = line
        ? await this.reader.read(line, subject).catch(asValue)
        : limitExceeded("bodyBytes", `${subject} is too long.`);
      if (value === undefined) continue;
      if (isFirst && value instanceof Problem && DEFAULTS_START.test(line?.toString("utf8", 0, START_BYTES) ?? ""))
        throw value;
      isFirst = false;
      yield value;
    }
  }

  /** Drops the rest, so that a client that is still sending gets to read the reply. */
  discard(): void {
    this.source.unpipe(this.buffered).resume();
    this.buffered.destroy();
  }

  /** Unlike `readline`, this holds no more of a line than the limit. It gives null for a longer one. */
  private async *lines(): AsyncGenerator<Buffer | null> {
    let parts: Buffer[] = [];
    let length = 0;
    const add = (part: Buffer): void => {
      length += part.length;
      if (length <= LIMITS.bodyBytes) parts.push(part);
    };
    const take = (): Buffer | null => {
      const line = length > LIMITS.bodyBytes ? null : Buffer.concat(parts);
      [parts, length] = [[], 0];
      return line;
    };
    for await (const chunk of asUtf8(this.buffered)) {
      let start = 0;
      for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, start)) {
        add(chunk.subarray(start, end));
        yield take();
        start = end + 1;
      }
      add(chunk.subarray(start));
    }
    yield take();
  }
}

/** Lines cannot be told apart in UTF-16, in which Windows tools often save them. */
async function* asUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let encoding: string | undefined;
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    encoding ??= encodingOf(chunk);
    if (encoding !== "utf-8") decoder ??= new TextDecoder(encoding);
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

function asValue(error: unknown): Problem {
  if (error instanceof Problem) return error;
  throw error;
}
