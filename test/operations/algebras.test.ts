import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { polynomials, VARIABLES } from "../support/arbitraries.js";
import { compute, groebner, problemOf } from "../support/compute.js";
import { annihilator, gkz } from "../support/families.js";

const WEYL = { variables: ["x", "d"], relations: ["d*x = x*d + 1"] };
const SL2 = { variables: ["e", "f", "h"], relations: ["f*e = e*f - h", "h*e = e*h + 2*e", "h*f = f*h - 2*f"] };

const expand = (algebra: object, text: string) =>
  compute("normal-form", { ...algebra, polynomials: [], reduce: [text] }).results[0].normalForm;

describe("products", () => {
  it("are read in the order written", () => {
    expect(expand(WEYL, "d^2*x^2")).toBe("x^2*d^2 + 4*x*d + 2");
    expect(expand(WEYL, "x^2*d^2")).toBe("x^2*d^2");
    expect(expand(WEYL, "(x*d)^3")).toBe("x^3*d^3 + 3*x^2*d^2 + x*d");
    expect(expand(WEYL, "(x + d)^2")).toBe("x^2 + 2*x*d + d^2 + 1");
    // Modulo 101, d^101 commutes with x.
    expect(expand({ ...WEYL, field: 101 }, "d^101*x^150")).toBe("x^150*d^101");
    expect(expand(WEYL, "d*x^100000 - x^100000*d")).toBe("100000*x^99999");
    expect(expand({ relations: ["y*x = 3*x*y"] }, "y^3*x^4")).toBe(`${3 ** 12}*x^4*y^3`);
  });

  it("keep the Casimir element central", () => {
    const casimir = "(4*e*f + h^2 - 2*h)";
    expect(expand(SL2, `${casimir}*(h*f^3*e^2) - (h*f^3*e^2)*${casimir}`)).toBe("0");
  });

  it("are refused when they are too large to expand", () => {
    expect(problemOf("basis", { ...WEYL, field: 32003, polynomials: ["d^100000*x^100000"] })).toMatchObject({
      code: "limit-exceeded",
    });
  });
});

describe("relations", () => {
  it.each(["d*x - x*d = 1", "x*d = d*x - 1", "2*d*x = 2 + 2 x d", "weyl(x, d)", "Weyl( x,d )"])(
    "can be written %s",
    (relation) => {
      expect(expand({ variables: ["x", "d"], relations: [relation] }, "d*x")).toBe("x*d + 1");
    },
  );

  it("hold whichever variable comes first", () => {
    expect(expand({ relations: ["weyl(x, d)"] }, "x*d")).toBe("d*x - 1");
    expect(expand({ variables: ["n", "S"], relations: ["shift(n, S)"] }, "S^2*n")).toBe("n*S^2 + 2*S^2");
    expect(expand({ variables: ["x[1,2]", "d[1,2]"], relations: ["weyl(x[1,2], d[1,2])"] }, "d[1,2]*x[1,2]")).toBe(
      "x[1,2]*d[1,2] + 1",
    );
  });

  it.each([
    ["a tail that is too large", ["y*x = x*y + x^3"], 0],
    ["no multiple of the commuted product", ["z*y = y*z", "y*x = z"], 1],
    ["no product out of order", ["x*y = 1"], 0],
    ["a longer product out of order", ["y*x^2 = x^2*y"], 0],
    ["one pair twice", ["y*x = x*y + 1", "z*x = x*z", "y*x = x*y + 2"], 2],
    ["no associativity", ["y*x = x*y + z", "z*x = x*z + x", "z*y = y*z + y"], 2],
    ["no associativity with a commuting variable", ["y*x = x*y + x", "z*x = x*z + 1"], 1],
  ])("with %s are refused, and the one at fault is named", (_, relations, index) => {
    const problem = problemOf("basis", { variables: ["x", "y", "z"], relations, polynomials: ["x"] });
    expect(problem).toMatchObject({ status: 422, code: "not-solvable-type", pointer: `/relations/${index}` });
  });
});

describe("left ideals and modules", () => {
  it("get no help from the product criterion", () => {
    expect(groebner({ ...WEYL, polynomials: ["x", "d"] })).toEqual(["1"]);
    expect(
      groebner({
        ...WEYL,
        vectors: [
          ["x", "0"],
          ["d", "0"],
          ["1", "d"],
        ],
      }),
    ).toEqual([
      ["1", "0"],
      ["0", "d"],
    ]);
  });

  it("have transforms and syzygies that multiply out from the left", () => {
    const polynomials = ["e^2", "f^2", "h^2 - 1"];
    const combine = (row: string[]) =>
      expand(SL2, row.map((factor, i) => `(${factor})*(${polynomials[i]})`).join(" + "));
    const { basis, transform } = compute("basis", { ...SL2, polynomials, include: ["transform"] });
    expect(basis.map(({ polynomial }) => polynomial)).toEqual([
      "h^2 - 1",
      "f*h - f",
      "e*h + e",
      "f^2",
      "e*f - 1/2*h - 1/2",
      "e^2",
    ]);
    expect(transform.map(combine)).toEqual(basis.map(({ polynomial }) => polynomial));
    expect(new Set(compute("syzygies", { ...SL2, polynomials }).syzygies.map(combine))).toEqual(new Set(["0"]));
  });
});

describe("matrices give the classical basis", () => {
  const ALGEBRAS = {
    "a Weyl algebra with a central variable": ["z*x = x*z + 1"],
    "the same with the derivation first": ["z*x = x*z - 1"],
    "a shift algebra": ["y*x = x*y + y"],
    "a quantum space": ["y*x = 2*x*y", "z*y = -y*z", "z*x = 1/2*x*z"],
    sl2: ["y*x = x*y - z", "z*x = x*z + 2*x", "z*y = y*z - 2*y"],
  };

  it.each(Object.entries(ALGEBRAS))("in %s", (_, relations) => {
    const generators = fc.oneof(
      fc.record({ polynomials: fc.array(polynomials(2, 2), { minLength: 1, maxLength: 2 }) }),
      fc.record({ vectors: fc.array(fc.tuple(polynomials(1, 2), polynomials(1, 1)), { minLength: 1, maxLength: 2 }) }),
    );
    fc.assert(
      fc.property(
        generators,
        fc.constantFrom(0, 3, 32003),
        fc.constantFrom("degrevlex", "deglex"),
        (given, field, order) => {
          const request = { variables: VARIABLES, relations, field, order, ...given };
          const reply = compute("basis", request);
          if (field !== 0) expect(reply.stats.strategy).toBe("matrix");
          expect(reply.basis).toEqual(compute("basis", { ...request, strategy: "prolongation" }).basis);
        },
      ),
      { numRuns: 30 },
    );
  });

  it.each([0, 32003])("of a GKZ system and an annihilator in characteristic %i", (field) => {
    for (const system of [
      gkz([0, 1, 3, 4]),
      annihilator(["x", "y"], "x^4+y^5+x*y^4", ["4*x^3+y^4", "5*y^4+4*x*y^3"]),
    ]) {
      const reply = compute("basis", { ...system, field, include: ["groebner"] });
      expect(reply.stats.strategy).toBe("matrix");
      expect(reply.groebner).toEqual(groebner({ ...system, field, strategy: "prolongation" }));
    }
  });

  it("where the degree grows far past that of the generators", () => {
    const request = { variables: ["a", "b", "x", "d"], relations: ["d*x = x*d + 1"], order: "lex", field: 1000003 };
    expect(groebner({ ...request, polynomials: ["a - b^150", "b - x^150", "a", "d"] })).toEqual(["1"]);
  });
});
