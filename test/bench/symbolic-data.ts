import { Service } from "../support/service.js";
import { systemsIn } from "./collection.js";
import { type Measurement, measurePeerOnce } from "./measure.js";
import type { BenchOptions } from "./peer-suite.js";
import { FOUND_PEERS } from "./peers.js";
import { cell, figure, geometricMean, printHeader, printRow } from "./table.js";

const LEAST_SECONDS = 0.1;

/** msolve reads only sums of distinct monomials, so the service multiplies the systems out first. */
async function expandedBy(service: Service, { variables, polynomials }): Promise<string[]> {
  const { body } = await service.post("/v1/normal-form", { variables, polynomials: [], reduce: polynomials });
  return body.results.map(({ normalForm }) => normalForm.replaceAll(" ", "")).filter((text) => text !== "0");
}

async function timeOurs(service: Service, request: object, limitSeconds: number): Promise<Measurement> {
  const body = { ...request, include: ["groebner"], timeoutMs: 1000 * limitSeconds };
  const { seconds, status, chunks } = await service.time("/v1/basis", body);
  if (status !== 200) return { seconds: limitSeconds, stopped: true };
  return { seconds, elements: JSON.parse(Buffer.concat(chunks).toString()).groebner.length };
}

/** Each system over Q once, on one service, beside msolve. Those that both finish within 0.1 s are left out. */
export async function runSymbolicDataSuite({ folder, systems, limitSeconds }: BenchOptions) {
  const msolve = FOUND_PEERS.find(({ name }) => name === "msolve");
  if (!folder || !msolve) return;
  printHeader("symbolic-data", ["system", "Involute", "msolve"]);
  const service = await Service.start({ WORKERS: "1" });
  const shares: number[] = [];
  const stopped = { ours: 0, theirs: 0, both: 0 };
  for (const [name, system] of systemsIn(folder)) {
    if (systems && !systems.includes(name)) continue;
    const workload = { ...system, polynomials: await expandedBy(service, system) };
    const ours = await timeOurs(service, workload, limitSeconds);
    const theirs = await measurePeerOnce(
      msolve,
      { ...workload, name, characteristic: 0, order: "degrevlex" },
      limitSeconds,
    );
    if (Math.max(ours.seconds, theirs.seconds) < LEAST_SECONDS) continue;
    if (ours.stopped || theirs.stopped) stopped[!theirs.stopped ? "ours" : ours.stopped ? "both" : "theirs"]++;
    if (ours.stopped && theirs.stopped) continue;
    if (ours.elements && theirs.elements && ours.elements !== theirs.elements)
      theirs.failure = `${theirs.elements} elements, not ${ours.elements}`;
    if (!theirs.failure) shares.push(ours.seconds / theirs.seconds);
    printRow([name, cell(ours), cell(theirs, theirs.seconds / ours.seconds)]);
  }
  await service.stop();
  const [mean, worst] = [geometricMean(shares), Math.max(...shares)].map(figure);
  console.log(
    `\nOur time over msolve's, on ${shares.length} systems: ${mean} in the geometric mean, ${worst} at worst.`,
  );
  console.log(
    `The limit stopped only us on ${stopped.ours}, only msolve on ${stopped.theirs}, and both on ${stopped.both}.`,
  );
}
