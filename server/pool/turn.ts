import { EventEmitter } from "node:events";
import type { Piscina } from "piscina";
import { Problem } from "../problem.js";
import type { Board } from "./board.js";
import { letHeapsGrow } from "./engine-flags.js";
import type { Lane, Ticket } from "./lane.js";
import { type Chunk, type Enlistment, failure, type Outcome } from "./messages.js";

export type Threads = Piscina<Chunk | Enlistment, Outcome | undefined>;

/** After this long a worker starts no further task of its chunk. Deadlines are checked as often. */
const TICK_MS = 20;

/** One lane's turn at one worker. A task is stopped by ending its thread, which Piscina replaces. */
export class Turn {
  /** A thread that was told to end may still write, so its board is of no further use. */
  endedThread = false;
  private readonly tickets: Ticket[];
  /** Piscina takes an emitter in place of an `AbortSignal`, which costs far more to make. */
  private readonly stopper = new EventEmitter();
  private startedCount = 0;
  private settledCount = 0;
  private closedAt: number | undefined;
  private endGrowth: (() => void) | undefined;

  constructor(
    private readonly lane: Lane,
    private readonly board: Board,
    private readonly number: number,
    private readonly hasIdleWorker: () => boolean,
  ) {
    this.tickets = lane.takeChunk();
    board.clear();
  }

  /** Settles each task of a chunk, or hands it back to the lane. `explain` words a failure of the worker. */
  async run(threads: Threads, explain: (error: Error) => Problem): Promise<void> {
    const { lane, board } = this;
    const tasks = this.tickets.map(({ task }) => task);
    const chunk: Chunk = {
      tasks,
      board: board.buffer,
      turn: this.number,
      reportsProgress: lane.kind === "job",
      maySweep: lane.kind !== "request",
    };
    const ticker = setInterval(() => this.tick(), TICK_MS);
    const stop = (reason: unknown): void => this.stop(({ reject }) => reject(reason));
    lane.stoppers.add(stop);
    try {
      const large = await threads.run(chunk, { signal: this.stopper });
      this.collect();
      if (large) this.settleRest(({ resolve }) => resolve(large));
    } catch (error) {
      if (this.endedThread) return;
      this.collect();
      const outcome = failure(explain(error as Error));
      this.settleRest(({ resolve }) => resolve(outcome));
    } finally {
      clearInterval(ticker);
      this.endGrowth?.();
      lane.stoppers.delete(stop);
    }
  }

  private tick(): void {
    // A thread that is still starting uses none of the task's time.
    if (!this.board.isBegun) return;
    this.collect();
    this.lane.progress = this.board.progress;
    this.board.offersWorker = this.hasIdleWorker();
    const timeoutMs = this.tickets[this.settledCount]?.task.timeoutMs;
    if (timeoutMs === undefined) return;
    // Whatever still runs has done so since the board was closed.
    const elapsedMs = performance.now() - (this.closedAt as number);
    if (elapsedMs >= timeoutMs) this.stop(({ resolve }) => resolve(timedOut(timeoutMs)));
    else if (elapsedMs >= TICK_MS) this.endGrowth ??= letHeapsGrow();
  }

  private stop(settle: (ticket: Ticket) => void): void {
    this.collect();
    if (this.settledCount === this.tickets.length) return;
    this.settleRest(settle);
    // A thread that has not begun finds the board closed, and need not end.
    if (this.startedCount === 0) return;
    this.endedThread = true;
    this.stopper.emit("abort");
  }

  /** Hands back the tasks that have not started, and delivers the outcomes that are there. */
  private collect(): void {
    if (this.closedAt === undefined) {
      this.closedAt = performance.now();
      this.startedCount = this.board.close();
      // A worker that fails before its first task is charged to that task, or the chunk would go round for ever.
      this.lane.takeBack(this.tickets.splice(Math.max(1, this.startedCount)), this.startedCount);
    }
    for (const outcome of this.board.outcomesFrom(this.settledCount))
      this.tickets[this.settledCount++].resolve(outcome);
  }

  private settleRest(settle: (ticket: Ticket) => void): void {
    for (const ticket of this.tickets.splice(this.settledCount)) settle(ticket);
  }
}

function timedOut(timeoutMs: number): Outcome {
  const detail = `The computation was stopped after ${timeoutMs} ms. A larger "timeoutMs" gives it more time.`;
  return failure(new Problem("timeout", detail));
}
