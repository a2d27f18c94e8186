import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compute, expanded, problemOf } from "../support/compute.js";
import { HAS_SYMPY, sympyResults } from "../support/sympy.js";

const solve = (request: object) => compute("difference/solve", request);
const number = fc.constantFrom("0", "1", "-1", "2", "-3", "5/7", "10^25", "-1/10^20");
/** Some vanish at an index, where the recurrence then says less. */
const coefficient = fc.constantFrom(
  "1",
  "-2",
  "n + 1",
  "n - 2",
  "n",
  "2*n + 1",
  "(n - 3)*(n + 4)",
  "n^2 + 10^20",
  "1/(n + 1)",
);
const at = (text: string, n: number) => `(${text.replaceAll("n", `(${n})`)})`;
/** A value that is left free becomes a name. */
const named = (value: string) =>
  `(${value.replace(/(\w)\(([\d,]+)\)/g, (_, name, point) => `${name}_${point.replace(",", "_")}`)})`;
const isZero = (text: string) => expanded({}, text) === "0";

describe("a recurrence with varying coefficients", () => {
  const recurrence = fc.record({
    coefficients: fc.array(coefficient, { minLength: 2, maxLength: 4 }),
    rightSide: fc.constantFrom("0", "1", "n", "2^n", "1/(n + 2)"),
    given: fc.uniqueArray(fc.tuple(fc.nat(6), number), { maxLength: 3, selector: ([n]) => n }),
  });

  it("holds at each point, with its initial values, also where a coefficient vanishes", () => {
    let solved = 0;
    fc.assert(
      fc.property(recurrence, ({ coefficients, rightSide, given }) => {
        const order = coefficients.length - 1;
        const equation = `${coefficients.map((c, k) => `(${c})*s(n+${k})`).join(" + ")} = ${rightSide}`;
        const request = {
          equations: [equation],
          initial: given.map(([n, value]) => `s(${n}) = ${value}`),
          window: { n: [0, 12] },
        };
        let reply: ReturnType<typeof solve>;
        try {
          reply = solve(request);
        } catch {
          expect(problemOf("difference/solve", request).code).toBe("inconsistent-initial-values");
          return;
        }
        if (!reply.solvable) return;
        solved++;
        const values = reply.grid.s.map(named);
        for (const [n, value] of given) expect(isZero(`${values[n]} - (${value})`)).toBe(true);
        for (let n = 0; n + order <= 12; n++) {
          const left = coefficients.map((c, k) => `${at(c, n)}*${values[n + k]}`).join(" + ");
          expect(isZero(`${left} - ${at(rightSide, n)}`), `at ${n}`).toBe(true);
        }
      }),
      { numRuns: 120 },
    );
    expect(solved).toBeGreaterThan(50);
  });

  it("gives far values as a plain loop does", () => {
    let [previous, current] = [1n, 5n];
    for (let n = 1n; n < 3000n; n++)
      [previous, current] = [
        current,
        ((34n * n ** 3n + 51n * n ** 2n + 27n * n + 5n) * current - n ** 3n * previous) / (n + 1n) ** 3n,
      ];
    const apery = {
      equations: ["(n+1)^3*a(n+1) = (34*n^3 + 51*n^2 + 27*n + 5)*a(n) - n^3*a(n-1)"],
      initial: ["a(0) = 1", "a(1) = 5"],
      at: ["a(3000)"],
    };
    expect(solve(apery).values).toEqual([`${current}`]);
    expect((BigInt(solve({ ...apery, field: 1000003 }).values[0]) - current) % 1000003n).toBe(0n);
  });
});

describe("an index with two ends", () => {
  it("makes a boundary-value problem, explicit or implicit", () => {
    const scheme = fc.record({
      cells: fc.integer({ min: 2, max: 6 }),
      implicit: fc.constantFrom("0", "1/2", "1", "10^20"),
      left: number,
      right: number,
    });
    fc.assert(
      fc.property(scheme, ({ cells, implicit, left, right }) => {
        const second = (u: (step: number) => string) => `(${u(-1)} - 2*${u(0)} + ${u(1)})`;
        const rule = (u: (time: number, step: number) => string) =>
          `${u(1, 0)} - ${u(0, 0)} - (${implicit})*${second((step) => u(1, step))} - 1/3*${second((step) => u(0, step))}`;
        const { grid } = solve({
          equations: [rule((time, step) => `u(t+${time},x${step < 0 ? "" : "+"}${step})`)],
          lattice: ["N", [0, cells]],
          initial: ["u(0,x) = x^2", `u(t+1,0) = ${left}`, `u(t+1,${cells}) = ${right}`],
          window: { t: [0, 3], x: [0, cells] },
        });
        expect(grid.u[0]).toEqual(Array.from({ length: cells + 1 }, (_, x) => `${x * x}`));
        for (let t = 0; t < 3; t++) {
          expect([grid.u[t + 1][0], grid.u[t + 1][cells]]).toEqual([expanded({}, left), expanded({}, right)]);
          for (let x = 1; x < cells; x++)
            expect(isZero(rule((time, step) => `(${grid.u[t + time][x + step]})`))).toBe(true);
        }
      }),
      { numRuns: 25 },
    );
  });
});

it("the order of the unknowns and of the equations changes no value", () => {
  const system = fc.record({
    weight: fc.constantFrom("1", "2", "-1/3", "i + 1"),
    shift: fc.constantFrom("i,j", "i+1,j", "i,j+1"),
    edge: fc.constantFrom("1", "2^k", "k^2 + 1"),
    equationOrder: fc.shuffledSubarray([0, 1], { minLength: 2 }),
    unknowns: fc.shuffledSubarray(["x", "y"], { minLength: 2 }),
  });
  fc.assert(
    fc.property(system, ({ weight, shift, edge, equationOrder, unknowns }) => {
      const own = `x(i+1,j+1) = x(i,j+1) + (${weight})*x(i+1,j)`;
      const equations = [own, `y(i,j) = 2*x(${shift})`];
      const initial = [`x(i,0) = ${edge.replace("k", "i")}`, "x(0,j) = 1"];
      const [alone] = solve({ equations: [own], initial, at: ["x(6,5)"] }).values;
      const { values } = solve({
        equations: equationOrder.map((k) => equations[k]),
        unknowns,
        initial,
        at: ["x(6,5)"],
      });
      expect(values).toEqual([alone]);
      expect(alone).not.toMatch(/x/);
    }),
    { numRuns: 40 },
  );
});

describe("a closed form", () => {
  it.runIf(HAS_SYMPY)("gives the values of its sequence", () => {
    const requests = [
      ["F(n+2) = F(n+1) + F(n)", "F(0) = 0", "F(1) = 1"],
      ["F(n+2) = 4*F(n+1) - 4*F(n) + n*2^n", "F(0) = 1", "F(1) = 10^20"],
      ["F(n+2) = -F(n)", "F(0) = 1", "F(1) = 2"],
      ["F(n+3) = 2*F(n+2)", "F(0) = 7", "F(1) = 5", "F(2) = 1"],
      ["F(n+1) = (n+1)*F(n)", "F(0) = 3"],
      ["(n+2)*F(n+1) = (4*n+2)*F(n)", "F(0) = 1"],
      ["(n+3)*F(n+1) = (n+1)*F(n)", "F(0) = 1/2"],
      ["(n-1)*F(n+2) = (n^2+3*n-2)*F(n+1) - 2*n*(n+1)*F(n)", "F(0) = 2", "F(1) = 3", "F(3) = 14"],
      ["F(n+1) = F(n) + n^3", "F(0) = 0"],
      ["F(n+1) = a*F(n) + 1", "F(0) = b"],
    ].map(([equation, ...initial]) => solve({ equations: [equation], initial, at: ["F(n)"], window: { n: [0, 9] } }));
    const code = `
def check(case):
    form = read(case["values"][0], pochhammer=rf)
    values = list(enumerate(case["grid"]["F"]))[case.get("validFrom", 0):]
    return len(values) > 5 and all(simplify(form.subs("n", n).doit() - read(value)) == 0 for n, value in values)`;
    expect(sympyResults(code, requests)).toEqual(requests.map(() => true));
  });

  it("is refused where there is none", () => {
    const request = { equations: ["s(n+2) = (n+1)*s(n+1) + s(n)"], initial: ["s(0) = 1", "s(1) = 1"], at: ["s(n)"] };
    expect(problemOf("difference/solve", request).code).toBe("no-closed-form");
  });
});
