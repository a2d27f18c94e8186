// Any route beside the programs that can do the same work.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { isOnPath } from "../support/programs.js";
import { type Measurement, measureService } from "./measure.js";
import type { BenchOptions } from "./peer-suite.js";
import { cell, figure, geometricMean, printHeader, printRow } from "./table.js";

export const CASE_FOLDER = new URL("../../../shared/cases/", import.meta.url);

export const SINGULAR = ["Singular", "-q", "--no-rc", "--no-warn", "--cpus=1"];

/** Much of this work runs in TypeScript, which V8 compiles only after some runs. */
const WARM_UPS = 20;

export interface Entry {
  name: string;
  route: string;
  // biome-ignore lint/suspicious/noExplicitAny: the request of any route
  body: Record<string, any>;
}

/** A peer's best time, or nothing where it cannot state the entry or is not installed. */
export type Rival = (entry: Entry, limitSeconds: number) => Measurement | undefined | Promise<Measurement | undefined>;

/** The conformance cases of a suite that have an answer. */
export function casesOf(suite: string): Entry[] {
  const file = new URL(`${suite}.jsonl`, CASE_FOLDER);
  if (!existsSync(file)) return [];
  const lines = readFileSync(file, "utf8").split("\n").filter(Boolean);
  return lines.map((line) => JSON.parse(line)).filter(({ expect }) => (expect.status ?? 200) === 200);
}

/** A script that prints its own seconds last, so that starting and loading do not count. */
export function byOwnClock([program, ...args]: string[], input: string, limitSeconds: number): Measurement | undefined {
  if (!isOnPath(program)) return undefined;
  const options = { input, encoding: "utf8", timeout: 1000 * limitSeconds, killSignal: "SIGKILL" } as const;
  const { stdout, signal } = spawnSync(program, args, options);
  if (signal) return { seconds: limitSeconds, stopped: true };
  const seconds = Number(/seconds (\S+)\s*$/.exec(stdout)?.[1]);
  return Number.isNaN(seconds) || /^\s+\? /m.test(stdout) ? undefined : { seconds: Math.max(seconds, 1e-4) };
}

export function fastestOf(times: (Measurement | undefined)[]): Measurement | undefined {
  return times.filter((time) => time !== undefined).sort((a, b) => a.seconds - b.seconds)[0];
}

/** The fastest of some of Singular's commands, on the ideal `@i`. */
export function inSingular({ body }: Entry, commands: string[], limitSeconds: number): Measurement | undefined {
  if (!body.variables || body.relations) return undefined;
  const root = body.extension?.match(/[a-z]\w*/i)[0];
  const field = [`${body.field ?? 0}`.match(/\d+/) ?? 0, ...(body.parameters ?? []), ...(root ? [root] : [])];
  const times = commands.map((command) => {
    const script = `LIB "primdec.lib"; option(redSB); system("--ticks-per-sec", 10000);
      ring @r = (${field}), (${body.variables}), ${body.order === "lex" ? "lp" : "dp"};
      ${root ? `minpoly = ${body.extension};` : ""} ideal @i = ${body.polynomials};
      int @start = rtimer; def @result = ${command}; "seconds " + string(rtimer - @start) + "e-4"; quit;`;
    return byOwnClock(SINGULAR, script, limitSeconds);
  });
  return fastestOf(times);
}

export async function race(
  title: string,
  entries: Entry[],
  options: BenchOptions,
  rival?: [name: string, time: Rival],
) {
  const chosen = entries.filter(({ name }) => options.systems?.some((system) => name.includes(system)) ?? true);
  if (chosen.length === 0) return;
  printHeader(title, ["request", "Involute", ...(rival ? [rival[0]] : [])]);
  const ratios: number[] = [];
  for (const entry of chosen) {
    const ours = await measureService(entry.route, entry.body, undefined, { warmUps: WARM_UPS });
    const theirs = await rival?.[1](entry, options.limitSeconds);
    const ratio = theirs && !theirs.failure && !ours.failure ? theirs.seconds / ours.seconds : undefined;
    if (ratio) ratios.push(ratio);
    printRow([entry.name, cell(ours), ...(rival ? [theirs ? cell(theirs, ratio) : ""] : [])]);
  }
  if (ratios.length > 0) printRow(["geometric mean", "", `${figure(geometricMean(ratios))}×`]);
}
