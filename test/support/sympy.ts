import { spawnSync } from "node:child_process";
import { lacks } from "./programs.js";

export const HAS_SYMPY = !lacks("SymPy", spawnSync("python3", ["-c", "import sympy"]).status === 0);

/** What the Python function `check(case)`, defined in `code`, answers for each case. `read` parses our spelling. */
export function sympyResults(code: string, cases: unknown[]) {
  const script = `
import json, sys
from sympy import *
def read(text, **names): return sympify(text.replace("^", "**"), locals=names)
${code}
print(json.dumps([check(case) for case in json.load(sys.stdin)], default=str))`;
  const { stdout, stderr, status } = spawnSync("python3", ["-c", script], {
    input: JSON.stringify(cases),
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
