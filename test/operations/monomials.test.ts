import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DIVISIONS, exponents, monomialSets } from "../support/arbitraries.js";
import { compute, problemOf } from "../support/compute.js";
import * as plain from "../support/definitions.js";

const namesOf = (places: number[]) => places.map((place) => `x${place + 1}`);
const STAIRCASE = ["x1^10", "x1^7*x2", "x1^4*x2^2", "x1*x2*x3^3", "x2^4"];

describe.each(DIVISIONS)("the %s division", (division) => {
  it("completes as its definition says", () => {
    fc.assert(
      fc.property(monomialSets(3, 5), fc.boolean(), (monomials, keepInput) => {
        const request = { monomials, division, keepInput };
        const expected = plain.completion(division, keepInput ? monomials : plain.minimalGenerators(monomials), 60);
        if (!expected) {
          const [{ outcome, size }] = compute("monomials/compare", { monomials, divisions: [division] }).divisions;
          expect(keepInput || outcome === "infinite" || size > 60).toBe(true);
          return;
        }
        const { basis, nonMultiplicativeCount } = compute("monomials/complete", request);
        const variables = plain.multiplicative(division, expected);
        expect(basis).toEqual(expected.map((leading, i) => ({ leading, multiplicative: namesOf(variables[i]) })));
        expect(nonMultiplicativeCount).toBe(expected.flat().length - variables.flat().length);
      }),
    );
  });

  it("analyses a set as its definition says", () => {
    const withProbes = monomialSets(3, 12).chain((set) =>
      fc.tuple(fc.constant(set), fc.array(exponents(set[0].length, 5))),
    );
    fc.assert(
      fc.property(withProbes, ([monomials, probes]) => {
        const variables = plain.multiplicative(division, monomials);
        const outermost = (w: plain.Exponents) => {
          const covering = [...monomials.keys()].filter((i) => plain.inCone(w, monomials[i], variables[i]));
          return covering.sort((i, j) => plain.degree(monomials[i]) - plain.degree(monomials[j]))[0] ?? null;
        };
        const set = plain.distinct(monomials).sort(plain.degrevlex);
        const involutiveGenerators = set.filter((u) => plain.same(monomials[outermost(u)], u));
        const involutive = plain.uncoveredProlongations(division, set).length === 0;
        const divisors = probes.map(outermost);
        expect(compute("monomials/analyze", { monomials, probes, division })).toMatchObject({
          elements: monomials.map((leading, i) => ({ leading, multiplicative: namesOf(variables[i]) })),
          involutive,
          strong: involutive && involutiveGenerators.length === set.length,
          autoreduced: plain.minimalGenerators(set).length === set.length,
          involutivelyAutoreduced: involutiveGenerators.length === set.length,
          minimalGenerators: plain.minimalGenerators(set),
          involutiveGenerators,
          divisors,
          quotients: divisors.map((i, k) => (i === null ? null : probes[k].map((e, place) => e - monomials[i][place]))),
        });
      }),
    );
  });

  it("reads the variables in the divisionOrder", () => {
    fc.assert(
      fc.property(fc.array(exponents(3, 3), { minLength: 1, maxLength: 6 }), (monomials) => {
        const rotated = monomials.map(([a, b, c]) => [b, c, a]);
        const expected = plain
          .multiplicative(division, rotated)
          .map((places) => namesOf(places.map((p) => (p + 1) % 3).sort()));
        const { elements } = compute("monomials/analyze", { monomials, division, divisionOrder: ["x2", "x3", "x1"] });
        expect(elements.map((element) => element.multiplicative)).toEqual(expected);
      }),
    );
  });
});

describe("/v1/monomials/complete", () => {
  it("keeps the input when asked to", () => {
    const leads = (keepInput: boolean) =>
      compute("monomials/complete", { monomials: ["x", "x^3"], keepInput }).basis.map((e) => e.leading);
    expect([leads(false), leads(true)]).toEqual([[[1]], [[1], [2], [3]]]);
  });

  it("numbers the variables up to the last one named", () => {
    expect(compute("monomials/complete", { monomials: ["x3^2", "x1"] }).variables).toEqual(["x1", "x2", "x3"]);
    expect(compute("monomials/complete", { monomials: ["b^2", "a"] }).variables).toEqual(["a", "b"]);
    expect(compute("monomials/complete", { monomials: [] })).toMatchObject({ basis: [], nonMultiplicativeCount: 0 });
  });

  it("names what obstructs a Pommaret basis", () => {
    expect(problemOf("monomials/complete", { monomials: ["x*y^2"], division: "pommaret" })).toMatchObject({
      code: "no-finite-pommaret-basis",
      obstruction: { monomial: [1, 2], variable: "x", replaces: "y" },
    });
  });

  it("refuses a Thomas basis past the limit", () => {
    const monomials = Array.from({ length: 12 }, (_, i) => `x${i + 1}^9`);
    expect(problemOf("monomials/complete", { monomials, division: "thomas" })).toMatchObject({
      status: 422,
      limit: "basisElements",
    });
  });

  it.each([
    [{ monomials: [[1, 2], [1]] }, "invalid-request", "/monomials/1"],
    [{ monomials: [[1, -2]] }, "invalid-request", "/monomials/0/1"],
    [{ monomials: [[2 ** 31]] }, "limit-exceeded", "/monomials/0"],
    [{ monomials: ["x + y"] }, "invalid-request", "/monomials/0"],
    [{ monomials: [[1, 2]], divisionOrder: ["x2"] }, "invalid-request", "/divisionOrder"],
    [{ monomials: [[1, 2]], divisionOrder: ["x2", "x2"] }, "invalid-request", "/divisionOrder/1"],
    [{ monomials: [[1, 2]], divisionOrder: ["x2", "y"] }, "unknown-variable", "/divisionOrder/1"],
  ])("refuses %j", (request, code, pointer) => {
    expect(problemOf("monomials/complete", request)).toMatchObject({ code, pointer });
  });
});

describe("/v1/monomials/compare", () => {
  it("gives the published sizes", () => {
    const { divisions } = compute("monomials/compare", { monomials: STAIRCASE });
    expect(Object.fromEntries(divisions.map(({ division, size, outcome }) => [division, size ?? outcome]))).toEqual({
      janet: 23,
      pommaret: 23,
      thomas: 132,
      deglex: 52,
      alex: 53,
      "lex-gb": 23,
      "deglex-gb": 23,
      "alex-gb": 14,
    });
  });

  it("marks a basis that is too large", () => {
    const { divisions } = compute("monomials/compare", {
      monomials: STAIRCASE,
      divisions: ["alex", "alex-gb", "thomas"],
      maxElements: 14,
    });
    expect(divisions.map(({ outcome }) => outcome)).toEqual(["too-large", "finite", "too-large"]);
  });

  it("spreads over all orders of the variables, and names a best one", () => {
    const [{ spread }] = compute("monomials/compare", {
      monomials: STAIRCASE,
      divisions: ["janet"],
      permutations: 100,
    }).divisions;
    const sizeUnder = (divisionOrder: string[]) =>
      compute("monomials/complete", { monomials: STAIRCASE, divisionOrder }).basis.length;
    const sizes = ["123", "132", "213", "231", "312", "321"].map((order) => sizeUnder([...order].map((i) => `x${i}`)));
    const mean = sizes.reduce((sum, size) => sum + size) / 6;
    expect(spread).toMatchObject({
      permutations: 6,
      finite: 6,
      size: { min: Math.min(...sizes), mean, max: Math.max(...sizes) },
    });
    expect(sizeUnder(spread.bestOrder)).toBe(spread.size.min);
  });
});

describe("a pairwise completion with thousands of classes", () => {
  it.each(["alex", "deglex", "alex-gb", "deglex-gb"])(
    "has cones that hold the ideal's monomials, under %s",
    (division) => {
      const { basis } = compute("monomials/complete", {
        monomials: [
          [700, 0],
          [0, 600],
        ],
        variables: ["x", "y"],
        division,
      });
      const holds =
        (point) =>
        ({ leading, multiplicative }) =>
          ["x", "y"].every(
            (name, i) => point[i] === leading[i] || (point[i] > leading[i] && multiplicative.includes(name)),
          );
      fc.assert(
        fc.property(fc.nat(800), fc.nat(800), (x, y) => {
          expect(basis.filter(holds([x, y])).length).toBe(Number(x >= 700 || y >= 600));
        }),
      );
    },
  );
});
