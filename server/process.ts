import closeWithGrace from "close-with-grace";
import { type Logger, pino } from "pino";
import { readSettings, type Settings } from "./settings.js";

/** Starts what a process does, and gives the function that stops it. */
export type Role = (settings: Settings, logger: Logger) => Promise<() => Promise<void>>;

/** Beyond `DRAIN_MS`, the time to put back unfinished items and close the store. */
const CLOSING_MS = 3000;

/** Runs a role with the environment's settings, until a signal stops it. */
export async function runProcess(role: Role): Promise<void> {
  try {
    const settings = readSettings(process.env);
    const logger = pino({ level: settings.LOG_LEVEL });
    const starting = role(settings, logger);
    closeWithGrace({ delay: settings.DRAIN_MS + CLOSING_MS, logger }, async ({ err }) => {
      if (err) logger.fatal({ err }, "the process failed");
      else logger.info("draining");
      const stop = await starting;
      await stop();
    });
    await starting;
  } catch (error) {
    console.error(`Involute cannot start: ${(error as Error).message}`);
    process.exit(1);
  }
}
