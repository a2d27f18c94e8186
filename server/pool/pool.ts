import { Piscina } from "piscina";
import { outOfMemory } from "../limits.js";
import { internalError, Problem, shuttingDown } from "../problem.js";
import { Assistants } from "./assistants.js";
import { Board } from "./board.js";
import { LARGEST_NURSERY_MEBIBYTES, tuneEngine } from "./engine-flags.js";
import { compileKernel } from "./kernel-module.js";
import { Lane, type LaneKind } from "./lane.js";
import type { Call, WorkerSetup } from "./messages.js";
import { type Threads, Turn } from "./turn.js";

export interface PoolOptions {
  readonly workers: number;
  /** How many threads start at once, and stay. The others start when they are needed. All of them by default. */
  readonly standingWorkers?: number;
  readonly memoryBytes: number;
  /** How many requests and batches may be open beyond one for each worker. */
  readonly queueLength: number;
  /** Learns why a worker failed. The pool replaces it. */
  readonly onError: (error: Error) => void;
}

const MEBIBYTE = 2 ** 20;
/** While one kind of lane holds all the workers, each of the other two gets a thread. */
const SPARE_THREADS = 2;
const SPARE_IDLE_MS = 60_000;

/** Shares worker threads among lanes. Tasks wait here, since Piscina neither bounds nor orders those that can be stopped. */
export class Pool {
  /** The lane whose turn is longest past comes first. */
  private readonly lanes = new Set<Lane>();
  private readonly running: Record<LaneKind, number> = { request: 0, batch: 0, job: 0 };
  private readonly freeBoards: Board[] = [];
  private readonly assistants: Assistants;
  /** The numbers of the turns under way. */
  private readonly turns = new Set<number>();
  private turnCount = 0;
  private isDispatchDue = false;
  private isClosed = false;

  private constructor(
    private readonly threads: Threads,
    private readonly options: PoolOptions,
  ) {
    this.assistants = new Assistants(threads, (error) => {
      if (error) options.onError(error);
      this.dispatch();
    });
    threads.on("message", (call: Call) => this.answer(call));
  }

  static async start(options: PoolOptions): Promise<Pool> {
    const { workers, memoryBytes, onError } = options;
    tuneEngine();
    const threads: Threads = new Piscina({
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: options.standingWorkers ?? workers,
      maxThreads: workers + SPARE_THREADS,
      idleTimeout: SPARE_IDLE_MS,
      workerData: { module: await compileKernel(), memoryBytes } satisfies WorkerSetup,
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
    return this.running.request + this.running.batch + this.running.job;
  }

  get assistingCount(): number {
    return this.assistants.count;
  }

  get waitingCount(): number {
    return [...this.lanes].reduce((sum, lane) => sum + lane.waitingCount, 0);
  }

  /** Refuses a request or a batch when the queue is full. Jobs have their bound in the store. */
  openLane(kind: LaneKind): Lane {
    if (this.isClosed) throw shuttingDown();
    if (kind !== "job" && this.callerCount() >= this.workers + this.options.queueLength)
      throw new Problem("queue-full", "Too many requests are waiting. Try again later, or send a job to /v1/jobs.");
    const lane = new Lane(kind, () => this.dispatchSoon());
    this.lanes.add(lane);
    return lane;
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    for (const lane of this.lanes) lane.close(shuttingDown());
    this.assistants.dismiss();
    await this.threads.destroy();
  }

  private callerCount(): number {
    return [...this.lanes].filter((lane) => lane.kind !== "job" && !lane.isClosed).length;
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
    for (const lane of this.lanes) {
      if (lane.isClosed && lane.stoppers.size === 0) this.lanes.delete(lane);
      if (!lane.isReady || !this.hasThreadFor(lane.kind)) continue;
      if (this.assistants.count > 0 && !this.hasIdleWorker()) {
        this.assistants.freeOne();
        continue;
      }
      // At the back, this loop meets the lane again.
      this.lanes.delete(lane);
      this.lanes.add(lane);
      void this.giveTurn(lane);
    }
  }

  private hasThreadFor(kind: LaneKind): boolean {
    return this.busyCount < this.workers || this.running[kind] === 0;
  }

  private hasIdleWorker(): boolean {
    return this.busyCount + this.assistants.count < this.workers;
  }

  private answer(call: Call): void {
    if (this.turns.has(call.turn) && this.hasIdleWorker() && !this.isClosed) void this.assistants.enlist(call);
    else call.port.close();
  }

  private async giveTurn(lane: Lane): Promise<void> {
    const board = this.freeBoards.pop() ?? new Board();
    const number = this.turnCount++;
    const turn = new Turn(lane, board, number, () => this.hasIdleWorker());
    this.turns.add(number);
    this.running[lane.kind]++;
    await turn.run(this.threads, (error) => this.explain(error));
    this.running[lane.kind]--;
    this.turns.delete(number);
    this.assistants.dismiss(number);
    if (!turn.endedThread) this.freeBoards.push(board);
    this.dispatch();
  }

  private explain(error: NodeJS.ErrnoException): Problem {
    if (error.code === "ERR_WORKER_OUT_OF_MEMORY") return outOfMemory(this.options.memoryBytes);
    this.options.onError(error);
    return internalError();
  }
}
