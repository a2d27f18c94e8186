import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Problem } from "../../server/problem.js";
import { compute, problemOf } from "../support/compute.js";

const XY = { variables: ["x", "y"] };
const request = (text: string, ring: object) => ({ ...ring, polynomials: [], reduce: [text] });
const expand = (text: string, ring: object = XY) => compute("normal-form", request(text, ring)).results[0].normalForm;
const refusal = (text: string, ring: object = XY) => problemOf("normal-form", request(text, ring));

describe("spellings", () => {
  it.each([
    ["x**2*y - 3*y", "x^2*y - 3*y"],
    ["5*x + 2*y - x", "4*x + 2*y"],
    ["x/2 - 4//3*y", "1/2*x - 4/3*y"],
    ["1/2x", "1/2*x"],
    ["-x^2 + -3*y - -1", "-x^2 - 3*y + 1"],
    ["-2^2", "-4"],
    ["x*-y", "-x*y"],
    ["3x + 2 x y", "2*x*y + 3*x"],
    ["(x+1)(x-1)", "x^2 - 1"],
    ["x(y+1)", "x*y + x"],
    ["[x + 1]*{y}", "x*y + y"],
    ["x² − 2·y × x¹⁰", "-2*x^10*y + x^2"],
    ["x^(1+2) + y^{2}", "x^3 + y^2"],
    ["x^+2 y^0", "x^2"],
    ["x2y - 2xy3", "-2*x*y^3 + x^2*y"],
    ["xy^2", "x*y^2"],
    ["0.144*x + .5 + 1e-3*y + 2.5E2", "18/125*x + 1/1000*y + 501/2"],
    ["x = 2*y", "x - 2*y"],
    ["x^2 == -1 + y", "x^2 - y + 1"],
    ["\ufeff x\t^\r\n2\u00a0+ y", "x^2 + y"],
    ["x/(y - y + 2)", "1/2*x"],
    ["(x - y)^3", "x^3 - 3*x^2*y + 3*x*y^2 - y^3"],
    ["0^0 + 0*x", "1"],
    ["9007199254740993*x", "9007199254740993*x"],
  ])("%s is %s", (text, expected) => {
    expect(expand(text)).toBe(expected);
  });

  it.each([
    [["x1", "x12", "x2"], "x12*x1x2", "x1*x12*x2"],
    [["x", "x2", "y"], "x2y + x3", "x^3 + x2*y"],
    [["x_1", "x[1]", "x(1)", "α"], "x_1 x[ 1 ] x(1) α²", "x_1*x[1]*x(1)*α^2"],
    [["x(1)(2)", "x_{1,2}", "x₁"], "x(1)(2)*x_{1, 2}*x₁", "x(1)(2)*x_{1,2}*x₁"],
    [["e", "x"], "2e-3 + 2e3", "2*e^3 + 2*e - 3"],
    [["e1", "x"], "2e1 + 2e2", "2*e1 + 200"],
    [["constructor", "__proto__"], "__proto__*constructor", "constructor*__proto__"],
  ])("with %j declared, %s is %s", (variables, text, expected) => {
    expect(expand(text, { variables })).toBe(expected);
  });

  it("infers names whole, in natural order", () => {
    const { ring } = compute("basis", { polynomials: ["x10 - x2*xw", "a[10] + a[9] + B + x(y + 1e3)"] });
    expect(ring.variables).toEqual(["a[9]", "a[10]", "B", "x", "x2", "x10", "xw", "y"]);
  });

  it("works out exponents in the integers, and coefficients in the field", () => {
    expect(expand("x^(2+2) + x/2 + 0.2", { ...XY, field: 3 })).toBe("x^4 - x - 1");
    expect(expand("(x + y)^32003", { ...XY, field: 32003 })).toBe("x^32003 + y^32003");
  });

  it("gives the value that integer arithmetic gives", () => {
    const { expression } = fc.letrec<{ expression: [string, bigint] }>((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom<[string, bigint]>(["x", 7n], ["y", -5n], ["3", 3n], ["12", 12n]),
        fc
          .tuple(tie("expression"), tie("expression"))
          .map(([[a, u], [b, v]]): [string, bigint] => [`${a} - (${b})`, u - v]),
        fc
          .tuple(tie("expression"), tie("expression"))
          .map(([[a, u], [b, v]]): [string, bigint] => [`(${a}) (${b})`, u * v]),
        fc
          .tuple(tie("expression"), fc.nat(3))
          .map(([[a, u], k]): [string, bigint] => [`-(${a})**${k}`, -(u ** BigInt(k))]),
      ),
    }));
    fc.assert(
      fc.property(expression, ([text, value]) => {
        const { results } = compute("normal-form", { polynomials: ["x - 7", "y + 5"], reduce: [text, expand(text)] });
        expect(results.map(({ normalForm }) => normalForm)).toEqual([String(value), String(value)]);
      }),
    );
  });
});

describe("mistakes", () => {
  it.each([
    ["", "syntax-error", 0],
    ["*x", "syntax-error", 0],
    ["x +", "syntax-error", 3],
    ["(x + y", "syntax-error", 6],
    ["(x + y]", "syntax-error", 6],
    ["x + y)", "syntax-error", 5],
    ["x^-1", "syntax-error", 2],
    ["x⁻¹", "syntax-error", 1],
    ["x^(1/2)", "syntax-error", 2],
    ["x^1.5", "syntax-error", 2],
    ["x^y", "syntax-error", 2],
    ["x^2^3", "syntax-error", 3],
    ["1/x", "syntax-error", 2],
    ["1 000", "syntax-error", 2],
    ["1.2.3", "syntax-error", 3],
    ["x, y", "syntax-error", 1],
    ["x = y = 1", "syntax-error", 6],
    ["x < 1", "syntax-error", 2],
    ["sin(x)", "syntax-error", 0],
    ["process.exit(1)", "unknown-variable", 0],
    ["x + w", "unknown-variable", 4],
    ["x + y[1]", "unknown-variable", 4],
    ["x/0", "division-by-zero", 2],
    ["x/(y - y)", "division-by-zero", 2],
  ])("%j is a %s at %i", (text, code, position) => {
    expect(refusal(text)).toMatchObject({ status: 400, code, pointer: "/reduce/0", position });
  });

  it.each([
    [{ variables: ["a", "b", "ab", "c"] }, "abc", "syntax-error"],
    [{ variables: ["x1", "x2"] }, "x12", "unknown-variable"],
    [{ field: 7 }, "x/14", "division-by-zero"],
    [{ field: 5 }, "0.1*x", "division-by-zero"],
    [{}, "sqrt(2)*x", "syntax-error"],
    [{}, "2e-3 + e", "syntax-error"],
    [{}, "x(2) + x", "syntax-error"],
    [{}, "x[n+1] - x[n]", "syntax-error"],
    [{ variables: ["x", "n"] }, "x[n+1] - x[n]", "syntax-error"],
    [{}, "f(x) - f(y)", "syntax-error"],
    [{}, "x - binomial(4,2)", "syntax-error"],
    [{}, "x - S(1)/2", "syntax-error"],
    [{}, "xy + x - y", "syntax-error"],
    [{}, "x2y + x - y", "syntax-error"],
    [{}, "x1x2 + x1 + x2", "syntax-error"],
    [{}, "x^2e1 + e2", "syntax-error"],
  ])("with %j, %s is a %s", (ring, text, code) => {
    expect(refusal(text, ring).code).toBe(code);
  });

  it("are placed in characters, not in UTF-16 units", () => {
    expect(refusal("𝑥 + ?", {}).position).toBe(4);
  });

  it("are never anything but a problem", () => {
    const pieces = fc.constantFrom(..."xye_[](){}+-*/^=.,' 0129²⁻α", "**", "x2", "\ud800");
    fc.assert(
      fc.property(fc.string({ unit: pieces, maxLength: 8 }), fc.constantFrom(XY, {}), (text, ring) => {
        let outcome: unknown;
        try {
          outcome = expand(text, ring);
        } catch (error) {
          outcome = error;
        }
        expect(typeof outcome === "string" || outcome instanceof Problem).toBe(true);
      }),
      { numRuns: 2000 },
    );
  });
});

describe("limits", () => {
  it.each([
    ["exponent", "x^2147483648"],
    ["exponent", "x^2147483647*x"],
    ["exponent", "(x^65536)^65536"],
    ["exponent", "x^(9^(9^9))"],
    ["digits", "1e999999999"],
    ["digits", "1e-999999999"],
    ["digits", "9".repeat(100_001)],
    ["digits", "2^2000000000"],
    ["digits", "9^99999*9^99999"],
    ["nesting", `${"(".repeat(20_000)}x${")".repeat(20_000)}`],
    ["nesting", `${"x^(1+0*2^(".repeat(20_000)}`.replaceAll("x^", "2^")],
    ["expansionTerms", "(a+b+c+d)^100000"],
    ["expansionTerms", "(a+b+c)^60*(d+e+f)^60"],
    ["expansionProducts", "(x+1)^200000"],
    ["nameLength", "x".repeat(300)],
  ])("%s refuses input %#", (limit, text) => {
    expect(refusal(text, {})).toMatchObject({ status: 422, code: "limit-exceeded", limit, pointer: "/reduce/0" });
  });

  it("leave room for what people bring", () => {
    expect(expand(`${"(".repeat(500)}x${")".repeat(500)}`)).toBe("x");
    expect(expand(`${"-".repeat(100_001)}x`)).toBe("-x");
    expect(expand("(a+b+c+d)^30", {}).split(" + ")).toHaveLength(5456);
    expect(expand(Array(50_000).fill("x*y").join("+"))).toBe("50000*x*y");
  });
});
