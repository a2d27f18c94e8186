import { availableParallelism } from "node:os";
import { type Static, Type } from "@sinclair/typebox";
import { envSchema } from "env-schema";

const DAY_MS = 24 * 60 * 60 * 1000;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const SETTINGS = Type.Object({
  HOST: Type.String({ default: "127.0.0.1", minLength: 1 }),
  PORT: Type.Integer({ default: 8080, minimum: 0, maximum: 65535 }),
  WORKERS: Type.Integer({ default: availableParallelism(), minimum: 1, maximum: 1024 }),
  MAX_TIMEOUT_MS: Type.Integer({ default: DAY_MS, minimum: 1, maximum: LONGEST_TIMER_MS }),
  MAX_MEMORY_MB: Type.Integer({ default: 4096, minimum: 64, maximum: 4096 }),
  LOG_LEVEL: Type.String({ default: "info", enum: ["trace", "debug", "info", "warn", "error", "fatal", "silent"] }),
});

export type Settings = Static<typeof SETTINGS>;

/** Throws an error that names the first bad setting. */
export function readSettings(environment: Record<string, string | undefined>): Settings {
  return envSchema<Settings>({ schema: SETTINGS, data: { ...environment }, env: false });
}

export function memoryBytes(settings: Settings): number {
  return settings.MAX_MEMORY_MB * 2 ** 20;
}
