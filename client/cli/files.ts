import { createReadStream } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { LIMITS, limitExceeded } from "../../server/limits.js";
import { Failure } from "../common/failure.js";
import { Source } from "../common/reading/source.js";

const SNIFFED_BYTES = 200;
const LINE_ENDS = /\r\n?|[\u0085\u2028\u2029]/g;
/** What comes along when code is copied from Markdown. */
const FENCE = /^ *```\w* *$/gm;

function nameOf(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

export async function readSource(path: string): Promise<Source> {
  let text = "";
  for await (const piece of textOf(path)) {
    text += piece;
    if (text.length > LIMITS.bodyBytes) throw tooLong(path, "The file is too large.");
  }
  // Old editors end a file with Ctrl-Z.
  return new Source(nameOf(path), (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(FENCE, ""));
}

/** The lines that are not blank, as they come. */
export async function* readLines(path: string): AsyncGenerator<Source> {
  let lineNumber = 0;
  let begun = "";
  function* numbered(lines: string[]): Generator<Source> {
    for (const line of lines) {
      lineNumber++;
      if (line.replace(FENCE, "").trim()) yield new Source(nameOf(path), line, { firstLine: lineNumber });
    }
  }
  for await (const piece of textOf(path)) {
    const [rest, ...others] = piece.split("\n");
    const lines = [begun + rest, ...others];
    begun = lines.pop() as string;
    yield* numbered(lines);
    if (begun.length > LIMITS.bodyBytes) throw tooLong(path, `Line ${lineNumber + 1} is too long.`);
  }
  yield* numbered([begun]);
}

/** Bytes that the encoding does not allow become U+FFFD, which does no harm in a comment. Lines end in "\n". */
async function* textOf(path: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let start: Buffer = Buffer.alloc(0);
  let endsInReturn = false;
  const tidy = (text: string): string => {
    const own = endsInReturn && text.startsWith("\n") ? text.slice(1) : text;
    if (text) endsInReturn = text.endsWith("\r");
    return own.replace(LINE_ENDS, "\n");
  };
  for await (const chunk of bytesOf(path)) {
    if (decoder) {
      yield tidy(decoder.decode(chunk, { stream: true }));
      continue;
    }
    start = Buffer.concat([start, chunk]);
    if (start.length < 4) continue;
    decoder = decoderFor(start, path);
    yield tidy(decoder.decode(start, { stream: true }));
  }
  yield tidy(decoder ? decoder.decode() : decoderFor(start, path).decode(start));
}

async function* bytesOf(path: string): AsyncGenerator<Buffer> {
  try {
    yield* path === "-" ? process.stdin : createReadStream(path);
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw wholeFile(path).fault(undefined, `It cannot be read: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`);
  }
}

/** Without a mark, UTF-16 shows by the zero byte of each ASCII character. The decoder drops a mark. */
function decoderFor(bytes: Buffer, path: string): TextDecoder {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  if (start.includes("\0\0\0")) throw wholeFile(path).fault(undefined, "It is not text in UTF-8 or UTF-16.");
  const zerosAt = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const mark = start.toString("hex", 0, 2);
  if (mark === "fffe" || (mark !== "feff" && zerosAt(1) > start.length / 8)) return new TextDecoder("utf-16le");
  return new TextDecoder(mark === "feff" || zerosAt(0) > start.length / 8 ? "utf-16be" : "utf-8");
}

export function wholeFile(path: string): Source {
  return new Source(nameOf(path), "");
}

function tooLong(path: string, cause: string): Failure {
  return new Failure(limitExceeded("bodyBytes", cause).toJSON(), wholeFile(path).at());
}
