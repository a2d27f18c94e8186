import { once } from "node:events";
import { visible } from "../common/terminal.js";

const CHUNK_LENGTH = 65536;

/** Writes to standard output, no faster than it is read. */
export async function print(lines: Iterable<string>, signal?: AbortSignal): Promise<void> {
  let chunk = "";
  for (const line of lines) {
    chunk += `${visible(line)}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    await write(chunk, signal);
    chunk = "";
  }
  await write(chunk, signal);
}

async function write(text: string, signal: AbortSignal | undefined): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain", { signal });
}
