import type { BaseLogger } from "pino";
import type { Settings } from "../settings.js";
import type { JobStore } from "./store.js";

const QUIET_MS = 5000;

/** Logs a store's failures, but not each of a flood. Only the message: a Redis error carries the users' data. */
export function storeErrorLogger(logger: BaseLogger): (error: unknown) => void {
  let quietUntil = 0;
  return (error) => {
    if (Date.now() < quietUntil) return;
    quietUntil = Date.now() + QUIET_MS;
    logger.error({ cause: (error as Error).message }, "the job store failed");
  };
}

/** Opens the store that the settings choose, and loads the code of that one alone. */
export async function openStore(settings: Settings, logger: BaseLogger): Promise<JobStore> {
  const { REDIS_URL: url, DATA_DIR: folder, JOB_LEASE_MS: leaseMs } = settings;
  const onError = storeErrorLogger(logger);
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
