import type { Role } from "../process.js";
import { startBackend } from "./backend.js";

/** Computes the jobs in Redis, and listens on no port. */
export const work: Role = async (settings, logger) => {
  if (!settings.REDIS_URL) throw new Error("A worker needs REDIS_URL, the Redis in which the service keeps its jobs.");
  const backend = await startBackend(settings, logger);
  backend.runJobs();
  logger.info({ workers: settings.WORKERS }, "waiting for jobs");
  return async () => {
    await backend.drain();
    await backend.close();
  };
};
