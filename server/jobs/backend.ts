import type { BaseLogger } from "pino";
import { Pool } from "../pool/pool.js";
import type { Timeouts } from "../pool/task.js";
import { memoryBytes, type Settings } from "../settings.js";
import { Jobs } from "./jobs.js";
import { openStore, storeErrorLogger } from "./open-store.js";
import { Runner } from "./runner.js";

/** All of a process but its HTTP: the worker threads, the store, and what runs the store's jobs. */
export interface Backend {
  readonly pool: Pool;
  readonly jobs: Jobs;
  /** Call it once the start can no longer fail, since an exit with items in hand costs them a try. */
  runJobs(): void;
  /** Starts no further item of a job, and gives the running ones `DRAIN_MS` to end. */
  drain(): Promise<void>;
  close(): Promise<void>;
}

const LONGEST_PURGE_INTERVAL_MS = 60_000;

export function jobTimeouts({ MAX_TIMEOUT_MS }: Settings): Timeouts {
  return { usualMs: MAX_TIMEOUT_MS, longestMs: MAX_TIMEOUT_MS };
}

export async function startBackend(settings: Settings, logger: BaseLogger): Promise<Backend> {
  const store = await openStore(settings, logger);
  const pool = await Pool.start({
    workers: settings.WORKERS,
    memoryBytes: memoryBytes(settings),
    queueLength: settings.MAX_QUEUE,
    onError: (error) => logger.error({ err: error }, "a worker failed"),
  });
  const onError = storeErrorLogger(logger);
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
    async drain() {
      clearInterval(purger);
      await runner?.stop(settings.DRAIN_MS);
    },
    async close() {
      await pool.close();
      await store.close();
    },
  };
}
