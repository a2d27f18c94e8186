import { existsSync, readFileSync } from "node:fs";
import { measureService } from "./measure.js";
import { cell, printHeader, printRow } from "./table.js";

const CASES = new URL("../../../shared/cases/numeric.jsonl", import.meta.url);

/** Each is its own real radical, so the search goes through all moment matrices up to the order given. */
const SURFACES = [
  { order: 35, polynomial: "x^4 + y^4 + z^4 + x*y*z - 1" },
  { order: 56, polynomial: "x^5 + y^5 + z^5 + x*y*z - 1" },
  { order: 84, polynomial: "x^6 + y^6 + z^6 + x*y*z - 1" },
];

export async function runNumericSuite() {
  printHeader("numeric: the conformance cases", ["case", "Involute"]);
  if (existsSync(CASES)) {
    for (const line of readFileSync(CASES, "utf8").trim().split("\n")) {
      const { name, route, body } = JSON.parse(line);
      printRow([name, cell(await measureService(route, body, "generators"))]);
    }
  } else {
    console.log("The conformance cases are not beside the checkout, so this table is empty.");
  }
  printHeader("numeric: the real radical of a surface", ["surface", "order of the moment matrix", "Involute"]);
  for (const { order, polynomial } of SURFACES) {
    const measurement = await measureService("/v1/numeric/real-radical", { polynomials: [polynomial] }, "generators");
    printRow([polynomial, String(order), cell(measurement)]);
  }
}
