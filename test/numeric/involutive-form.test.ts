import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compute, problemOf } from "../support/compute.js";
import { difference, exactSystems, exactTable, monomialsUpTo, polynomialDegree, textOf } from "./systems.js";

const NAME = "numeric/involutive-form";
const form = (request) => compute(NAME, request);

describe("on random systems", () => {
  it("the table is that of exact ranks, and the generators span the exact ideal", () => {
    fc.assert(
      fc.property(exactSystems, ({ variables, system }) => {
        const polynomials = system.map(textOf);
        const reply = form({ variables, polynomials, tableColumns: 3 });
        expect(reply.table).toEqual(exactTable(variables.length, system, 3));
        // Outside generic coordinates, the reduced Gröbner basis may go on above the involutive degree.
        const { groebner } = compute("basis", { variables, polynomials });
        expect(reply.generators.length).toBeGreaterThan(0);
        expect(difference(reply.generators, groebner.slice(0, reply.generators.length))).toBeLessThan(1e-7);
        const { results } = form({ variables, polynomials, reduce: groebner });
        expect(results.map(({ member }) => member)).not.toContain(false);
      }),
    );
  });

  it("noise 1,000 times below the tolerance changes no table", () => {
    const noises = fc.infiniteStream(fc.integer({ min: -100, max: 100 }));
    fc.assert(
      fc.property(exactSystems, noises, ({ variables, system }, noise) => {
        const polynomials = system.map((polynomial) => {
          const monomials = monomialsUpTo(variables.length, polynomialDegree(polynomial));
          const errors = monomials.map((exponents) => ({ exponents, coefficient: noise.next().value }));
          return `${textOf(polynomial)} + 1e-13*(${textOf(errors)})`;
        });
        expect(form({ variables, polynomials, tableColumns: 3 }).table).toEqual(
          exactTable(variables.length, system, 3),
        );
      }),
    );
  });

  it("nor does noise that the units magnify", () => {
    const tableOf = (polynomials) => form({ polynomials, tableColumns: 3 }).table;
    const noisy = ["x + 2*y^2 + 1e-11*(x^2 - x*y)", "2*x + y^3 + 1e-11*(x^3 - x^2*y + x^2)"];
    expect(tableOf(noisy)).toEqual(tableOf(["x + 2*y^2", "2*x + y^3"]));
  });

  it("scaling an equation by 10^6, or a variable by 1,000, changes no table", () => {
    fc.assert(
      fc.property(exactSystems, fc.constantFrom("1e6", "1e-6"), ({ variables, system }, factor) => {
        const [first, ...others] = system.map((terms) => textOf(terms).replaceAll("x", "(x/1000)"));
        const { table } = form({ variables, polynomials: [`${factor}*(${first})`, ...others], tableColumns: 3 });
        expect(table).toEqual(exactTable(variables.length, system, 3));
      }),
    );
  });
});

describe("the involutive system", () => {
  it("of the twisted cubic has the Cartan characters of a curve of degree 3", () => {
    const reply = form({ polynomials: ["y - x^2", "z - x^3"] });
    expect(reply).toMatchObject({ degree: 2, dimension: 7, cartanCharacters: [3, 0, 0] });
  });

  it("passes Cartan's test in coordinates that are not δ-regular, and not too early", () => {
    expect(form({ polynomials: ["x*y"] })).toMatchObject({ prolongations: 0, degree: 2, cartanCharacters: [2, 0] });
    expect(form({ polynomials: ["x^2", "y^2"] })).toMatchObject({ prolongations: 1, degree: 3, dimension: 4 });
  });

  it("has an orthonormal basis that vanishes at a solution", () => {
    const { basis, monomials, scales } = form({ polynomials: ["x*y - 200", "x + y - 102"] });
    const values = monomials.map(([i, j]) => (100 / scales[0]) ** i * (2 / scales[1]) ** j);
    const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);
    expect(basis).toHaveLength(4);
    for (const row of basis) {
      expect(dot(row, values)).toBeCloseTo(0, 10);
      for (const other of basis) expect(dot(row, other)).toBeCloseTo(Number(row === other), 12);
    }
  });

  it.each([
    [[], []],
    [["0"], []],
    [["7"], ["1"]],
    [["x - 1", "x - 2"], ["1"]],
    [["x - 1 + 1e-11*y"], ["x - 1"]],
    [["1e-12*x^2 - 1"], ["x^2 - 1000000000000"]],
    [["x = 1e9"], ["x - 1000000000"]],
    [["1e400*x - 3e400"], ["x - 3"]],
    [
      ["x + y - 1 + 1e-12*x^2", "x - y"],
      ["y - 0.5", "x - 0.5"],
    ],
  ])("of %j has the generators %j", (polynomials, generators) => {
    expect(form({ polynomials }).generators).toEqual(generators);
  });

  it("keeps the digits of a common root that lies far beyond the others", () => {
    const polynomials = ["(x - 22)*(x^2 - x + 0.1) + 1e-8*(x^3 - 1)", "(x - 22)*(x^2 + x - 0.7) - 1e-8*(x^3 + x)"];
    expect(difference(form({ polynomials, tolerance: 1e-5 }).generators, ["x - 22"])).toBeLessThan(1e-7);
  });

  it("of a polynomial of high degree needs few ranks", () => {
    const { table, gaps } = form({ polynomials: ["x^300 - 1"] });
    expect(table).toEqual(Array.from({ length: 301 }, (_, l) => [Math.min(300, 301 - l), Math.min(300, 302 - l)]));
    expect(gaps.length).toBeLessThan(10);
  });

  it("gives the distance from the ideal", () => {
    const { results } = form({ polynomials: ["x - y"], reduce: ["x^5 - y^5", "x", "1", "0"] });
    expect(results.map(({ member }) => member)).toEqual([true, false, false, true]);
    expect(results[1].distance).toBeCloseTo(Math.SQRT1_2, 12);
  });
});

describe("a rank near the tolerance", () => {
  const polynomials = ["x - 1", "x - 1.00000002"];

  it("is refused, with a tolerance that decides it", () => {
    const { code, singularValues, suggestedTolerance } = problemOf(NAME, { polynomials });
    expect(code).toBe("ill-conditioned");
    expect(singularValues[1] / (1e-8 * Math.SQRT1_2)).toBeCloseTo(1, 5);
    const { gaps } = form({ polynomials, tolerance: suggestedTolerance });
    expect(gaps[0]).toMatchObject({ matrix: "prolongation", rank: 1, largestDropped: singularValues[1] });
  });

  it("follows the tolerance on either side", () => {
    expect(difference(form({ polynomials, tolerance: 1e-5 }).generators, ["x - 1"])).toBeLessThan(1e-7);
    expect(form({ polynomials, tolerance: 1e-12 }).generators).toEqual(["1"]);
  });
});

it.each([
  [
    { polynomials: ["x"], tolerance: 0 },
    { code: "invalid-request", pointer: "/tolerance" },
  ],
  [{ polynomials: ["x"], field: "GF(7)" }, { code: "invalid-request" }],
  [{ polynomials: ["x +"] }, { code: "syntax-error", pointer: "/polynomials/0" }],
  [{ polynomials: ["x - 1e400"] }, { code: "invalid-request", pointer: "/polynomials" }],
  [{ polynomials: ["(x - 1e30)*(x^2 + 1)"] }, { code: "ill-conditioned" }],
  [{ polynomials: ["x^2000000000 - y"] }, { limit: "numericColumns" }],
  [{ polynomials: ["x^30 - y", "y^30 - x"] }, { limit: "numericColumns" }],
  [{ polynomials: ["x^7 - 1", "y^7 - 1", "z^7 - 1", "x^7 + y^7 - 2"] }, { limit: "numericColumns" }],
  [{ polynomials: ["x*y*z"], tableColumns: 30 }, { limit: "numericColumns" }],
  [
    { polynomials: ["x"], reduce: ["x^5000"] },
    { limit: "numericColumns", pointer: "/reduce/0" },
  ],
  [{ polynomials: ["x^1000", ...Array(30).fill("x")] }, { limit: "numericEntries" }],
])("refuses bad request %#", (request, problem) => {
  expect(problemOf(NAME, request)).toMatchObject(problem);
});
