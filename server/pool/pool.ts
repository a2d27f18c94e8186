import { getHeapStatistics } from "node:v8";
import { Piscina } from "piscina";
import { outOfMemory } from "../limits.js";
import { internalError, Problem, shuttingDown } from "../problem.js";
import { ChunkState } from "./chunk.js";
import { compileKernel } from "./engine.js";
import { Helpers, type HelpRequest } from "./idle-workers.js";
import { type QueueKind, TaskQueue } from "./task-queue.js";
import { TimeSlice } from "./time-slice.js";
import type { WorkerSetup } from "./worker.js";

export interface PoolOptions {
  readonly workers: number;
  /** Whether all threads start at once, with one more to take the place of any that is ended. Otherwise one does. */
  readonly keepsThreadsReady: boolean;
  readonly memoryBytes: number;
  /** How many requests and batches may be open beyond one for each worker. */
  readonly queueLength: number;
  /** Learns why a worker failed. The pool replaces it. */
  readonly onError: (error: Error) => void;
}

const MEBIBYTE = 2 ** 20;
/** Lifting makes many short-lived big integers, which a large nursery collects cheaply. */
const LARGEST_NURSERY_MEBIBYTES = 96;
/** While one kind of queue holds all the workers, each of the other two gets a thread, and so does a trial. */
const EXTRA_THREADS = 3;
const EXTRA_IDLE_MS = 60_000;
/** A request gets a trial when it has waited this long, and keeps it for at least `TRIAL_MS`. */
const TRIAL_DELAY_MS = 100;
const TRIAL_MS = 200;
/** Inputs wait on the main thread's heap, at up to twice their size, and V8 ends the process if that fills. */
const MOST_INPUT_BYTES = getHeapStatistics().heap_size_limit / 4;

/** Shares worker threads among queues. Tasks wait here, since Piscina neither bounds nor orders those that can be stopped. */
export class Pool {
  /** The queue whose last time slice is longest past comes first. */
  private readonly queues = new Set<TaskQueue>();
  /** Those under way, by id. */
  private readonly slices = new Map<number, TimeSlice>();
  /** The same by kind, without the trial. */
  private readonly running: Record<QueueKind, number> = { request: 0, batch: 0, job: 0 };
  private readonly freeStates: ChunkState[] = [];
  private readonly helpers: Helpers;
  private trial: TimeSlice | undefined;
  private readonly tried = new WeakSet<TaskQueue>();
  private sliceCount = 0;
  private isDispatchDue = false;
  private isClosed = false;

  private constructor(
    private readonly threads: Piscina,
    private readonly options: PoolOptions,
  ) {
    this.helpers = new Helpers(threads, (error) => {
      if (error) options.onError(error);
      this.dispatch();
    });
    threads.on("message", (request: HelpRequest) => this.sendHelp(request));
  }

  static async start(options: PoolOptions): Promise<Pool> {
    const { workers, keepsThreadsReady, memoryBytes, onError } = options;
    const threads = new Piscina({
      // As one file it loads several times faster.
      filename: new URL("../../bundle/sdk/worker.js", import.meta.url).href,
      minThreads: keepsThreadsReady ? workers + 1 : 1,
      maxThreads: workers + EXTRA_THREADS,
      idleTimeout: EXTRA_IDLE_MS,
      workerData: { module: await compileKernel(), memoryBytes, warmsUp: keepsThreadsReady } satisfies WorkerSetup,
      resourceLimits: {
        maxOldGenerationSizeMb: memoryBytes / MEBIBYTE,
        maxYoungGenerationSizeMb: LARGEST_NURSERY_MEBIBYTES,
      },
      // A worker that waits on an atomic never returns to its event loop, where it frees memory.
      atomics: "disabled",
      recordTiming: false,
    });
    threads.on("error", onError);
    return new Pool(threads, options);
  }

  get workers(): number {
    return this.options.workers;
  }

  get busyCount(): number {
    return this.slices.size;
  }

  get helperCount(): number {
    return this.helpers.count;
  }

  get waitingCount(): number {
    return [...this.queues].reduce((sum, queue) => sum + queue.waitingCount, 0);
  }

  /** Refuses a request or a batch, with an input of so many bytes, when too much is open. Jobs have their bound in the store. */
  openQueue(kind: QueueKind, bytes = 0): TaskQueue {
    if (this.isClosed) throw shuttingDown();
    if (kind !== "job" && !this.hasRoomFor(bytes))
      throw new Problem("queue-full", "Too many requests are waiting. Try again later, or send a job to /v1/jobs.");
    const queue = new TaskQueue(kind, bytes, () => this.dispatchSoon());
    this.queues.add(queue);
    return queue;
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    for (const queue of this.queues) queue.close(shuttingDown());
    this.helpers.stop();
    await this.threads.destroy();
  }

  private hasRoomFor(bytes: number): boolean {
    const open = [...this.queues].filter((queue) => queue.kind !== "job" && !queue.isClosed);
    const totalBytes = open.reduce((sum, queue) => sum + queue.bytes, bytes);
    return open.length < this.workers + this.options.queueLength && totalBytes <= MOST_INPUT_BYTES;
  }

  /** Waits a moment, so that tasks which are added together can share a chunk. */
  private dispatchSoon(): void {
    if (this.isDispatchDue) return;
    this.isDispatchDue = true;
    queueMicrotask(() => {
      this.isDispatchDue = false;
      this.dispatch();
    });
  }

  private dispatch(): void {
    for (const queue of this.queues) {
      if (queue.isClosed && queue.stoppers.size === 0) this.queues.delete(queue);
      if (!this.hasWorkerFor(queue.kind)) continue;
      if (queue === this.trial?.queue) {
        // Its turn has come, so it goes on as any other.
        this.trial = undefined;
        this.running[queue.kind]++;
      }
      if (!queue.isReady) continue;
      if (this.helpers.count > 0 && !this.hasIdleWorker()) {
        this.helpers.freeOne();
        continue;
      }
      // At the back, this loop meets the queue again.
      this.queues.delete(queue);
      this.queues.add(queue);
      this.running[queue.kind]++;
      void this.run(this.newSlice(queue));
    }
    this.offerTrial();
  }

  /**
   * Nobody knows beforehand which request is short. So one that waits is tried on an extra thread, once, and is
   * preempted there by the next. The newest goes first, since a row of long ones must not hold it up.
   */
  private offerTrial(): void {
    const openedBy = performance.now() - TRIAL_DELAY_MS;
    const newest = [...this.queues].findLast(
      (queue) => queue.kind === "request" && queue.isReady && queue.openedAt <= openedBy && !this.tried.has(queue),
    );
    if (!newest) return;
    if (this.trial) {
      if (this.trial.elapsedMs >= TRIAL_MS) this.trial.preempt();
      return;
    }
    this.tried.add(newest);
    this.trial = this.newSlice(newest);
    void this.run(this.trial);
  }

  private hasWorkerFor(kind: QueueKind): boolean {
    const { running } = this;
    return running.request + running.batch + running.job < this.workers || running[kind] === 0;
  }

  private hasIdleWorker(): boolean {
    return this.busyCount + this.helpers.count < this.workers;
  }

  private sendHelp(request: HelpRequest): void {
    if (this.slices.has(request.chunkId) && this.hasIdleWorker() && !this.isClosed) void this.helpers.start(request);
    else request.port.close();
  }

  private newSlice(queue: TaskQueue): TimeSlice {
    return new TimeSlice(this.sliceCount++, queue, this.freeStates.pop() ?? new ChunkState());
  }

  private async run(slice: TimeSlice): Promise<void> {
    this.slices.set(slice.id, slice);
    await slice.run(this.threads, {
      explain: (error) => this.explain(error),
      onTick: () => {
        slice.state.offersWorker = this.hasIdleWorker();
        this.offerTrial();
      },
    });
    if (slice === this.trial) this.trial = undefined;
    else this.running[slice.queue.kind]--;
    this.slices.delete(slice.id);
    this.helpers.stop(slice.id);
    if (!slice.endedThread) this.freeStates.push(slice.state);
    this.dispatch();
  }

  private explain(error: NodeJS.ErrnoException): Problem {
    if (error.code === "ERR_WORKER_OUT_OF_MEMORY") return outOfMemory(this.options.memoryBytes);
    this.options.onError(error);
    return internalError();
  }
}
