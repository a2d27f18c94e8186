import { move, transferableSymbol, valueSymbol, workerData } from "piscina";
import { LIMITS } from "../limits.js";
import { TraceCache } from "../math/bases/f4/trace-cache.js";
import { KernelHost } from "../math/kernel/kernel.js";
import { type Chunk, ChunkState } from "./chunk.js";
import { InPlaceExecutor, runTasks } from "./executor.js";
import { type HelpTask, PoolIdleWorkers, runHelpTask } from "./idle-workers.js";
import type { Outcome } from "./task.js";

export interface WorkerSetup {
  readonly module: WebAssembly.Module;
  readonly memoryBytes: number;
  /** Whether it has its code compiled by a small task before it takes one. */
  readonly warmsUp: boolean;
}

const WARM_UP = { polynomials: ["x^2 + 2*y*z - 3/4", "x*y - z^2 + 5*x", "y^2 - 7*x*z + 1"] };
/** Traces are forgotten when no batch has come for this long. */
const TRACE_IDLE_MS = 2000;

/** The service exposes the collector. Under the library it keeps its own time. */
const collectGarbage = (): void => globalThis.gc?.();

const { module, memoryBytes, warmsUp } = workerData as WorkerSetup;
const host = new KernelHost(module, LIMITS, memoryBytes);
const traces = new TraceCache(module, memoryBytes);
const traceTimer = setTimeout(() => traces.forget() && collectGarbage(), TRACE_IDLE_MS).unref();

if (warmsUp) void new InPlaceExecutor(host).run({ operation: "basis", request: WARM_UP, timeoutMs: 0 });

export default function run(chunk: Chunk): unknown {
  try {
    const large = runChunk(chunk);
    if (!large) return undefined;
    const buffers = new Set(large.body.map(({ buffer }) => buffer));
    return move({ [transferableSymbol]: [...buffers], [valueSymbol]: large } as never);
  } finally {
    if (chunk.reusesTraces) traceTimer.refresh();
    // An idle worker allocates nothing, so it would hold a large memory for good.
    if (host.droppedMemory) setImmediate(collectGarbage);
  }
}

export function help(task: HelpTask): void {
  setImmediate(collectGarbage);
  runHelpTask(host, task);
}

/** Posts outcomes in the shared memory. One that is too large for it ends the chunk, and is returned. */
function runChunk({ id, tasks, state: buffer, reportsProgress, reusesTraces }: Chunk): Outcome | undefined {
  const state = new ChunkState(buffer);
  let index = 0;
  let large: Outcome | undefined;
  runTasks(host, {
    next: () => (!large && index < tasks.length && state.claim(index) ? tasks[index] : undefined),
    prepare(kernel) {
      kernel.context.onProgress = reportsProgress ? state.report.bind(state) : undefined;
      kernel.context.idleWorkers = new PoolIdleWorkers(state, id);
      if (reusesTraces) traces.serve(kernel);
    },
    deliver(outcome) {
      if (!state.post(index++, outcome)) large = outcome;
    },
  });
  return large;
}
