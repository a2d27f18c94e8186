import { type Command, InvalidArgumentError, Option } from "commander";
import { badInput } from "../common/failure.js";
import { type Client, createClient } from "../sdk/client.js";
import { batch, compute, LONGEST_TIMEOUT_MS } from "../sdk/local/engine.js";
import { threads } from "../sdk/local/threads.js";
import type { OperationName } from "../sdk/operations.js";
import type { BatchEntry, BatchItems, BatchOptions, LocalOptions } from "../sdk/types.js";

export interface CommonOptions {
  readonly json?: boolean;
  readonly url?: string;
  readonly apiKey?: string;
  readonly workers?: number;
  readonly memoryMb?: number;
}

/** Where the command computes. Whoever waits at a terminal has Ctrl-C, so the time limit is the longest there is. */
export interface Backend {
  compute(operation: OperationName, request: object, options: LocalOptions): Promise<object>;
  batch(items: BatchItems, options: BatchOptions): AsyncIterable<BatchEntry>;
}

export function addCommonOptions(command: Command): Command {
  return command
    .optionsGroup("Running:")
    .option("--json", "Print the reply as it is.")
    .addOption(new Option("--url <url>", "Compute on this service, not in process.").env("INVOLUTE_URL"))
    .addOption(new Option("--api-key <key>", "The key for that service.").env("INVOLUTE_API_KEY"))
    .option("--workers <n>", "In process, the threads that may compute. One per core by default.", integerOf)
    .option("--memory-mb <n>", "In process, the memory of one computation. 4096 by default.", integerOf);
}

function integerOf(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be an integer.");
  return Number(text);
}

export function openBackend({ url, apiKey, workers, memoryMb }: CommonOptions): Backend {
  try {
    if (url) return remote(createClient({ url, apiKey }));
    threads.configure({ workers, memoryMb });
    return local();
  } catch (error) {
    throw badInput((error as Error).message);
  }
}

function local(): Backend {
  const timeoutMs = LONGEST_TIMEOUT_MS;
  return {
    compute: (operation, request, options) => compute(operation, { timeoutMs, ...request }, options),
    batch: (items, options) => batch(items, { ...options, defaults: { timeoutMs, ...options.defaults } }),
  };
}

function remote(client: Client): Backend {
  return {
    async compute(operation, request, { signal, onProgress }) {
      // Only a job tells its progress.
      if (onProgress) return client.jobs.run(operation, request, { signal, onProgress });
      const { timeoutMs } = "timeoutMs" in request ? request : await client.limits({ signal });
      return client.compute(operation, { ...request, timeoutMs: timeoutMs as number }, { signal });
    },
    async *batch(items, options) {
      const { timeoutMs } = await client.limits(options);
      yield* client.batch(items, { ...options, defaults: { timeoutMs, ...options.defaults } });
    },
  };
}
