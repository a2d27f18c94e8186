import { PassThrough, type Readable } from "node:stream";
import { LIMITS, limitExceeded } from "../limits.js";
import { Problem } from "../problem.js";

const LINE_FEED = 10;
const decoder = new TextDecoder("utf-8", { fatal: true });

/** A body of one JSON value a line, which is read as it is needed. */
export class JsonLines {
  /** Many clients read nothing until they have sent all. Reading ahead lets them send as much as any other body. */
  private readonly buffered = new PassThrough({ readableHighWaterMark: LIMITS.bodyBytes });

  constructor(private readonly source: Readable) {
    source.on("error", (error) => this.buffered.destroy(error)).pipe(this.buffered);
    // The reader meets the error, if there still is one.
    this.buffered.on("error", () => {});
  }

  /** A line that cannot be read gives its problem, and a blank one nothing. */
  async *values(): AsyncGenerator<unknown> {
    let lineNumber = 0;
    for await (const line of this.lines()) {
      lineNumber++;
      const value = line ? parse(line, lineNumber) : limitExceeded("bodyBytes", `Line ${lineNumber} is too long.`);
      if (value !== undefined) yield value;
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
    for await (const chunk of this.buffered as AsyncIterable<Buffer>) {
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

function parse(line: Buffer, lineNumber: number): unknown {
  try {
    const text = decoder.decode(line);
    return text.trim() === "" ? undefined : JSON.parse(text);
  } catch (error) {
    return new Problem("invalid-request", `Line ${lineNumber} is not JSON in UTF-8: ${(error as Error).message}.`);
  }
}
