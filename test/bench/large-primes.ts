import { systemNamed } from "../support/families.js";
import { measureService } from "./measure.js";
import type { BenchOptions } from "./peer-suite.js";
import { cell, printHeader, printRow } from "./table.js";

const BITS = [31n, 61n, 127n];

/** Each is a Mersenne prime. A ratio here is the time over that at 31 bits. */
export async function runLargePrimeSuite({ systems = ["cyclic-7", "katsura-8", "noon-7"] }: BenchOptions) {
  printHeader("large-primes", ["system", ...BITS.map((bits) => `${bits} bits`)]);
  for (const name of systems) {
    const times = [];
    for (const bits of BITS) {
      const request = { ...systemNamed(name), field: String(2n ** bits - 1n), include: ["groebner"] };
      times.push(await measureService("/v1/basis", request, "groebner"));
    }
    printRow([name, ...times.map((time, i) => cell(time, i > 0 ? time.seconds / times[0].seconds : undefined))]);
  }
}
