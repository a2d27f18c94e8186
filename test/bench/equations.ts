import { measureService } from "./measure.js";
import { cell, printHeader, printRow } from "./table.js";

const FIBONACCI = { equations: ["F(n+2) = F(n+1) + F(n)"], initial: ["F(0) = 0", "F(1) = 1"] };
const PRIME = 1000000007;

function delannoy(side: number) {
  return {
    equations: ["D(i,j) = D(i-1,j) + D(i,j-1) + D(i-1,j-1)"],
    initial: ["D(i,0) = 1", "D(0,j) = 1"],
    field: PRIME,
    window: { i: [0, side - 1], j: [0, side - 1] },
  };
}

const WORKLOADS = {
  "F(10^18) mod p": { ...FIBONACCI, field: PRIME, at: ["F(10^18)"] },
  "F(10^6), exactly": { ...FIBONACCI, at: ["F(10^6)"] },
  "316 × 316 Delannoy numbers mod p": delannoy(316),
  "1000 × 1000 Delannoy numbers mod p": delannoy(1000),
  "F(10^18), exactly (refused)": { ...FIBONACCI, at: ["F(10^18)"] },
};

export async function runEquationSuite() {
  printHeader("equations", ["request", "Involute"]);
  for (const [name, request] of Object.entries(WORKLOADS)) {
    const { failure, ...measurement } = await measureService("/v1/difference/solve", request, "initialSet", {
      warmUps: 3,
    });
    printRow([name, failure ? `${cell(measurement)}: ${failure}` : cell(measurement)]);
  }
}
