import { setTimeout as delay } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { variedKatsura } from "../support/jobs.js";
import { Service } from "../support/service.js";
import type { BenchOptions } from "./peer-suite.js";
import { printHeader, printRow } from "./table.js";

const CLIENTS = 200;
const PAUSE_MS = 100;

/** The queue is shorter than the crowd, and a fast machine also reaches the rate limit. */
export async function runCrowdSuite({ limitSeconds }: BenchOptions) {
  const service = await Service.start({ WORKERS: "2", MAX_QUEUE: "64", RATE_LIMIT: "40000" });
  const requests = variedKatsura(5, CLIENTS).map((polynomials) => ({
    polynomials,
    field: 32003,
    include: ["groebner"],
  }));
  const expected: string[][] = [];
  for (const request of requests)
    expected.push((await service.post("/v1/basis", { ...request, strategy: "prolongation" })).body.groebner);

  const counts = new Map([["wrong or lost", 0]]);
  const verdictOn = async (client: number) => {
    const { status, headers, body } = await service.post("/v1/basis", requests[client]);
    if (status === 200 && isDeepStrictEqual(body.groebner, expected[client])) return "right";
    if (![429, 503].includes(status) || !headers.has("retry-after")) return "wrong or lost";
    await delay(PAUSE_MS);
    return String(status);
  };
  const deadline = Date.now() + 1000 * limitSeconds;
  const runClient = async (_: unknown, client: number) => {
    while (Date.now() < deadline) {
      const verdict = await verdictOn(client).catch(() => "wrong or lost");
      counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
    }
  };
  await Promise.all(requests.map(runClient));
  await service.stop();

  printHeader("crowd", [`answers to ${CLIENTS} clients in ${limitSeconds} s`, "count"]);
  for (const [verdict, count] of counts) printRow([verdict, count.toLocaleString("en-US")]);
}
