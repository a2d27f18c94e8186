import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { move, transferableSymbol, valueSymbol, workerData } from "piscina";
import { LIMITS } from "../limits.js";
import { TraceCache } from "../math/bases/f4/trace-cache.js";
import { type Kernel, KernelHost } from "../math/kernel/kernel.js";
import { execute, type Operation } from "../operations/common/operation.js";
import { validatorFor } from "../operations/common/validation.js";
import { OPERATIONS } from "../operations/index.js";
import { problemIn } from "../problem.js";
import { Board } from "./board.js";
import { answerCall, PoolCrew } from "./crew.js";
import { type Chunk, type Enlistment, failure, type Outcome, type WorkerSetup } from "./messages.js";
import { hasPackedField, unpack } from "./packing.js";

const { module, memoryBytes } = workerData as WorkerSetup;
const host = new KernelHost(module, LIMITS, memoryBytes);

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

/** Making a kernel costs a third of a small task, so tasks share one for this long, in which they leave little in it. */
const SHARING_MS = 20;

/** Lessons are forgotten when no batch has come for this long. */
const SWEEP_PAUSE_MS = 2000;
const sweeps = new TraceCache(module, memoryBytes);
const sweepTimer = setTimeout(() => sweeps.forget() && collectGarbage(), SWEEP_PAUSE_MS).unref();

export default function runChunk(chunk: Chunk): unknown {
  try {
    const large = new ChunkRun(chunk).run();
    if (!large) return undefined;
    const buffers = new Set(large.body.map(({ buffer }) => buffer));
    return move({ [transferableSymbol]: [...buffers], [valueSymbol]: large } as never);
  } finally {
    if (chunk.maySweep) sweepTimer.refresh();
    // An idle worker allocates nothing, so it would hold a large memory for good.
    if (host.droppedMemory) setImmediate(collectGarbage);
  }
}

export function assistLeader(enlistment: Enlistment): void {
  setImmediate(collectGarbage);
  answerCall(host, enlistment);
}

class ChunkRun {
  private readonly board: Board;
  private index = 0;
  private large: Outcome | undefined;

  constructor(private readonly chunk: Chunk) {
    this.board = new Board(chunk.board);
  }

  /** Posts outcomes on the board. One that is too large for it ends the chunk, and is returned. */
  run(): Outcome | undefined {
    while (this.claim()) {
      try {
        host.withKernel((kernel) => this.runOn(kernel));
      } catch (error) {
        this.deliver(failure(problemIn(error)));
      }
    }
    return this.large;
  }

  /** A task that throws may have left the kernel in any state, and is the last to use it. */
  private runOn(kernel: Kernel): void {
    kernel.context.onProgress = this.chunk.reportsProgress ? this.board.report.bind(this.board) : undefined;
    kernel.context.idleWorkers = new PoolCrew(this.board, this.chunk.turn);
    if (this.chunk.maySweep) sweeps.serve(kernel);
    const deadline = performance.now() + SHARING_MS;
    do {
      const { operation: name, request: sent } = this.chunk.tasks[this.index];
      const operation = OPERATIONS.get(name) as Operation;
      const request = hasPackedField(sent) ? validatorFor(operation.request)(unpack(sent)) : sent;
      this.deliver({ status: 200, body: execute(kernel, operation, request) });
    } while (performance.now() < deadline && this.claim());
  }

  private claim(): boolean {
    return !this.large && this.index < this.chunk.tasks.length && this.board.claim(this.index);
  }

  private deliver(outcome: Outcome): void {
    if (!this.board.post(this.index++, outcome)) this.large = outcome;
  }
}
