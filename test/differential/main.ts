// Compares the bases of random systems with Singular's.
// Usage: npm run differential -- [--seed N] [--count N]

import { parseArgs } from "node:util";
import { Service } from "../support/service.js";
import { answersOf, judge } from "./compare.js";
import { randomSystems } from "./systems.js";

const BATCH_LENGTH = 100;

const { values } = parseArgs({
  options: { seed: { type: "string", default: "1" }, count: { type: "string", default: "5000" } },
});
const systems = randomSystems(Number(values.seed), Number(values.count));
const counts = { agrees: 0, differs: 0, undecided: 0 };
const service = await Service.start({ WORKERS: "2" });
try {
  for (let start = 0; start < systems.length; start += BATCH_LENGTH) {
    const batch = systems.slice(start, start + BATCH_LENGTH);
    for (const [index, verdict] of judge(batch, await answersOf(service, batch)).entries()) {
      counts[verdict]++;
      if (verdict !== "agrees") console.log(`${verdict}: ${JSON.stringify(batch[index].request)}`);
    }
  }
} finally {
  await service.stop();
}
console.log(`${counts.agrees} agree, ${counts.differs} differ, and Singular did not finish ${counts.undecided}.`);
process.exitCode = counts.differs > 0 ? 1 : 0;
