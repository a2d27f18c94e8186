import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expanded, problemOf } from "../support/compute.js";

const number = fc.oneof(fc.nat(9), fc.bigInt(0n, 10n ** 40n)).map(String);
const power = fc
  .tuple(fc.constantFrom("x", "y1", "e"), fc.constantFrom("", "^0", "^2", "^007", "^999999"))
  .map((parts) => parts.join(""));
const coefficient = fc.oneof(
  number,
  fc.tuple(number, fc.constantFrom(1, 2, 4, 10n ** 20n)).map((parts) => parts.join("/")),
);
const term = fc
  .tuple(fc.array(coefficient, { maxLength: 1 }), fc.array(power, { maxLength: 3 }))
  .map((factors) => factors.flat().join("*") || "1");
const sum = fc
  .array(fc.tuple(fc.constantFrom("+", "-", " + ", " - "), term), { minLength: 1, maxLength: 5 })
  .map((terms) => terms.flat().join(""));

describe("a sum of plain terms", () => {
  it("means the same as in brackets, which only the parser reads", () => {
    fc.assert(
      fc.property(sum, fc.constantFrom(0, 7, "2305843009213693951"), (text, field) => {
        const ring = { variables: ["x", "y1", "e"], field };
        expect(expanded(ring, text)).toBe(expanded(ring, `(${text})`));
      }),
    );
  });

  it.each([
    ["x + 1/7*x^2", "division-by-zero", 6],
    ["x + 2*z", "unknown-variable", 6],
    ["x + ", "syntax-error", 4],
  ])("is refused in the parser's words: %s", (text, code, position) => {
    expect(problemOf("basis", { variables: ["x"], field: 7, polynomials: [text] })).toMatchObject({ code, position });
  });
});
