import { setTimeout as delay } from "node:timers/promises";
import { CHUNK_TASKS } from "../../pool/chunk.js";
import { Condition, ItemWindow } from "../concurrency.js";
import type { Claim, ClaimHandler, JobKind } from "../store.js";
import { countWithin, type Database, IS_OPEN, type Size } from "./database.js";

interface OpenJob {
  readonly jobId: string;
  readonly kind: JobKind;
  readonly defaults: string;
}

/** More jobs than workers take turns, so that a short one need not wait for the end of a long batch. */
const JOBS_PER_WORKER = 4;
const BYTES_AT_ONCE = 2 ** 20;
const RETRY_MS = 1000;

/** Hands out the pending items of the oldest jobs. The database has one process, so a claim needs no record. */
export class ItemQueue {
  private readonly active = new Map<string, Promise<void>>();
  private isStopped = false;

  constructor(
    private readonly database: Database,
    private readonly handler: ClaimHandler,
    private readonly workers: number,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Takes on further jobs, if there is room. */
  refill(): void {
    if (this.isStopped) return;
    const limit = JOBS_PER_WORKER * this.workers;
    try {
      const sql = "SELECT id FROM jobs WHERE ended_at IS NULL ORDER BY id LIMIT :limit";
      for (const { id } of this.database.rows<{ id: string }>(sql, { limit })) {
        if (this.active.size < limit && !this.active.has(id)) this.active.set(id, this.runJob(id));
      }
    } catch (error) {
      this.onError(error);
      setTimeout(() => this.refill(), RETRY_MS).unref();
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all(this.active.values());
  }

  private async runJob(id: string): Promise<void> {
    const held = new Set<Promise<unknown>>();
    try {
      await this.handOut(id, held);
    } catch (error) {
      this.onError(error);
      await delay(RETRY_MS);
    }
    await Promise.all(held);
    this.active.delete(id);
    setImmediate(() => this.refill());
  }

  private async handOut(id: string, held: Set<Promise<unknown>>): Promise<void> {
    const sql = "SELECT id AS jobId, kind, defaults FROM jobs JOIN job_defaults ON job_id = id WHERE id = :id";
    const [job] = this.database.rows<OpenJob>(sql, { id });
    const room = new Condition();
    const window = new ItemWindow(this.workers);
    for (let start = 0; !this.isStopped; ) {
      const items = this.pendingItems(id, start);
      if (items.length === 0) return;
      for (const item of items) {
        const leave = window.enter(item.item.length);
        const handled: Promise<unknown> = this.handler({ ...job, ...item }).then(() => {
          held.delete(handled);
          leave();
          room.notify();
        });
        held.add(handled);
        start = item.index + 1;
      }
      while (window.isFull) await room.wait();
    }
  }

  private pendingItems(id: string, start: number): Omit<Claim, keyof OpenJob>[] {
    const range = `FROM pending_items WHERE ${IS_OPEN} AND job_id = :id AND position >= :start
      ORDER BY position LIMIT :limit`;
    const sizes = this.database.rows<Size>(`SELECT octet_length(item) AS bytes ${range}`, {
      id,
      start,
      limit: CHUNK_TASKS,
    });
    const limit = countWithin(sizes, BYTES_AT_ONCE);
    return this.database.rows(`SELECT position AS "index", tries, item ${range}`, { id, start, limit });
  }
}
