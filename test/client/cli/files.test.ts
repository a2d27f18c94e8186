import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { viewOf } from "../../../client/cli/views/index.js";
import { readRequestFile } from "../../../client/common/reading/request-file.js";
import { locatedObject, Source } from "../../../client/common/reading/source.js";
import { OPERATIONS } from "../../../server/operations/index.js";
import { compute } from "../../support/compute.js";

function read(
  text: string,
  { system = undefined as string | undefined, given = [] as string[], operation = "basis" } = {},
) {
  const accepted = Object.keys(OPERATIONS.get(operation)?.request.properties ?? {});
  return locatedObject(readRequestFile(new Source("file", text), { subject: "polynomials", accepted, given, system }))
    .value;
}

const stated = (request: object) => {
  const { ring, groebner } = compute("basis", request);
  return { ring, groebner };
};

const CURVES = { variables: ["v", "u"], polynomials: ["v^3 - u", "u*v - 2"] };

describe("a file of another program", () => {
  const files: [string, string, object][] = [
    ["PHCpack", "2\n v**3 - u;\n u*v - 2;\n\nTHE SOLUTIONS :\n4 2\n", {}],
    [
      "Bertini",
      "CONFIG\nMPTYPE: 2;\nEND;\nINPUT\nvariable_group v, u; % two\nconstant c;\nfunction f, g;\nc = 1 + 1;\ng = u*v - c;\nf = v^3 - u;\nEND;",
      {},
    ],
    ["msolve", "v, u,\n101,\nv^3 - u,\nu*v - 2,\n", { field: 101 }],
    [
      "Magma",
      "K := GF(101);\nP<v,u> := PolynomialRing(K, 2);\nI := ideal<P | v^3 - u, u*v - 2>;",
      { field: 101, order: "lex" },
    ],
    [
      "Sage",
      "P.<v,u> = PolynomialRing(QQ, order='deglex')\nf = v^3 - u\nP.ideal([f, u*v - 2]).groebner_basis()",
      { order: "deglex" },
    ],
    [
      "Oscar",
      "P, (v, u) = polynomial_ring(GF(101), [:v, :u])\nI = ideal(P, [v^3 - u, u*v - 2])\ngroebner_basis(I; ordering = lex(P))",
      { field: 101, order: "lex" },
    ],
    [
      "Singular",
      "ring P = (0,a), (v,u), wp(2,3);\npoly f = v3 - u; // short\nideal I = f, uv - 2;\nslimgb(I);",
      { parameters: ["a"], order: { weights: [2, 3] } },
    ],
    [
      "Singular, with a root",
      "ring P = (0,j), (v,u), dp;\nminpoly = j^2 + 1;\nideal I = v3 - u, uv - 2;",
      { extension: "j^2 + 1" },
    ],
    [
      "Macaulay2",
      "P = ZZ/101[v, u, MonomialOrder => Lex] -- a ring\nI = ideal(v^3 - u,\n u*v - 2)\ngens gb I",
      { field: 101, order: "lex" },
    ],
    [
      "Mathematica",
      "eqs = {v^3 == u, u v == 2}; (* two *)\nGroebnerBasis[eqs, {v, u}, MonomialOrder -> DegreeReverseLexicographic]",
      {},
    ],
    [
      "Maple",
      "with(Groebner):\nF := [v^3 - u, u*v - 2]:\nBasis(F, plex(v, u), characteristic = 101);",
      { field: 101, order: "lex" },
    ],
    ["SymPy", "from sympy import *\nv, u = symbols('v u')\ngroebner([v**3 - u, u*v - 2], v, u, order='grevlex')", {}],
  ];

  it.each(files)("is read with its ring: %s", (_, text, ring) => {
    const expected = stated({ ...CURVES, ...ring });
    expect(stated(read(text))).toEqual(expected);
    expect(stated(read(`\n\n${text.replaceAll("\n", "\n\n")}\n\n`))).toEqual(expected);
  });

  it.each([
    ["ring P = 0, (v,u), ds;\nideal I = v3 - u;", /the order "ds"/],
    ["ring P = real, (v,u), dp;\nideal I = v3 - u;", /floating-point/],
    ["P = ZZ[v, u]\nI = ideal(v^3 - u)", /the coefficients "ZZ"/],
    ["P = QQ[v, u]/(u^2)\nI = ideal(v^3 - u)", /the ring/],
    ["P.<v,u> = QQ[]\nF = [v^3 - u]\nF.append(u^2)\nideal(F).groebner_basis()", /changes "F"/],
    ["INPUT\nvariable v;\npathvariable t;\nfunction f;\nf = v - t;\nEND;", /"pathvariable"/],
    ["2\nv - 1;\nu - 1;\nu*v;\n", /announces 2 polynomials/],
  ])("names what cannot be done in %j", (text, cause) => {
    expect(() => read(text)).toThrow(cause);
  });

  it("may ask for an order that a flag replaces, or that the operation does not need", () => {
    const text = "ring P = 0, (v,u), ds;\nideal I = v3 - u;";
    expect(read(text, { given: ["order"] })).toEqual({ field: "Q", variables: ["v", "u"], polynomials: ["v3 - u"] });
    expect(read(text, { operation: "numeric/real-radical" })).toEqual({
      variables: ["v", "u"],
      polynomials: ["v3 - u"],
    });
  });

  it("says when it holds several systems, and gives the chosen one", () => {
    const text = "ring P = 0, (v,u), dp;\nideal I = v - 1;\nideal J = u - 1;";
    expect(() => read(text)).toThrow(/2 systems: 1 "I" in line 2, 2 "J" in line 3.*--system/);
    expect(["J", "1"].map((system) => read(text, { system }).polynomials)).toEqual([["u - 1"], ["v - 1"]]);
    expect(() => read(text, { system: "K" })).toThrow(/no system "K"/);
  });
});

describe("an answer", () => {
  const names = fc.constantFrom(
    ["x", "y"],
    ["x1", "x2"],
    ["x[1]", "x[2]"],
    ["y_2", "alpha"],
    ["E", "S"],
    ["x[1,2]", "t"],
  );
  const ring = ([x, y]: string[]) =>
    fc.constantFrom<Record<string, unknown>>(
      {},
      { field: 101, order: "lex" },
      { parameters: ["a"], order: { weights: [2, 1] } },
      { extension: "a^2 + 1", order: { blocks: [{ variables: [y], order: "lex" }, { variables: [x] }] } },
      { relations: [`${y}*${x} = ${x}*${y} + 1`] },
    );
  const request = names.chain(([x, y]) =>
    fc
      .record({ ring: ring([x, y]), c: fc.constantFrom("1", "-3/4", "10^30/7"), isModule: fc.boolean() })
      .map(({ ring, c, isModule }) => {
        const a = ring.parameters || ring.extension ? "(a + 1)" : "2";
        const [f, g] = [`${a}*${x}^2 + ${c}*${y}`, `${x}*${y}^2 - ${c}`];
        return {
          variables: [x, y],
          ...ring,
          ...(isModule
            ? {
                vectors: [
                  [f, g],
                  [x, "0"],
                ],
              }
            : { polynomials: [f, g] }),
        };
      }),
  );
  const format = fc.constantFrom("text", "sympy", "singular", "macaulay2", "maxima", "latex");
  const include = fc.constantFrom(["basis"], ["groebner"]);

  it("reads back as the same system, as JSON and as the command prints it, in any format", () => {
    fc.assert(
      fc.property(request, format, include, (request, format, include) => {
        const reply = compute("basis", { ...request, format, include });
        const expected = stated(request);
        expect(stated(read(JSON.stringify(reply)))).toEqual(expected);
        expect(stated(read([...viewOf("basis", request, reply)].join("\n")))).toEqual(expected);
      }),
      { numRuns: 150 },
    );
  });
});
