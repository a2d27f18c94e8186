import { existsSync, readFileSync } from "node:fs";
import { FINITE_DIVISIONS } from "../support/arbitraries.js";
import { seededIntegers } from "../support/families.js";
import { Service } from "../support/service.js";
import { measureService } from "./measure.js";
import { cell, printHeader, printRow } from "./table.js";

const ROUTE = "/v1/monomials/complete";
const LARGE_CASES = new URL("../../../shared/cases/large.jsonl", import.meta.url);
/** Larger bases are left out, so that the suite ends in minutes. */
const MOST_ELEMENTS = 300_000;

/** Gerdt and Blinkov's family: 100 monomials in n variables, of degree 2 to 3n/2. */
function randomMonomials(n: number, leastDegree: number): number[][] {
  const random = seededIntegers(n);
  return Array.from({ length: 100 }, () => {
    const exponents = Array(n).fill(0);
    const degree = leastDegree + random(Math.floor(1.5 * n) - leastDegree + 1);
    for (let factor = 0; factor < degree; factor++) exponents[random(n)]++;
    return exponents;
  });
}

async function completionCell(monomials: number[][], division: string): Promise<string> {
  const service = await Service.start();
  const { body } = await service.post("/v1/monomials/compare", {
    monomials,
    divisions: [division],
    maxElements: MOST_ELEMENTS,
  });
  await service.stop();
  if (body.divisions?.[0].outcome !== "finite") return body.code ?? `over ${MOST_ELEMENTS}`;
  const measurement = await measureService(ROUTE, { monomials, division }, "basis");
  return `${measurement.elements}: ${cell(measurement)}`;
}

async function runFamily(title: string, sizes: number[], leastDegree: (n: number) => number, divisions: string[]) {
  printHeader(title, ["variables", ...divisions]);
  for (const n of sizes) {
    const cells = [String(n)];
    for (const division of divisions) cells.push(await completionCell(randomMonomials(n, leastDegree(n)), division));
    printRow(cells);
  }
}

export async function runMonomialSuite() {
  printHeader("monomials: the large conformance case", ["case", "elements", "Involute"]);
  if (existsSync(LARGE_CASES)) {
    const cases = readFileSync(LARGE_CASES, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    for (const { name, body } of cases.filter(({ route }) => route === ROUTE)) {
      const measurement = await measureService(ROUTE, body, "basis");
      printRow([name, String(measurement.elements), cell(measurement)]);
    }
  } else {
    console.log("The conformance cases are not beside the checkout, so this table is empty.");
  }
  await runFamily(
    "monomials: degree 2 to 3n/2 (elements: time, memory)",
    [7, 8, 9, 10, 11, 12, 13, 14],
    () => 2,
    FINITE_DIVISIONS,
  );
  // Without generators of low degree the bases are larger, which shows how time and memory grow.
  await runFamily("monomials: degree n to 3n/2", [8, 9, 10], (n) => n, ["janet", "alex", "alex-gb"]);
}
