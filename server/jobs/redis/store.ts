import type { Redis } from "ioredis";
import type { Progress } from "../../pool/executor.js";
import {
  type Claim,
  type ClaimHandler,
  type Job,
  type JobKind,
  type JobState,
  type JobStore,
  type NewJob,
  PAGE_BYTES,
  type StoredResult,
} from "../store.js";
import { KEYS, keysOf, Scripts } from "./layout.js";
import { ItemQueue, type QueueOptions } from "./queue.js";

/** The items of an upload that broke off go after this long. */
const STAGING_SECONDS = 3600;
const PROBE_MS = 1000;
/** The store counts as unavailable when no probe has passed for this long. */
const PROBE_VALID_MS = 3 * PROBE_MS;
const JOB_FIELDS = [
  "owner",
  "kind",
  "state",
  "items",
  "itemsDone",
  "itemsFailed",
  "fingerprint",
  "createdAt",
  "endedAt",
  "progress",
] as const;

/** Jobs in Redis, for any number of processes. */
export class RedisStore implements JobStore {
  private readonly scripts: Scripts;
  private readonly queue: ItemQueue;
  private readonly probeTimer = setInterval(() => this.probe().catch(this.options.onError), PROBE_MS);
  private probedAt = performance.now();

  constructor(
    private readonly redis: Redis,
    private readonly options: QueueOptions,
  ) {
    this.scripts = new Scripts(redis);
    this.queue = new ItemQueue(redis, this.scripts, options);
  }

  get isWritable(): boolean {
    return performance.now() - this.probedAt < PROBE_VALID_MS;
  }

  async stage(id: string, firstIndex: number, items: readonly string[]): Promise<void> {
    const fields = items.flatMap((item, offset) => [firstIndex + offset, item]);
    await this.scripts.run("stage", id, [STAGING_SECONDS, ...fields]);
  }

  async unstage(id: string): Promise<void> {
    await this.scripts.run("unstage", id);
  }

  async accept({ id, ...job }: NewJob, mostOpen: number): Promise<string | undefined> {
    const fields = Object.entries(job).flatMap(([name, value]) => (value === undefined ? [] : [name, value]));
    const values = [mostOpen, job.items, job.idempotencyKey ?? "", ...fields];
    const accepted = (await this.scripts.run("accept", id, values, job.owner))?.toString();
    if (accepted === id) this.queue.fill(id, 0).catch(this.options.onError);
    return accepted;
  }

  async find(id: string): Promise<Job | undefined> {
    const values = await this.redis.hmget(keysOf(id).job, ...JOB_FIELDS);
    const fields = Object.fromEntries(JOB_FIELDS.map((name, i) => [name, values[i] as string]));
    if (!fields.state) return undefined;
    return {
      id,
      owner: fields.owner,
      kind: fields.kind as JobKind,
      state: fields.state as JobState,
      items: Number(fields.items),
      itemsDone: Number(fields.itemsDone),
      itemsFailed: Number(fields.itemsFailed),
      fingerprint: fields.fingerprint,
      createdAt: Number(fields.createdAt),
      endedAt: fields.endedAt ? Number(fields.endedAt) : undefined,
      progress: JSON.parse(fields.progress ?? "{}"),
    };
  }

  async list(owner: string, beforeId: string | undefined, limit: number): Promise<Job[]> {
    const ids = await this.redis.zrevrangebylex(
      KEYS.owned(owner),
      beforeId ? `(${beforeId}` : "+",
      "-",
      "LIMIT",
      0,
      limit,
    );
    const jobs = await Promise.all(ids.map((id) => this.find(id)));
    return jobs.filter((job) => job !== undefined);
  }

  async results(id: string, start: number, end: number): Promise<{ results: StoredResult[]; end: number }> {
    const page = (await this.scripts.run("page", id, [start, end, PAGE_BYTES])) as (Buffer | null)[];
    const results = page.flatMap((json, offset) => (json ? [{ index: start + offset, json }] : []));
    return { results, end: start + page.length };
  }

  openCount(): Promise<number> {
    return this.redis.scard(KEYS.open);
  }

  async cancel(id: string): Promise<void> {
    await this.scripts.run("cancel", id, [Date.now()]);
  }

  async purge(endedBefore: number): Promise<void> {
    for (const id of await this.redis.zrangebyscore(KEYS.ended, "-inf", `(${endedBefore}`)) {
      const owner = await this.redis.hget(keysOf(id).job, "owner");
      await this.scripts.run("forget", id, [], owner ?? "");
    }
  }

  startClaiming(handler: ClaimHandler, workers: number): void {
    this.queue.startClaiming(handler, workers);
  }

  stopClaiming(): Promise<void> {
    return this.queue.stopClaiming();
  }

  async setTries({ jobId, index }: Claim, tries: number): Promise<void> {
    await this.scripts.run("setTries", jobId, [index, tries]);
  }

  async finish({ jobId, index }: Claim, result: Buffer, hasFailed: boolean): Promise<void> {
    await this.scripts.run("finish", jobId, [index, Number(hasFailed), Date.now(), result]);
  }

  async report(id: string, progress: Progress): Promise<void> {
    await this.scripts.run("report", id, [JSON.stringify(progress)]);
  }

  async close(): Promise<void> {
    clearInterval(this.probeTimer);
    await this.queue.close();
    this.redis.disconnect();
  }

  /** It also finds a failover while no job comes. */
  private async probe(): Promise<void> {
    await this.scripts.run("probe", "");
    this.probedAt = performance.now();
  }
}
