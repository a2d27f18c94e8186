import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formOf, inputOf, jsonOf } from "../../../client/web/request/draft.js";
import { EXAMPLES } from "../../../client/web/request/examples.js";
import { FORMS, fieldsOf } from "../../../client/web/request/forms.js";
import { draftOfFragment, fragmentOf } from "../../../client/web/request/link.js";
import { placeOf } from "../../../client/web/request/places.js";
import { OPERATIONS } from "../../../server/operations/index.js";

const basisOf = (polynomials: string, texts = {}) => inputOf({ operation: "basis", texts: { polynomials, ...texts } });

it.each([...OPERATIONS])("the form of %s has a control for each field", (name, { request }) => {
  const fields = Object.keys(request.properties).filter((field) => field !== "format" && field !== "vectors");
  expect(fieldsOf(name).sort()).toEqual(fields.sort());
  const { include } = request.properties;
  const parts = include ? (include.items.anyOf ?? [include.items]).map((part) => part.const) : [];
  expect(FORMS[name].controls.include?.choices ?? []).toEqual(parts);
  expect(parts).toEqual(expect.arrayContaining(FORMS[name].usualParts));
});

describe("the generators", () => {
  it.each([
    "x^2 - 1\n-y + x",
    "x^2 - 1, -y + x;",
    "# two curves\nx^2 - 1 # a pair of lines\n\n-y + x\n",
    "[x^2 - 1,\n -y + x]",
    "I = ideal(x^2 - 1, -y + x);",
  ])("are read from %j", (text) => {
    expect(basisOf(text)).toEqual({ polynomials: ["x^2 - 1", "-y + x"] });
  });

  it("may be wrapped, and are refused where that is in doubt", () => {
    expect(basisOf("x^2\n  - y").polynomials).toHaveLength(1);
    expect(() => basisOf("x^2\n- y")).toThrow(/may be a new item/);
  });

  it("may be vectors", () => {
    expect(basisOf("[x, 1]\n[0, y]")).toEqual({
      vectors: [
        ["x", "1"],
        ["0", "y"],
      ],
    });
  });

  it("may declare a ring, over which the form wins", () => {
    const pasted = "ring r = 7, (y, x), lp;\nideal I = x2 - y, xy;";
    const ring = { field: "GF(7)", variables: ["y", "x"], order: "lex" };
    expect(basisOf(pasted)).toEqual({ ...ring, polynomials: ["x2 - y", "xy"] });
    expect(basisOf(pasted, { field: "Q" })).toMatchObject({ ...ring, field: "Q" });
  });
});

describe("JSON and the form", () => {
  const REQUESTS = [
    ...EXAMPLES.filter(({ json }) => json === undefined).map((example) => [example.operation, inputOf(example)]),
    ["basis", { polynomials: [], include: [], timeoutMs: 1500, order: { weights: [3, 1] } }],
    [
      "basis",
      { polynomials: ["t"], order: { blocks: [{ variables: ["t"], order: "lex" }, { variables: ["x[1,2]"] }] } },
    ],
    ["normal-form", { vectors: [["x", "y"]], reduce: [["1", "0"]] }],
    ["monomials/analyze", { monomials: [[2, 1]], probes: ["x1", [0, 3]] }],
    ["difference/solve", { equations: ["w(i) = f(i)"], sequences: { f: { 2: 13, 3: "1/2" } }, window: { i: [-1, 4] } }],
    [
      "difference/solve",
      {
        equations: ["w(i,j) = 0"],
        lattice: {
          generators: [
            [1, 0],
            [1, -2],
          ],
        },
      },
    ],
  ];

  it.each(REQUESTS)("hold the same request to %s", (operation, input) => {
    expect(inputOf(formOf({ operation, texts: {}, json: jsonOf(input) }))).toEqual(input);
  });

  it.each([{ polynomials: ["x, y"] }, { polynomials: ["x"], variables: ["a b"] }, { polynomials: ["x"], colour: 1 }])(
    "stay apart where the form would change %j",
    (input) => {
      expect(() => formOf({ operation: "basis", texts: {}, json: jsonOf(input) })).toThrow(/stays in JSON/);
    },
  );
});

it("a link holds any text", () => {
  const text = fc.string({ unit: "binary", minLength: 1 }).filter((candidate) => !candidate.includes("\r"));
  fc.assert(
    fc.property(text, text, (polynomials, order) => {
      const draft = { operation: "basis", texts: { polynomials, order } } as const;
      expect(draftOfFragment(new URL(`http://localhost/${fragmentOf(draft)}`).hash)).toEqual(draft);
    }),
  );
});

it.each([
  [{ texts: { polynomials: "𝑥 # one\n𝑥 + wide" } }, "/polynomials/1", "wide"],
  [{ texts: { polynomials: "[x, y]\n[0, x + w]" } }, "/vectors/1/1", "w"],
  [{ texts: {}, json: '{"polynomials": ["x", "\\u03b1 + w"]}' }, "/polynomials/1", "w"],
])("the service's position is found in %j", (typed, pointer, marked) => {
  const { from, to } = placeOf({ operation: "basis", ...typed }, pointer, 4).range;
  expect((typed.json ?? typed.texts.polynomials).slice(from, to)).toBe(marked);
});
