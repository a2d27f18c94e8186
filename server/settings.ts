import { availableParallelism } from "node:os";
import { type Static, type TInteger, Type } from "@sinclair/typebox";
import { envSchema } from "env-schema";

const DAY_MS = 24 * 60 * 60 * 1000;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];

/** Commas part the entries of a list. */
const listOf = (entry: string): string => `^\\s*(${entry})\\s*(,\\s*(${entry})\\s*)*$`;
const duration = (fallback: number, minimum: number): TInteger =>
  Type.Integer({ default: fallback, minimum, maximum: LONGEST_TIMER_MS });

const SETTINGS = Type.Object({
  HOST: Type.String({ default: "127.0.0.1", minLength: 1 }),
  PORT: Type.Integer({ default: 8080, minimum: 0, maximum: 65535 }),
  WORKERS: Type.Integer({ default: availableParallelism(), minimum: 1, maximum: 1024 }),
  MAX_TIMEOUT_MS: duration(DAY_MS, 1),
  MAX_MEMORY_MB: Type.Integer({ default: 4096, minimum: 64, maximum: 4096 }),
  MAX_QUEUE: Type.Integer({ default: 256, minimum: 0 }),
  MAX_JOBS: Type.Integer({ default: 10_000, minimum: 1 }),
  RATE_LIMIT: Type.Optional(Type.Integer({ minimum: 0 })),
  // An empty list is refused: a secret that failed to load must not open the service.
  API_KEYS: Type.Optional(Type.String({ pattern: listOf("[!-+\\--~]+") })),
  CORS_ORIGINS: Type.Optional(Type.String({ pattern: `^$|${listOf("\\*|https?://[^\\s,/*]+/?")}` })),
  DATA_DIR: Type.String({ default: "data", minLength: 1 }),
  REDIS_URL: Type.Optional(Type.String({ pattern: "^rediss?://" })),
  RUN_JOBS: Type.Boolean({ default: true }),
  JOB_RETENTION_MS: Type.Integer({ default: 7 * DAY_MS, minimum: 1000 }),
  JOB_LEASE_MS: duration(30_000, 1000),
  DRAIN_MS: Type.Integer({ default: 5000, minimum: 0, maximum: DAY_MS }),
  LOG_LEVEL: Type.String({ default: "info", enum: LOG_LEVELS }),
});

export type Settings = Static<typeof SETTINGS>;

/** What to say in place of the schema's own words. */
const FORMS = {
  API_KEYS: "keys of printable ASCII with commas between them. Unset it to serve without keys",
  CORS_ORIGINS: 'origins such as "https://example.org" with commas between them, or "*"',
  REDIS_URL: 'an address that starts with "redis://" or "rediss://"',
  RUN_JOBS: '"true" or "false"',
  LOG_LEVEL: `one of ${LOG_LEVELS.join(", ")}`,
};

/** Throws an error that names the bad setting, but never shows its value. */
export function readSettings(environment: Record<string, string | undefined>): Settings {
  // A blank value would be read as 0, and a file of settings from Windows leaves a carriage return on each.
  const data = Object.fromEntries(Object.entries(environment).map(([name, value]) => [name, value?.trim()]));
  try {
    return envSchema<Settings>({ schema: SETTINGS, data, env: false });
  } catch (error) {
    const { message } = error as Error;
    const malformed = Object.entries(FORMS).find(([name]) => message.includes(name));
    throw new Error(malformed ? `${malformed[0]} must be ${malformed[1]}.` : message.replaceAll("env/", ""));
  }
}

export function entriesOf(list: string | undefined): string[] {
  return list ? list.split(",").map((entry) => entry.trim()) : [];
}

export function memoryBytes(settings: Settings): number {
  return settings.MAX_MEMORY_MB * 2 ** 20;
}
