import { readFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import asc from "assemblyscript/asc";
import { systemNamed } from "../support/families.js";
import { basisOn, startEngine } from "./in-process.js";
import type { BenchOptions } from "./peer-suite.js";
import { figure, printHeader, printRow } from "./table.js";

const [LARGE_PRIME, SMALL_PRIME] = [1073741827, 32003];
const WORKLOADS: [string, number][] = [
  ["cyclic-8", LARGE_PRIME],
  ["katsura-11", LARGE_PRIME],
  ["katsura-11", SMALL_PRIME],
  ["noon-8", LARGE_PRIME],
  ["cyclic-7", 0],
  ["katsura-9", 0],
];
const PROFILED_MS = 3000;

/** A sample counts for the innermost function on its stack whose file or name fits a phase. */
const PHASES = {
  pairs: /assembly\/completion\/(pairs|partners)/,
  "building matrices": /assembly\/matrix\/builder/,
  "inner loop": /Block#addMultiples|Sketcher#storeNegatedProducts/,
  "other elimination": /assembly\/matrix\/(block|elimination)/,
  lifting: /rational-reconstruction\.js|multimodular\/check\.js/,
  writing: /common\/reply\.js/,
  rest: /\(root\)/,
};

function samplesByPhase({ nodes }): Record<string, number> {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samples = Object.fromEntries(Object.keys(PHASES).map((phase) => [phase, 0]));
  const visit = ({ callFrame, hitCount, children = [] }, outerPhase: string) => {
    const place = `${callFrame.url} ${callFrame.functionName}`;
    const phase = Object.keys(PHASES).find((name) => PHASES[name].test(place)) ?? outerPhase;
    samples[phase] += hitCount;
    for (const child of children) visit(byId.get(child), phase);
  };
  visit(nodes[0], "rest");
  return samples;
}

/** Repeats a request under the profiler. Gives each phase's share, and 10^9 products a second in the inner loop. */
async function profileOf(host, request: object) {
  const answer = () =>
    host.withKernel((kernel) => {
      basisOn(kernel, request);
      return kernel.exports.productCount();
    });
  answer();
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  let products = 0;
  const start = performance.now();
  while (performance.now() < start + PROFILED_MS) products += answer();
  const elapsedMs = performance.now() - start;
  const samples = samplesByPhase((await session.post("Profiler.stop")).profile);
  session.disconnect();
  const total = Object.values(samples).reduce((sum, count) => sum + count);
  return {
    shares: Object.values(samples).map((count) => count / total),
    rate: products / 1e6 / ((elapsedMs * samples["inner loop"]) / total),
  };
}

/** The best of five rates of the same loop with nothing else to do. */
async function ratesAlone(): Promise<Record<number, number>> {
  const { error, stderr } = await asc.main(["--config", "test/bench/inner-loop/asconfig.json"]);
  if (error) throw new Error(stderr.toString());
  const module = new WebAssembly.Module(readFileSync("dist/inner-loop.wasm"));
  const rateAt = (prime: number) => {
    const { addRows, productCount } = new WebAssembly.Instance(module).exports;
    const start = performance.now();
    addRows(50_000, prime);
    return productCount() / 1e6 / (performance.now() - start);
  };
  const best = (prime: number) => Math.max(...Array.from({ length: 5 }, () => rateAt(prime)));
  return { [LARGE_PRIME]: best(LARGE_PRIME), [SMALL_PRIME]: best(SMALL_PRIME) };
}

export async function runPhaseSuite({ systems }: BenchOptions) {
  const { host } = await startEngine();
  const alone = await ratesAlone();
  printHeader("phases", ["system", ...Object.keys(PHASES), "rate", "rate alone"]);
  const workloads = systems?.flatMap((name) => [LARGE_PRIME, 0].map((field) => [name, field])) ?? WORKLOADS;
  for (const [name, field] of workloads) {
    const { shares, rate } = await profileOf(host, { ...systemNamed(name), field, include: ["groebner"] });
    const percentages = shares.map((share) => `${Math.round(100 * share)}%`);
    const title = `${name} ${field ? `mod ${field}` : "over Q"}`;
    printRow([title, ...percentages, figure(rate), figure(alone[field || LARGE_PRIME])]);
  }
}
