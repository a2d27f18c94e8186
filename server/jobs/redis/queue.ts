import { type Job as BullJob, Queue, WaitingError, Worker } from "bullmq";
import type { Redis } from "ioredis";
import type { Claim, ClaimHandler, JobKind } from "../store.js";
import { connectPatiently } from "./connection.js";
import { KEYS, keysOf, PREFIX, QUEUE_NAME, type QueueEntry } from "./layout.js";
import type { Scripts } from "./scripts.js";

export interface QueueOptions {
  readonly url: string;
  /** How long after a worker's last sign of life its items go to another. */
  readonly leaseMs: number;
  readonly onError: (error: unknown) => void;
}

const ENTRIES_AT_ONCE = 250;
const SWEEP_MS = 1000;
/** Tries are counted with the item, which then gets a result. BullMQ must never give up on an entry by itself. */
const NEVER = 2 ** 30;
const ENTRY_OPTIONS = { removeOnComplete: true, attempts: NEVER, backoff: { type: "fixed", delay: SWEEP_MS } };

/** Shares the items of accepted jobs among all processes, through BullMQ. */
export class ItemQueue {
  private readonly queue: Queue<QueueEntry>;
  private readonly sweeper: NodeJS.Timeout;
  private readonly filling = new Set<string>();
  private readonly handling = new Set<Promise<unknown>>();
  private worker: Worker<QueueEntry> | undefined;
  private workerConnection: Redis | undefined;

  constructor(
    private readonly redis: Redis,
    private readonly scripts: Scripts,
    private readonly options: QueueOptions,
  ) {
    this.queue = new Queue(QUEUE_NAME, { connection: redis, prefix: PREFIX, defaultJobOptions: ENTRY_OPTIONS });
    this.queue.on("error", options.onError);
    this.sweeper = setInterval(() => this.sweep().catch(options.onError), SWEEP_MS);
  }

  /** Queues a job's items from `start` on. If this process dies meanwhile, the sweep of any other goes on with it. */
  async fill(jobId: string, start: number): Promise<void> {
    if (this.filling.has(jobId)) return;
    this.filling.add(jobId);
    try {
      const count = Number(await this.redis.hget(keysOf(jobId).job, "items"));
      for (let next: number | null = start; next !== null; ) {
        const first = next;
        const indices = Array.from({ length: Math.min(ENTRIES_AT_ONCE, count - first) }, (_, i) => first + i);
        await this.queue.addBulk(indices.map((index) => entryFor(jobId, index)));
        next = (await this.scripts.run("markQueued", jobId, [first + indices.length])) as number | null;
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
      runRetryDelay: SWEEP_MS,
    });
    this.worker.on("error", onError);
  }

  async stopClaiming(): Promise<void> {
    await this.worker?.pause(true);
    await Promise.allSettled(this.handling);
  }

  async close(): Promise<void> {
    clearInterval(this.sweeper);
    // Without Redis, a gentle close would wait for ever.
    await this.worker?.close(this.redis.status !== "ready");
    this.workerConnection?.disconnect();
    await this.queue.close();
  }

  private async sweep(): Promise<void> {
    const unqueued = Object.entries(await this.redis.hgetall(KEYS.unqueued));
    await Promise.all(unqueued.map(([jobId, count]) => this.fill(jobId, Number(count))));
  }

  private async handle(entry: BullJob<QueueEntry>, token: string | undefined, handler: ClaimHandler): Promise<void> {
    const claim = await this.claimOf(entry.data);
    if (!claim || (await handler(claim))) return;
    if (this.redis.status === "ready") await entry.moveToWait(token);
    throw new WaitingError();
  }

  /** Nothing, if the item has its result or its job has ended. */
  private async claimOf({ jobId, index }: QueueEntry): Promise<Claim | undefined> {
    const keys = keysOf(jobId);
    const [item, tries, [kind, defaults]] = await Promise.all([
      this.redis.hget(keys.items, String(index)),
      this.redis.hget(keys.tries, String(index)),
      this.redis.hmget(keys.job, "kind", "defaults"),
    ]);
    if (item === null || defaults === null) return undefined;
    return { jobId, index, item, tries: Number(tries), kind: kind as JobKind, defaults };
  }
}

/** Early items come first, so that a short job need not wait for the end of a long batch. */
function entryFor(jobId: string, index: number): Parameters<Queue<QueueEntry>["addBulk"]>[0][number] {
  return { name: "item", data: { jobId, index }, opts: { jobId: `${jobId}-${index}`, priority: index + 1 } };
}
