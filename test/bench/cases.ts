import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { Service } from "../support/service.js";
import { SINGULAR_ORDERS } from "../support/singular.js";
import type { BenchOptions } from "./peer-suite.js";
import { FOUND_PEERS } from "./peers.js";
import { CASE_FOLDER } from "./race.js";
import { figure, geometricMean, printHeader, printRow } from "./table.js";

const SUITES = ["basis-prime", "basis-rational", "basis-orders"];
const PARTS = { "Gröbner alone": ["groebner"], "with Janet": ["basis", "groebner"] };

interface Case {
  name: string;
  body: { variables: string[]; field: string; order: keyof typeof SINGULAR_ORDERS; polynomials: string[] };
}

/** What a case may take: three times Singular's time, and 20 ms. */
const allowance = (singularMs: number) => 3 * singularMs + 20;

/** The milliseconds of `std` alone, by Singular's own clock: no start, no reading and no writing. */
function singularTimes(cases: Case[]): number[] {
  const scripts = cases.map(
    ({ body: { field, variables, order, polynomials } }) => `
      ring @r = ${field.match(/\d+/) ?? 0}, (${variables}), ${SINGULAR_ORDERS[order]};
      ideal @i = ${polynomials};
      @start = rtimer; @i = std(@i); rtimer - @start; kill @r;`,
  );
  const input = `option(redSB); system("--ticks-per-sec", 10000); int @start; ${scripts.join("")} quit;`;
  const output = execFileSync("Singular", ["-q", "--no-rc", "--no-warn"], { input, encoding: "utf8" });
  const times = output.trim().split("\n").map(Number);
  if (times.length !== cases.length || times.some(Number.isNaN)) throw new Error(output);
  return times.map((ticks) => Math.max(1, ticks) / 10);
}

/** The median of three requests, in milliseconds. */
async function ourTime(service: Service, { name, body }: Case, include: string[]): Promise<number> {
  const times: number[] = [];
  while (times.length < 3) {
    const { seconds, status } = await service.time("/v1/basis", { ...body, include });
    if (status !== 200) throw new Error(`${name} was answered with ${status}`);
    times.push(1000 * seconds);
  }
  return times.sort((a, b) => a - b)[1];
}

async function compare(service: Service, suite: string, cases: Case[]) {
  const theirs = singularTimes(cases);
  for (const [title, include] of Object.entries(PARTS)) {
    const rows = [];
    for (const [index, each] of cases.entries()) {
      const ours = await ourTime(service, each, include);
      rows.push({ name: each.name, ours, theirs: theirs[index], used: ours / allowance(theirs[index]) });
    }
    rows.sort((a, b) => b.used - a.used);
    const missed = rows.filter(({ used }) => used > 1);
    const worst = rows.slice(0, Math.max(1, missed.length));
    printRow([
      `${suite}, ${title}`,
      `${rows.length - missed.length} of ${rows.length}`,
      figure(geometricMean(rows.map(({ used }) => used))),
      worst.map(({ name, ours, theirs }) => `${name}: ${figure(ours)} ms to ${figure(theirs)} ms`).join("; "),
    ]);
  }
}

/** The conformance cases, which are mostly small, sparse or of positive dimension. */
export async function runCaseSuite({ systems }: BenchOptions) {
  if (!existsSync(CASE_FOLDER)) return console.log("\nThe suite of cases needs ../shared/cases, which is not there.");
  if (!FOUND_PEERS.some(({ name }) => name === "Singular std")) return;
  printHeader("cases", ["cases", "within the allowance", "mean share of it", "worst, ours to Singular's"]);
  const service = await Service.start({ WORKERS: "1" });
  try {
    for (const suite of SUITES) {
      const lines = readFileSync(new URL(`${suite}.jsonl`, CASE_FOLDER), "utf8").split("\n");
      const all: Case[] = lines.filter((line) => line !== "").map((line) => JSON.parse(line));
      const cases = all.filter(({ name }) => systems?.some((system) => name.includes(system)) ?? true);
      if (cases.length > 0) await compare(service, suite, cases);
    }
  } finally {
    await service.stop();
  }
}
