import { systemNamed } from "../support/families.js";
import { isOnPath } from "../support/programs.js";
import { measurePeer } from "./measure.js";
import type { BenchOptions } from "./peer-suite.js";
import { MSOLVE_REAL_ROOTS } from "./peers.js";
import { casesOf, type Entry, inSingular, type Rival, race } from "./race.js";
import type { Workload } from "./workloads.js";

const SIZES = { katsura: [7, 8, 9, 10], eco: [9, 10, 11], noon: [5, 6], reimer: [5, 6], cyclic: [6, 7] };

function solving(name: string, over: string): Entry {
  const { variables, polynomials } = systemNamed(name);
  return { name, route: "/v1/solve", body: { variables, polynomials, over } };
}

const realRoots: Rival = ({ body }, limit) =>
  isOnPath("msolve") ? measurePeer(MSOLVE_REAL_ROOTS, { ...body, characteristic: 0 } as Workload, limit) : undefined;

const METHODS = {
  "/v1/ideal/radical": ["radical(@i)"],
  "/v1/ideal/primes": ["minAssGTZ(@i)", "minAssChar(@i)"],
  "/v1/ideal/primary": ["primdecGTZ(@i)", "primdecSY(@i)"],
};

export async function runSolveSuite(options: BenchOptions) {
  const names = Object.entries(SIZES).flatMap(([family, sizes]) => sizes.map((size) => `${family}-${size}`));
  await race(
    "real solutions",
    names.map((name) => solving(name, "real")),
    options,
    ["msolve", realRoots],
  );
  await race("complex solutions", [solving("cyclic-7", "complex")], options);
  const decompositions: Rival = (entry, limit) => inSingular(entry, METHODS[entry.route], limit);
  await race("decompositions", casesOf("decomposition"), options, ["Singular, its faster method", decompositions]);
}
