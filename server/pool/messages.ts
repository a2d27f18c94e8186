import type { ProblemBody } from "../problem.js";

export interface WorkerSetup {
  readonly module: WebAssembly.Module;
  readonly memoryBytes: number;
}

export interface Task {
  readonly id: number;
  readonly operation: string;
  /** Already validated. */
  readonly request: Record<string, unknown>;
}

/** A worker's notice that a task has left the queue, so that its time starts to count. */
export interface Started {
  readonly started: number;
}

export type TaskResult = { readonly chunks: Uint8Array<ArrayBuffer>[] } | { readonly problem: ProblemBody };
