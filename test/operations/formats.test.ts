import katex from "katex";
import { describe, expect, it } from "vitest";
import { OPERATIONS } from "../../server/operations/index.js";
import { FORMAT_NAMES } from "../../server/syntax/notation.js";
import { compute, groebner, problemOf } from "../support/compute.js";

const spelled = (format: string, variables: string[], polynomial: string, field = "Q") =>
  compute("normal-form", { variables, field, format, polynomials: [], reduce: [polynomial] }).results[0].normalForm;

/** The reply with each string blanked. */
const shapeOf = (reply: object) =>
  JSON.stringify({ ...reply, stats: null }, (_, value) => (typeof value === "string" ? "" : value));

describe("format", () => {
  it.each([
    ["text", "-1/2*x^2*y + 3*x - y - 3/4", "x^12 - 2*y - 1"],
    ["latex", "-\\frac{1}{2} x^{2} y + 3 x - y - \\frac{3}{4}", "x^{12} - 2 y - 1"],
    ["sympy", "-Rational(1, 2)*x**2*y + 3*x - y - Rational(3, 4)", "x**12 - 2*y - 1"],
    ["singular", "-1/2*x^2*y + 3*x - y - 3/4", "x^12 - 2*y - 1"],
  ])("%s spells a polynomial over each kind of field", (format, overQ, modular) => {
    expect(spelled(format, ["x", "y"], "-x^2*y/2 + 3*x - y - 3/4")).toBe(overQ);
    for (const field of ["GF(7)", "GF(2305843009213693951)"])
      expect(spelled(format, ["x", "y"], "x^12 - 2*y - 1", field)).toBe(modular);
  });

  it.each([
    ["x1", "x_{1}", "x1", "x1", "x1", "x1"],
    ["x_1", "x_{1}", "x_1", "x_1", "x_1", "x_1"],
    ["x₁", "x_{1}", 'Symbol("x₁")', "x(1)", "x_1", "x[1]"],
    ["x[1,2]", "x_{1,2}", 'Symbol("x[1,2]")', "x(1)(2)", "x_(1,2)", "x[1,2]"],
    ["x_(-1)", "x_{-1}", 'Symbol("x_(-1)")', "x(-1)", "x_(-1)", "x[-1]"],
    ["α", "\\alpha", "α", "alpha", "α", "α"],
    ["I", "I", 'Symbol("I")', "I", "I", "I"],
    ["lambda", "\\lambda", 'Symbol("lambda")', "lambda", "lambda", "lambda"],
    ["y′", "y'", 'Symbol("y′")', "y'", "y'", "y\\'"],
    ["rate_in", "\\mathit{rate}_{\\mathit{in}}", 'Symbol("rate_in")', "rate_in", "rate_in", "rate_in"],
  ])("spells the name %s", (name, ...expected) => {
    expect(FORMAT_NAMES.slice(1).map((format) => spelled(format, [name], name))).toEqual(expected);
  });

  it("writes LaTeX that can be typeset, whatever the names", () => {
    const names = ["x1'", "x'_1", "_a", "a_b_c", "x_{1}(2)", "ж", "é2", "αβ", "x_", "Omega_mu", "x''"];
    const text = spelled("latex", names, names.map((name) => `${name}^2/3`).join(" + "));
    expect(katex.renderToString(text, { strict: false })).toContain("<mfrac>");
  });

  it("never writes two names alike", () => {
    expect(spelled("latex", ["x1", "x_1"], "x1 - x_1")).toBe("x_{1} - \\textit{x\\_1}");
    const clash = problemOf("basis", { polynomials: ["x[1] - x(1)"], format: "maxima" });
    expect(clash).toMatchObject({ code: "invalid-request", pointer: "/format" });
    expect(problemOf("basis", { polynomials: ["ж"], format: "singular" }).detail).toContain('cannot write "ж"');
  });

  it.each([...OPERATIONS.values()])("leaves the shape of a reply of $name alone", ({ name, request }) => {
    const [example] = request.examples;
    for (const format of FORMAT_NAMES)
      expect(shapeOf(compute(name, { ...example, format }))).toBe(shapeOf(compute(name, example)));
  });

  it("reaches vectors, Hilbert data and dual bases", () => {
    const format = "latex";
    expect(groebner({ vectors: [["2*x^2", "y"]], format })).toEqual([["x^{2}", "\\frac{1}{2} y"]]);
    expect(
      compute("structure", { variables: ["x", "y", "z", "w"], polynomials: ["x^3"], format }).hilbert,
    ).toMatchObject({
      numerator: "t^{2} + t + 1",
      polynomial: "\\frac{3}{2} t^{2} + \\frac{3}{2} t + 1",
    });
    const { dualBasis } = compute("inverse-system", { polynomials: ["2*x + 1"], format });
    expect(dualBasis).toEqual([["1", "-\\frac{1}{2}"]]);
  });

  it.each([
    ["latex", "x_{1}^{2} - 2.5 \\cdot 10^{-7}"],
    ["sympy", "x1**2 - 2.5e-7"],
  ])("writes decimal coefficients in %s", (format, generator) => {
    for (const name of ["numeric/involutive-form", "numeric/real-radical"])
      expect(compute(name, { polynomials: ["4*x1^2 = 1e-6"], format }).generators).toEqual([generator]);
  });

  it("reaches the solutions of difference equations", () => {
    const request = { equations: ["2*S(n+2) = S(n)"], initial: ["S(0) = E"], at: ["S(2)", "S(3)"], format: "sympy" };
    expect(compute("difference/solve", request)).toMatchObject({
      values: ['Rational(1, 2)*Symbol("E")', 'Rational(1, 2)*Function("S")(1)'],
      generatingFunction: {
        S: { numerator: '(Function("S")(1))*z + (Symbol("E"))', denominator: "-Rational(1, 2)*z**2 + 1" },
      },
    });
    const equations = ["w(i+1,j) = f(i,j)", "w(i,j+1) = g(i,j)"];
    expect(compute("difference/solve", { equations, format: "sympy" }).conditions).toEqual([
      "Eq(g(i+1,j) - f(i,j+1), 0)",
    ]);
  });

  it.each([
    ["latex", "\\partial_{x} g - \\partial_{y} f = 0", "\\left(\\frac{1}{2} \\partial_{x} f(0,0)\\right) x^{2}"],
    [
      "sympy",
      "Eq(Derivative(g(x,y), (x, 1)) - Derivative(f(x,y), (y, 1)), 0)",
      "Subs(Derivative(f(x,y), (x, 1)), [x,y], [0,0])",
    ],
    ["maxima", "'diff(g(x,y),x,1) - 'diff(f(x,y),y,1) = 0", "at('diff(f(x,y),x,1),[x=0,y=0])"],
  ])("writes derivatives in %s", (format, condition, term) => {
    const reply = compute("differential/solve", { equations: ["u_x = f", "u_y = g"], degree: 2, format });
    expect(reply.conditions).toEqual([condition]);
    expect(reply.series.u).toContain(term);
  });
});
