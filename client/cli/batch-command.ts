import { statSync } from "node:fs";
import type { Command } from "commander";
import { SYSTEM_FIELDS } from "../../server/operations/common/schemas.js";
import { OPERATIONS } from "../../server/operations/index.js";
import { EXIT_CODES, Failure } from "../common/failure.js";
import { type Fields, type Located, locatedObject, memberOf, stepsOf } from "../common/reading/source.js";
import { type ErrorBody, InvoluteError } from "../sdk/error.js";
import type { OperationName } from "../sdk/operations.js";
import type { BatchEntry, BatchItem } from "../sdk/types.js";
import { addCommonOptions, type CommonOptions, openBackend } from "./backend.js";
import { type BatchFile, countItems, type ReadItem, readBatchFile } from "./batch-file.js";
import { addFlags, type Properties, readFlags } from "./flags.js";
import { BATCH_HELP } from "./help.js";
import { print } from "./print.js";
import { isWatched } from "./progress-bar.js";
import { Run } from "./running.js";
import { viewOf } from "./views/index.js";

type Options = CommonOptions & Record<string, unknown>;

/** Where two operations have a field of one name, its flag is read in the same way. */
const ALL_FIELDS: Properties = Object.assign(
  {},
  ...[...OPERATIONS.values()].map(({ request }) => request.properties),
  SYSTEM_FIELDS,
);

export function addBatchCommand(program: Command): void {
  const command = program.command("batch").description("Many computations, from a file with one on each line");
  command.argument("<file>", 'Lines of {"id", "operation", "input"}. "-" is standard input.');
  addFlags(command.optionsGroup("Defaults for the items:"), ALL_FIELDS, (field) => field in SYSTEM_FIELDS);
  addCommonOptions(command).addHelpText("after", BATCH_HELP);
  command.action((path: string, options: Options) => Run.perform(options.json, (run) => runBatch(run, path, options)));
}

async function runBatch(run: Run, path: string, options: Options): Promise<number> {
  const backend = openBackend(options);
  const file = await readBatchFile(path);
  const defaults = locatedObject(new Map([...defaultsOf(file), ...(await readFlags(options, ALL_FIELDS))]));
  const total = isWatched() && path !== "-" && statSync(path).isFile() ? await countItems(path) : undefined;
  const bar = run.startComputing();

  const waiting = new Map<number, ReadItem>();
  async function* items(): AsyncGenerator<BatchItem> {
    let index = 0;
    for await (const item of file.items) {
      waiting.set(index++, item);
      // A line that cannot be read keeps its place as an item that fails.
      yield (item instanceof Failure ? null : item.value) as BatchItem;
    }
  }

  let exitCode: number = EXIT_CODES.done;
  try {
    for await (const entry of backend.batch(items(), { defaults: defaults.value, signal: run.signal })) {
      const item = waiting.get(entry.index) as ReadItem;
      waiting.delete(entry.index);
      const failure = entry.error && failureOf(entry.error, item, defaults);
      exitCode = Math.max(exitCode, failure?.exitCode ?? EXIT_CODES.done);
      bar.showCount(entry.index + 1, total);
      if (failure || process.stdout.isTTY) bar.hide();
      if (failure) console.error(failure.describe());
      if (options.json) await print([JSON.stringify({ ...entry, error: failure?.problem })], run.signal);
      else await print(linesOf(entry, item, defaults.value, failure), run.signal);
    }
  } catch (error) {
    if (!(error instanceof InvoluteError && error.pointer)) throw error;
    throw new Failure(error.toJSON(), defaults.placeOf(stepsOf(error.pointer).slice(1)));
  }
  return exitCode;
}

function defaultsOf({ defaults }: BatchFile): Fields {
  if (!defaults) return new Map();
  const entries = Object.entries(defaults.value as object);
  return new Map(entries.map(([name, value]) => [name, memberOf(defaults, name, value)]));
}

/** A pointer leads into the item's input, the defaults, or the item itself. */
function failureOf(problem: ErrorBody, item: ReadItem, defaults: Located): Failure {
  if (item instanceof Failure) return item;
  const steps = stepsOf(problem.pointer ?? "");
  const isInInput = steps[0] in Object((item.value as BatchItem | null)?.input);
  const inherited = isInInput ? undefined : defaults.placeOf(steps, problem.position);
  return new Failure(problem, inherited ?? item.placeOf(isInInput ? ["input", ...steps] : steps, problem.position));
}

function* linesOf({ id, result }: BatchEntry, item: ReadItem, defaults: object, failure?: Failure): Generator<string> {
  if (failure) {
    yield* [`== ${id}: failed, ${failure.problem.code}`, ""];
    return;
  }
  const { operation, input } = (item as Located<BatchItem>).value;
  yield `== ${id}: ${operation}`;
  yield* viewOf(operation as OperationName, { ...defaults, ...input }, result as object);
  yield "";
}
