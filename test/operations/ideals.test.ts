import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { polynomials, VARIABLES } from "../support/arbitraries.js";
import { compute, problemOf } from "../support/compute.js";
import { ORDERS, ReferenceRing } from "../support/reference.js";
import { HAS_SINGULAR, singularResults } from "../support/singular.js";

const SINGULAR_ORDERS = { degrevlex: "dp", deglex: "Dp", lex: "lp" };
const few = <T>(item: fc.Arbitrary<T>, maxLength: number) => fc.array(item, { minLength: 1, maxLength });
const vector = fc.tuple(polynomials(1, 2), polynomials(1, 2));

const cases = fc.record({
  field: fc.constantFrom(0, 2, 32003),
  order: fc.constantFrom("degrevlex", "deglex", "lex"),
  moduleOrder: fc.constantFrom("top", "pot"),
  pair: fc.oneof(
    fc.tuple(few(polynomials(2, 2), 3), few(polynomials(1, 3), 2)),
    fc.tuple(few(vector, 3), few(vector, 2)),
  ),
  by: few(polynomials(1, 2), 2),
  eliminate: fc.subarray(VARIABLES, { minLength: 1, maxLength: 2 }),
});

const result = (operation: string, request: object) => compute(`ideal/${operation}`, request).groebner;

describe.skipIf(!HAS_SINGULAR)("Singular", () => {
  it.each(["eliminate", "intersect", "quotient", "saturate"] as const)("agrees on %s", (operation) => {
    const samples = fc.sample(cases, 60);
    const scripts = samples.map(({ field, order, moduleOrder, pair, by, eliminate }) => {
      const type = typeof pair[0][0] === "string" ? "ideal" : "module";
      const [first, second] = pair.map((list) => list.map((element) => (type === "ideal" ? element : `[${element}]`)));
      const expression = {
        eliminate: `eliminate(a, ${eliminate.join("*")})`,
        intersect: "intersect(a, b)",
        quotient: "quotient(a, j)",
        saturate: "saturated(a, j)",
      }[operation];
      const ordering = moduleOrder === "top" ? `${SINGULAR_ORDERS[order]},c` : `c,${SINGULAR_ORDERS[order]}`;
      return `ring r = ${field}, (x,y,z), (dp,c); ${type} a = ${first}; ${type} b = ${second}; ideal j = ${by};
        ${type === "module" ? 'attrib(a, "rank", 2); attrib(b, "rank", 2);' : ""} ${type} found = ${expression};
        ring s = ${field}, (x,y,z), (${ordering}); emit(std(imap(r, found))); kill r, s;`;
    });
    const saturated = `proc saturated(def a, ideal j) {
      def b = quotient(a, j);
      while (size(reduce(b, std(a))) > 0) { a = b; b = quotient(a, j); }
      return(a); }`;
    for (const [index, theirs] of singularResults([saturated, ...scripts]).entries()) {
      const { field, order, moduleOrder, pair, by, eliminate } = samples[index];
      const given = typeof pair[0][0] === "string" ? { polynomials: pair[0] } : { vectors: pair[0], moduleOrder };
      const operand = { eliminate: { eliminate }, intersect: { with: pair[1] }, quotient: { by }, saturate: { by } };
      const request = { variables: VARIABLES, field, order, ...given, ...operand[operation] };
      const ring = new ReferenceRing(VARIABLES, BigInt(field), ORDERS[order], moduleOrder);
      const ascending = theirs.map(ring.read).sort((a, b) => ring.compare(a[0], b[0]));
      expect(result(operation, request).map(ring.read), JSON.stringify(request)).toEqual(ascending);
    }
    expect.assertions(samples.length);
  });
});

it("takes empty lists", () => {
  const given = { polynomials: ["x^2*y"] };
  expect(result("eliminate", { ...given, eliminate: [] })).toEqual(["x^2*y"]);
  expect(result("eliminate", { ...given, eliminate: ["y", "x", "y"] })).toEqual([]);
  expect(result("intersect", { ...given, with: [] })).toEqual([]);
  for (const operation of ["quotient", "saturate"]) {
    expect(result(operation, { ...given, by: [] })).toEqual(["1"]);
    expect(result(operation, { polynomials: [], by: ["x"] })).toEqual([]);
  }
});

it("proves its answers on request, and works over a large prime", () => {
  const request = { polynomials: ["x^2*(y - 3/2)", "x*z"], by: ["x"] };
  expect(compute("ideal/saturate", request).verification).toBe("probabilistic");
  expect(compute("ideal/saturate", { ...request, certify: true })).toMatchObject({
    groebner: ["z", "y - 3/2"],
    verification: "exact",
  });
  expect(compute("ideal/quotient", { ...request, certify: true })).toMatchObject({
    groebner: ["z", "x*y - 3/2*x"],
    verification: "exact",
  });
  expect(result("quotient", { polynomials: ["x^2 - y^2"], by: ["x + y"], field: "2305843009213693951" })).toEqual([
    "x - y",
  ]);
});

it("intersects left ideals, and refuses relations elsewhere", () => {
  // x*d^2 is both x*d times d, and d times x*d - 1.
  const weyl = { variables: ["x", "d"], relations: ["weyl(x, d)"], polynomials: ["d"] };
  expect(result("intersect", { ...weyl, with: ["x*d - 1"] })).toEqual(["x*d^2"]);

  expect(problemOf("ideal/quotient", { ...weyl, by: ["x"] }).pointer).toBe("/relations");
  expect(problemOf("ideal/saturate", { ...weyl, by: ["x"] }).pointer).toBe("/relations");
});

it("points at the operand that is at fault", () => {
  expect(problemOf("ideal/eliminate", { polynomials: ["x"], eliminate: ["x", "t"] })).toMatchObject({
    code: "unknown-variable",
    pointer: "/eliminate/1",
  });
  expect(problemOf("ideal/quotient", { vectors: [["x", "y"]], by: ["x", "y +"] })).toMatchObject({
    code: "syntax-error",
    pointer: "/by/1",
  });
  expect(problemOf("ideal/intersect", { vectors: [["x", "y"]], with: ["x"] }).pointer).toBe("/with/0");
});
