import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { TraceCache } from "../../server/math/bases/f4/trace-cache.js";
import { VARIABLES } from "../support/arbitraries.js";
import { checkedKernel, compute, groebner, hostWith } from "../support/compute.js";
import { cyclic, seededIntegers } from "../support/families.js";

/** Answers as the items of one batch are answered. */
function sweeper(memoryBytes = 2 ** 28) {
  const sweeps = new TraceCache(checkedKernel, memoryBytes);
  const host = hostWith((kernel) => sweeps.serve(kernel));
  return (request: object, operation = "basis") => compute(operation, request, host);
}

const withoutStats = ({ stats: _, ...reply }) => reply;

/** Templates, in which each c stands for a coefficient. */
const SHAPES = {
  "dense quadrics": { polynomials: ["c*x^2+c*x*y+c*z^2+c*y+c", "c*y^2+c*x*z+c*x+c*z+c", "c*x*y+c*y*z+c*z^2+c*x+c"] },
  "a lex basis": { order: "lex", polynomials: ["c*x^2+c*y*z+c", "c*y^2+c*x*z+c*x", "c*z^2+c*x*y+c*y+c"] },
  "a curve under lex": { order: "lex", polynomials: ["c*x^2+c*y*z+c", "c*y^2+c*x*z+c*z"] },
  "more equations than unknowns": { polynomials: ["c*x*y+c", "c*x*y+c", "c*y*z+c*x", "c*z^2+c*x"] },
  "a submodule": {
    vectors: [
      ["c*x+c*y", "c*z+c"],
      ["c*y+c*z", "c*x+c*y"],
      ["c*z+c", "c*y+c"],
    ],
  },
};

describe.each(Object.entries(SHAPES))("a sweep over %s", (_, shape) => {
  function requests(field: number, count: number, coefficient: () => number) {
    const filled = () => JSON.parse(JSON.stringify(shape).replace(/\bc\b/g, () => String(coefficient())));
    return Array.from({ length: count }, () => ({ variables: VARIABLES, field, ...filled() }));
  }

  it("reuses the trace for generic coefficients", () => {
    const [answer, random] = [sweeper(), seededIntegers(1)];
    const methods = requests(32003, 8, () => 1 + random(32002)).map((request) => {
      const reply = answer(request);
      expect(withoutStats(reply)).toEqual(withoutStats(compute("basis", request)));
      return reply.stats.method;
    });
    expect(methods.at(-1)).toBe("sweep");
  });

  // With few values to choose from, many systems lose a rank or a lead.
  it.each([2, 3, 7, 101, 2147483647])(
    "gives the classical algorithm's basis for special coefficients mod %i",
    (field) => {
      const [answer, random] = [sweeper(), seededIntegers(field % 1000)];
      for (const request of requests(field, 60, () => 1 + random(Math.min(field - 1, 3))))
        expect(answer(request).groebner).toEqual(groebner({ ...request, strategy: "prolongation" }));
    },
  );
});

describe("a trace", () => {
  const lines = (a: number, b: number) => ({ field: 32003, polynomials: ["x + y + 1", `x + ${a}*y + ${b}`] });

  it.each([
    ["a row vanishes", [2, 3], [1, 1], ["x + y + 1"]],
    ["a lead changes", [2, 3], [1, 2], ["1"]],
    ["a row that vanished does not", [1, 1], [2, 3], ["y + 2", "x - 1"]],
    ["a term appears", [2, 1], [2, 3], ["y + 2", "x - 1"]],
  ])("is not applied where %s", (_, [a, b], [c, d], expected) => {
    const answer = sweeper();
    const taught = Array.from({ length: 4 }, () => answer(lines(a, b)));
    expect(taught[3].stats.method).toBe("sweep");
    const reply = answer(lines(c, d));
    expect(reply.groebner).toEqual(expected);
    expect(reply.stats.method).not.toBe("sweep");
  });

  it("leaves out a term that vanishes", () => {
    const answer = sweeper();
    for (let i = 0; i < 4; i++) answer(lines(2, 3));
    expect(answer(lines(2, 1))).toMatchObject({ groebner: ["y", "x + 1"], stats: { method: "sweep" } });
  });

  it.each([
    ["overflows", ["a^2147483647*b + a*c^2147483647", "b^2 + a*c"]],
    ["is far harder", cyclic(9).polynomials],
  ])("is given up where the system %s at the learning prime", (_, rest) => {
    // The two lines are parallel only modulo 7.
    const request = { field: 7, polynomials: ["2*x + 3*y + 1", "3*x + y + 1", ...rest] };
    const answer = sweeper();
    for (let i = 0; i < 8; i++) expect(answer(request)).toMatchObject({ groebner: ["1"], stats: { method: "direct" } });
  });

  it("serves the other operations", () => {
    const answer = sweeper();
    const coefficients = fc.array(fc.integer({ min: 1, max: 100 }), { minLength: 3, maxLength: 3 });
    const property = fc.property(coefficients, ([a, b, c]) => {
      const request = { field: 101, polynomials: [`x^2 + ${a}*y*z`, `x*y + ${b}*z^2 + y^2`, `x*z + ${c}*y^2`] };
      expect(withoutStats(answer(request, "structure"))).toEqual(withoutStats(compute("structure", request)));
    });
    fc.assert(property);
  });
});
