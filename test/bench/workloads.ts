import { type PolynomialSystem, systemNamed } from "../support/families.js";

import { systemsIn } from "./collection.js";
import type { BenchOptions } from "./peer-suite.js";

export interface Workload extends PolynomialSystem {
  name: string;
  /** 0 for Q. */
  characteristic: number;
  order: "degrevlex" | "lex";
}

const MODULAR = "cyclic-7 katsura-8 eco-10 noon-7 reimer-6 cyclic-8 katsura-10 katsura-11 eco-12 noon-8 reimer-7";
const RATIONAL = "katsura-7 eco-9 noon-6 cyclic-7 katsura-9 eco-11 reimer-6";

export interface Suite {
  systems: string;
  characteristic: number;
  order?: "lex";
  /** Further fields of our requests. */
  fields?: object;
  /** Untimed requests, if not one. TypeScript takes longer than the kernel to be optimised. */
  warmUps?: number;
  /** The peers to run, if not all. */
  peers?: string[];
  /** In place of the usual limit on a peer's time. */
  limitSeconds?: number;
  /** Whether its systems come from `--folder`. Only their Gröbner bases are timed. */
  needsFolder?: boolean;
  /** Its name in the plot, if it belongs there. */
  legend?: string;
}

/** Each suite gets a table and geometric means of its own. */
export const PEER_SUITES: Record<string, Suite> = {
  prime: { systems: MODULAR, characteristic: 1073741827, legend: "mod 1073741827" },
  "small-prime": { systems: MODULAR, characteristic: 32003, peers: ["msolve"], legend: "mod 32003" },
  rational: { systems: RATIONAL, characteristic: 0, legend: "over Q" },
  quadrics: { systems: "quadrics-8 quadrics-10", characteristic: 1073741827 },
  lex: { systems: "katsura-8 cyclic-7", characteristic: 1073741827, order: "lex" },
  prolongation: {
    systems: "cyclic-6 katsura-7",
    characteristic: 32003,
    fields: { strategy: "prolongation" },
    warmUps: 20,
    peers: ["janet"],
  },
  certify: {
    systems: "katsura-7 katsura-8 eco-9 noon-7",
    characteristic: 0,
    fields: { certify: true },
    peers: ["std"],
  },
  sparse: {
    systems: "bayes148 jason210 mayr42 yang1",
    characteristic: 32003,
    peers: ["msolve -l", "std"],
    needsFolder: true,
  },
  memory: {
    systems: "katsura-12 cyclic-9",
    characteristic: 1073741827,
    warmUps: 0,
    peers: ["msolve"],
    limitSeconds: 900,
  },
};

export function workloadsOf(
  { systems, characteristic, order, needsFolder }: Suite,
  { systems: names = systems.split(" "), folder }: Partial<BenchOptions> = {},
): Workload[] {
  const files = folder && needsFolder ? systemsIn(folder) : new Map();
  const found = needsFolder ? names.filter((name) => files.has(name)) : names;
  return found.map((name) => ({
    name,
    characteristic,
    order: order ?? "degrevlex",
    ...(files.get(name) ?? systemNamed(name)),
  }));
}
