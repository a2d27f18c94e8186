import type { MessagePort } from "node:worker_threads";
import type { Problem } from "../problem.js";

export interface WorkerSetup {
  readonly module: WebAssembly.Module;
  readonly memoryBytes: number;
}

export interface Task {
  readonly operation: string;
  /** Already validated, unless it has a packed field. */
  readonly request: Record<string, unknown>;
  readonly timeoutMs: number;
}

/** Tasks that travel to a worker together. */
export interface Chunk {
  readonly tasks: readonly Task[];
  readonly board: SharedArrayBuffer;
  readonly turn: number;
  readonly reportsProgress: boolean;
  /** Whether its tasks come from a batch or a job, where many systems may have one shape. */
  readonly maySweep: boolean;
}

/** A worker's request for an assistant, who finds its briefing at the port. */
export interface Call {
  readonly turn: number;
  readonly port: MessagePort;
}

export interface Enlistment {
  readonly port: MessagePort;
  /** One shared word, which is set when the assistant is to leave. */
  readonly dismissal: Int32Array;
}

/** How a task ended: the JSON of its reply under the status 200, and otherwise that of a problem. */
export interface Outcome {
  readonly status: number;
  readonly body: readonly Uint8Array<ArrayBuffer>[];
}

export function failure(problem: Problem): Outcome {
  const body = problem.toJSON();
  return { status: body.status, body: [new TextEncoder().encode(JSON.stringify(body))] };
}

export function byteLength(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}
