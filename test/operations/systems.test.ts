import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { polynomials, VARIABLES } from "../support/arbitraries.js";
import { compute, groebner, problemOf } from "../support/compute.js";

const variables = VARIABLES;
const codesOf = (reply) => (reply.warnings ?? []).map(({ code }) => code);

describe("fractions and inequations", () => {
  it("give what eliminating an inverse gives", () => {
    fc.assert(
      fc.property(polynomials(), polynomials(), polynomials(1, 2), fc.constantFrom(0, 3), (f, g, h, field) => {
        const inverse = { field, variables: ["t", ...variables], eliminate: ["t"] };
        const expected = compute("ideal/eliminate", {
          ...inverse,
          polynomials: [`${f} + (${g})*t^2`, `t*(${h} + y^2) = 1`],
        }).groebner;
        const ring = { field, variables };
        expect(groebner({ ...ring, polynomials: [`${f} + (${g})/(${h} + y^2)^2`] })).toEqual(expected);
        expect(groebner({ ...ring, polynomials: [`${f} + (${g})*(${h} + y^2)^-2`] })).toEqual(expected);
        expect(groebner({ ...ring, polynomials: [`(${f})*(${h} + y^2)^2 + (${g})`], nonzero: [`${h} + y^2`] })).toEqual(
          expected,
        );
      }),
      { numRuns: 50 },
    );
  });

  it.each([
    [["x/x = x"], ["x - 1"]],
    [["1/(1/x) = 0"], ["1"]],
    [["x⁻¹ = 2^-1"], ["x - 2"]],
    [["2.5D-01*x - 1.D+00"], ["x - 4"]],
  ])("%j is %j", (list, basis) => {
    expect(groebner({ polynomials: list })).toEqual(basis);
  });

  it("are refused where the generators themselves matter", () => {
    expect(problemOf("syzygies", { polynomials: ["1/x - y"] }).code).toBe("invalid-request");
    expect(problemOf("basis", { polynomials: ["x"], nonzero: ["y"], include: ["transform"] }).code).toBe(
      "invalid-request",
    );
    expect(problemOf("normal-form", { polynomials: ["x"], reduce: ["1/x"] })).toMatchObject({
      code: "syntax-error",
      pointer: "/reduce/0",
    });
    expect(problemOf("basis", { vectors: [["1/x"]] }).code).toBe("syntax-error");
  });
});

it("zero weights break ties by degrevlex", () => {
  fc.assert(
    fc.property(fc.array(polynomials(), { maxLength: 2 }), (list) => {
      expect(groebner({ variables, polynomials: list, order: { weights: [0, 0, 0] } })).toEqual(
        groebner({ variables, polynomials: list }),
      );
      const blocks = [{ variables: ["z"] }, { variables: ["x", "y"] }];
      expect(groebner({ variables, polynomials: list, order: { weights: [0, 0, 5] } })).toEqual(
        groebner({ variables, polynomials: list, order: { blocks } }),
      );
    }),
  );
});

it("a grading gives the Hilbert function that the Betti numbers give, and that counting gives", () => {
  const request = { variables, grading: [3, 4, 5], polynomials: ["y^2 - x*z", "x^3 - y*z", "z^2 - x^2*y"] };
  expect(compute("resolution", request).betti).toEqual([
    [0, 0, 1],
    [1, 8, 1],
    [1, 9, 1],
    [1, 10, 1],
    [2, 13, 1],
    [2, 14, 1],
  ]);
  const reply = compute("structure", { ...request, upTo: 6 });
  expect(reply.hilbert).toEqual({
    numerator: "t^14 + t^13 - t^10 - t^9 - t^8 + 1",
    denominatorDegrees: [3, 4, 5],
    values: ["1", "0", "0", "1", "1", "1", "1"],
  });
  expect([reply.cohenMacaulay, codesOf(reply)]).toEqual([true, []]);
});

it("an inhomogeneous resolution has no constant entry, and says that it need not be minimal", () => {
  const reply = compute("resolution", { variables, polynomials: ["y - x^2", "z - x^3"] });
  expect([reply.ranks, codesOf(reply)]).toEqual([[1, 2, 1], ["order-dependent"]]);
  fc.assert(
    fc.property(fc.array(polynomials(), { maxLength: 3 }), (list) => {
      const entries = compute("resolution", { variables, polynomials: list }).maps.flat(2);
      expect(entries.filter((entry: string) => entry !== "0" && !/[xyz]/.test(entry))).toEqual([]);
    }),
  );
});

it("sparse rows and numbers are the full rows", () => {
  const full = groebner({
    vectors: [
      ["e", "0", "1/10000000"],
      ["0", "-2", "e"],
    ],
  });
  expect(groebner({ rank: 3, vectors: [{ 2: 1e-7, 0: "e" }, [0, -2, "e"]] })).toEqual(full);
  expect(problemOf("basis", { vectors: [{ 0: "x" }] }).pointer).toBe("/rank");
  expect(problemOf("basis", { rank: 2, vectors: [{ 2: "x" }] }).pointer).toBe("/vectors/0");
  expect(problemOf("basis", { vectors: [[1e30]] }).pointer).toBe("/vectors/0/0");
});

it("elimination in an algebra needs the rest to be a subalgebra", () => {
  const weyl = {
    variables: ["t", "x", "d", "e"],
    relations: ["weyl(x, d)", "weyl(t, e)"],
    polynomials: ["x - t", "d + e"],
  };
  expect(compute("ideal/eliminate", { ...weyl, eliminate: ["t"] }).groebner).toEqual(["d + e"]);
  const heisenberg = { variables, relations: ["y*x = x*y + z"], polynomials: ["x"] };
  expect(problemOf("ideal/eliminate", { ...heisenberg, eliminate: ["z"] }).detail).toContain("no subalgebra");
});

it.each([
  [{ polynomials: ["xy - z", "yz - x"] }, 2],
  [{ polynomials: ["x^2 + i*y"] }, 1],
  [{ polynomials: ["x2 + y2 - 1"] }, 2],
  [{ polynomials: ["2D+01*x"] }, 1],
  [{ polynomials: ["d"], relations: ["weyl(x, d)"] }, 1],
  [{ polynomials: ["x1*x2 - alpha*mass + th1*th2"] }, 0],
  [{ variables: ["xy", "i"], polynomials: ["xy - i"] }, 0],
])("the names of %j get %i warnings", (request, count) => {
  expect(codesOf(compute("basis", request))).toEqual(Array(count).fill("ambiguous-name"));
});
