import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { systems } from "../support/arbitraries.js";
import { compute, groebner, problemOf } from "../support/compute.js";
import { FOUR_VARIABLES, gradedSystems, randomForms, rationalNormalCurve } from "../support/graded.js";
import { ReferenceRing } from "../support/reference.js";
import { HAS_SINGULAR, singularResults } from "../support/singular.js";

type Request = { variables: string[]; field: string };
type Maps = string[][][];
const resolution = (request: object) => compute("resolution", request);
const graded = gradedSystems(["0", "2", "32003", "2305843009213693951"], 0);

/** Consecutive maps compose to zero, and the rows of each generate all relations among those of the one before. */
function expectExact({ variables, field }: Request, maps: Maps) {
  const ring = new ReferenceRing(variables, BigInt(field));
  for (const [step, vectors] of maps.entries()) {
    const next = maps[step + 1] ?? [];
    const images = vectors.map(ring.read);
    expect(next.flatMap((row) => ring.combination(row.map(ring.read), images))).toEqual([]);
    expect(groebner({ variables, field, vectors: next })).toEqual(
      compute("syzygies", { variables, field, vectors }).syzygies,
    );
  }
}

/** The quotient is generated at the positions that are left, and the first map's rows are all the relations there. */
function expectFirstMapGenerates(request, reply: { maps: Maps; ranks: number[]; positions?: number[] }) {
  const rows = reply.maps[0] ?? [];
  if (!request.vectors) {
    expect(groebner({ ...request, polynomials: reply.ranks[0] ? rows.flat() : ["1"] })).toEqual(groebner(request));
    return;
  }
  const positions = reply.positions as number[];
  const units = positions.map((position) => ({ [position]: "1" }));
  const module = { ...request, rank: 2 };
  expect(groebner({ ...module, vectors: [...request.vectors, ...units] })).toEqual(
    groebner({ ...module, vectors: [{ 0: 1 }, { 1: 1 }] }),
  );
  const placed = rows.map((row) => Object.fromEntries(row.map((entry, i) => [positions[i], entry])));
  expect(groebner({ ...module, vectors: placed })).toEqual(
    compute("ideal/intersect", { ...module, with: units }).groebner,
  );
}

describe("a resolution", () => {
  it("of homogeneous input is exact and minimal, and its Betti numbers give the Hilbert series", () => {
    fc.assert(
      fc.property(graded, (request) => {
        const reply = resolution(request);
        const betti: number[][] = reply.betti;
        expectExact(request, reply.maps);
        expectFirstMapGenerates(request, reply);
        expect(reply.maps.flat(2).filter((entry: string) => entry !== "0" && !/[a-z]/.test(entry))).toEqual([]);
        const totals: number[] = [];
        for (const [step, , count] of betti) totals[step] = (totals[step] ?? 0) + count;
        expect(reply.ranks).toEqual(totals);

        let numerator = compute("structure", { ...request, include: ["hilbert"], upTo: 30 }).hilbert.values.map(Number);
        for (const _ of FOUR_VARIABLES)
          numerator = numerator.map((value: number, i: number) => value - (numerator[i - 1] ?? 0));
        const alternating = numerator.map(() => 0);
        for (const [step, degree, count] of betti) alternating[degree] += (-1) ** step * count;
        expect(alternating).toEqual(numerator);
      }),
    );
  });

  it("of any input is exact", () => {
    fc.assert(
      fc.property(systems, ({ request }) => {
        const reply = resolution(request);
        expectExact(request, reply.maps);
        expectFirstMapGenerates(request, reply);
      }),
      { numRuns: 60 },
    );
  });

  it("that is not minimised has the Janet basis, and then a generator for each set of non-multiplicative variables", () => {
    fc.assert(
      fc.property(systems, fc.constantFrom(["x", "y", "z"], ["z", "x", "y"]), (system, divisionOrder) => {
        const request = { ...system.request, divisionOrder };
        const { basis } = compute("basis", request);
        fc.pre(basis.length <= 12);
        const { maps, ranks } = resolution({ ...request, minimize: false });
        expectExact(request, maps);
        const elements = basis.map(
          (element: { vector?: string[]; polynomial: string }) => element.vector ?? [element.polynomial],
        );
        expect((maps[0] ?? []).toSorted()).toEqual(elements.toSorted());
        const expected = [system.isModule ? 2 : 1];
        for (const { multiplicative } of basis) {
          const binomials = [[1, 3, 3, 1], [1, 2, 1], [1, 1], [1]][multiplicative.length];
          for (const [i, count] of binomials.entries()) expected[i + 1] = (expected[i + 1] ?? 0) + count;
        }
        expect(ranks).toEqual(expected);
      }),
      { numRuns: 60 },
    );
  });
});

describe("Betti numbers", () => {
  it.skipIf(!HAS_SINGULAR)("agree with Singular", () => {
    const dense = [randomForms(6, 2, 5), randomForms(5, 3, 4)].map((system) => ({ ...system, field: "32003" }));
    const requests = [...fc.sample(gradedSystems(["0", "2", "3", "32003"], 1), 80), ...dense];
    const scripts = requests.map((request) => {
      const rows = "vectors" in request ? request.vectors : request.polynomials.map((polynomial) => [polynomial]);
      return `ring r = ${request.field}, (${request.variables}), dp; module m = ${rows.map((row) => `[${row}]`)};
        attrib(m, "rank", ${rows[0].length}); attrib(m, "isHomog", 0:${rows[0].length});
        print(string(ncols(betti(mres(m, 0))))); print(string(betti(mres(m, 0)))); print("end");`;
    });
    for (const [index, [[columns], ...entries]] of singularResults(scripts).entries()) {
      const width = Number(columns);
      const theirs = entries.flat().map((count, i) => [i % width, Math.floor(i / width) + (i % width), Number(count)]);
      const { betti } = resolution({ ...requests[index], include: ["betti"] });
      expect(betti.toSorted(), JSON.stringify(requests[index])).toEqual(
        theirs.filter(([, , count]) => count > 0).toSorted(),
      );
    }
    expect.assertions(requests.length);
  });

  it("depend on the field for the projective plane", () => {
    const polynomials = "abc abe adf acf ade bcd bdf bef cde cef".split(" ").map((face) => [...face].join("*"));
    expect(resolution({ polynomials })).toMatchObject({ ranks: [1, 10, 15, 6], verification: "exact" });
    expect(resolution({ polynomials, field: 2 }).ranks).toEqual([1, 10, 15, 7, 1]);
  });

  it("are probabilistic over Q unless they are certified", () => {
    const request = { ...rationalNormalCurve(5), include: ["betti"] };
    const bettiTable = "       0  1  2  3 4\ntotal: 1 10 20 15 4\n    0: 1  .  .  . .\n    1: . 10 20 15 4";
    expect(resolution(request)).toMatchObject({ bettiTable, verification: "probabilistic" });
    expect(resolution({ ...request, certify: true })).toMatchObject({ bettiTable, verification: "exact" });
  });
});

describe("extreme input", () => {
  it("takes the zero and unit ideals, and drops a position that a constant makes redundant", () => {
    expect(resolution({ variables: ["x"], polynomials: [] })).toMatchObject({
      betti: [[0, 0, 1]],
      ranks: [1],
      maps: [],
    });
    expect(resolution({ polynomials: ["x", "3"] })).toMatchObject({ betti: [], ranks: [], maps: [] });
    expect(
      resolution({
        vectors: [
          ["1", "0"],
          ["y", "x"],
        ],
      }),
    ).toMatchObject({ positions: [1], maps: [[["x"]]] });
  });

  it("needs no completion for high powers", () => {
    const polynomials = [..."abcde"].map((name) => `${name}^2000000000`);
    const reply = resolution({ polynomials });
    expect(reply.betti).toEqual([1, 5, 10, 10, 5, 1].map((count, step) => [step, step * 2e9, count]));
    expect(reply.bettiTable.split("\n")).toHaveLength(13);
    expect(resolution({ polynomials, minimize: false }).omitted).toMatchObject([
      { part: "maps", limit: "basisElements" },
    ]);
  });

  it("leaves out, or refuses, what is too large", () => {
    const variables = (count: number) => ({ polynomials: Array.from({ length: count }, (_, i) => `x${i}`) });
    expect(resolution(variables(13)).omitted).toMatchObject([{ part: "maps", limit: "matrixEntries" }]);
    expect(problemOf("resolution", { ...variables(24), include: ["betti"] }).limit).toBe("resolutionGenerators");
  });

  it("refuses relations, and Betti numbers for inhomogeneous input", () => {
    expect(problemOf("resolution", { polynomials: ["x"], relations: ["weyl(d, x)"] }).pointer).toBe("/relations");
    expect(problemOf("resolution", { polynomials: ["x - 1"], include: ["betti"] }).pointer).toBe("/include/0");
  });
});
