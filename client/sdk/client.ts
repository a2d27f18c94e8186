// This runs in browsers too: it imports no Node module, and from the server only types.
import { sendBatch } from "./http/batch.js";
import { type ClientOptions, Connection } from "./http/connection.js";
import { Jobs } from "./http/jobs.js";
import { type Compute, functionsOf, type OperationFunctions, type OperationName } from "./operations.js";
import type { BatchEntry, BatchItems, BatchOptions, CallOptions } from "./types.js";

export { type ErrorCode, InvoluteError } from "./error.js";
export type { Job, JobWithOutcome } from "./http/jobs.js";
export type { OperationName, ReplyOf, RequestOf } from "./operations.js";
export type { BatchEntry, BatchItem, BatchOptions, CallOptions, Progress } from "./types.js";
export type { ClientOptions };

export interface Client extends OperationFunctions<CallOptions> {
  /** Any operation, by the tail of its route. */
  readonly compute: Compute<CallOptions>;
  /** An entry for each item. Leaving the loop stops the rest. */
  batch<Name extends OperationName>(items: BatchItems<Name>, options?: BatchOptions): AsyncGenerator<BatchEntry<Name>>;
  readonly jobs: Jobs;
  /** The largest value that each of the service's limits allows. */
  limits(options?: CallOptions): Promise<Record<string, number>>;
}

export function createClient(options: ClientOptions = {}): Client {
  if (typeof options !== "object" || options instanceof URL) throw new TypeError("Call it as createClient({ url }).");
  const connection = new Connection(options);
  const compute: Compute<CallOptions> = async (operation, request, { signal } = {}) => {
    const path = operation.split("/").map(encodeURIComponent).join("/");
    return connection.json({ method: "POST", path, body: JSON.stringify(request ?? null), signal });
  };
  return {
    ...functionsOf(compute),
    compute,
    batch: (items, batchOptions = {}) => sendBatch(connection, items, batchOptions) as AsyncGenerator<never>,
    jobs: new Jobs(connection),
    limits: ({ signal } = {}) => connection.json({ method: "GET", path: "limits", signal }),
  };
}
