import { devNull } from "node:os";
import { cyclic, katsura, type PolynomialSystem, quadrics, seededIntegers } from "../support/families.js";
import { variedKatsura } from "../support/jobs.js";
import { Service } from "../support/service.js";
import { type Measurement, measurePeer, mediansInTurn } from "./measure.js";
import type { BenchOptions } from "./peer-suite.js";
import { FOUND_PEERS } from "./peers.js";
import { byOwnClock, SINGULAR } from "./race.js";
import { cell, figure, printHeader, printRow } from "./table.js";

const PRIME = 32003;

function batchOf({ variables }: PolynomialSystem, systems: string[][], fields: object = { field: PRIME }) {
  return {
    defaults: { variables, ...fields, include: ["groebner"] },
    items: systems.map((polynomials) => ({ operation: "basis", input: { polynomials } })),
  };
}

async function timeBatch(service: Service, batch: object): Promise<Measurement> {
  const { seconds, chunks } = await service.time("/v1/batch", batch);
  const { results } = JSON.parse(Buffer.concat(chunks).toString());
  return { seconds, elements: results.reduce((sum, { result }) => sum + result.groebner.length, 0) };
}

function timeInTurn(services: Service[], batch: object): Promise<Measurement[]> {
  return mediansInTurn(services.map((service) => () => timeBatch(service, batch)));
}

async function smallSystems(service: Service, limitSeconds: number) {
  const systems = variedKatsura(4, 10_000);
  const script = `
    ring r = ${PRIME}, (${katsura(4).variables}), dp;
    option(redSB);
    link output = ":w output";
    ${systems.map((polynomials) => `write(output, std(ideal(${polynomials})));`).join("\n")}
    quit;`;
  const [ours] = await timeInTurn([service], batchOf(katsura(4), systems));
  printRow(["10,000 of katsura-4's shape, 2 workers", cell(ours)]);
  const singular = FOUND_PEERS.find(({ name }) => name === "Singular std");
  if (!singular) return;
  const theirs = await measurePeer({ ...singular, input: () => script }, undefined as never, limitSeconds);
  // No comma stands between one basis and the next.
  if (theirs.elements && theirs.elements + systems.length - 1 !== ours.elements) throw new Error("the bases differ");
  printRow(["the same in one Singular process", cell(theirs, theirs.seconds / ours.seconds)]);
}

async function mediumSystems(name: string, batch: object, services: Service[]) {
  const [one, two] = await timeInTurn(services, batch);
  printRow([`${name}, 1 worker`, cell(one)]);
  printRow(["the same, 2 workers", `${cell(two)}, ${figure(one.seconds / two.seconds)} times the throughput`]);
}

/** Singular reads the systems and writes their bases, by its own clock. */
export async function runQuadricBatchSuite({ limitSeconds }: BenchOptions) {
  const random = seededIntegers(1);
  const systems = Array.from({ length: 1000 }, () => quadrics(3, random).polynomials);
  const { variables } = quadrics(3);
  printHeader("quadric-batch", ["1,000 systems of three quadrics over Q", "Involute, one worker", "Singular std"]);
  const service = await Service.start({ WORKERS: "1" });
  try {
    for (const order of ["degrevlex", "lex"]) {
      const batch = batchOf(quadrics(3), systems, { field: 0, order });
      const script = `ring r = 0, (${variables}), ${order === "lex" ? "lp" : "dp"};
        option(redSB); system("--ticks-per-sec", 10000); link output = ":w ${devNull}"; int start = rtimer;
        ${systems.map((polynomials) => `write(output, std(ideal(${polynomials})));`).join("\n")}
        "seconds " + string(rtimer - start) + "e-4"; quit;`;
      const [ours, theirs] = await mediansInTurn([
        () => timeBatch(service, batch),
        async () => byOwnClock(SINGULAR, script, limitSeconds) ?? { seconds: 0, failure: "no Singular" },
      ]);
      printRow([order, cell(ours), cell(theirs, theirs.seconds / ours.seconds)]);
    }
  } finally {
    await service.stop();
  }
}

export async function runBatchSuite({ limitSeconds }: BenchOptions) {
  printHeader("batch", ["systems modulo 32003", "time"]);
  const services = await Promise.all(["1", "2"].map((WORKERS) => Service.start({ WORKERS })));
  try {
    await smallSystems(services[1], limitSeconds);
    await mediumSystems("200 of katsura-8's shape", batchOf(katsura(8), variedKatsura(8, 200)), services);
    const cyclics = Array.from({ length: 40 }, (_, index) =>
      cyclic(7).polynomials.with(6, `${cyclic(7).polynomials[6]} - ${index}`),
    );
    await mediumSystems("40 of cyclic-7 with other constants", batchOf(cyclic(7), cyclics), services);
  } finally {
    await Promise.all(services.map((service) => service.stop()));
  }
}
