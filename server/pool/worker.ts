import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { move, transferableSymbol, valueSymbol, workerData } from "piscina";
import { KernelHost, type ProgressListener } from "../kernel/kernel.js";
import { OPERATIONS } from "../operations/index.js";
import { execute, type Operation } from "../operations/operation.js";
import { Problem } from "../problem.js";
import { Board } from "./board.js";
import { type Chunk, failure, type Outcome, type Task, type WorkerSetup } from "./messages.js";

const { module, memoryBytes } = workerData as WorkerSetup;
const host = new KernelHost(module, memoryBytes);

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

/** Posts outcomes on the board. One that is too large for it ends the chunk, and is transferred. */
export default function runChunk({ tasks, board: buffer, reportsProgress }: Chunk): unknown {
  const board = new Board(buffer);
  const onProgress = reportsProgress ? board.report.bind(board) : undefined;
  for (let index = 0; index < tasks.length && board.claim(index); index++) {
    const outcome = runTask(tasks[index], onProgress);
    if (board.post(index, outcome)) continue;
    return move({ [transferableSymbol]: outcome.body.map(({ buffer }) => buffer), [valueSymbol]: outcome } as never);
  }
  return undefined;
}

function runTask({ operation, request }: Task, onProgress: ProgressListener | undefined): Outcome {
  try {
    return { status: 200, body: execute(host, OPERATIONS.get(operation) as Operation, request, onProgress) };
  } catch (error) {
    if (error instanceof Problem) return failure(error);
    throw error;
  } finally {
    // An idle worker allocates nothing, so it would hold a large memory for good.
    if (host.droppedMemory) setImmediate(collectGarbage);
  }
}
