import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { parentPort } from "node:worker_threads";
import { move, transferableSymbol, valueSymbol, workerData } from "piscina";
import { KernelHost } from "../kernel/kernel.js";
import { OPERATIONS } from "../operations/index.js";
import { execute, type Operation } from "../operations/operation.js";
import { Problem } from "../problem.js";
import type { Started, Task, TaskResult, WorkerSetup } from "./messages.js";

const { module, memoryBytes } = workerData as WorkerSetup;
const host = new KernelHost(module, memoryBytes);

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

export default function runTask({ id, operation, request }: Task): unknown {
  parentPort?.postMessage({ started: id } satisfies Started);
  try {
    const chunks = execute(host, OPERATIONS.get(operation) as Operation, request);
    const result: TaskResult = { chunks };
    const transferable = { [transferableSymbol]: chunks.map(({ buffer }) => buffer), [valueSymbol]: result };
    return move(transferable as never);
  } catch (error) {
    if (error instanceof Problem) return { problem: error.toJSON() } satisfies TaskResult;
    throw error;
  } finally {
    // An idle worker allocates nothing, so it would hold a large memory for good.
    if (host.droppedMemory) setImmediate(collectGarbage);
  }
}
