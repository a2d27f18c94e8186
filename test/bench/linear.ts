import type { BenchOptions } from "./peer-suite.js";
import { byOwnClock, casesOf, type Entry, type Rival, race } from "./race.js";

const PRIME = 1000000007;

/** For one unknown without parameters or divisors, where each coefficient stands before its derivative. */
const holonomicRank: Rival = ({ route, body }, limit) => {
  const { variables, unknowns, parameters, equations } = body;
  const isPlain = route === "/v1/differential/basis" && unknowns?.join() === "u" && !parameters;
  if (!isPlain || equations.some((equation: string) => /\/[(a-z]|=(?!0$)/.test(equation))) return undefined;
  const operatorOf = (equation: string) =>
    equation
      .replace("=0", "")
      .replace(/\bu(?:_(\w+))?/g, (_, steps = "") => ["1_W", ...[...steps].map((v) => `D${v}`)].join("*"));
  const script = `needsPackage "Dmodules";
    W = QQ[${variables}, ${variables.map((v) => `D${v}`)}, WeylAlgebra => {${variables.map((v) => `${v} => D${v}`)}}];
    I = ideal(${equations.map(operatorOf)});
    print("seconds " | toString first elapsedTiming holonomicRank I); exit 0`;
  return byOwnClock(["M2", "--silent", "--stop", "-q", "-e", script.replaceAll("\n", " ")], "", limit);
};

const values = (name: string, body: object): Entry => ({ name, route: "/v1/difference/solve", body });

const HEAT = values("u(500,0) of the heat scheme", {
  equations: ["u(t+1,x) = u(t,x) + (u(t,x+1) - 2*u(t,x) + u(t,x-1))/4"],
  lattice: ["N", "Z"],
  initial: ["u(0,x) = 0", "u(0,0) = 1"],
  at: ["u(500,0)"],
});

/** On integers, with the denominator kept apart. */
const heatLoop: Rival = ({ name }, limit) => {
  const script = `
import time
start = time.perf_counter()
row = [0] * 501 + [1] + [0] * 501
for _ in range(500): row = [0] + [row[x - 1] + 2 * row[x] + row[x + 1] for x in range(1, 1002)] + [0]
print("seconds", time.perf_counter() - start)`;
  return name === HEAT.name ? byOwnClock(["python3"], script, limit) : undefined;
};

const implicitScheme = (cells: number, steps: number) =>
  values(`an implicit scheme of ${cells} cells and ${steps} steps mod p`, {
    equations: ["u(t+1,x) - u(t,x) = u(t+1,x+1) - 2*u(t+1,x) + u(t+1,x-1)"],
    lattice: ["N", [0, cells]],
    initial: [`u(0,x) = x*(${cells} - x)`, "u(t,0) = 0", `u(t,${cells}) = 0`],
    field: PRIME,
    at: [`u(${steps},${cells / 2})`],
  });

const stirlingWindow = (side: number) =>
  values(`${side} × ${side} Stirling numbers mod p`, {
    equations: ["S(n+1,k+1) = (k+1)*S(n,k+1) + S(n,k)"],
    initial: ["S(0,0) = 1", "S(n+1,0) = 0", "S(0,k+1) = 0"],
    field: PRIME,
    window: { n: [0, side - 1], k: [0, side - 1] },
  });

const APERY = values("the 100,000th Apéry number", {
  equations: ["(n+1)^3*a(n+1) = (34*n^3 + 51*n^2 + 27*n + 5)*a(n) - n^3*a(n-1)"],
  initial: ["a(0) = 1", "a(1) = 5"],
  at: ["a(100000)"],
});

export async function runLinearSuite(options: BenchOptions) {
  await race("linear bases", casesOf("linear-bases"), options, ["Macaulay2 holonomicRank", holonomicRank]);
  const entries = [HEAT, implicitScheme(200, 200), APERY, stirlingWindow(200), stirlingWindow(632)];
  await race("values", entries, options, ["a loop in Python", heatLoop]);
}
