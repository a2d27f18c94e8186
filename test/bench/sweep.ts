import { TraceCache } from "../../dist/server/math/bases/f4/trace-cache.js";
import { seededIntegers, systemNamed } from "../support/families.js";
import { basisOn, replyOf, startEngine } from "./in-process.js";
import type { BenchOptions } from "./peer-suite.js";
import { figure, printHeader, printRow } from "./table.js";

const PRIME = 32003;
const SYSTEM_COUNT = 300;
const SYSTEMS_PER_KERNEL = 10;

/** The family's monomials, with random coefficients. */
function variedRequests(name: string) {
  const { variables, polynomials } = systemNamed(name);
  const random = seededIntegers(1);
  const vary = (polynomial: string) => polynomial.replace(/^|(?<=[+-])/g, () => `${1 + random(PRIME - 1)}*`);
  return Array.from({ length: SYSTEM_COUNT }, () => ({
    variables,
    polynomials: polynomials.map(vary),
    field: PRIME,
    include: ["groebner"],
  }));
}

function answerAll(host, requests: object[], sweeps?: TraceCache) {
  const replies: Uint8Array[][] = [];
  const start = performance.now();
  while (replies.length < requests.length) {
    host.withKernel((kernel) => {
      sweeps?.serve(kernel);
      for (const request of requests.slice(replies.length, replies.length + SYSTEMS_PER_KERNEL))
        replies.push(basisOn(kernel, request));
    });
  }
  return { ms: (performance.now() - start) / requests.length, replies: replies.map(replyOf) };
}

/** The middle one of three, after one untimed run. */
function median(run: () => ReturnType<typeof answerAll>) {
  run();
  return [run(), run(), run()].sort((a, b) => a.ms - b.ms)[1];
}

/** Time for each system on one thread, learning included. */
export async function runSweepSuite({ systems = ["katsura-4", "katsura-6", "katsura-8", "noon-5"] }: BenchOptions) {
  const { module, host } = await startEngine();
  printHeader("sweep", [`${SYSTEM_COUNT} systems of the shape`, "each alone", "as a sweep", "gain", "reused"]);
  for (const name of systems) {
    const requests = variedRequests(name);
    const alone = median(() => answerAll(host, requests));
    const swept = median(() => answerAll(host, requests, new TraceCache(module, 2 ** 30)));
    const [expected, bases] = [alone, swept].map(({ replies }) => replies.map(({ groebner }) => groebner).join(";"));
    if (bases !== expected) throw new Error("the bases differ");
    const reused = swept.replies.filter(({ stats }) => stats.method === "sweep").length;
    printRow([
      name,
      `${figure(alone.ms)} ms`,
      `${figure(swept.ms)} ms`,
      `${figure(alone.ms / swept.ms)}×`,
      `${reused}`,
    ]);
  }
}
