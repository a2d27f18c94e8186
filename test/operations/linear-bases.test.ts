import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compute, expanded, problemOf } from "../support/compute.js";
import { lacks } from "../support/programs.js";
import { HAS_SYMPY, sympyResults } from "../support/sympy.js";

const PLANE = { variables: ["x", "y"], unknowns: ["u"] };
const coefficient = fc.constantFrom("1", "-2", "x", "y", "x - y", "x*y + 1", "10^20*x", "y^2/3");
const operatorOf = (...derivatives: string[]) =>
  fc.uniqueArray(fc.tuple(coefficient, fc.constantFrom(...derivatives)), {
    minLength: 1,
    maxLength: 3,
    selector: ([, d]) => d,
  });
const systems = fc.array(operatorOf("", "x", "y", "xx", "xy", "yy"), { minLength: 1, maxLength: 2 });
type Operator = [coefficient: string, derivative: string][];
const equationOf = (terms: Operator) => terms.map(([c, d]) => `(${c})*u${d && `_${d}`}`).join(" + ");

describe("the basis of a linear differential system", () => {
  it.skipIf(lacks("M2"))("has Macaulay2's holonomic rank as its dimension", () => {
    const gkzLike = fc.tuple(operatorOf("", "x"), operatorOf("", "y")).map(([a, b]): Operator[] => [
      [["1", "xx"], ...a],
      [["1", "yy"], ...b],
    ]);
    const drawn = [...fc.sample(systems, 15), ...fc.sample(gkzLike, 10)];
    const idealOf = (system: Operator[]) =>
      system.map((terms) => terms.map(([c, d]) => [`(${c})*1_W`, ...[...d].map((v) => `d${v}`)].join("*")).join(" + "));
    const script = [
      'needsPackage "Dmodules"; W = QQ[x, y, dx, dy, WeylAlgebra => {x => dx, y => dy}];',
      ...drawn.map((system) => `print holonomicRank ideal(${idealOf(system)});`),
      "exit 0",
    ].join("");
    const ranks = spawnSync("M2", ["--silent", "--stop", "-q", "-e", script], { encoding: "utf8" })
      .stdout.trim()
      .split("\n");
    const ours = drawn.map(
      (system) => compute("differential/basis", { ...PLANE, equations: system.map(equationOf) }).dimension,
    );
    expect(ours).toEqual(ranks.map((rank) => rank.replace("infinity", "infinite")));
    expect(new Set(ours).size).toBeGreaterThan(2);
  });

  it("reduces its equations to zero, and is the same by every strategy and division", () => {
    fc.assert(
      fc.property(systems, fc.constantFrom("degrevlex", "deglex"), (system, order) => {
        const equations = system.map(equationOf);
        const request = { ...PLANE, equations, order };
        const reply = compute("differential/basis", { ...request, reduce: equations });
        expect(reply.results).toEqual(equations.map(() => ({ normalForm: "0" })));
        for (const strategy of ["prolongation", "matrix"])
          expect(compute("differential/basis", { ...request, strategy }).basis).toEqual(reply.basis);
        const again = { ...request, equations: reply.basis.map(({ equation }) => equation), division: "janet-like" };
        expect(compute("differential/basis", again).hilbert).toEqual(reply.hilbert);
      }),
      { numRuns: 30 },
    );
  });

  it.runIf(HAS_SYMPY)("keeps a planted solution, which its connection differentiates", () => {
    // Appell's system for (1 - x - y)^(-a), and that of exp(x*y)*x^a.
    const cases = [
      { solution: "(1 - x - y)^(-a)", equations: ["(1 - x - y)*u_xx = (a + 1)*u_x", "u_x = u_y"] },
      { solution: "exp(x*y)*x^a", equations: ["x*u_x - y*u_y = a*u", "u_yy = x^2*u"] },
    ].map((given) => {
      const request = { ...PLANE, parameters: ["a"], equations: given.equations, include: ["basis", "connection"] };
      return { ...given, ...compute("differential/basis", request) };
    });
    const code = `
def check(case):
    u = read(case["solution"])
    names = {"u" + ("_" + d if d else ""): u.diff(*d) if d else u for d in ["", "x", "y", "xx", "xy", "yy"]}
    rests = [read(element["equation"].split("=")[0], **names) for element in case["basis"]]
    p = Matrix([names[name] for name in case["parametric"]])
    for variable, rows in case["connection"].items():
        rests += list(p.diff(variable) - Matrix([[read(entry) for entry in row] for row in rows]) * p)
    return [case["dimension"], all(simplify(rest / u) == 0 for rest in rests)]`;
    expect(sympyResults(code, cases)).toEqual([
      ["2", true],
      ["2", true],
    ]);
  });

  it("tells its completion step by step", () => {
    const janet = {
      variables: ["z", "y", "x"],
      equations: ["u_zz + y*u_xx = 0", "u_yy = 0"],
      include: ["basis", "trace"],
    };
    const { dimension, trace } = compute("differential/basis", janet);
    expect(dimension).toBe("12");
    expect(trace.map(({ added }) => added?.polynomial)).toEqual(expect.arrayContaining(["u_yxx", "u_xxxx"]));
  });

  it.each([
    ["u_x = u*u_y", "not-linear", /u\*u_y/],
    ["u_x = sin(x)*u", "not-constant-coefficient", /sin/],
  ])("refuses %s", (equation, code, cause) => {
    expect(problemOf("differential/basis", { ...PLANE, equations: [equation] })).toMatchObject({
      code,
      detail: expect.stringMatching(cause),
    });
  });
});

it("a normal form of a shift gives the value of a planted sequence", () => {
  const binomial = (n: number, k: number): bigint => (k === 0 ? 1n : (binomial(n - 1, k - 1) * BigInt(n)) / BigInt(k));
  const equations = ["(n + 1 - k)*b(n+1,k) = (n + 1)*b(n,k)", "b(n+1,k+1) = b(n,k) + b(n,k+1)"];
  fc.assert(
    fc.property(fc.nat(5), fc.nat(5), fc.integer({ min: 20, max: 200 }), fc.nat(9), (i, j, n, k) => {
      const { results } = compute("difference/basis", { indices: ["n", "k"], equations, reduce: [`b(n+${i},k+${j})`] });
      const value = results[0].normalForm
        .replace("b(n,k)", `${binomial(n, k)}`)
        .replaceAll("n", `${n}`)
        .replaceAll("k", `${k}`);
      expect(expanded({}, value)).toBe(`${binomial(n + i, k + j)}`);
    }),
    { numRuns: 20 },
  );
});

it.runIf(HAS_SYMPY)("a series at a regular point satisfies its equation and its initial values", () => {
  const polynomial = fc.constantFrom("1", "x", "x^2 - 3", "a*x + 1", "10^20", "0", "1/(x + 7)");
  const drawn = fc.sample(
    fc.record({
      leading: fc.constantFrom("1", "x - 5", "x^2 + 1", "a"),
      lower: fc.tuple(polynomial, polynomial),
      rightSide: fc.constantFrom("0", "x", "1/(x - 9)"),
      point: fc.constantFrom("0", "1", "-1/2"),
      value: fc.constantFrom("1", "a", "10^-20"),
    }),
    16,
  );
  const cases = drawn.map((given) => {
    const { leading, lower, rightSide, point, value } = given;
    const equations = [`(${leading})*u_xx + (${lower[0]})*u_x + (${lower[1]})*u = ${rightSide}`];
    const initial = [`u(${point}) = ${value}`, `u_x(${point}) = 2`];
    const request = { variables: ["x"], parameters: ["a"], equations, initial, degree: 5 };
    return { ...given, series: compute("differential/solve", request).series.u };
  });
  const code = `
def check(case):
    x, u, point = Symbol("x"), read(case["series"]), read(case["point"])
    coefficients = [case["leading"], *case["lower"]]
    rest = sum(read(c) * u.diff(x, 2 - k) for k, c in enumerate(coefficients)) - read(case["rightSide"])
    gaps = [u - read(case["value"]), u.diff(x) - 2, *[rest.diff(x, k) for k in range(4)]]
    return all(cancel(gap.subs(x, point)) == 0 for gap in gaps)`;
  expect(sympyResults(code, cases)).toEqual(cases.map(() => true));
});

it("Janet-like cones are disjoint, and cover the ideal with no more elements than Janet's", () => {
  const exponent = fc.constantFrom(0, 0, 1, 2, 3, 5);
  fc.assert(
    fc.property(fc.array(fc.tuple(exponent, exponent, exponent), { minLength: 1, maxLength: 5 }), (monomials) => {
      const request = { variables: ["x", "y", "z"], monomials };
      const { basis } = compute("monomials/complete", { ...request, division: "janet-like" });
      expect(basis.length).toBeLessThanOrEqual(compute("monomials/complete", request).basis.length);
      for (let code = 0; code < 7 ** 3; code++) {
        const w = [code % 7, Math.floor(code / 7) % 7, Math.floor(code / 49)];
        const owners = basis.filter(({ leading, blocked }) =>
          w.every((e, i) => e >= leading[i] && (blocked[i] === 0 || e - leading[i] < blocked[i])),
        );
        expect(owners.length).toBe(Number(monomials.some((u) => u.every((e, i) => e <= w[i]))));
      }
    }),
  );
});
