import { readFileSync } from "node:fs";
import { LIMITS } from "../../server/limits.js";
import { Ideal } from "../../server/math/ideals/ideal.js";
import { KernelHost } from "../../server/math/kernel/kernel.js";
import { idealsByPosition } from "../../server/math/monomials/exponents.js";
import { extentOf, HilbertSeries } from "../../server/math/monomials/hilbert-series.js";
import { isQuasiStable } from "../../server/math/resolutions/homological.js";
import { readSystem } from "../../server/operations/reading/system.js";
import type { PolynomialSystem } from "../support/families.js";
import { randomForms, rationalNormalCurve } from "../support/graded.js";
import { isOnPath } from "../support/programs.js";
import { measurePeer, measureService } from "./measure.js";
import type { BenchOptions } from "./peer-suite.js";
import type { Peer } from "./peers.js";
import { cell, figure, printHeader, printRow } from "./table.js";
import { PEER_SUITES, workloadsOf } from "./workloads.js";

const BETTI_SYSTEMS = "curve-6 curve-7 curve-8 curve-9 forms-5-2-8 forms-8-2-6 forms-6-3-5 forms-7-2-7";
const BETTI_PRIME = 32003;
/** What is timed here is TypeScript, which takes some runs to be optimised. */
const WARM_UPS = 5;

/** "curve-6" is the rational normal curve of degree 6, and "forms-5-2-8" five quadrics in eight variables. */
function gradedSystemNamed(name: string): PolynomialSystem {
  const [family, ...sizes] = name.split("-");
  const [first, second, third] = sizes.map(Number);
  return family === "curve" ? rationalNormalCurve(first) : randomForms(first, second, third);
}

const isGraded = (name: string) => /^(curve|forms)-/.test(name);

/** It writes the Betti numbers that are not zero. Singular's `betti` minimises the numbers, and not the maps. */
function singular(name: string, resolution: string): Peer {
  return {
    name: `Singular ${name}`,
    command: ["Singular", "-q", "--no-rc", "--cpus=1", "input"],
    computes: "groebner",
    order: "degrevlex",
    input: ({ characteristic, variables, polynomials }) => `
      ring r = ${characteristic}, (${variables}), dp;
      ideal i = ${polynomials};
      intvec table = intvec(betti(${resolution}));
      ring counts = 0, t, dp;
      ideal numbers = table[1..size(table)];
      write(":w output", simplify(numbers, 2));
      quit;`,
  };
}

const PEERS = [
  singular("mres", "mres(i, 0)"),
  singular("fres", "fres(std(i), 0)"),
  singular("fres, minres", "minres(fres(std(i), 0))"),
];

async function compareBettiNumbers(names: string[], options: BenchOptions) {
  const isChosen = ({ name }: Peer) => isOnPath("Singular") && options.peers.some((text) => name.includes(text));
  const peers = PEERS.filter(isChosen);
  printHeader("Betti numbers", ["system", "Involute", ...peers.map(({ name }) => name)]);
  for (const name of names) {
    const system = gradedSystemNamed(name);
    const request = { ...system, field: BETTI_PRIME, include: ["betti"] };
    const ours = await measureService("/v1/resolution", request, "betti", { warmUps: WARM_UPS });
    const cells = [name, cell(ours)];
    for (const peer of peers) {
      const workload = { name, characteristic: BETTI_PRIME, order: peer.order, ...system };
      const theirs = await measurePeer(peer, workload, options.limitSeconds);
      const differs = theirs.elements !== undefined && theirs.elements !== ours.elements;
      cells.push(cell(differs ? { ...theirs, failure: "another table" } : theirs, theirs.seconds / ours.seconds));
    }
    printRow(cells);
  }
}

function secondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** All that a reply derives from the leads. */
function hilbertData(basis: Ideal) {
  const width = basis.ring.variables.length;
  const ideals = idealsByPosition(basis.ring, basis.leads());
  const series = new HilbertSeries(basis.ring.context, ideals, Array(width).fill(1), extentOf(ideals, width).dimension);
  return [series.reducedNumerator(), series.polynomial(), series.values(10), isQuasiStable(basis)];
}

/** In process, since the difference between two requests is smaller than their noise. */
function compareHilbertData(names: string[] | undefined) {
  printHeader("Hilbert data", ["system", "characteristic", "Gröbner basis", "Hilbert data", "added"]);
  const host = new KernelHost(
    new WebAssembly.Module(readFileSync(new URL("../../dist/kernel.wasm", import.meta.url))),
    LIMITS,
  );
  for (const suite of [PEER_SUITES.prime, PEER_SUITES.rational]) {
    const chosen = workloadsOf(suite).filter(({ name }) => names?.includes(name) ?? true);
    for (const { name, characteristic, variables, polynomials } of chosen) {
      const run = () =>
        host.withKernel((kernel) => {
          const { ring, generators, options } = readSystem(kernel, { variables, polynomials, field: characteristic });
          const basis = new Ideal(ring, generators, options);
          const basisSeconds = secondsOf(() => basis.groebner());
          for (let done = 0; done < WARM_UPS; done++) hilbertData(basis);
          return [basisSeconds, secondsOf(() => hilbertData(basis))];
        });
      const runs = [run(), run(), run()];
      const [basis, hilbert] = [0, 1].map((part) => runs.map((times) => times[part]).sort((a, b) => a - b)[1]);
      const cells = [`${figure(basis)} s`, `${figure(1000 * hilbert)} ms`, `${figure((100 * hilbert) / basis)}%`];
      printRow([name, `${characteristic}`, ...cells]);
    }
  }
}

export async function runStructureSuite(options: BenchOptions) {
  const graded = options.systems?.filter(isGraded) ?? BETTI_SYSTEMS.split(" ");
  const others = options.systems?.filter((name) => !isGraded(name));
  if (graded.length > 0) await compareBettiNumbers(graded, options);
  if (others?.length !== 0) compareHilbertData(others);
}
