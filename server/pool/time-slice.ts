import { EventEmitter } from "node:events";
import type { Piscina } from "piscina";
import type { Problem } from "../problem.js";
import type { Chunk, ChunkState } from "./chunk.js";
import { letHeapsGrow } from "./engine.js";
import { failure, type Outcome, timedOut } from "./task.js";
import type { PendingTask, TaskQueue } from "./task-queue.js";

/** After this long a worker starts no further task of its chunk. */
const TICK_MS = 20;

export interface SliceHooks {
  /** Words a failure of the worker. */
  explain(error: Error): Problem;
  onTick(): void;
}

/** One chunk of a queue on one worker. A task is stopped by ending its thread, which Piscina replaces. */
export class TimeSlice {
  /** A thread that was told to end may still write, so the state that it shares is of no further use. */
  endedThread = false;
  private readonly pending: PendingTask[];
  /** Piscina takes an emitter in place of an `AbortSignal`, which costs far more to make. */
  private readonly stopper = new EventEmitter();
  private startedCount = 0;
  private settledCount = 0;
  private isClosed = false;
  private deadline: NodeJS.Timeout | undefined;
  private endGrowth: (() => void) | undefined;

  constructor(
    readonly id: number,
    readonly queue: TaskQueue,
    readonly state: ChunkState,
  ) {
    this.pending = queue.takeChunk();
    state.clear();
  }

  /** How long its last task has run, once no other can start. */
  get elapsedMs(): number {
    return this.isClosed && this.startedCount > 0 ? this.state.elapsedMs : 0;
  }

  /** Settles each task of the chunk, or hands it back to the queue. */
  async run(threads: Piscina, { explain, onTick }: SliceHooks): Promise<void> {
    const { id, queue, state } = this;
    const chunk: Chunk = {
      id,
      tasks: this.pending.map(({ task }) => task),
      state: state.buffer,
      reportsProgress: queue.kind === "job",
      reusesTraces: queue.kind !== "request",
    };
    const ticker = setInterval(() => {
      this.tick();
      onTick();
    }, TICK_MS);
    const stop = (reason: unknown): void => this.stop(({ reject }) => reject(reason));
    queue.stoppers.add(stop);
    try {
      const large: Outcome | undefined = await threads.run(chunk, { signal: this.stopper });
      this.collect();
      if (large) this.settleRest(({ resolve }) => resolve(large));
    } catch (error) {
      if (this.endedThread) return;
      this.collect();
      const outcome = failure(explain(error as Error));
      this.settleRest(({ resolve }) => resolve(outcome));
    } finally {
      clearInterval(ticker);
      clearTimeout(this.deadline);
      this.endGrowth?.();
      queue.stoppers.delete(stop);
    }
  }

  /** Stops the running task, which goes back to its queue and will start anew. */
  preempt(): void {
    this.stop((pending) => this.queue.takeBack([pending], 0));
  }

  private tick(): void {
    // A thread that is still starting uses none of the task's time.
    if (!this.state.isBegun) return;
    this.collect();
    this.queue.progress = this.state.progress;
    const running = this.pending[this.settledCount]?.task;
    if (!running) return;
    const leftMs = running.timeoutMs - this.elapsedMs;
    if (leftMs <= 0) this.stop(({ resolve }) => resolve(timedOut(running)));
    else if (leftMs < TICK_MS) this.deadline ??= setTimeout(() => this.tick(), leftMs + 1);
    if (this.elapsedMs >= TICK_MS && !this.endedThread) this.endGrowth ??= letHeapsGrow();
  }

  private stop(settle: (pending: PendingTask) => void): void {
    this.collect();
    if (this.settledCount === this.pending.length) return;
    this.settleRest(settle);
    // A thread that has not begun finds the chunk closed, and need not end.
    if (this.startedCount === 0) return;
    this.endedThread = true;
    this.stopper.emit("abort");
  }

  /** Hands back the tasks that have not started, and delivers the outcomes that are there. */
  private collect(): void {
    if (!this.isClosed) {
      this.isClosed = true;
      this.startedCount = this.state.close();
      // A worker that fails before its first task is charged to that task, or the chunk would go round for ever.
      this.queue.takeBack(this.pending.splice(Math.max(1, this.startedCount)), this.startedCount);
    }
    for (const outcome of this.state.outcomesFrom(this.settledCount))
      this.pending[this.settledCount++].resolve(outcome);
  }

  private settleRest(settle: (pending: PendingTask) => void): void {
    for (const pending of this.pending.splice(this.settledCount)) settle(pending);
  }
}
