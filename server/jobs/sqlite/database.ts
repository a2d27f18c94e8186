import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import Libsql from "libsql";
import { newerFormat } from "../store.js";

/** Step n leads from format n to format n + 1. A step that has been released never changes. */
const MIGRATIONS = [
  `CREATE TABLE jobs (
     id TEXT PRIMARY KEY,
     owner TEXT NOT NULL,
     kind TEXT NOT NULL,
     state TEXT NOT NULL,
     items INTEGER NOT NULL,
     items_done INTEGER NOT NULL DEFAULT 0,
     items_failed INTEGER NOT NULL DEFAULT 0,
     idempotency_key TEXT,
     fingerprint TEXT NOT NULL,
     created_at INTEGER NOT NULL,
     ended_at INTEGER,
     UNIQUE (owner, idempotency_key)
   ) STRICT;
   CREATE INDEX jobs_by_owner ON jobs (owner, id);
   CREATE INDEX jobs_by_end ON jobs (ended_at, id);

   -- Apart from the job's row, which is written anew with each result.
   CREATE TABLE job_defaults (
     job_id TEXT PRIMARY KEY,
     defaults TEXT NOT NULL
   ) STRICT;

   CREATE TABLE pending_items (
     job_id TEXT NOT NULL,
     position INTEGER NOT NULL,
     tries INTEGER NOT NULL DEFAULT 0,
     item TEXT NOT NULL,
     PRIMARY KEY (job_id, position)
   ) STRICT;

   CREATE TABLE results (
     job_id TEXT NOT NULL,
     position INTEGER NOT NULL,
     json BLOB NOT NULL,
     PRIMARY KEY (job_id, position)
   ) STRICT;

   -- The jobs whose pending items are yet to be deleted, and all their rows if they are not in "jobs".
   CREATE TABLE leftovers (job_id TEXT PRIMARY KEY) STRICT;`,
];

/** A condition: the job `:id` has not ended. */
export const IS_OPEN = "EXISTS (SELECT 1 FROM jobs WHERE id = :id AND ended_at IS NULL)";

type Values = Record<string, string | number | Buffer | null>;

interface Write {
  readonly work: () => unknown;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** The file of jobs, in the newest format, locked against other processes. */
export class Database {
  tookLastWrite = true;
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement>();
  private writes: Write[] = [];

  constructor(folder: string) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const file = join(folder, "jobs.sqlite");
    for (const path of [folder, file, `${file}-wal`]) requireWritable(path);
    this.connection = new Libsql(file);
    try {
      this.connection.exec("PRAGMA locking_mode = EXCLUSIVE");
      this.migrate();
    } catch (error) {
      this.connection.close();
      if ((error as { code?: string }).code !== "SQLITE_BUSY") throw error;
      throw new Error(
        "Another process is using it. Give each service a folder of its own, or share jobs by REDIS_URL.",
      );
    }
  }

  rows<Row>(sql: string, values: Values = {}): Row[] {
    return this.prepared(sql).all(values) as Row[];
  }

  /** The number of rows that changed. */
  run(sql: string, values: Values = {}): number {
    return this.prepared(sql).run(values).changes;
  }

  /** Does `work` in a transaction. The writes of one turn of the event loop share it, and so one wait for the disk. */
  write<T>(work: () => T): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.writes.push({ work, resolve, reject }) === 1) setImmediate(() => this.flush());
    });
  }

  close(): void {
    this.flush();
    this.connection.close();
  }

  private migrate(): void {
    const [{ user_version: format }] = this.rows<{ user_version: number }>("PRAGMA user_version");
    if (format > MIGRATIONS.length) throw newerFormat(format, MIGRATIONS.length);
    // Only a file that is still empty can be made one that shrinks.
    if (format === 0) this.connection.exec("PRAGMA auto_vacuum = INCREMENTAL");
    this.connection.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864");
    // In the newest format this takes the lock and writes nothing, so the service starts on a full disk too.
    this.inTransaction(() => {
      for (let step = format; step < MIGRATIONS.length; step++)
        this.connection.exec(`${MIGRATIONS[step]} PRAGMA user_version = ${step + 1}`);
    });
  }

  private flush(): void {
    const writes = this.writes.splice(0);
    if (writes.length === 0) return;
    try {
      const values = this.inTransaction(() => writes.map(({ work }) => work()));
      this.tookLastWrite = true;
      for (const [index, { resolve }] of writes.entries()) resolve(values[index]);
    } catch (error) {
      this.tookLastWrite = false;
      for (const { reject } of writes) reject(error);
    }
  }

  /** The driver's own hides the cause when SQLite has already rolled back, as it does on a full disk. */
  private inTransaction<T>(work: () => T): T {
    this.connection.exec("BEGIN IMMEDIATE");
    try {
      const value = work();
      this.connection.exec("COMMIT");
      return value;
    } finally {
      if (this.connection.inTransaction) this.connection.exec("ROLLBACK");
    }
  }

  private prepared(sql: string): Libsql.Statement {
    const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}

/** SQLite opens such a file for reading, and then calls its first write a "disk I/O error". */
function requireWritable(path: string): void {
  try {
    if (existsSync(path)) accessSync(path, constants.R_OK | constants.W_OK);
  } catch {
    throw new Error(`${path} is read-only, or belongs to another user.`);
  }
}

export interface Size {
  readonly bytes: number;
}

/** How many rows to read, if the last may be the one that takes them past `mostBytes`. */
export function countWithin(sizes: readonly Size[], mostBytes: number): number {
  let count = 0;
  for (let total = 0; count < sizes.length && total <= mostBytes; count++) total += sizes[count].bytes;
  return count;
}
