import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { polynomials, VARIABLES } from "../support/arbitraries.js";
import { compute, expanded, problemOf } from "../support/compute.js";
import { HAS_SINGULAR, singularResults } from "../support/singular.js";

const FIELDS = [
  { field: 0, singular: "0", symbols: ["1"] },
  { field: 2, singular: "2", symbols: ["1"] },
  { field: 3, singular: "3", symbols: ["1"] },
  { field: 32003, singular: "32003", symbols: ["1"] },
  { field: "GF(2305843009213693951)", symbols: ["1"] },
  { field: 0, extension: "a^2+1", singular: "(0,a)", symbols: ["1", "a", "(a-2)"] },
  { field: 2, extension: "a^2+a+1", singular: "(2,a)", symbols: ["1", "a"] },
  { field: 0, parameters: ["a"], singular: "(0,a)", symbols: ["1", "a", "(a^2-1)"] },
  { field: 3, parameters: ["a"], singular: "(3,a)", symbols: ["1", "a"] },
  { field: 0, parameters: ["t"], extension: "a^2-2", symbols: ["1", "a", "t"] },
  { field: 0, parameters: ["t"], extension: "a^2-t", symbols: ["1", "a"] },
];

const products = fc.constantFrom(...FIELDS).chain(({ singular, symbols, ...field }) => {
  const scale = fc.constantFrom("1", "1", "10^25");
  const factor = fc.tuple(polynomials(2, 3), fc.constantFrom(...symbols), polynomials(1, 2), scale);
  const factors = fc.array(
    factor.map(([f, symbol, g, size]) => `(${f}+${symbol}*${size}*(${g})+x)`),
    { minLength: 2, maxLength: field.parameters && field.extension ? 2 : 3 },
  );
  return fc.record({
    ring: fc.constant({ variables: VARIABLES, ...field }),
    singular: fc.constant(singular),
    factors,
    repeat: fc.constantFrom(1, 1, 2, 3),
  });
});

const productOf = ({ factors, repeat, ring }) =>
  `${factors.join("*")}^${ring.parameters && ring.extension ? 1 : repeat}`;

describe("factors", () => {
  it("multiply back, are distinct, and are at least those that were planted", () => {
    fc.assert(
      fc.property(products, (drawn) => {
        const { ring } = drawn;
        const [{ unit, factors }] = compute("factor", { ...ring, polynomials: [productOf(drawn)] }).results;
        const back = [`(${unit})`, ...factors.map((f) => `(${f.polynomial})^${f.multiplicity}`)].join("*");
        expect(expanded(ring, back)).toBe(expanded(ring, productOf(drawn)));
        expect(new Set(factors.map((f) => f.polynomial)).size).toBe(factors.length);
        const planted = drawn.factors.filter((factor) => /[xyz]/.test(expanded(ring, factor))).length;
        expect(factors.reduce((count, f) => count + f.multiplicity, 0)).toBeGreaterThanOrEqual(
          unit === "0" ? 0 : planted,
        );
      }),
    );
  });

  it.skipIf(!HAS_SINGULAR)("have the degrees that Singular finds", () => {
    const drawn = fc.sample(
      products.filter(({ singular }) => singular),
      80,
    );
    const scripts = drawn.map((each) => {
      const minimal = each.ring.extension ? `minpoly = ${each.ring.extension};` : "";
      return `ring r = ${each.singular}, (x,y,z), dp; ${minimal} poly f = ${expanded(each.ring, productOf(each))};
        emit(lead(factorize(f, 1))); kill r;`;
    });
    for (const [index, leads] of singularResults(scripts).entries()) {
      const { ring } = drawn[index];
      const [{ factors }] = compute("factor", { ...ring, polynomials: [productOf(drawn[index])] }).results;
      const ours = factors.map(
        ({ polynomial }) => compute("basis", { ...ring, polynomials: [polynomial] }).basis[0].leading,
      );
      const theirs = leads
        .filter(([lead]) => lead !== "1")
        .map(([lead]) => compute("basis", { ...ring, polynomials: [lead] }).basis[0].leading);
      expect(ours.sort(), JSON.stringify(drawn[index])).toEqual(theirs.sort());
    }
  });

  it("of Swinnerton-Dyer's polynomials, which split modulo every prime, are found", () => {
    const polynomialOf = (primes: number[]) => {
      const roots = primes.map((p) => `r${p}`);
      const system = [...primes.map((p) => `r${p}^2 - ${p}`), `x - ${roots.join(" - ")}`];
      return compute("ideal/eliminate", { polynomials: system, eliminate: roots }).groebner[0];
    };
    const planted = [polynomialOf([2, 3, 5]), polynomialOf([3, 7, 11, 13]), polynomialOf([2, 3, 5, 7, 11, 13])];
    const [{ factors }] = compute("factor", { polynomials: [planted.map((f) => `(${f})`).join("*")] }).results;
    expect(factors.map((factor) => factor.polynomial)).toEqual(planted);
  });

  it.each([
    [{}, "0", "0", []],
    [{}, "-6/5", "-6/5", []],
    [
      {},
      "x^1000000000*(2*y - 4)/3",
      "2/3",
      [
        ["y - 2", 1],
        ["x", 1000000000],
      ],
    ],
    [{ field: 3 }, "x^9 - y^3", "1", [["x^3 - y", 3]]],
    [{ field: 2, parameters: ["t"] }, "x^2 - t", "1", [["x^2 + t", 1]]],
    [{ field: 5 }, "x^2 + 2*y^2", "1", [["x^2 + 2*y^2", 1]]],
  ])("over %j of %s", (field, polynomial, unit, factors) => {
    expect(compute("factor", { ...field, polynomials: [polynomial] }).results).toEqual([
      { unit, factors: factors.map(([text, multiplicity]) => ({ polynomial: text, multiplicity })) },
    ]);
  });

  it("are refused past the limit on the degree", () => {
    expect(problemOf("factor", { polynomials: ["x", "x^1000000000 - 1"] })).toMatchObject({
      limit: "denseDegree",
      pointer: "/polynomials/1",
    });
  });
});

describe("the gcd", () => {
  it("is the planted one times that of the cofactors, as a quotient of ideals finds it", () => {
    fc.assert(
      fc.property(products, polynomials(), ({ ring, factors: [common, first] }, second) => {
        const pair = [`${common}*${first}`, `${common}*(${second})`];
        fc.pre(pair.every((polynomial) => expanded(ring, polynomial) !== "0"));
        const { gcd } = compute("gcd", { ...ring, polynomials: pair });
        const [cofactor] = compute("ideal/quotient", { ...ring, polynomials: [pair[0]], by: [pair[1]] }).groebner;
        const monic = (polynomial: string) => compute("basis", { ...ring, polynomials: [polynomial] }).groebner;
        expect(monic(`(${gcd})*(${cofactor})`)).toEqual(monic(pair[0]));
        expect(monic(gcd)).toEqual([gcd]);
      }),
      { numRuns: 60 },
    );
  });

  it("of nothing, or of zeros, is 0", () => {
    expect([[], ["0", "x - x"]].map((list) => compute("gcd", { polynomials: list }).gcd)).toEqual(["0", "0"]);
  });
});
