import { CHUNK_TASKS } from "./chunk.js";
import type { Executor, Progress } from "./executor.js";
import type { Outcome, Task } from "./task.js";

export type QueueKind = "request" | "batch" | "job";

export interface PendingTask {
  readonly task: Task;
  resolve(outcome: Outcome): void;
  reject(reason: unknown): void;
}

/** The tasks of one request, batch or job. The pool serves its queues round-robin. */
export class TaskQueue implements Executor {
  readonly openedAt = performance.now();
  /** That of its latest long task. Only jobs have figures. */
  progress: Progress | undefined;
  /** Each stops one of its chunks. */
  readonly stoppers = new Set<(reason: unknown) => void>();
  private waiting: PendingTask[] = [];
  /** Follows the number of tasks that a worker gets through in one time slice. */
  private chunkLength = 1;
  private mostWorkers = Number.POSITIVE_INFINITY;
  private ending: { readonly reason: unknown } | undefined;

  /** `bytes` is the size of the input that it keeps in memory. */
  constructor(
    readonly kind: QueueKind,
    readonly bytes: number,
    private readonly onChange: () => void,
  ) {}

  get isReady(): boolean {
    return this.waiting.length > 0 && this.stoppers.size < this.mostWorkers;
  }

  get isClosed(): boolean {
    return this.ending !== undefined;
  }

  get waitingCount(): number {
    return this.waiting.length;
  }

  run(task: Task): Promise<Outcome> {
    if (this.ending) return Promise.reject(this.ending.reason);
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ task, resolve, reject }) === 1) this.onChange();
    });
  }

  /** Starts no task while it has this many workers. Zero pauses it. */
  limitWorkers(mostWorkers: number): void {
    if (mostWorkers === this.mostWorkers) return;
    this.mostWorkers = mostWorkers;
    this.onChange();
  }

  /** Drops the tasks that wait, and lets the others finish. */
  drain(reason: unknown): void {
    this.ending ??= { reason };
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }

  close(reason?: unknown): void {
    this.drain(reason);
    for (const stop of this.stoppers) stop(reason);
    this.onChange();
  }

  takeChunk(): PendingTask[] {
    return this.waiting.splice(0, this.chunkLength);
  }

  /** Takes back the part of a chunk that is still to be done. */
  takeBack(rest: readonly PendingTask[], startedCount: number): void {
    this.chunkLength = Math.max(1, Math.min(CHUNK_TASKS, 2 * startedCount));
    this.waiting = [...rest, ...this.waiting];
    if (this.ending) this.drain(this.ending.reason);
    this.onChange();
  }
}
