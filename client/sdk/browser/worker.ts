// The engine in a web worker. It takes one request at a time.
import kernelUrl from "../../../dist/kernel.wasm?url&inline";
import { decodeChunks } from "../../../server/bytes.js";
import { LIMITS } from "../../../server/limits.js";
import { KernelHost } from "../../../server/math/kernel/kernel.js";
import { OPERATIONS } from "../../../server/operations/index.js";
import { InPlaceExecutor } from "../../../server/pool/executor.js";
import { failure, type Outcome, readTask } from "../../../server/pool/task.js";
import { Problem, problemIn } from "../../../server/problem.js";
import type { Progress } from "../types.js";

export type Question = { readonly operation: string; readonly request: unknown };
export type Message = { readonly progress: Progress } | { readonly status: number; readonly text: string };

const PROGRESS_MS = 100;
/** The page keeps the time, since only it can stop this thread. */
const NO_TIMEOUTS = { usualMs: Number.POSITIVE_INFINITY, longestMs: Number.POSITIVE_INFINITY };

const bytes = Uint8Array.from(atob(kernelUrl.slice(kernelUrl.indexOf(",") + 1)), (letter) => letter.charCodeAt(0));
const host = new KernelHost(new WebAssembly.Module(bytes), LIMITS);
const send = (message: Message): void => postMessage(message);

async function outcomeOf({ operation, request }: Question): Promise<Outcome> {
  const progress: Progress = {};
  let reportedAt = performance.now();
  const executor = new InPlaceExecutor(host, (figure, value) => {
    progress[figure] = value;
    if (performance.now() - reportedAt < PROGRESS_MS) return;
    reportedAt = performance.now();
    send({ progress });
  });
  try {
    if (!OPERATIONS.has(operation))
      throw new Problem("invalid-request", "There is no such operation.", { pointer: "/operation" });
    return await executor.run(readTask(operation, request, NO_TIMEOUTS));
  } catch (error) {
    return failure(problemIn(error));
  }
}

addEventListener("message", async ({ data }) => {
  const { status, body } = await outcomeOf(data);
  send({ status, text: decodeChunks([...body]) });
});
