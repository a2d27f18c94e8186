import { describe, expect, it } from "vitest";
import { compute, problemOf } from "../support/compute.js";

const solve = (request: object) => compute("difference/solve", request);
const refusal = (request: object) => problemOf("difference/solve", request);

const FIBONACCI = { equations: ["F(n+2) = F(n+1) + F(n)"], initial: ["F(0) = 0", "F(1) = 1"] };
const PASCAL = { equations: ["C[n,k] = C[n-1,k-1] + C[n-1,k]"], initial: ["C(n,0) = 1", "C(0,k) = 0", "C(0,0) = 1"] };
const HEAT = { equations: ["u(t+1,x) = (u(t,x-1) + u(t,x+1))/2"], lattice: ["N", "Z"] };

function fibonacci(n: number) {
  let [a, b] = [0n, 1n];
  for (let i = 0; i < n; i++) [a, b] = [b, a + b];
  return a;
}

describe("far points", () => {
  it("agree with plain iteration, forwards and backwards", () => {
    const { values } = solve({ ...FIBONACCI, lattice: "Z", at: ["F(5000)", "F(-5000)", "F(10^3)"] });
    expect(values).toEqual([fibonacci(5000), -fibonacci(5000), fibonacci(1000)].map(String));
  });

  it("follow the period modulo a prime, past 2^53", () => {
    // Modulo 7 the period is 16, which divides 10^30.
    expect(solve({ ...FIBONACCI, field: 7, at: ["F(10^30 + 4)"] }).values).toEqual(["3"]);
  });

  it("take right sides of each kind along", () => {
    const n = 10n ** 12n;
    expect(solve({ equations: ["s(n) = s(n-1) + n^2"], initial: ["s(0) = 0"], at: [`s(${n})`] }).values).toEqual([
      `${(n * (n + 1n) * (2n * n + 1n)) / 6n}`,
    ]);
    expect(solve({ equations: ["u(n+1) = u(n)/2 + (1/2)^n"], initial: ["u(0) = 0"], at: ["u(1001)"] }).values).toEqual([
      `1001/${2n ** 1000n}`,
    ]);
    const table = {
      equations: ["u(n+1) = u(n) + f(n)"],
      sequences: { f: { 3: 5, 900: "1/2" } },
      initial: ["u(0) = 1"],
      lattice: "Z",
    };
    expect(solve({ ...table, at: ["u(900)", "u(10^15)", "u(-10^15)"] }).values).toEqual(["6", "13/2", "1"]);
  });

  it("keep their symbols, and work in several indices", () => {
    expect(solve({ equations: ["u(n+2) = 2u(n+1) - u(n)"], at: ["u(10^20)"] }).values).toEqual([
      `${10n ** 20n}*u(1) - ${10n ** 20n - 1n}*u(0)`,
    ]);
    const shifted = { equations: ["w(i+1,j) = -w(i,j)"], initial: ["w(0,j) = j^2"], at: ["w(10^18+1, 10^9)"] };
    expect(solve(shifted).values).toEqual([`-${10n ** 18n}`]);
  });

  it("can be initial values, and the start of a window", () => {
    const line = { equations: ["u(n+2) = 2u(n+1) - u(n)"], initial: ["u(0) = 0", "u(10^20) = 10^21"] };
    expect(solve({ ...line, window: { n: [1e12, 1e12 + 2] } }).grid.u).toEqual([
      "10000000000000",
      "10000000000010",
      "10000000000020",
    ]);
  });

  it("are refused where there is neither a recurrence nor a short way", () => {
    expect(refusal({ ...PASCAL, at: ["C(10^9,3)"] })).toMatchObject({ limit: "sweepPoints" });
    expect(solve({ equations: ["w(i+1,j+1) = 2w(i,j)"], at: ["w(10^9,3)"] }).values).toEqual(["8*w(999999997,0)"]);
  });

  it("are refused, with their size, when they are too long to write", () => {
    const problem = refusal({ ...FIBONACCI, at: ["F(10^18)"] });
    expect(problem).toMatchObject({
      limit: "valueDigits",
      pointer: "/at/0",
      detail: expect.stringContaining("2.1*10^17 digits"),
    });
  });
});

describe("initial values", () => {
  it("may start from 1, or stand at both ends", () => {
    expect(solve({ ...FIBONACCI, initial: ["F(1) = 1", "F(2) = 1"], at: ["F(0)", "F(12)"] })).toMatchObject({
      values: ["0", "144"],
      stillFree: [],
    });
    expect(solve({ ...FIBONACCI, initial: ["F(0) = 0", "F(12) = 288"], at: ["F(1)"] }).values).toEqual(["2"]);
  });

  it("may be symbols, or too few", () => {
    expect(solve({ ...FIBONACCI, initial: ["F(0) = a", "F(1) = 2a + 1"], at: ["F(4)"] }).values).toEqual(["8*a + 3"]);
    expect(solve({ ...FIBONACCI, initial: ["F(2) = 1"], at: ["F(4)"] })).toMatchObject({
      values: ["-F(0) + 3"],
      stillFree: [{ unknown: "F", at: [0], free: [] }],
    });
  });

  it("along cones give way to points", () => {
    expect(solve({ ...PASCAL, at: ["C(10,5)"], window: { n: [3, 4], k: [0, 4] } })).toMatchObject({
      values: ["252"],
      grid: {
        C: [
          ["1", "3", "3", "1", "0"],
          ["1", "4", "6", "4", "1"],
        ],
      },
      dimension: "infinite",
      stillFree: [],
    });
    expect(solve({ ...PASCAL, initial: ["C(n,0) = 1", "C(0,k+1) = 0"], at: ["C(10,5)"] })).toMatchObject({
      values: ["252"],
      stillFree: [],
    });
  });

  it("choose the order", () => {
    const equations = ["w(i+1,j) = w(i,j+1)"];
    expect(solve({ equations, initial: ["w(0,j) = 2^j"], at: ["w(3,4)"] })).toMatchObject({
      order: "degrevlex",
      values: ["128"],
    });
    expect(solve({ equations, initial: ["w(i,0) = i"], at: ["w(3,4)"] })).toMatchObject({
      order: { blocks: [{ variables: ["j", "i"], order: "lex" }] },
      initialSet: [{ unknown: "w", at: [0, 0], free: ["i"] }],
      values: ["7"],
    });
  });

  it("along a cone outside the canonical set still determine what follows", () => {
    expect(solve({ ...HEAT, initial: ["u(1,x) = 0", "u(1,0) = 16"], window: { t: [5, 5], x: [-2, 2] } })).toMatchObject(
      {
        solvable: true,
        grid: { u: [["4", "0", "6", "0", "4"]] },
      },
    );
  });

  it("along cones may count from 1", () => {
    const paths = { equations: ["P(i,j) = P(i-1,j) + P(i,j-1)"], initial: ["P(i,1) = 1", "P(1,j) = 1"] };
    expect(solve({ ...paths, at: ["P(6,6)"] }).values).toEqual(["252"]);
  });

  it("may come from a table", () => {
    const request = { ...HEAT, initial: ["u(0,x) = g(0,x)"], sequences: { g: { "0,-1": 4 } }, at: ["u(2,1)"] };
    expect(solve(request).values).toEqual(["1"]);
  });

  it.each([
    [{ ...FIBONACCI, initial: ["F(0) = 0", "F(1) = 1", "F(9) = 35"] }, "F(9)", "/initial/2"],
    [{ ...FIBONACCI, initial: ["F(0) = 0", "F(0) = 1"] }, "F(0)", "/initial/1"],
    [{ ...FIBONACCI, initial: ["F(n) = n"] }, "F(2)", "/initial/0"],
    [{ ...PASCAL, initial: ["C(n,0) = 1", "C(0,k) = 0"] }, "C(0,0)", "/initial/1"],
    [{ ...PASCAL, initial: [...PASCAL.initial, "C(n,2) = n"] }, "C(1,2)", "/initial/3"],
    [{ equations: ["u(n+2) = u(n+1)"], initial: ["u(1) = 1", "u(2) = 2"] }, "u(2)", "/initial/1"],
  ])("that contradict are refused with the point (%#)", (request, point, pointer) => {
    expect(refusal(request)).toMatchObject({ status: 422, code: "inconsistent-initial-values", point, pointer });
  });
});

describe("right sides", () => {
  const gradient = (f: string, g: string) => ({ equations: [`w(i+1,j) - w(i,j) = ${f}`, `w(i,j+1) - w(i,j) = ${g}`] });

  it.each(["N", "Z"])("that are symbolic have one condition on %s", (lattice) => {
    const reply = solve({ ...gradient("f(i,j)", "g(i,j)"), lattice, at: ["w(1,0)"] });
    expect(reply).toMatchObject({ unknowns: ["w"], solvable: null, values: ["w(0,0) + f(0,0)"] });
    expect(reply.conditions).toEqual(["g(i+1,j) - f(i,j+1) + f(i,j) - g(i,j) = 0"]);
  });

  it("that disagree give the condition and a point where it fails", () => {
    const reply = solve({ ...gradient("i*j", "0"), at: ["w(1,1)"] });
    expect(reply).toMatchObject({
      solvable: false,
      violation: { condition: "rhs1(i,j+1) - rhs1(i,j) = 0", at: [1, 0] },
    });
    expect(reply).not.toHaveProperty("values");
  });

  it("cannot hide a closed form behind a table", () => {
    const request = {
      equations: ["u(n+1) = u(n)", "u(n+1) = u(n) + 1 - f(n)"],
      sequences: { f: { 0: 1, 1: 1, 2: 1 } },
    };
    expect(solve(request).violation.at).toEqual([3]);
  });

  it("hold only where all the points that an equation names are in the lattice", () => {
    const request = { equations: ["u(n) = u(n-1) + f(n-2)"], sequences: { f: { 0: 7 } }, at: ["u(2)"] };
    expect(solve(request)).toMatchObject({ dimension: "2", values: ["u(1) + 7"] });
  });
});

describe("replies", () => {
  it("round to floats on request", () => {
    const { values } = solve({
      ...FIBONACCI,
      initial: ["F(0) = 0", "F(1) = 1/3"],
      at: ["F(2)", "F(100)", "F(2000)"],
      numbers: "float",
    });
    expect(values).toEqual([1 / 3, Number(fibonacci(100) / 3n), expect.stringMatching(/^1\.408232111130768\de417$/)]);
  });

  it("have the generating function, in lowest terms", () => {
    expect(solve(FIBONACCI).generatingFunction).toEqual({ F: { numerator: "z", denominator: "-z^2 - z + 1" } });
    expect(solve({ equations: ["u(n+2) = u(n)"], initial: ["u(0) = 3", "u(1) = 3"] }).generatingFunction.u).toEqual({
      numerator: "3",
      denominator: "-z + 1",
    });
    expect(solve({ equations: ["u(n+1) = 2u(n) + 1"] }).generatingFunction.u).toEqual({
      numerator: "(-u(0) + 1)*z + (u(0))",
      denominator: "2*z^2 - 3*z + 1",
    });
  });

  it("have null in a window outside the lattice", () => {
    const request = {
      equations: ["w(n+2) = 4w(n)", "w(n+3) = 8w(n)"],
      lattice: { generators: [[2], [3]] },
      initial: ["w(0) = 1"],
    };
    expect(solve({ ...request, window: { n: [-1, 4] } }).grid.w).toEqual([null, "1", null, "4", "8", "16"]);
  });
});

describe("refusals", () => {
  it.each([
    ["u(n+1) = u(n)^2", "not-linear", "u(n)"],
    ["u(n+2) = u(n+1)*u(n)", "not-linear", "u(n+1)*u(n)"],
    ["u(n+1) = 1/u(n)", "not-linear", "u(n)"],
    ["u(n+1) = 2^u(n)", "not-linear", "exponent"],
    ["u(n+1) = sin(u(n))", "not-linear", "sin"],
    ["u(n+1) = u(u(n))", "not-linear", "argument"],
    ["u(n+1) = u(n)/2^n", "not-constant-coefficient", "u(n)"],
    ["u(n+1) = f(n)*u(n)", "not-constant-coefficient", "f(n)"],
    ["u(3*t) = u(t)", "not-constant-coefficient", "Argument 1"],
    ["u(i+j) = u(i)", "not-constant-coefficient", "Argument 1"],
    ["w(i,j) = w(j,i)", "not-constant-coefficient", "Argument 1"],
    ["u(n+1) = u(0)", "not-constant-coefficient", "u(0)"],
    ["u(n+1) = u(n) + 2^(n^2)", "syntax-error", "exponent"],
    ["u(n+1) = u(n,1)", "syntax-error", "one argument for each index"],
    ["u(n+1) = u(n)/0", "division-by-zero", "zero"],
  ])("%s is %s", (equation, code, words) => {
    expect(refusal({ equations: [equation] })).toMatchObject({
      code,
      pointer: "/equations/0",
      detail: expect.stringContaining(words),
    });
  });

  it.each([
    [{ at: ["F(-1)"] }, "/at/0"],
    [{ initial: ["G(0) = 1"] }, "/initial/0"],
    [{ initial: ["F(1) = F(0)"] }, "/initial/0"],
    [{ initial: ["F(10^20 + 1) = n"] }, "/initial/0"],
    [{ initial: ["F(0) = g(10^20 + 1)"] }, "/initial/0"],
    [{ window: { n: [3, 2] } }, "/window/n"],
    [{ window: { n: [0, 1e9] } }, "/window"],
    [{ lattice: ["N", "Z"] }, "/lattice"],
    [{ lattice: { generators: [[2], [3]] } }, "/equations/0"],
    [{ sequences: { f: { "1,2": 3 } } }, "/sequences/f/1,2"],
    [{ sequences: { f: { 1: "n" } } }, "/sequences/f/1"],
  ])("%j is refused at its place", (fields, pointer) => {
    expect(refusal({ ...FIBONACCI, ...fields }).pointer).toBe(pointer);
  });
});
