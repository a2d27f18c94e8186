import { systemNamed } from "../support/families.js";
import { measureService } from "./measure.js";
import type { BenchOptions } from "./peer-suite.js";
import { cell, printHeader, printRow } from "./table.js";

const PRIME = 1073741827;
const SYSTEMS: [string, number][] = [
  ["katsura-11", PRIME],
  ["katsura-12", PRIME],
  ["cyclic-9", PRIME],
  ["katsura-10", 0],
  ["eco-12", 0],
  ["cyclic-8", 0],
];

/** One computation, on a service that has nothing else to do. */
export async function runSecondWorkerSuite({ systems }: BenchOptions) {
  printHeader("second-worker", ["system", "one worker", "two workers"]);
  for (const [name, field] of SYSTEMS.filter(([name]) => systems?.includes(name) ?? true)) {
    const request = { ...systemNamed(name), field, include: ["groebner"] };
    const one = await measureService("/v1/basis", request, "groebner");
    const two = await measureService("/v1/basis", request, "groebner", { workers: 2 });
    printRow([`${name} ${field ? `mod ${field}` : "over Q"}`, cell(one), cell(two, one.seconds / two.seconds)]);
  }
}
