import { type Job as BullJob, Queue, WaitingError, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { CHUNK_TASKS } from "../../pool/chunk.js";
import type { ClaimHandler } from "../store.js";
import { connectPatiently } from "./connection.js";
import { EntryRun } from "./entry.js";
import type { Scripts } from "./layout.js";
import { KEYS, keysOf, PREFIX, QUEUE_NAME, type QueueEntry } from "./layout.js";

export interface QueueOptions {
  readonly url: string;
  /** How long after a worker's last sign of life its items go to another. */
  readonly leaseMs: number;
  readonly onError: (error: unknown) => void;
}

interface RunningEntry {
  readonly items: EntryRun;
  readonly isDealtWith: Promise<boolean>;
}

type NewEntry = Parameters<Queue<QueueEntry>["addBulk"]>[0][number];

const ITEMS_AT_ONCE = 100 * CHUNK_TASKS;
const RETRY_MS = 1000;
/** Tries are counted with the item, which then gets a result. BullMQ must never give up on an entry by itself. */
const NEVER = 2 ** 30;
const ENTRY_OPTIONS = { removeOnComplete: true, attempts: NEVER, backoff: { type: "fixed", delay: RETRY_MS } };

/** Shares the items of accepted jobs among all processes, through BullMQ. */
export class ItemQueue {
  private readonly queue: Queue<QueueEntry>;
  private readonly fillTimer: NodeJS.Timeout;
  private readonly filling = new Set<string>();
  private readonly handling = new Set<Promise<unknown>>();
  private readonly running = new Map<string, RunningEntry>();
  private worker: Worker<QueueEntry> | undefined;
  private workerConnection: Redis | undefined;

  constructor(
    private readonly redis: Redis,
    private readonly scripts: Scripts,
    private readonly options: QueueOptions,
  ) {
    this.queue = new Queue(QUEUE_NAME, { connection: redis, prefix: PREFIX, defaultJobOptions: ENTRY_OPTIONS });
    this.queue.on("error", options.onError);
    this.fillTimer = setInterval(() => this.fillAll().catch(options.onError), RETRY_MS);
  }

  /** Queues a job's items from `start` on. If this process dies meanwhile, any other goes on with it. */
  async fill(jobId: string, start: number): Promise<void> {
    if (this.filling.has(jobId)) return;
    this.filling.add(jobId);
    try {
      const count = Number(await this.redis.hget(keysOf(jobId).job, "items"));
      for (let next: number | null = start; next !== null; ) {
        const end = Math.min(count, next + ITEMS_AT_ONCE);
        await this.queue.addBulk(entriesBetween(jobId, next, end));
        next = (await this.scripts.run("markQueued", jobId, [end])) as number | null;
      }
    } finally {
      this.filling.delete(jobId);
    }
  }

  startClaiming(handler: ClaimHandler, workers: number): void {
    const { url, leaseMs, onError } = this.options;
    this.workerConnection = connectPatiently(url);
    const process = (entry: BullJob<QueueEntry>, token?: string): Promise<void> => {
      const handled = this.handle(entry, token, handler).finally(() => this.handling.delete(handled));
      this.handling.add(handled);
      return handled;
    };
    this.worker = new Worker(QUEUE_NAME, process, {
      connection: this.workerConnection,
      prefix: PREFIX,
      concurrency: workers,
      lockDuration: leaseMs,
      stalledInterval: Math.ceil(leaseMs / 2),
      maxStalledCount: NEVER,
      runRetryDelay: RETRY_MS,
    });
    this.worker.on("error", onError);
    this.worker.on("lockRenewalFailed", (ids) => {
      for (const id of ids) this.running.get(id)?.items.refundTries().catch(onError);
    });
  }

  async stopClaiming(): Promise<void> {
    await this.worker?.pause(true);
    await Promise.allSettled(this.handling);
  }

  async close(): Promise<void> {
    clearInterval(this.fillTimer);
    // Without Redis, a gentle close would wait for ever.
    await this.worker?.close(this.redis.status !== "ready");
    this.workerConnection?.disconnect();
    await this.queue.close();
  }

  private async fillAll(): Promise<void> {
    const unqueued = Object.entries(await this.redis.hgetall(KEYS.unqueued));
    await Promise.all(unqueued.map(([jobId, count]) => this.fill(jobId, Number(count))));
  }

  private async handle(entry: BullJob<QueueEntry>, token: string | undefined, handler: ClaimHandler): Promise<void> {
    // After Redis was away for longer than the lease, an entry may come again while it still runs here.
    const { isDealtWith } = this.running.get(entry.id as string) ?? this.start(entry, handler);
    if (await isDealtWith) return;
    if (this.redis.status === "ready") await entry.moveToWait(token);
    throw new WaitingError();
  }

  private start(entry: BullJob<QueueEntry>, handler: ClaimHandler): RunningEntry {
    const id = entry.id as string;
    const items = new EntryRun(entry, this.scripts, async (jobId, lists) => {
      await this.queue.addBulk(lists.map((indices) => entryFor(jobId, indices)));
    });
    const running = {
      items,
      isDealtWith: items.run(handler, this.options.onError).finally(() => this.running.delete(id)),
    };
    this.running.set(id, running);
    return running;
  }
}

/** The indices from `start` to before `end`, as entries that are not added again while they are in the queue. */
function entriesBetween(jobId: string, start: number, end: number): NewEntry[] {
  const entries: NewEntry[] = [];
  for (let first = start; first < end; first += CHUNK_TASKS) {
    const indices = Array.from({ length: Math.min(CHUNK_TASKS, end - first) }, (_, offset) => first + offset);
    entries.push(entryFor(jobId, indices, `${jobId}-${first}`));
  }
  return entries;
}

/** Early items come first, so that a short job need not wait for the end of a long batch. */
function entryFor(jobId: string, indices: number[], entryId?: string): NewEntry {
  return { name: "items", data: { jobId, indices }, opts: { jobId: entryId, priority: indices[0] + 1 } };
}
