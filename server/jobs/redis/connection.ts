import { Redis } from "ioredis";
import type { BaseLogger } from "pino";
import { newerFormat } from "../store.js";
import { FORMAT, KEYS } from "./layout.js";

const RECONNECT_MS = 500;
const COMMAND_TIMEOUT_MS = 30_000;
const OLDEST_VERSION = 7;
/** What the promises after a crash rest on. */
const DURABLE_SETTINGS = { appendonly: "yes", appendfsync: "always", "maxmemory-policy": "noeviction" };

/** A connection whose commands fail at once while Redis is away, so that a request gets an answer. */
export async function connect(url: string, logger: BaseLogger): Promise<Redis> {
  const redis = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: COMMAND_TIMEOUT_MS,
    retryStrategy: () => RECONNECT_MS,
  });
  let cause: Error | undefined;
  redis.on("error", (error) => {
    cause = error;
  });
  try {
    await redis.connect();
    await checkServer(redis, logger);
    return redis;
  } catch (error) {
    redis.disconnect();
    throw cause ?? error;
  }
}

/** A connection that waits for Redis to come back, as a BullMQ worker needs. */
export function connectPatiently(url: string): Redis {
  return new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => RECONNECT_MS });
}

async function checkServer(redis: Redis, logger: BaseLogger): Promise<void> {
  const version = Number((await redis.info("server")).match(/redis_version:(\d+)/)?.[1]);
  if (version < OLDEST_VERSION) throw new Error(`It has Redis ${version}, and jobs need ${OLDEST_VERSION} or later.`);

  const format = await redis.get(KEYS.format);
  if (format === null) await redis.set(KEYS.format, FORMAT, "NX");
  else if (Number(format) !== FORMAT) throw newerFormat(format, FORMAT);

  for (const [name, wanted] of Object.entries(DURABLE_SETTINGS)) {
    // A hosted Redis may keep its settings to itself.
    const reply = await redis.config("GET", name).catch(() => []);
    if (!Object.values(reply as object).includes(wanted))
      logger.warn(`Redis does not show "${name} ${wanted}". Without it, accepted jobs can be lost.`);
  }
}
