import { describe, expect, it } from "vitest";
import { compute } from "../../support/compute.js";
import { HOSTS, type Host, run } from "./hosts.js";

const variables = ["x[1,2]", "α", "I", "y'"];
const polynomial = "-x[1,2]^2*α/3 + 5/4*I*y'^3 - 7/2";

/** Each script prints the value of a pasted text where the variables are 2, 3, 5 and 7. */
const SCRIPTS: Record<Host, [format: string, script: (text: string) => string]> = {
  python: [
    "sympy",
    (text) => `from sympy import *
α = Symbol("α")
print((${text}).subs(zip(map(Symbol, ${JSON.stringify(variables)}), [2, 3, 5, 7])))`,
  ],
  singular: [
    "singular",
    (text) => `ring r = 0, (x(1)(2), alpha, I, y'), dp; poly f = ${text}; map at = r, 2, 3, 5, 7; at(f);\n`,
  ],
  macaulay2: ["macaulay2", (text) => `QQ[x_(1,2), α, I, y'];\nprint toString sub(${text}, matrix {{2/1, 3, 5, 7}})\n`],
  maxima: ["maxima", (text) => `print(string(subst([x[1,2] = 2, α = 3, I = 5, y\\' = 7], ${text})))$\n`],
};

describe("a reply in a system's format", () => {
  for (const [name, [format, script]] of Object.entries(SCRIPTS)) {
    const host = name as Host;
    it.skipIf(HOSTS[host].isMissing)(`means the same in ${name}`, async () => {
      const [{ normalForm }] = compute("normal-form", {
        variables,
        format,
        polynomials: [],
        reduce: [polynomial],
      }).results;
      expect((await run(host, script(normalForm), {})).trim()).toBe("8545/4");
    });
  }
});
