import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compute, problemOf } from "../support/compute.js";
import { HAS_SYMPY, sympyResults } from "../support/sympy.js";

/** Of a sum of terms with integer coefficients. */
function valueAt(polynomial: string, point: Record<string, bigint>): bigint {
  const factorValue = (factor: string) => {
    const [base, exponent = "1"] = factor.split("^");
    return (point[base] ?? BigInt(base)) ** BigInt(exponent);
  };
  const terms = polynomial
    .replace(/(?:^| )- ?/g, " + -1*")
    .split(" + ")
    .filter(Boolean);
  return terms.reduce(
    (sum, term) => sum + term.split("*").reduce((product, factor) => product * factorValue(factor), 1n),
    0n,
  );
}

describe("a Thomas decomposition", () => {
  const HUGE = 10n ** 20n;
  const factor = fc.constantFrom(
    "x",
    "y",
    "z",
    "x - y",
    "x*y - z",
    "y*z - 1",
    "x^2 - z",
    "x*z + y",
    "y^2 - z^2",
    "z - 1",
    `x - ${HUGE}*y`,
    "x^2*y + x*z + 1",
  );
  const product = fc.array(factor, { minLength: 1, maxLength: 2 });
  const COORDINATES = [-2n, -1n, 0n, 1n, 2n, 4n, HUGE];
  const POINTS = COORDINATES.flatMap((x) => COORDINATES.flatMap((y) => COORDINATES.map((z) => ({ x, y, z }))));
  const textOf = (factors: string[]) => factors.map((text) => `(${text})`).join("*");

  it("has each solution in exactly one system, and no other point", () => {
    const variables = fc.shuffledSubarray(["x", "y", "z"], { minLength: 3 });
    fc.assert(
      fc.property(
        fc.array(product, { maxLength: 3 }),
        fc.array(product, { maxLength: 2 }),
        variables,
        (equations, nonzero, variables) => {
          const request = { polynomials: equations.map(textOf), nonzero: nonzero.map(textOf) };
          const { systems } = compute("thomas", { ...request, variables });
          for (const point of POINTS) {
            const vanishes = (text: string) => valueAt(text, point) === 0n;
            const solves = equations.every((factors) => factors.some(vanishes)) && !nonzero.flat().some(vanishes);
            const owners = systems.filter(
              (system) => system.equations.every(vanishes) && !system.nonzero.some(vanishes),
            );
            expect(owners.length).toBe(Number(solves));
          }
        },
      ),
      { numRuns: 60 },
    );
  });

  it("counts finitely many solutions as /v1/solve does", () => {
    fc.assert(
      fc.property(fc.array(product, { maxLength: 2 }), (products) => {
        const request = {
          variables: ["x", "y", "z"],
          polynomials: ["x^3 - x*y", "y^2*(y - z)", "z^3 - z", ...products.map(textOf)],
        };
        expect(compute("thomas", request).countingPolynomial).toBe(
          `${compute("solve", { ...request, include: [] }).count}`,
        );
      }),
      { numRuns: 20 },
    );
  });

  it.runIf(HAS_SYMPY)("of a differential system has each planted solution in exactly one system", () => {
    const cases = [
      { equations: ["u_t^2 = 4*u", "u_x = 0"], solutions: ["0", "(t - 3)^2"] },
      { equations: ["u = t*u_t + u_t^2", "u_x = 0"], solutions: ["-t^2/4", "5*t + 25", "0"] },
      { equations: ["u_t + u*u_x = 0", "u_xx = 0"], solutions: ["x/t", "7", "0", "(2*x + 1)/(2*t - 3)"] },
      { equations: ["u_t*u_x = 0", "u*u_xx = u_x^2"], solutions: ["exp(3*x)", "t^3", "0", "2"] },
    ].map(({ equations, solutions }) => ({
      solutions,
      ...compute("differential/thomas", { variables: ["t", "x"], unknowns: ["u"], equations }),
    }));
    const code = `
import re
def vanishes(text, u):
    names = {name: u.diff(*name[2:]) if name[2:] else u for name in re.findall(r"u(?:_[tx]+)?", text)}
    return simplify(read(text, **names)) == 0
def check(case):
    holds = lambda system, u: all(vanishes(f, u) for f in system["equations"]) and not any(vanishes(f, u) for f in system["nonzero"])
    return [sum(holds(system, read(u)) for system in case["systems"]) for u in [*case["solutions"], "t*x^3 + t^2"]]`;
    expect(sympyResults(code, cases)).toEqual(cases.map(({ solutions }) => [...solutions.map(() => 1), 0]));
  });

  it("names a term outside its class, and the way round", () => {
    const { detail } = problemOf("differential/thomas", { equations: ["u_tt + sin(u) = 0"] });
    expect(detail).toMatch(/sin.*new unknown/s);
  });
});

describe("the Lie symmetries of u_t = F", () => {
  const term = fc.constantFrom("u*u_x", "u_x^2", "u^3", "u/x", "t*u_x", "10^20*u^2*u_x", "x*u", "0");
  const top = fc.constantFrom("u_xx", "u_xxx", "u*u_xx", "u_xx/u_x^2", "u_x*u_xx");
  const cases = fc
    .sample(fc.tuple(top, term), 14)
    .concat([
      ["u_xx", "u*u_x"],
      ["u_xxx", "u*u_x"],
    ])
    .map(([top, term]) => `${top} + ${term}`);
  const symmetriesOf = (right: string) =>
    compute("differential/symmetries", {
      variables: ["t", "x"],
      unknowns: ["u"],
      equations: [`u_t = ${right}`],
      degree: 3,
    });

  it.runIf(HAS_SYMPY)("leave the equation invariant when they are prolonged", () => {
    const replies = cases.map((right) => ({ right, ...symmetriesOf(right) }));
    const code = `
t, x = symbols("t x")
jets = [Symbol("u" + ("_" + "x" * k if k else "")) for k in range(8)]
def by_x(f, times=1):
    for _ in range(times): f = f.diff(x) + sum(f.diff(jets[k]) * jets[k + 1] for k in range(7))
    return f
def along(f, flow): return sum(f.diff(jets[k]) * by_x(flow, k) for k in range(4) if f.has(jets[k]))
def check(case):
    F = read(case["right"])
    characteristics = [read(eta) - read(tau) * F - read(xi) * jets[1] for tau, xi, eta in case["generators"]]
    return all(cancel(Q.diff(t) + along(Q, F) - along(F, Q)) == 0 for Q in characteristics)`;
    expect(sympyResults(code, replies)).toEqual(cases.map(() => true));
    expect(replies.slice(-2).map(({ dimension, generators }) => [dimension, generators.length])).toEqual([
      ["5", 5],
      ["4", 4],
    ]);
  });

  it("have structure constants that obey the Jacobi identity", () => {
    const finite = cases.map(symmetriesOf).filter(({ dimension }) => dimension !== "infinite");
    expect(finite.length).toBeGreaterThan(5);
    for (const { dimension, structureConstants } of finite) {
      const range = [...Array(Number(dimension)).keys()];
      const c = (a: number, b: number, k: number): string =>
        a > b
          ? `(-${c(b, a, k)})`
          : `(${structureConstants.find((entry) => entry.i === a && entry.j === b && entry.k === k)?.value ?? 0})`;
      const triples = range.flatMap((i) => range.slice(i + 1).flatMap((j) => range.slice(j + 1).map((k) => [i, j, k])));
      const sums = triples.flatMap(([i, j, k]) =>
        range.map((l) =>
          range
            .map((m) => `${c(i, j, m)}*${c(m, k, l)} + ${c(j, k, m)}*${c(m, i, l)} + ${c(k, i, m)}*${c(m, j, l)}`)
            .join(" + "),
        ),
      );
      expect(compute("basis", { polynomials: sums, include: ["groebner"] }).groebner).toEqual([]);
    }
  });
});
