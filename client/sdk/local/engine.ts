import { constants } from "node:buffer";
import { Type } from "@sinclair/typebox";
import { BatchRun } from "../../../server/jobs/batch.js";
import { DEFAULTS, taskOf } from "../../../server/jobs/items.js";
import { DEFAULT_TIMEOUT_MS } from "../../../server/limits.js";
import { validatorFor } from "../../../server/operations/common/validation.js";
import { OPERATIONS } from "../../../server/operations/index.js";
import { byteLength, readTask, type Timeouts } from "../../../server/pool/task.js";
import type { TaskQueue } from "../../../server/pool/task-queue.js";
import { Problem } from "../../../server/problem.js";
import { untilAborted } from "../aborting.js";
import { InvoluteError } from "../error.js";
import type { OperationName, ReplyOf, RequestOf } from "../operations.js";
import type { BatchEntry, BatchItems, BatchOptions, LocalOptions } from "../types.js";
import { withPublicErrors } from "./public-errors.js";
import { threads } from "./threads.js";

const PROGRESS_MS = 100;

/** The longest that a timer of Node can wait, which is also the highest ceiling that a service can have. */
export const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const TIMEOUTS: Timeouts = { usualMs: DEFAULT_TIMEOUT_MS, longestMs: LONGEST_TIMEOUT_MS };

/** Computes on a thread of this process, by the same path as the service. */
export async function compute<Name extends OperationName>(
  operation: Name,
  request: RequestOf<Name>,
  { signal, onProgress }: LocalOptions = {},
): Promise<ReplyOf<Name>> {
  signal?.throwIfAborted();
  const task = withPublicErrors(() =>
    OPERATIONS.has(operation) ? readTask(operation, asSent(request), TIMEOUTS) : taskOf({ operation }, {}, TIMEOUTS),
  );
  // Only the queue of a job has figures.
  const { queue, close } = await threads.open("job", signal);
  const watcher = onProgress && watch(queue, onProgress);
  try {
    const { status, body } = await queue.run(task);
    if (status !== 200) throw new InvoluteError(parse(body));
    return parse(body);
  } finally {
    clearInterval(watcher);
    close();
  }
}

/** An entry for each item, computed on all threads. Leaving the loop stops the rest. */
export async function* batch<Name extends OperationName>(
  items: BatchItems<Name>,
  { defaults, ordered = true, signal }: BatchOptions = {},
): AsyncGenerator<BatchEntry<Name>> {
  signal?.throwIfAborted();
  const work = { defaults: readDefaults(defaults), items: eachAsSent(items, signal) };
  const { queue, close } = await threads.open("batch", signal);
  const options = { timeouts: TIMEOUTS, workers: threads.workers, inOrder: ordered };
  try {
    for await (const group of new BatchRun(queue, work, options).entries()) {
      for (const entry of group) {
        signal?.throwIfAborted();
        yield parse(entry);
      }
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    close();
  }
}

/** A copy, as HTTP would deliver it: an undefined field is absent, and later changes by the caller do not reach it. */
function asSent(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value ?? null));
}

async function* eachAsSent(items: BatchItems, signal: AbortSignal | undefined): AsyncGenerator<unknown> {
  for await (const item of untilAborted(items, signal)) yield asSent(item);
}

function readDefaults(defaults: unknown): Record<string, unknown> {
  const validate = validatorFor(Type.Object({ defaults: DEFAULTS }));
  return withPublicErrors(() => validate(asSent({ defaults: defaults ?? {} })).defaults as Record<string, unknown>);
}

function watch(queue: TaskQueue, onProgress: NonNullable<LocalOptions["onProgress"]>): NodeJS.Timeout {
  let reported = "{}";
  return setInterval(() => {
    const progress = queue.progress ?? {};
    if (JSON.stringify(progress) === reported) return;
    reported = JSON.stringify(progress);
    try {
      onProgress(progress);
    } catch (error) {
      queue.close(error);
    }
  }, PROGRESS_MS);
}

function parse<T>(pieces: readonly Uint8Array[]): T {
  if (byteLength(pieces) > constants.MAX_STRING_LENGTH) {
    const detail = 'The reply is longer than a string can be. Ask for fewer parts with "include".';
    throw new InvoluteError(new Problem("limit-exceeded", detail).toJSON());
  }
  return JSON.parse(Buffer.concat(pieces).toString());
}
