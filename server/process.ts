import closeWithGrace from "close-with-grace";
import { type Logger, pino } from "pino";
import { readSettings, type Settings } from "./settings.js";

/** Takes no new work, and gives up what still runs once `deadline` resolves. */
export type Stop = (deadline: Promise<void>) => Promise<void>;

/** Starts what a process does. */
export type Role = (settings: Settings, logger: Logger) => Promise<Stop>;

/** Beyond `DRAIN_MS`, the time to put back unfinished items and close the store. */
const CLOSING_MS = 3000;
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** A terminal signals both npm and this process, and npm passes its signal on. So one this soon is the same one. */
const SAME_SIGNAL_MS = 1000;
const PARENT_POLL_MS = 250;

/** Runs a role with the environment's settings. A signal drains it, and a later one cuts the drain short. */
export async function runProcess(role: Role): Promise<void> {
  try {
    const settings = readSettings(process.env);
    const logger = pino({ level: settings.LOG_LEVEL });
    const starting = role(settings, logger);
    let endDrain = (): void => {};
    const deadline = new Promise<void>((resolve) => {
      endDrain = resolve;
    });
    const options = { delay: settings.DRAIN_MS + CLOSING_MS, logger, skip: [...STOP_SIGNALS] };
    let drainingSince: number | undefined;
    const { close } = closeWithGrace(options, async ({ err }) => {
      if (err) logger.fatal({ err }, "the process failed");
      else logger.info("draining");
      drainingSince = performance.now();
      setTimeout(endDrain, settings.DRAIN_MS);
      const stop = await starting;
      await stop(deadline);
    });
    const onSignal = (): void => {
      if (drainingSince === undefined) close();
      else if (performance.now() - drainingSince > SAME_SIGNAL_MS) endDrain();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
    if (isRunByNpmShell()) onceOrphaned(() => drainingSince === undefined && close());
    await starting;
  } catch (error) {
    console.error(`Involute cannot start: ${(error as Error).message}`);
    process.exit(1);
  }
}

/** npm runs a command through `sh` and signals that alone, and dash dies without passing the signal on. */
function isRunByNpmShell(): boolean {
  return /^"?involute\b[^&]*$/.test(process.env.npm_lifecycle_script ?? "");
}

function onceOrphaned(listener: () => void): void {
  const parent = process.ppid;
  const poller = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(poller);
    listener();
  }, PARENT_POLL_MS).unref();
}
