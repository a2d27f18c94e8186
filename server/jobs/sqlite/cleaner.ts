import type { Database } from "./database.js";

/** One step holds up other requests for some milliseconds, and needs little room on a disk that is nearly full. */
const ROWS_AT_ONCE = 500;
const PAGES_AT_ONCE = 1000;

/** Deletes the rows of the jobs in `leftovers` in small steps, and gives their room back to the file system. */
export class Cleaner {
  private isRunning = false;
  private isStopped = false;
  /** The file itself shrinks only when the log is written back to it. */
  private hasShrunk = false;

  constructor(
    private readonly database: Database,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** After a failure, the next call goes on with what is left. */
  async run(): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    try {
      for (let goesOn = true; goesOn && !this.isStopped; )
        goesOn = await this.database.write(() => this.deleteSomeRows() || this.shrink());
      if (this.hasShrunk && !this.isStopped) this.database.rows("PRAGMA wal_checkpoint(TRUNCATE)");
      this.hasShrunk = false;
    } catch (error) {
      this.onError(error);
    }
    this.isRunning = false;
  }

  stop(): void {
    this.isStopped = true;
  }

  /** False if there are none. */
  private deleteSomeRows(): boolean {
    const { database } = this;
    const [job] = database.rows<{ id: string; isKept: number }>(
      "SELECT job_id AS id, EXISTS (SELECT 1 FROM jobs WHERE id = job_id) AS isKept FROM leftovers LIMIT 1",
    );
    if (!job) return false;
    const { id, isKept } = job;
    for (const table of isKept ? ["pending_items"] : ["pending_items", "results", "job_defaults"]) {
      const some = `SELECT rowid FROM ${table} WHERE job_id = :id LIMIT ${ROWS_AT_ONCE}`;
      if (database.run(`DELETE FROM ${table} WHERE rowid IN (${some})`, { id }) === ROWS_AT_ONCE) return true;
    }
    database.run("DELETE FROM leftovers WHERE job_id = :id", { id });
    return true;
  }

  /** False if too little is free to be worth it. */
  private shrink(): boolean {
    const freePages = (): number =>
      this.database.rows<{ freelist_count: number }>("PRAGMA freelist_count")[0].freelist_count;
    const before = freePages();
    if (before < PAGES_AT_ONCE) return false;
    this.database.rows(`PRAGMA incremental_vacuum(${PAGES_AT_ONCE})`);
    this.hasShrunk = true;
    return freePages() < before;
  }
}
