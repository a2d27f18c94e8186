import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compute, problemOf } from "../support/compute.js";

/** Primary ideals in local coordinates a and b, with the dimensions of their socles. */
const COMPONENTS: [string[], number][] = [
  [["a", "b"], 1],
  [["a^2", "b^2"], 1],
  [["a^2", "a*b", "b^2"], 2],
  [["a^3", "a^2*b", "a*b^2", "b^3"], 3],
];

/** Maximal ideals that differ in every field of the test, where the last two are not rational. */
const POINTS = [
  ["x", "y"],
  ["(x-1)", "y"],
  ["x", "(y-1)"],
  ["(x^2+x+1)", "y"],
  ["(x-1)", "(y^2+y+1)"],
];

function rankModulo(p: number, rows: number[][]) {
  const echelon: number[][] = [];
  for (let row of rows) {
    for (const other of echelon) {
      const pivot = other.findIndex(Boolean);
      row = row.map((entry, i, all) => (entry * other[pivot] - other[i] * all[pivot]) % p);
    }
    if (row.some(Boolean)) echelon.push(row);
  }
  return echelon.length;
}

describe("/v1/inverse-system", () => {
  it("gives the values of the dual basis", () => {
    expect(compute("inverse-system", { polynomials: ["x^2 - x - 1"], upTo: 5 })).toMatchObject({
      standardMonomials: [[0], [1]],
      dualBasis: [
        ["1", "0", "1", "1", "2", "3"],
        ["0", "1", "1", "2", "3", "5"],
      ],
      generatorCount: 1,
    });
  });

  it("has as many generators as the largest socle, and they generate", () => {
    const parts = fc.uniqueArray(fc.tuple(fc.constantFrom(...POINTS), fc.constantFrom(...COMPONENTS)), {
      minLength: 1,
      maxLength: 3,
      selector: ([point]) => point,
    });
    fc.assert(
      fc.property(parts, fc.constantFrom(2, 5, 0), (chosen, field) => {
        const ideals = chosen.map(([[a, b], [generators]]) =>
          generators.map((text) => text.replaceAll("a", a).replaceAll("b", b)),
        );
        const polynomials = ideals.reduce((product, ideal) => product.flatMap((f) => ideal.map((g) => `${f}*${g}`)));
        const reply = compute("inverse-system", { variables: ["x", "y"], field, polynomials, upTo: 28 });
        expect(reply.generatorCount).toBe(Math.max(...chosen.map(([, [, socle]]) => socle)));
        if (field === 0) return;

        const columns = new Map(reply.monomials.map((monomial: number[], column: number) => [monomial.join(), column]));
        const valueAt = (generator: string[], column: number) =>
          generator.reduce((sum, c, k) => sum + Number(c) * reply.dualBasis[k][column], 0) % field;
        const multiples = reply.generators.flatMap((generator: string[]) =>
          reply.standardMonomials.map(([a, b]) =>
            reply.standardMonomials.map(([c, d]) => valueAt(generator, columns.get(`${a + c},${b + d}`))),
          ),
        );
        expect(rankModulo(field, multiples)).toBe(reply.standardMonomials.length);
      }),
      { numRuns: 40 },
    );
  });

  it("sees a p-th power", () => {
    expect(compute("inverse-system", { field: 2, polynomials: ["x^2 + 1", "(x + 1)*y", "y^2"] }).generatorCount).toBe(
      2,
    );
  });

  it("takes modules, and the unit ideal", () => {
    const countOf = (second: string) =>
      compute("inverse-system", {
        vectors: [
          ["x", "0"],
          ["0", second],
        ],
      });
    expect(countOf("x")).toMatchObject({
      standardMonomials: [
        { monomial: [0], position: 1 },
        { monomial: [0], position: 0 },
      ],
      generatorCount: 2,
    });
    expect(countOf("x - 1").generators).toEqual([["1", "1"]]);
    expect(compute("inverse-system", { polynomials: ["x", "x - 1"] })).toMatchObject({
      standardMonomials: [],
      generatorCount: 0,
    });
  });

  it("refuses an ideal of positive dimension", () => {
    expect(problemOf("inverse-system", { polynomials: ["x*y"] })).toMatchObject({
      status: 422,
      code: "not-zero-dimensional",
    });
  });
});
