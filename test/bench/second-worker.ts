import { systemNamed } from "../support/families.js";
import { measureService } from "./measure.js";
import type { BenchOptions } from "./peer-suite.js";
import { cell, printHeader, printRow } from "./table.js";

const SYSTEMS = ["katsura-10", "eco-12", "cyclic-8"];

/** One computation over Q, on a service that has nothing else to do. */
export async function runSecondWorkerSuite({ systems = SYSTEMS }: BenchOptions) {
  printHeader("second-worker", ["system over Q", "one worker", "two workers"]);
  for (const name of systems) {
    const request = { ...systemNamed(name), include: ["groebner"] };
    const one = await measureService("/v1/basis", request, "groebner");
    const two = await measureService("/v1/basis", request, "groebner", { workers: 2 });
    printRow([name, cell(one), cell(two, one.seconds / two.seconds)]);
  }
}
