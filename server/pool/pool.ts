import { setFlagsFromString } from "node:v8";
import { Piscina } from "piscina";
import { outOfMemory } from "../limits.js";
import { Problem } from "../problem.js";
import { compileKernel } from "./kernel-module.js";
import type { Started, Task, TaskResult, WorkerSetup } from "./messages.js";

export interface PoolOptions {
  readonly workers: number;
  readonly memoryBytes: number;
  /** Learns of a worker that fails between tasks. The pool replaces it. */
  readonly onError: (error: Error) => void;
}

export interface Job {
  readonly operation: string;
  readonly request: Record<string, unknown>;
  readonly timeoutMs: number;
  /** Stops the computation, which then fails with the signal's reason. */
  readonly signal?: AbortSignal;
}

const MEBIBYTE = 2 ** 20;
/** Lifting makes many short-lived big integers, which a large nursery collects cheaply. */
const NURSERY_MEBIBYTES = 96;

/** Runs operations on worker threads. A computation is stopped by ending its thread, which a new one replaces. */
export class Pool {
  private readonly onStart = new Map<number, () => void>();
  private nextId = 0;

  private constructor(
    private readonly threads: Piscina<Task, TaskResult>,
    private readonly memoryBytes: number,
  ) {
    threads.on("message", ({ started }: Started) => this.onStart.get(started)?.());
  }

  static async start({ workers, memoryBytes, onError }: PoolOptions): Promise<Pool> {
    // Otherwise a function is optimised only between calls, and the first large request runs on slow code.
    setFlagsFromString("--no-liftoff");
    const threads = new Piscina<Task, TaskResult>({
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: workers,
      maxThreads: workers,
      workerData: { module: await compileKernel(), memoryBytes } satisfies WorkerSetup,
      resourceLimits: { maxOldGenerationSizeMb: memoryBytes / MEBIBYTE, maxYoungGenerationSizeMb: NURSERY_MEBIBYTES },
      // A worker that waits on an atomic never returns to its event loop, where it frees memory.
      atomics: "disabled",
      recordTiming: false,
    });
    threads.on("error", onError);
    return new Pool(threads, memoryBytes);
  }

  /** The reply as JSON, in chunks. */
  async run({ operation, request, timeoutMs, signal }: Job): Promise<Uint8Array[]> {
    signal?.throwIfAborted();
    const id = this.nextId++;
    const stopper = new AbortController();
    const stop = (): void => stopper.abort(signal?.reason);
    let timer: NodeJS.Timeout | undefined;
    signal?.addEventListener("abort", stop);
    this.onStart.set(id, () => {
      timer = setTimeout(() => stopper.abort(timedOut(timeoutMs)), timeoutMs);
    });
    try {
      const result = await this.threads.run({ id, operation, request }, { signal: stopper.signal });
      if ("problem" in result) throw Problem.from(result.problem);
      return result.chunks;
    } catch (error) {
      if (stopper.signal.aborted) throw stopper.signal.reason;
      throw (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY"
        ? outOfMemory(this.memoryBytes)
        : error;
    } finally {
      clearTimeout(timer);
      this.onStart.delete(id);
      signal?.removeEventListener("abort", stop);
    }
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}

function timedOut(timeoutMs: number): Problem {
  const detail = `The computation was stopped after ${timeoutMs} ms. A larger "timeoutMs" gives it more time.`;
  return new Problem("timeout", detail);
}
