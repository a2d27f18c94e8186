import { katsura } from "../support/families.js";
import { variedKatsura } from "../support/jobs.js";
import { Service } from "../support/service.js";
import { type Measurement, measurePeer } from "./measure.js";
import type { BenchOptions } from "./peer-suite.js";
import { FOUND_PEERS } from "./peers.js";
import { cell, figure, printHeader, printRow } from "./table.js";

const PRIME = 32003;

/** The median of three runs, after one untimed run. */
async function measureBatch(n: number, systems: string[][], workers: number): Promise<Measurement> {
  const service = await Service.start({ WORKERS: String(workers) });
  const batch = {
    defaults: { variables: katsura(n).variables, field: PRIME, include: ["groebner"] },
    items: systems.map((polynomials) => ({ operation: "basis", input: { polynomials } })),
  };
  const runs: Measurement[] = [];
  try {
    while (runs.length < 4) {
      const { seconds, chunks } = await service.time("/v1/batch", batch);
      const { results } = JSON.parse(Buffer.concat(chunks).toString());
      runs.push({ seconds, elements: results.reduce((sum, { result }) => sum + result.groebner.length, 0) });
    }
  } finally {
    await service.stop();
  }
  return runs.slice(1).sort((a, b) => a.seconds - b.seconds)[1];
}

async function smallSystems(limitSeconds: number) {
  const systems = variedKatsura(4, 10_000);
  const ours = await measureBatch(4, systems, 2);
  printRow(["10,000 of katsura-4's shape, 2 workers", cell(ours)]);
  const singular = FOUND_PEERS.find(({ name }) => name === "Singular std");
  if (!singular) return;
  const script = `
    ring r = ${PRIME}, (${katsura(4).variables}), dp;
    option(redSB);
    link output = ":w output";
    ${systems.map((polynomials) => `write(output, std(ideal(${polynomials})));`).join("\n")}
    quit;`;
  const theirs = await measurePeer({ ...singular, input: () => script }, undefined as never, limitSeconds);
  // No comma stands between one basis and the next.
  if (theirs.elements && theirs.elements + systems.length - 1 !== ours.elements) throw new Error("the bases differ");
  printRow(["the same in one Singular process", cell(theirs, theirs.seconds / ours.seconds)]);
}

async function mediumSystems() {
  const systems = variedKatsura(8, 200);
  const [one, two] = [await measureBatch(8, systems, 1), await measureBatch(8, systems, 2)];
  printRow(["200 of katsura-8's shape, 1 worker", cell(one)]);
  printRow(["the same, 2 workers", `${cell(two)}, ${figure(one.seconds / two.seconds)} times the throughput`]);
}

export async function runBatchSuite({ limitSeconds }: BenchOptions) {
  printHeader("batch", ["systems modulo 32003", "time"]);
  await smallSystems(limitSeconds);
  await mediumSystems();
}
