import type { Command } from "commander";
import type { Operation } from "../../server/operations/common/operation.js";
import { OPERATIONS } from "../../server/operations/index.js";
import { badInput, EXIT_CODES, Failure } from "../common/failure.js";
import type { Caveats } from "../common/outline.js";
import { readRequestFile, SUBJECTS, type Subject } from "../common/reading/request-file.js";
import { type Fields, type Located, locatedObject, stepsOf } from "../common/reading/source.js";
import { visible } from "../common/terminal.js";
import { InvoluteError } from "../sdk/error.js";
import type { OperationName } from "../sdk/operations.js";
import { addCommonOptions, type CommonOptions, openBackend } from "./backend.js";
import { readSource } from "./files.js";
import { addFlags, flagOf, readFlags } from "./flags.js";
import { examplesOf, GROUP_SUMMARIES, SUBJECT_HELP } from "./help.js";
import { print } from "./print.js";
import { isWatched } from "./progress-bar.js";
import { Run } from "./running.js";
import { viewOf } from "./views/index.js";

type Options = CommonOptions & Record<string, unknown>;

/** The route `difference/solve` is the command `difference solve`. */
export function addOperationCommands(program: Command): void {
  for (const operation of OPERATIONS.values()) {
    const [first, second] = operation.name.split("/");
    const command = second ? groupOf(program, first).command(second) : program.command(first);
    command.description(operation.summary).argument("[file]", SUBJECT_HELP[subjectOf(operation)]);
    if (subjectOf(operation) !== "equations")
      command.option("--system <name>", "Which system of a script to read, by its name or number.");
    addFlags(command.optionsGroup("Request fields:"), operation.request.properties);
    addCommonOptions(command).addHelpText("after", () => examplesOf(operation, subjectOf(operation)));
    command.action((path: string | undefined, options: Options) =>
      Run.perform(options.json, (run) => runOperation(run, operation, path, options)),
    );
  }
}

function groupOf(program: Command, name: string): Command {
  const group = program.commands.find((command) => command.name() === name);
  return group ?? program.command(name).description(GROUP_SUMMARIES[name] ?? "");
}

function subjectOf({ request }: Operation): Subject {
  return SUBJECTS.find((field) => field in request.properties) ?? "polynomials";
}

async function runOperation(
  run: Run,
  operation: Operation,
  path: string | undefined,
  options: Options,
): Promise<number> {
  const name = operation.name as OperationName;
  const backend = openBackend(options);
  const request = await readRequest(operation, path, options);
  const bar = run.startComputing();
  const onProgress = isWatched() ? bar.showFigures.bind(bar) : undefined;
  const reply = await backend.compute(name, request.value, { signal: run.signal, onProgress }).catch((error) => {
    throw error instanceof InvoluteError ? placed(error, request) : error;
  });
  run.endComputing();
  await print(options.json ? [JSON.stringify(reply)] : viewOf(name, request.value, reply));
  for (const { code, detail } of (reply as Caveats).warnings ?? [])
    console.error(visible(`involute: warning: ${detail} [${code}]`));
  return EXIT_CODES.done;
}

/** Flags lie over the file. With no file, they may give the whole request. */
async function readRequest(
  operation: Operation,
  path: string | undefined,
  options: Options,
): Promise<Located<Record<string, unknown>>> {
  const subject = subjectOf(operation);
  const flags = await readFlags(options, operation.request.properties);
  const hasSubject = flags.has(subject) || flags.has("vectors");
  if (path === undefined && hasSubject) return locatedObject(flags);
  if (path === undefined && process.stdin.isTTY)
    throw badInput(`Give a file, "-" for standard input, or ${flagOf(subject)}. --help has examples.`);

  const source = await readSource(path ?? "-");
  const file = readRequestFile(source, {
    subject,
    accepted: Object.keys(operation.request.properties),
    given: [...flags.keys()],
    system: options.system as string | undefined,
  });
  if (hasSubject && (file.has(subject) || file.has("vectors")))
    throw source.fault(undefined, `Both the file and a flag give the ${subject}. Keep one of them.`);
  return locatedObject(merged(file, flags));
}

/** Initial values add up, since a file and a flag may each give some. */
function merged(file: Fields, flags: Fields): Fields {
  const fields = new Map([...file, ...flags]);
  const [first, second] = [file.get("initial"), flags.get("initial")];
  if (!Array.isArray(first?.value) || !second) return fields;
  const count = first.value.length;
  return fields.set("initial", {
    value: first.value.concat(second.value),
    placeOf: ([index, ...rest], position) =>
      Number(index) >= count
        ? second.placeOf([`${Number(index) - count}`, ...rest], position)
        : first.placeOf([index, ...rest], position),
  });
}

function placed(error: InvoluteError, request: Located): Failure {
  const place = error.pointer ? request.placeOf(stepsOf(error.pointer), error.position) : undefined;
  return new Failure(error.toJSON(), place);
}
