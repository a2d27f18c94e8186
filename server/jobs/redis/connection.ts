import { isIP } from "node:net";
import { Redis, type RedisOptions } from "ioredis";
import type { BaseLogger } from "pino";
import { newerFormat } from "../store.js";
import { FORMAT, KEYS } from "./layout.js";

const RECONNECT_MS = 500;
/** Long enough for the largest result to travel. */
const COMMAND_TIMEOUT_MS = 30_000;
const OLDEST_VERSION = 7;
/** What the promises after a crash rest on. */
const DURABLE_SETTINGS = { appendonly: "yes", appendfsync: "always", "maxmemory-policy": "noeviction" };

/** A connection whose commands fail at once while Redis is away, so that a request gets an answer. */
export async function connect(url: string, logger: BaseLogger): Promise<Redis> {
  const redis = open(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: COMMAND_TIMEOUT_MS,
  });
  let cause: Error | undefined;
  redis.on("error", (error) => {
    cause ??= error;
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
  return open(url, { maxRetriesPerRequest: null });
}

function open(url: string, options: Omit<RedisOptions, "replyMapping">): Redis {
  const { protocol, hostname, pathname, searchParams } = new URL(url);
  if (!/^\d*$/.test(pathname.replaceAll("/", "") + (searchParams.get("db") ?? "")))
    throw new Error('Its database must be a number, as in "redis://host/1".');
  const hasServerName = protocol === "rediss:" && !isIP(hostname.replace(/^\[|\]$/g, ""));
  const redis = new Redis(url, {
    ...options,
    // Node sends no server name unless it is given one, and hosts that share an address need it.
    tls: hasServerName ? { servername: hostname } : undefined,
    retryStrategy: () => RECONNECT_MS,
    // After a failover the old primary may keep its connections, silent or as a replica. A new one finds its successor.
    socketTimeout: COMMAND_TIMEOUT_MS,
    reconnectOnError: ({ message }) => /READONLY|read ?only replica/.test(message),
  });
  // ioredis would go on in database 0, among the jobs of some other service.
  redis.on("error", (error: Error & { command?: { name: string } }) => {
    if (error.command?.name === "select") redis.stream.destroy();
  });
  return redis;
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
