import fc from "fast-check";
import katex from "katex";
import { expect, it } from "vitest";
import { leadingExponents, typeset } from "../../../client/web/math/tex.js";
import { magnitudeOf, sizeText } from "../../../client/web/pictures/heat.js";
import { membershipIn } from "../../../client/web/pictures/initial-set.js";
import { Notation } from "../../../server/syntax/notation.js";

const texOf = (text: string, room = 100) => typeset(text, new Notation("latex"), room);

it.each([
  ["x1^2*y - 3/4*lambda", String.raw`x_{1}^{2}y-\frac{3}{4}\lambda`],
  ["a*mass^2*v", String.raw`a\,\mathit{mass}^{2}v`],
  ["w(i+1,j) = 1.5e-7", String.raw`w(i+1,j)=1.5\cdot10^{-7}`],
])("%s is typeset", (text, tex) => {
  expect(texOf(text).tex.replaceAll(" ", "")).toBe(tex);
});

it("any name that the service reads is valid TeX, also under a power", () => {
  const names = ["x'", "x_1''", "α₁", "x[1,2]", "x_{1,2}", "a_b_c", "_t", "变量", "é", "href"];
  for (const name of names)
    expect(() => katex.renderToString(texOf(`${name}^2*${name}`).tex, { strict: false })).not.toThrow();
});

it("no text starts a command of TeX", () => {
  expect(texOf(String.raw`\href{a}{b} $ % \def`).tex.match(/\\\w+|[$%]/g)).toEqual([
    String.raw`\mathit`,
    String.raw`\mathit`,
  ]);
});

it("a formula says when terms or digits are left out", () => {
  expect(texOf("x + y + z").isShortened).toBe(false);
  expect(texOf("x + y + z", 3)).toEqual({ tex: expect.stringMatching(/y\s*\+\s*\\cdots$/), isShortened: true });
  expect(texOf("7".repeat(1234))).toEqual({ tex: expect.stringContaining("1,234 digits"), isShortened: true });
});

it("a lead is read from the first term", () => {
  expect(leadingExponents("-3/4*x[1]^12*y + z", ["x[1]", "y", "z"])).toEqual([12, 1, 0]);
});

it("a cell's size is that of its value, also beyond the range of floats", () => {
  fc.assert(
    fc.property(fc.integer().filter(Boolean), fc.integer({ min: 1 }), (above, below) => {
      for (const cell of [`${above}/${below}`, above / below]) {
        const { sign, log } = magnitudeOf(cell);
        expect((sign * 10 ** log) / (above / below)).toBeCloseTo(1, 9);
      }
    }),
  );
  expect(sizeText(magnitudeOf(`25${"0".repeat(999)}`).log)).toBe("2.50e1000");
  expect([magnitudeOf("0").sign, magnitudeOf("2*w(0)"), magnitudeOf(null)]).toEqual([0, undefined, undefined]);
});

it("the initial set holds the points that its cones' steps reach", () => {
  const cones = [
    { unknown: "w", at: [1, 1], free: ["(1,2)", "(2,-1)"] },
    { unknown: "w", at: [-1, 3], free: ["-j"] },
    { unknown: "w", at: [-3, 0], free: [] },
  ];
  const isInitial = membershipIn(cones, ["i", "j"]);
  const reached = new Set(["-3,0"]);
  for (let a = 0; a < 20; a++) {
    reached.add(`-1,${3 - a}`);
    for (let b = 0; b < 20; b++) reached.add(`${1 + a + 2 * b},${1 + 2 * a - b}`);
  }
  for (let i = -8; i <= 8; i++) {
    for (let j = -8; j <= 8; j++) expect(isInitial([i, j]), `${i},${j}`).toBe(reached.has(`${i},${j}`));
  }
});
