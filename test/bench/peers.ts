import { isOnPath } from "../support/programs.js";
import type { Workload } from "./workloads.js";

/** A program that reads the file "input", and writes its basis to the file "output", with commas between the elements. */
export interface Peer {
  name: string;
  command: string[];
  /** What we are asked for beside it. */
  computes: "groebner" | "basis";
  order: Workload["order"];
  input(workload: Workload): string;
}

function singular(name: string, computes: Peer["computes"], order: Peer["order"]): Peer {
  return {
    name: `Singular ${name}`,
    command: ["Singular", "-q", "--no-rc", "--cpus=1", "input"],
    computes,
    order,
    input: ({ characteristic, variables, polynomials }) => `
      ring r = ${characteristic}, (${variables}), ${order === "lex" ? "lp" : "dp"};
      option(redSB);
      ideal i = ${polynomials};
      write(":w output", ${name}(i));
      quit;`,
  };
}

function msolve(...flags: string[]): Peer {
  return {
    name: ["msolve", ...flags].join(" "),
    command: ["msolve", "-t", "1", "-g", "2", ...flags, "-f", "input", "-o", "output"],
    computes: "groebner",
    order: "degrevlex",
    input: ({ characteristic, variables, polynomials }) =>
      `${variables}\n${characteristic}\n${polynomials.join(",\n")}\n`,
  };
}

export const MSOLVE_REAL_ROOTS: Peer = { ...msolve(), command: ["msolve", "-t", "1", "-f", "input", "-o", "output"] };

const giac: Peer = {
  name: "giac",
  command: ["giac", "input"],
  computes: "groebner",
  order: "degrevlex",
  input: ({ characteristic, variables, polynomials }) => `
    threads := 1:;
    g := gbasis([${polynomials}]${characteristic ? ` % ${characteristic}` : ""}, [${variables}], revlex):;
    f := fopen("output"):;
    fprint(f, Unquoted, g):;
    fclose(f):;`,
};

const PEERS = [
  msolve("-l", "44"),
  msolve(),
  giac,
  singular("std", "groebner", "degrevlex"),
  singular("janet", "basis", "degrevlex"),
  singular("stdfglm", "groebner", "lex"),
];

export const FOUND_PEERS = PEERS.filter(({ command }) => isOnPath(command[0]));
export const MISSING_PEERS = PEERS.filter((peer) => !FOUND_PEERS.includes(peer));

export function countElements(output: string): number {
  const lines = output.split("\n").filter((line) => !line.startsWith("#"));
  return lines.join("").split(",").length;
}
