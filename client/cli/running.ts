import { constants } from "node:os";
import { EXIT_CODES, Failure } from "../common/failure.js";
import { print } from "./print.js";
import { ProgressBar } from "./progress-bar.js";

/** A shell reports a signal as this plus its number. */
const SIGNAL_BASE = 128;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Ends a command's work with an exit code. */
class Interruption {
  constructor(readonly exitCode: number) {}
}

/** One run of a command that computes. */
export class Run {
  private readonly stopper = new AbortController();
  private bar: ProgressBar | undefined;

  get signal(): AbortSignal {
    return this.stopper.signal;
  }

  /** Runs `work`, which gives the exit code, reports its failure, and ends the process. */
  static async perform(isJson: boolean | undefined, work: (run: Run) => Promise<number>): Promise<never> {
    const run = new Run();
    process.stdout.on("error", (error) => run.stopper.abort(outputFault(error)));
    let exitCode: number;
    try {
      exitCode = await work(run).finally(() => run.bar?.stop());
    } catch (error) {
      exitCode = await report(run.signal.aborted ? run.signal.reason : error, isJson);
    }
    // Standard input may still be open. Nothing must be left in the buffers of the other two.
    await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
    const isCutShort = exitCode === EXIT_CODES.done && run.signal.aborted;
    return process.exit(isCutShort ? await report(run.signal.reason, false) : exitCode);
  }

  /** From here on a signal cancels the work, which a service must be told of. A second one ends the process at once. */
  startComputing(): ProgressBar {
    for (const name of SIGNALS) process.on(name, this.interrupt);
    this.bar = new ProgressBar();
    return this.bar;
  }

  endComputing(): void {
    for (const name of SIGNALS) process.off(name, this.interrupt);
    this.bar?.stop();
  }

  private readonly interrupt = (name: NodeJS.Signals): void => {
    this.endComputing();
    this.stopper.abort(new Interruption(SIGNAL_BASE + constants.signals[name]));
  };
}

/** A reader that has seen enough, as `head` has, is no fault. */
function outputFault({ code, message }: NodeJS.ErrnoException): unknown {
  return code === "EPIPE" ? new Interruption(EXIT_CODES.done) : new Error(`The output cannot be written: ${message}.`);
}

async function report(error: unknown, isJson: boolean | undefined): Promise<number> {
  if (error instanceof Interruption) return error.exitCode;
  const failure = Failure.from(error);
  console.error(failure.describe());
  if (isJson) await print([JSON.stringify(failure.problem)]).catch(() => {});
  return failure.exitCode;
}
