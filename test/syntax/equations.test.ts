import { describe, expect, it } from "vitest";
import { LIMITS } from "../../server/limits.js";
import { Context } from "../../server/math/base/context.js";
import { RATIONALS as Q } from "../../server/math/domains/rationals.js";
import { EquationReader } from "../../server/operations/equations/statements.js";
import { EXPONENT_ARITHMETIC } from "../../server/syntax/numerals.js";

function read(kind, request) {
  const context = new Context(LIMITS);
  const reader = new EquationReader(kind, request, context);
  return { reader, ...reader.names, warnings: context.takeWarnings().map(({ detail }) => detail) };
}

/** The linear forms of the equations, with 7, 11, ... for the variables and 5 for any parameter. */
function forms(kind, request) {
  const { reader } = read(kind, request);
  const scalars = {
    ...EXPONENT_ARITHMETIC,
    variable: (variable) => Q.fromInteger([7n, 11n][variable]),
    parameter: () => Q.fromInteger(5n),
  };
  return reader.statements("equations").map((statement) => {
    const { terms, rest } = statement.linear(scalars);
    const sums = { 1: rest };
    for (const { reference, coefficient } of terms) {
      const text = reader.names.spell(reference.name, reference.coordinates);
      sums[text] = Q.add(sums[text] ?? Q.zero, coefficient);
    }
    const entries = Object.entries(sums).map(([text, c]) => [text, Number(c.numerator) / Number(c.denominator)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== 0));
  });
}

describe("notations", () => {
  it.each([
    ["Eq(Derivative(w(t), t), w(t))", { w_t: 1, w: -1 }],
    ["w(t).diff(t, 2) - w(t).diff()", { w_tt: 1, w_t: -1 }],
    ["u(x, y).diff(x).diff((y, 2)) = Rational(1, 2)", { u_xyy: 1, 1: -0.5 }],
    ["(x*u(x)).diff(x).subs(x, 2)", { "u(2)": 1, "u_x(2)": 2 }],
    ["diff(u,x,1,y,1)(0,1/2)", { "u_xy(0,1/2)": 1 }],
    ["Subs(Derivative(u(x,y), (x, 1)), [x,y], [0,1/2])", { "u_x(0,1/2)": 1 }],
    ["'diff(w(t), t, 2) = %pi*w(t);", { w_tt: 1, w: -5 }],
    ["at('diff(u(x,y),x,1),[x=0,y=-1]) = 3", { "u_x(0,-1)": 1, 1: -3 }],
    ["Derivative[2, 0][u][x, y] == Derivative[0, 1][u][x, y]", { u_xx: 1, u_y: -1 }],
    ["D[1,1,2](u)(x,y) = 0", { u_xxy: 1 }],
    ["(D@@2)(y)(x) = D(y)(x)", { y_xx: 1, y_x: -1 }],
    ["diff(x^2*u_x, x) = k*u/x^-1", { u_x: 14, u_xx: 49, u: -35 }],
    ["diff(u/x, x, 2)*x^3", { u_xx: 49, u_x: -14, u: 2 }],
  ])("of derivatives: %s", (equation, form) => {
    expect(forms("differential", { equations: [equation] })).toEqual([form]);
  });

  it.each([
    ["Eq(s(n+1), 3*s(n))", [{ "s(n+1)": 1, "s(n)": -3 }]],
    ["s[n] := n*s[n-1]$", [{ "s(n)": 1, "s(n-1)": -7 }]],
    ["s[n_] := r s[n - 1]", [{ "s(n)": 1, "s(n-1)": -5 }]],
    [
      "a(n+1) = b(n) = 2",
      [
        { "a(n+1)": 1, 1: -2 },
        { "b(n)": 1, 1: -2 },
      ],
    ],
  ])("of recurrences: %s", (equation, expected) => {
    expect(forms("difference", { equations: [equation] })).toEqual(expected);
  });

  it.each([
    ["Eq(u_x, 1 + sin(x)*u)", "sin", "not-constant-coefficient", "sin(…)"],
    ["𝑢_x = 𝑢*𝑢_x;", "𝑢_x;", "not-linear", "𝑢*𝑢_x"],
    ["u(x).diff(x) = 1/u(x)^2", "2", "not-linear", "u^2"],
  ])("keep the place of a problem in %s", (equation, place, code, words) => {
    const position = [...equation.slice(0, equation.indexOf(place))].length;
    expect(() => forms("differential", { equations: [equation] })).toThrow(
      expect.objectContaining({
        code,
        message: expect.stringContaining(words),
        fields: { pointer: "/equations/0", position },
      }),
    );
  });
});

describe("names", () => {
  it.each([
    [["m*x'' + k*x = F"], { variables: ["t"], unknowns: ["x"], parameters: ["m", "k"], functions: ["F"] }],
    [["x^2*u_xx + x*u_x + (x^2 - n^2)*u = 0"], { unknowns: ["u"], parameters: ["n"] }],
    [["u_t = u_xx + k*v", "v = 2*u"], { unknowns: ["u", "v"], parameters: ["k"] }],
    [["u_t = A*sin(pi*t) + E**t + k*f + k*u"], { parameters: ["A", "pi", "k"], functions: ["f"] }],
    [["u_t = u*u_x + 1/u"], { variables: ["t", "x"], unknowns: ["u"], parameters: [] }],
  ])("are inferred in %j", (equations, names) => {
    expect(read("differential", { equations })).toMatchObject(names);
  });

  it("with a second reading come with a warning, unless they are declared", () => {
    expect(read("differential", { equations: ["w'(t) = c"] }).warnings).toEqual([expect.stringContaining('"c"')]);
    expect(read("differential", { equations: ["w'(t) + c = 0"] }).warnings[0]).toContain("an unknown function");
    expect(read("differential", { equations: ["w' = sin(kx) + x"] }).warnings[0]).toContain("k*x");
    expect(read("differential", { equations: ["w'(t) = c"], parameters: ["c"] }).warnings).toEqual([]);
  });
});
