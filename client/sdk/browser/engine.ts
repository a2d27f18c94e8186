import { Problem } from "../../../server/problem.js";
import { InvoluteError } from "../error.js";
import type { OperationName, ReplyOf, RequestOf } from "../operations.js";
import type { LocalOptions } from "../types.js";
import type { Message, Question } from "./worker.js";
import EngineWorker from "./worker.js?worker&inline";

const idle: Worker[] = [];
/** Each holds the memory of its last computation. */
const MOST_IDLE = 2;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Computes in a web worker, by the same path as the service. Without `timeoutMs` there is no time limit. */
export function compute<Name extends OperationName>(
  operation: Name,
  request: RequestOf<Name>,
  { signal, onProgress }: LocalOptions = {},
): Promise<ReplyOf<Name>> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const question: Question = { operation, request: JSON.parse(JSON.stringify(request ?? null)) };
    const worker = idle.pop() ?? new EngineWorker();
    const timeoutMs = (request as { timeoutMs?: unknown } | null)?.timeoutMs;
    const hasLimit = typeof timeoutMs === "number" && timeoutMs > 0 && timeoutMs <= LONGEST_TIMER_MS;
    const timer = hasLimit
      ? setTimeout(() => fail(new Problem("timeout", `The computation was stopped after ${timeoutMs} ms.`)), timeoutMs)
      : undefined;

    function release(isSound: boolean): void {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      worker.onmessage = worker.onerror = null;
      if (isSound && idle.length < MOST_IDLE) idle.push(worker);
      else worker.terminate();
    }
    function fail(problem: Problem): void {
      release(false);
      reject(new InvoluteError(problem.toJSON()));
    }
    function abort(): void {
      release(false);
      reject(signal?.reason);
    }

    signal?.addEventListener("abort", abort);
    worker.onerror = () => fail(new Problem("worker-crashed", "The web worker failed. It may have run out of memory."));
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if ("progress" in data) return onProgress?.(data.progress);
      release(true);
      if (data.status === 200) resolve(JSON.parse(data.text));
      else reject(new InvoluteError(JSON.parse(data.text)));
    };
    worker.postMessage(question);
  });
}
