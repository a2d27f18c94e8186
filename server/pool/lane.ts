import { MOST_TASKS, type Progress } from "./board.js";
import type { Outcome, Task } from "./messages.js";

export type LaneKind = "request" | "batch" | "job";

export interface Ticket {
  readonly task: Task;
  resolve(outcome: Outcome): void;
  reject(reason: unknown): void;
}

/** The tasks of one request, batch or job. Lanes take turns at the workers. */
export class Lane {
  /** That of its latest long task. Only jobs have figures. */
  progress: Progress | undefined;
  /** Each stops one of its chunks. */
  readonly stoppers = new Set<(reason: unknown) => void>();
  private waiting: Ticket[] = [];
  /** Follows the number of tasks that a worker gets through in one turn. */
  private chunkLength = 1;
  private mostTurns = Number.POSITIVE_INFINITY;
  private ending: { readonly reason: unknown } | undefined;

  constructor(
    readonly kind: LaneKind,
    private readonly onChange: () => void,
  ) {}

  get isReady(): boolean {
    return this.waiting.length > 0 && this.stoppers.size < this.mostTurns;
  }

  get isClosed(): boolean {
    return this.ending !== undefined;
  }

  get waitingCount(): number {
    return this.waiting.length;
  }

  /** Fails only when the lane is closed, with the reason for that. */
  run(task: Task): Promise<Outcome> {
    if (this.ending) return Promise.reject(this.ending.reason);
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ task, resolve, reject }) === 1) this.onChange();
    });
  }

  /** A paused lane starts no task. */
  setPaused(paused: boolean): void {
    this.limitTurns(paused ? 0 : Number.POSITIVE_INFINITY);
  }

  /** Starts no task while it has this many workers. */
  limitTurns(mostTurns: number): void {
    if (mostTurns === this.mostTurns) return;
    this.mostTurns = mostTurns;
    this.onChange();
  }

  /** Drops the tasks that wait, and lets the others finish. */
  drain(reason: unknown): void {
    this.ending ??= { reason };
    for (const ticket of this.waiting.splice(0)) ticket.reject(reason);
  }

  /** Stops every task that is left. Each lane must be closed in the end. */
  close(reason?: unknown): void {
    this.drain(reason);
    for (const stop of this.stoppers) stop(reason);
    this.onChange();
  }

  takeChunk(): Ticket[] {
    return this.waiting.splice(0, this.chunkLength);
  }

  /** Takes back the part of a chunk that was not started. */
  takeBack(unstarted: readonly Ticket[], startedCount: number): void {
    this.chunkLength = Math.max(1, Math.min(MOST_TASKS, 2 * startedCount));
    this.waiting = [...unstarted, ...this.waiting];
    if (this.ending) this.drain(this.ending.reason);
    this.onChange();
  }
}
