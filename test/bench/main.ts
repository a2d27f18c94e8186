import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { type Measurement, measurePeer, measureService } from "./measure.js";
import { FOUND_PEERS, MISSING_PEERS, type Peer } from "./peers.js";
import { cell, figure, geometricMean, printHeader, printRow } from "./table.js";
import { SUITES, type Workload, workloadsOf } from "./workloads.js";

const USAGE = `usage: npm run bench -- [SUITE]... [--systems NAME,...] [--peers TEXT,...] [--limit SECONDS]
Suites: ${Object.keys(SUITES).join(", ")}. Without one, all but small-prime run.`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    systems: { type: "string" },
    peers: { type: "string", default: "" },
    limit: { type: "string", default: "60" },
    help: { type: "boolean" },
  },
});
const suites = positionals.length > 0 ? positionals : Object.keys(SUITES).filter((suite) => suite !== "small-prime");
if (options.help || suites.some((suite) => !Object.hasOwn(SUITES, suite))) {
  console.log(USAGE);
  process.exit(options.help ? 0 : 2);
}

function measureOurs({ variables, polynomials, characteristic, order }: Workload, part: Peer["computes"]) {
  return measureService("/v1/basis", { variables, polynomials, field: characteristic, order, include: [part] }, part);
}

/** A Gröbner engine that returns another number of elements has not done the same work. */
function checked(theirs: Measurement, ours: Measurement, peer: Peer): Measurement {
  const differs = peer.computes === "groebner" && theirs.elements !== undefined && theirs.elements !== ours.elements;
  return differs ? { ...theirs, failure: `${theirs.elements} elements, not ${ours.elements}` } : theirs;
}

async function runSuite(title: string, workloads: Workload[]) {
  const isChosen = (peer: Peer) => options.peers.split(",").some((text) => peer.name.includes(text));
  const peers = FOUND_PEERS.filter((peer) => peer.order === workloads[0].order && isChosen(peer));
  const ratios = peers.map((): number[] => []);
  const wasStopped = peers.map(() => false);
  printHeader(title, ["system", "Involute, Gröbner", "Involute, Janet", ...peers.map(({ name }) => name)]);
  for (const workload of workloads) {
    const ours = { groebner: await measureOurs(workload, "groebner"), basis: await measureOurs(workload, "basis") };
    const cells = [workload.name, cell(ours.groebner), cell(ours.basis)];
    for (const [index, peer] of peers.entries()) {
      const own = ours[peer.computes];
      const theirs = checked(await measurePeer(peer, workload, Number(options.limit)), own, peer);
      const ratio = theirs.failure || own.failure ? undefined : theirs.seconds / own.seconds;
      if (ratio) ratios[index].push(ratio);
      wasStopped[index] ||= theirs.stopped === true;
      cells.push(cell(theirs, ratio));
    }
    printRow(cells);
  }
  const means = ratios.map((list, i) =>
    list.length ? `${wasStopped[i] ? ">" : ""}${figure(geometricMean(list))}×` : "",
  );
  printRow(["geometric mean", "", "", ...means]);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}.`);
console.log(`A ratio is the peer's time over ours. ">" marks a peer that was stopped at ${options.limit} s.`);
if (MISSING_PEERS.length > 0) console.log(`Not on PATH: ${MISSING_PEERS.map(({ name }) => name).join(", ")}.`);
for (const suite of suites) await runSuite(suite, workloadsOf(SUITES[suite], options.systems?.split(",")));
