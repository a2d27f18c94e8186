import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { runModuleSuite, runWeylSuite } from "./algebras.js";
import { runBatchSuite, runQuadricBatchSuite } from "./batch.js";
import { runCaseSuite } from "./cases.js";
import { runCommandSuite } from "./command.js";
import { runCrowdSuite } from "./crowd.js";
import { runEquationSuite } from "./equations.js";
import { runCancelSuite, runJobSuite } from "./job.js";
import { runLargePrimeSuite } from "./large-primes.js";
import { runLinearSuite } from "./linear.js";
import { runMonomialSuite } from "./monomials.js";
import { runNonlinearSuite } from "./nonlinear.js";
import { runNumericSuite } from "./numeric.js";
import { runParameterSuite } from "./parameters.js";
import { type BenchOptions, runPeerSuite } from "./peer-suite.js";
import { MISSING_PEERS } from "./peers.js";
import { runPhaseSuite } from "./phases.js";
import { plot } from "./plot.js";
import { runSecondWorkerSuite } from "./second-worker.js";
import { runServiceSuite } from "./service.js";
import { runSolveSuite } from "./solving.js";
import { runStructureSuite } from "./structure.js";
import { runSweepSuite } from "./sweep.js";
import { runSymbolicDataSuite } from "./symbolic-data.js";
import { runWorkbenchSuite } from "./workbench.js";
import { PEER_SUITES } from "./workloads.js";

const SUITES = new Map<string, (options: BenchOptions) => Promise<void>>([
  ...Object.entries(PEER_SUITES).map(
    ([name, suite]) => [name, (options: BenchOptions) => runPeerSuite(name, suite, options)] as const,
  ),
  ["cases", runCaseSuite],
  ["second-worker", runSecondWorkerSuite],
  ["symbolic-data", runSymbolicDataSuite],
  ["large-primes", runLargePrimeSuite],
  ["weyl", runWeylSuite],
  ["module", runModuleSuite],
  ["sweep", runSweepSuite],
  ["phases", runPhaseSuite],
  ["monomials", runMonomialSuite],
  ["equations", runEquationSuite],
  ["parameters", runParameterSuite],
  ["linear", runLinearSuite],
  ["solve", runSolveSuite],
  ["nonlinear", runNonlinearSuite],
  ["structure", runStructureSuite],
  ["numeric", runNumericSuite],
  ["service", runServiceSuite],
  ["command", runCommandSuite],
  ["batch", runBatchSuite],
  ["quadric-batch", runQuadricBatchSuite],
  ["job", runJobSuite],
  ["cancel", runCancelSuite],
  ["crowd", runCrowdSuite],
  ["workbench", runWorkbenchSuite],
]);

const USAGE = `usage: npm run bench -- [SUITE]... [--systems NAME,...] [--peers TEXT,...] [--limit SECONDS] [--plot FILE.svg]
  [--no-janet] [--folder PATH], which holds the files of the suites sparse and symbolic-data
Suites: ${[...SUITES.keys()].join(", ")}. Without one, all but memory run.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    systems: { type: "string" },
    peers: { type: "string", default: "" },
    limit: { type: "string", default: "60" },
    folder: { type: "string" },
    "no-janet": { type: "boolean" },
    plot: { type: "string" },
    help: { type: "boolean" },
  },
});
const chosen = positionals.length > 0 ? positionals : [...SUITES.keys()].filter((suite) => suite !== "memory");
if (values.help || chosen.some((suite) => !SUITES.has(suite))) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}.`);
console.log(`A ratio is the peer's time over ours. ">" marks a peer that was stopped at ${values.limit} s.`);
if (MISSING_PEERS.length > 0) console.log(`Not on PATH: ${MISSING_PEERS.map(({ name }) => name).join(", ")}.`);
const options = {
  systems: values.systems?.split(","),
  folder: values.folder,
  withJanet: !values["no-janet"],
  peers: values.peers.split(","),
  limitSeconds: Number(values.limit),
  shares: new Map(),
};
for (const suite of chosen) await SUITES.get(suite)?.(options);
if (values.plot) writeFileSync(values.plot, plot(options.shares));
