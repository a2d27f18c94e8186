/** The number of the layout below. A change to it needs a migration in `connection.ts`. */
export const FORMAT = 1;

export const PREFIX = "involute";

export const KEYS = {
  format: `${PREFIX}:format`,
  /** The set of jobs that have not ended. */
  open: `${PREFIX}:open`,
  /** The jobs that have ended, scored by the time. */
  ended: `${PREFIX}:ended`,
  /** For each job whose items are not all in the BullMQ queue yet, how many are. */
  unqueued: `${PREFIX}:unqueued`,
  /** An owner's jobs, in the order of their ids. */
  owned: (owner: string): string => `${PREFIX}:owner:${owner}:jobs`,
  /** From an owner's idempotency keys to ids. */
  idempotency: (owner: string): string => `${PREFIX}:owner:${owner}:idempotency`,
};

/** The hashes of one job: its fields, and by index its pending items, their tries and its results. */
export function keysOf(id: string): Record<"job" | "items" | "tries" | "results", string> {
  const job = `${PREFIX}:job:${id}`;
  return { job, items: `${job}:items`, tries: `${job}:tries`, results: `${job}:results` };
}

/** The BullMQ queue. Its entries only point at items, so one that is there twice does no harm. */
export const QUEUE_NAME = "items";

export interface QueueEntry {
  readonly jobId: string;
  readonly indices: readonly number[];
}
