import type { Progress } from "../../pool/executor.js";
import {
  type Claim,
  type ClaimHandler,
  type Job,
  type JobStore,
  type NewJob,
  PAGE_BYTES,
  type StoredResult,
} from "../store.js";
import { Cleaner } from "./cleaner.js";
import { countWithin, Database, IS_OPEN } from "./database.js";
import { ItemQueue } from "./queue.js";

const JOB_COLUMNS = `id, owner, kind, state, items, items_done AS itemsDone, items_failed AS itemsFailed, fingerprint,
  created_at AS createdAt, ended_at AS endedAt`;
const RESULT_RANGE = "FROM results WHERE job_id = :id AND position >= :start AND position < :end ORDER BY position";
/** Sorts after every id. */
const LAST_ID = "~";
const JOBS_AT_ONCE = 500;

/** Jobs in one SQLite file, for one process. */
export class SqliteStore implements JobStore {
  private readonly database: Database;
  private readonly cleaner: Cleaner;
  /** Of the jobs that this process has begun. It is of no use to the next process, so it is not written. */
  private readonly progress = new Map<string, Progress>();
  private queue: ItemQueue | undefined;

  constructor(
    folder: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.database = new Database(folder);
    this.cleaner = new Cleaner(this.database, onError);
    this.database.write(() => this.recover()).then(() => this.cleaner.run(), onError);
  }

  get isWritable(): boolean {
    return this.database.tookLastWrite;
  }

  stage(id: string, firstIndex: number, items: readonly string[]): Promise<void> {
    const sql = "INSERT OR REPLACE INTO pending_items (job_id, position, item) VALUES (:id, :index, :item)";
    return this.database.write(() => {
      for (const [offset, item] of items.entries()) this.database.run(sql, { id, index: firstIndex + offset, item });
    });
  }

  async unstage(id: string): Promise<void> {
    const sql = "INSERT OR IGNORE INTO leftovers SELECT :id WHERE NOT EXISTS (SELECT 1 FROM jobs WHERE id = :id)";
    await this.database.write(() => this.database.run(sql, { id }));
    void this.cleaner.run();
  }

  async accept(job: NewJob, mostOpen: number): Promise<string | undefined> {
    const { database } = this;
    const { defaults, ...fields } = job;
    const values = { ...fields, idempotencyKey: job.idempotencyKey ?? null };
    const id = await database.write(() => {
      const [earlier] = database.rows<{ id: string }>(
        "SELECT id FROM jobs WHERE owner = :owner AND idempotency_key = :idempotencyKey",
        { owner: values.owner, idempotencyKey: values.idempotencyKey },
      );
      if (earlier || this.countOpen() >= mostOpen) return earlier?.id;
      database.run(
        `INSERT INTO jobs (id, owner, kind, state, items, idempotency_key, fingerprint, created_at)
         VALUES (:id, :owner, :kind, 'queued', :items, :idempotencyKey, :fingerprint, :createdAt)`,
        values,
      );
      database.run("INSERT INTO job_defaults VALUES (:id, :defaults)", { id: job.id, defaults });
      return job.id;
    });
    this.queue?.refill();
    return id;
  }

  async find(id: string): Promise<Job | undefined> {
    return this.jobsWhere("id = :id", { id })[0];
  }

  async list(owner: string, beforeId: string | undefined, limit: number): Promise<Job[]> {
    const before = beforeId ?? LAST_ID;
    return this.jobsWhere("owner = :owner AND id < :before ORDER BY id DESC LIMIT :limit", { owner, before, limit });
  }

  async results(id: string, start: number, wantedEnd: number): Promise<{ results: StoredResult[]; end: number }> {
    const sizes = this.database.rows<{ position: number; bytes: number }>(
      `SELECT position, length(json) AS bytes ${RESULT_RANGE}`,
      { id, start, end: wantedEnd },
    );
    const end = sizes[countWithin(sizes, PAGE_BYTES)]?.position ?? wantedEnd;
    const sql = `SELECT position, json ${RESULT_RANGE}`;
    const rows = this.database.rows<{ position: number; json: ArrayBuffer }>(sql, { id, start, end });
    return { results: rows.map(({ position, json }) => ({ index: position, json: new Uint8Array(json) })), end };
  }

  async openCount(): Promise<number> {
    return this.countOpen();
  }

  async cancel(id: string): Promise<void> {
    await this.database.write(() => {
      const sql = "UPDATE jobs SET state = 'cancelled', ended_at = :now WHERE id = :id AND ended_at IS NULL";
      this.database.run(sql, { id, now: Date.now() });
      this.database.run("INSERT OR IGNORE INTO leftovers VALUES (:id)", { id });
    });
    void this.cleaner.run();
  }

  async purge(endedBefore: number): Promise<void> {
    const { database } = this;
    for (const id of this.progress.keys())
      if (database.rows(`SELECT 1 WHERE ${IS_OPEN}`, { id }).length === 0) this.progress.delete(id);
    const expired = `SELECT id FROM jobs WHERE ended_at < :endedBefore ORDER BY ended_at, id LIMIT ${JOBS_AT_ONCE}`;
    const forgetSome = (): number => {
      database.run(`INSERT OR IGNORE INTO leftovers ${expired}`, { endedBefore });
      return database.run(`DELETE FROM jobs WHERE id IN (${expired})`, { endedBefore });
    };
    for (let count = JOBS_AT_ONCE; count === JOBS_AT_ONCE; ) {
      count = await database.write(forgetSome);
      await this.cleaner.run();
    }
  }

  startClaiming(handler: ClaimHandler, workers: number): void {
    this.queue = new ItemQueue(this.database, handler, workers, this.onError);
    this.queue.refill();
  }

  async stopClaiming(): Promise<void> {
    await this.queue?.stop();
  }

  async setTries({ jobId, index }: Claim, tries: number): Promise<void> {
    const sql = "UPDATE pending_items SET tries = :tries WHERE job_id = :jobId AND position = :index";
    await this.database.write(() => this.database.run(sql, { jobId, index, tries }));
  }

  finish({ jobId: id, index }: Claim, json: Buffer, hasFailed: boolean): Promise<void> {
    const { database } = this;
    return database.write(() => {
      const sql = `DELETE FROM pending_items WHERE ${IS_OPEN} AND job_id = :id AND position = :index`;
      if (database.run(sql, { id, index }) === 0) return;
      database.run("INSERT INTO results VALUES (:id, :index, :json)", { id, index, json });
      database.run(
        `UPDATE jobs SET items_done = items_done + 1, items_failed = items_failed + :failed,
           state = CASE WHEN items_done + 1 < items THEN 'running'
                        WHEN kind = 'single' AND :failed THEN 'failed' ELSE 'succeeded' END,
           ended_at = CASE WHEN items_done + 1 = items THEN :now END
         WHERE id = :id`,
        { id, failed: Number(hasFailed), now: Date.now() },
      );
    });
  }

  async report(id: string, progress: Progress): Promise<void> {
    const isFirst = !this.progress.has(id);
    this.progress.set(id, progress);
    const sql = "UPDATE jobs SET state = 'running' WHERE id = :id AND state = 'queued'";
    if (isFirst) await this.database.write(() => this.database.run(sql, { id }));
  }

  async close(): Promise<void> {
    this.cleaner.stop();
    this.database.close();
  }

  /** The last process may have died during an upload, or while it ran a job. */
  private recover(): void {
    this.database.run(`INSERT OR IGNORE INTO leftovers
      SELECT job_id FROM (SELECT DISTINCT job_id FROM pending_items) WHERE job_id NOT IN (SELECT id FROM jobs)`);
    this.database.run("UPDATE jobs SET state = 'queued' WHERE ended_at IS NULL AND state = 'running'");
  }

  private countOpen(): number {
    return this.database.rows<{ count: number }>("SELECT count(*) AS count FROM jobs WHERE ended_at IS NULL")[0].count;
  }

  private jobsWhere(condition: string, values: Record<string, string | number>): Job[] {
    const rows = this.database.rows<Job>(`SELECT ${JOB_COLUMNS} FROM jobs WHERE ${condition}`, values);
    return rows.map((row) => ({
      ...row,
      endedAt: row.endedAt ?? undefined,
      progress: this.progress.get(row.id) ?? {},
    }));
  }
}
