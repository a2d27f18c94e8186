import type { BaseLogger } from "pino";
import { tuneCollector } from "../pool/engine.js";
import { Pool } from "../pool/pool.js";
import type { Timeouts } from "../pool/task.js";
import type { Role } from "../process.js";
import type { Settings } from "../settings.js";
import { memoryBytes } from "../settings.js";
import { Jobs } from "./jobs.js";
import { Runner } from "./runner.js";
import type { JobStore } from "./store.js";

/** All of a process but its HTTP: the worker threads, the store, and what runs the store's jobs. */
export interface Backend {
  readonly pool: Pool;
  readonly jobs: Jobs;
  /** Call it once the start can no longer fail, since an exit with items in hand costs them a try. */
  runJobs(): void;
  /** Starts no further item of a job, and lets the running ones go on until the deadline. */
  drain(deadline: Promise<void>): Promise<void>;
  close(): Promise<void>;
}

const LONGEST_PURGE_INTERVAL_MS = 60_000;
const QUIET_MS = 5000;

export function jobTimeouts({ MAX_TIMEOUT_MS }: Settings): Timeouts {
  return { usualMs: MAX_TIMEOUT_MS, longestMs: MAX_TIMEOUT_MS };
}

export async function startBackend(settings: Settings, logger: BaseLogger): Promise<Backend> {
  tuneCollector();
  const onError = storeErrorLogger(logger);
  const store = await openStore(settings, logger, onError);
  const pool = await Pool.start({
    workers: settings.WORKERS,
    keepsThreadsReady: true,
    memoryBytes: memoryBytes(settings),
    queueLength: settings.MAX_QUEUE,
    onError: (error) => logger.error({ err: error }, "a worker failed"),
  });
  let runner: Runner | undefined;
  const purger = setInterval(
    () => store.purge(Date.now() - settings.JOB_RETENTION_MS).catch(onError),
    Math.min(LONGEST_PURGE_INTERVAL_MS, settings.JOB_RETENTION_MS),
  );
  return {
    pool,
    jobs: new Jobs(store, settings.MAX_JOBS, onError),
    runJobs() {
      runner = new Runner(store, pool, jobTimeouts(settings), onError);
    },
    async drain(deadline) {
      clearInterval(purger);
      await runner?.stop(deadline);
    },
    async close() {
      await pool.close();
      await store.close();
    },
  };
}

/** Logs a store's failures, but not each of a flood. Only the message: a Redis error carries the users' data. */
function storeErrorLogger(logger: BaseLogger): (error: unknown) => void {
  let quietUntil = 0;
  return (error) => {
    if (Date.now() < quietUntil) return;
    quietUntil = Date.now() + QUIET_MS;
    logger.error({ cause: (error as Error).message }, "the job store failed");
  };
}

/** Opens the store that the settings choose, and loads the code of that one alone. */
async function openStore(settings: Settings, logger: BaseLogger, onError: (error: unknown) => void): Promise<JobStore> {
  const { REDIS_URL: url, DATA_DIR: folder, JOB_LEASE_MS: leaseMs } = settings;
  try {
    if (!url) {
      const { SqliteStore } = await import("./sqlite/store.js");
      return new SqliteStore(folder, onError);
    }
    const { connect } = await import("./redis/connection.js");
    const { RedisStore } = await import("./redis/store.js");
    return new RedisStore(await connect(url, logger), { url, leaseMs, onError });
  } catch (error) {
    throw new Error(`${url ? "REDIS_URL" : `DATA_DIR (${folder})`} cannot be used. ${(error as Error).message}`);
  }
}

/** Computes the jobs in Redis, and listens on no port. */
export const work: Role = async (settings, logger) => {
  if (!settings.REDIS_URL) throw new Error("A worker needs REDIS_URL, the Redis in which the service keeps its jobs.");
  const backend = await startBackend(settings, logger);
  backend.runJobs();
  logger.info({ workers: settings.WORKERS }, "waiting for jobs");
  return async (deadline) => {
    await backend.drain(deadline);
    await backend.close();
  };
};
