import { type Measurement, measurePeer, measureService } from "./measure.js";
import { FOUND_PEERS, type Peer } from "./peers.js";
import type { Shares } from "./plot.js";
import { cell, figure, geometricMean, printHeader, printRow } from "./table.js";
import { type Suite, type Workload, workloadsOf } from "./workloads.js";

export interface BenchOptions {
  /** In place of the suite's own systems. */
  systems?: string[];
  /** Of systems that are not ours to keep. */
  folder?: string;
  /** Whether our Janet basis is timed too. */
  withJanet: boolean;
  /** Only peers whose name holds one of these run. */
  peers: string[];
  limitSeconds: number;
  /** Collects what is to be plotted. */
  shares: Shares;
}

function measureOurs(
  { variables, polynomials, characteristic, order }: Workload,
  part: Peer["computes"],
  suite: Suite,
) {
  const request = { variables, polynomials, field: characteristic, order, include: [part], ...suite.fields };
  return measureService("/v1/basis", request, part, { warmUps: suite.warmUps });
}

/** A Gröbner engine that returns another number of elements has not done the same work. */
function checked(theirs: Measurement, ours: Measurement, peer: Peer): Measurement {
  const differs = peer.computes === "groebner" && theirs.elements !== undefined && theirs.elements !== ours.elements;
  return differs ? { ...theirs, failure: `${theirs.elements} elements, not ${ours.elements}` } : theirs;
}

export async function runPeerSuite(title: string, suite: Suite, options: BenchOptions) {
  const workloads = workloadsOf(suite, options);
  if (workloads.length === 0) return;
  const isChosen = (peer: Peer) =>
    [options.peers, suite.peers ?? [""]].every((texts) => texts.some((text) => peer.name.includes(text)));
  const peers = FOUND_PEERS.filter((peer) => peer.order === workloads[0].order && isChosen(peer));
  const withJanet = (options.withJanet && !suite.needsFolder) || peers.some(({ computes }) => computes === "basis");
  const ratios = peers.map((): number[] => []);
  const wasStopped = peers.map(() => false);
  const shares = new Map<string, number>();
  printHeader(title, ["system", "Involute, Gröbner", "Involute, Janet", ...peers.map(({ name }) => name)]);
  for (const workload of workloads) {
    const ours = {
      groebner: await measureOurs(workload, "groebner", suite),
      basis: withJanet ? await measureOurs(workload, "basis", suite) : undefined,
    };
    const cells = [workload.name, cell(ours.groebner), ours.basis ? cell(ours.basis) : ""];
    for (const [index, peer] of peers.entries()) {
      const own = ours[peer.computes] as Measurement;
      const theirs = checked(await measurePeer(peer, workload, suite.limitSeconds ?? options.limitSeconds), own, peer);
      const ratio = theirs.failure || own.failure ? undefined : theirs.seconds / own.seconds;
      if (ratio) ratios[index].push(ratio);
      if (ratio && peer.command[0] === "msolve")
        shares.set(workload.name, Math.max(1 / ratio, shares.get(workload.name) ?? 0));
      wasStopped[index] ||= theirs.stopped === true;
      cells.push(cell(theirs, ratio));
    }
    printRow(cells);
  }
  const means = ratios.map((list, i) =>
    list.length ? `${wasStopped[i] ? ">" : ""}${figure(geometricMean(list))}×` : "",
  );
  printRow(["geometric mean", "", "", ...means]);
  if (shares.size === 0) return;
  const [mean, worst] = [geometricMean([...shares.values()]), Math.max(...shares.values())];
  console.log(
    `\nOur time over that of msolve's best mode: ${figure(mean)} in the geometric mean, ${figure(worst)} at worst.`,
  );
  if (suite.legend) options.shares.set(suite.legend, shares);
}
