import { untilAborted } from "../aborting.js";
import type { BatchEntry, BatchItem, BatchItems, BatchOptions } from "../types.js";
import type { Connection } from "./connection.js";

export const LINES_TYPE = "application/x-ndjson";

/** `fetch` reads nothing until it has sent all, so a request must fit what the service reads ahead: 32 MiB. */
const SLICE_CHARACTERS = 4 * 2 ** 20;
/** Items from a slow source are sent after this long, however few they are. */
const SLICE_MS = 250;

interface Slice {
  readonly ids: unknown[];
  readonly lines: string[];
}

/** Sends a batch of any length, as one request after another. */
export async function* sendBatch(
  connection: Connection,
  items: BatchItems,
  { defaults = {}, ordered = true, signal }: BatchOptions,
): AsyncGenerator<BatchEntry> {
  let offset = 0;
  for await (const slice of slicesOf(untilAborted(items, signal))) {
    const entries = sendSlice(connection, slice, { defaults, signal });
    for await (const entry of ordered ? inOrder(entries) : entries) {
      signal?.throwIfAborted();
      const index = offset + entry.index;
      yield { ...entry, index, id: entry.id === slice.ids[entry.index] ? entry.id : index };
    }
    offset += slice.lines.length;
  }
}

export function lineOf(value: unknown): string {
  return `${JSON.stringify(value ?? null)}\n`;
}

async function* sendSlice(
  connection: Connection,
  { lines }: Slice,
  { defaults, signal }: BatchOptions,
): AsyncGenerator<BatchEntry> {
  const body = lineOf({ defaults }) + lines.join("");
  const headers = { "content-type": LINES_TYPE, accept: LINES_TYPE };
  let count = 0;
  for await (const line of connection.lines({ method: "POST", path: "batch", body, headers, signal })) {
    count++;
    yield connection.parse(line);
  }
  if (count < lines.length) throw connection.unreachable("it stopped before the end of the batch");
}

async function* inOrder(entries: AsyncIterable<BatchEntry>): AsyncGenerator<BatchEntry> {
  const early = new Map<number, BatchEntry>();
  let next = 0;
  for await (const entry of entries) {
    early.set(entry.index, entry);
    while (early.has(next)) {
      yield early.get(next) as BatchEntry;
      early.delete(next++);
    }
  }
}

async function* slicesOf(source: AsyncGenerator<BatchItem>): AsyncGenerator<Slice> {
  let coming = source.next();
  try {
    while (!(await coming).done) {
      const slice: Slice = { ids: [], lines: [] };
      let timer: ReturnType<typeof setTimeout> | undefined;
      const due = new Promise<undefined>((resolve) => {
        timer = setTimeout(() => resolve(undefined), SLICE_MS);
      });
      for (let length = 0; length < SLICE_CHARACTERS; coming = source.next()) {
        // A failure of the source is met again above, once the items before it have been sent.
        const step = await Promise.race([coming, due]).catch(() => undefined);
        if (!step || step.done) break;
        const line = lineOf(step.value);
        slice.ids.push(step.value?.id);
        slice.lines.push(line);
        length += line.length;
      }
      clearTimeout(timer);
      coming.catch(() => {});
      yield slice;
    }
  } finally {
    source.return(undefined).catch(() => {});
  }
}
