import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compute, expanded, groebner, problemOf } from "../support/compute.js";
import { katsura } from "../support/families.js";

const variables = ["x", "y"];
const coefficient = fc.constantFrom(
  "1",
  "-2",
  "a",
  "b",
  "(a-b)",
  "(a+1)",
  "(a*b-2)",
  "(1/(b+2))",
  "(a^2-4)",
  "10^20*b",
);
const monomial = fc.constantFrom("1", "x", "y", "x*y", "x^2", "y^2");
const polynomial = fc
  .array(fc.tuple(coefficient, monomial), { minLength: 1, maxLength: 3 })
  .map((terms) => terms.map((term) => term.join("*")).join("+"));
const systems = fc.record({
  variables: fc.constant(variables),
  field: fc.constantFrom(0, 0, 7, 32003, "GF(2305843009213693951)"),
  order: fc.constantFrom("degrevlex", "lex"),
  polynomials: fc.array(polynomial, { minLength: 1, maxLength: 3 }),
});
const parameters = ["a", "b"];
const at = (values: number[]) => (text: string) =>
  text.replace(/[ab]/g, (name) => `(${values[parameters.indexOf(name)]})`);
const GRID = [-2, -1, 0, 1, 2].flatMap((a) => [-2, -1, 0, 1, 2].map((b) => [a, b]));

describe("with parameters", () => {
  it("a basis holds at every point where nothing assumed vanishes", () => {
    let exceptions = 0;
    fc.assert(
      fc.property(systems, ({ polynomials, ...ring }) => {
        const reply = compute("basis", { ...ring, parameters, polynomials, include: ["groebner", "assumed"] });
        expect(reply.groebner).toEqual(groebner({ ...ring, parameters, polynomials }));
        for (const point of GRID) {
          if (reply.assumed.some((factor: string) => expanded(ring, at(point)(factor)) === "0")) {
            exceptions++;
            continue;
          }
          const special = groebner({ ...ring, polynomials: polynomials.map(at(point)) });
          expect(reply.groebner.map((element: string) => expanded(ring, at(point)(element)))).toEqual(special);
        }
      }),
      { numRuns: 40 },
    );
    expect(exceptions).toBeGreaterThan(100);
  });

  it("each strategy, and a proof, give the same on every route", () => {
    const routes = [
      ["basis", {}],
      ["syzygies", {}],
      ["normal-form", { reduce: ["x^3/a"] }],
      ["ideal/eliminate", { eliminate: ["x"] }],
    ] as const;
    fc.assert(
      fc.property(systems, fc.constantFrom(...routes), (system, [route, fields]) => {
        const ask = (more: object) => {
          const { stats: _, verification, ...reply } = compute(route, { ...system, ...fields, parameters, ...more });
          return { verification, reply };
        };
        const exact = ask({ strategy: "prolongation" });
        expect(ask({}).reply).toEqual(exact.reply);
        expect(ask({ certify: true })).toEqual(exact);
      }),
      { numRuns: 40 },
    );
  });

  it.each([0, 32003, 2147483647])("interpolation over characteristic %i agrees with the system at a point", (field) => {
    const { variables: names, polynomials: given } = katsura(4);
    const polynomials = given.map((text, i) => `${text}+${["a", "b*x1/(a+3)", "0", "0", "0"][i]}`);
    const ring = { variables: names, field };
    const reply = compute("basis", { ...ring, parameters, polynomials });
    expect(reply).toMatchObject({ verification: "probabilistic", stats: { method: "interpolation" } });
    const special = compute("basis", { ...ring, polynomials: polynomials.map(at([17, -23])) });
    expect(reply.basis.map((element) => expanded(ring, at([17, -23])(element.polynomial)))).toEqual(
      special.basis.map((element) => element.polynomial),
    );
  });

  it.each([
    ["a*b*x^2 + (a + 1)*y", "x^2 + (a + 1)/(a*b)*y"],
    ["2*x - a + 1", "x - 1/2*a + 1/2"],
    ["(1 - a)*x - 3*y/b^2", "x + 3/(a*b^2 - b^2)*y"],
    ["x*a^-1 + (a^2 - b^2)/(a - b)*y", "x + (a^2 + a*b)*y"],
  ])("%s is written %s", (text, written) => {
    expect(groebner({ parameters, polynomials: [text] })).toEqual([written]);
  });

  it("the answer's ring reads back", () => {
    const { ring, groebner: basis } = compute("basis", {
      field: "GF(7)(t)",
      extension: "r^2 - t",
      polynomials: ["r*x^2 - 1/(r + 1)"],
    });
    expect(ring).toMatchObject({ field: "GF(7)", parameters: ["t"], extension: "r^2 - t" });
    expect(groebner({ ...ring, polynomials: basis })).toEqual(basis);
    expect(expanded(ring, `${basis[0]} - x^2 + 1/(r*(r + 1))`)).toBe("0");
  });

  it.each([
    [{ variables: ["x", "a"], parameters: ["a"] }, "invalid-request", "both a variable"],
    [{ parameters: ["a"], polynomials: ["x/(a - a)"] }, "division-by-zero", "zero"],
    [{ extension: "i^2 + 1", polynomials: ["x/(i^2 + 1)"] }, "division-by-zero", "zero"],
    [{ field: 5, extension: "i^2 + 1" }, "invalid-field", "factor i"],
    [{ extension: "r*s - 1" }, "invalid-field", "one new name"],
    [{ field: "Q(i)" }, "invalid-field", '"parameters": ["i"]'],
    [{ variables: ["x"], polynomials: ["k*x"] }, "unknown-variable", '"parameters"'],
    [{ parameters: Array.from({ length: 257 }, (_, i) => `p${i}`) }, "limit-exceeded", "parameters"],
    [{ parameters: ["a"], polynomials: ["x - a^100000"] }, "limit-exceeded", "denseDegree"],
    [{ parameters: ["a", "b", "c"], polynomials: ["x - (a + b + c + 1)^900"] }, "limit-exceeded", "parameterTerms"],
  ])("%j is refused", (fields, code, words) => {
    const problem = problemOf("basis", { polynomials: ["x"], ...fields });
    expect(problem).toMatchObject({ code, detail: expect.stringContaining(words) });
  });
});

describe("over an extension", () => {
  it("the generator as a variable gives what the field's own arithmetic gives", () => {
    const fields = [{ extension: "a^2 + 1" }, { extension: "a^3 - a - 1" }, { field: 2, extension: "a^3 + a + 1" }];
    const generators = fc.oneof(
      fc.record({ polynomials: fc.array(polynomial, { minLength: 1, maxLength: 3 }) }),
      fc.record({
        vectors: fc.array(fc.tuple(polynomial, polynomial), { minLength: 1, maxLength: 2 }),
        moduleOrder: fc.constantFrom("top", "pot"),
      }),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...fields),
        generators,
        fc.constantFrom("degrevlex", "lex"),
        (field, given, order) => {
          const request = {
            variables,
            order,
            ...field,
            ...JSON.parse(JSON.stringify(given).replaceAll("b+2", "a").replace(/\bb\b/g, "3")),
          };
          expect(compute("basis", request).basis).toEqual(
            compute("basis", { ...request, strategy: "prolongation" }).basis,
          );
        },
      ),
      { numRuns: 60 },
    );
  });
});
