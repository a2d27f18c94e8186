import { execFileSync } from "node:child_process";
import { lacks } from "./programs.js";

export const HAS_SINGULAR = !lacks("Singular");

export const SINGULAR_ORDERS = { degrevlex: "dp", deglex: "Dp", lex: "lp" };

const PRELUDE = `
  option(redSB); option(redTail);
  proc emit(def basis) {
    short = 0;
    basis = simplify(basis, 3);
    int i;
    for (i = 1; i <= size(basis); i++) {
      if (typeof(basis) == "ideal") { print(string(basis[i])); }
      else { print(string(matrix(basis[i], nrows(basis), 1))); }
    }
    print("end");
  }`;

/** Runs scripts that each call `emit` once on an ideal or module, and returns its elements as lists of entries. */
export function singularResults(scripts: string[]): string[][][] {
  const input = `${PRELUDE}\n${scripts.join("\n")}\nquit;`;
  const output = execFileSync("Singular", ["-q", "--no-rc", "--no-warn"], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 50_000,
  });
  if (output.includes("? ")) throw new Error(output.slice(output.indexOf("? "), output.indexOf("? ") + 500));
  const lines = (block: string) => block.split("\n").filter((line) => line !== "" && !line.startsWith("//"));
  return output
    .split("end\n")
    .slice(0, -1)
    .map((block) => lines(block).map((line) => line.split(",")));
}
