import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { polynomials, VARIABLES } from "../support/arbitraries.js";
import { compute, problemOf } from "../support/compute.js";
import { ReferenceRing, type Vector } from "../support/reference.js";

const solve = (request: object) => compute("differential/solve", request);

describe("power series", () => {
  it("give a planted polynomial back from its right side and its Cauchy data", () => {
    const ring = new ReferenceRing(VARIABLES, 0n);
    const derive = (f: Vector, i: number) =>
      ring.sum(
        f
          .filter((t) => t.exponents[i] > 0)
          .map((t) => ({
            ...ring.multiple([t], [BigInt(t.exponents[i]), 1n])[0],
            exponents: t.exponents.with(i, t.exponents[i] - 1),
          })),
      );
    const write = (f: Vector) =>
      f
        .map((t) => `(${t.coefficient[0]})*${VARIABLES.map((name, i) => `${name}^${t.exponents[i]}`).join("*")}`)
        .join("+") || "0";
    fc.assert(
      fc.property(polynomials(3, 5), (text) => {
        const u = ring.read(text);
        const onPlane = (f: Vector) => write(f.filter(({ exponents }) => exponents[1] === 0));
        const rightSide = ring.sum(derive(derive(u, 1), 1), derive(derive(derive(u, 0), 0), 2), u);
        const initial = [`u(x,0,z) = ${onPlane(u)}`, `u_y(x,0,z) = ${onPlane(derive(u, 1))}`];
        const reply = solve({
          variables: VARIABLES,
          equations: [`u_yy + diff(u,x,2,z) + u = ${write(rightSide)}`],
          initial,
          degree: 9,
        });
        expect([ring.read(reply.series.u), reply.stillFree]).toEqual([u, []]);
      }),
      { numRuns: 30 },
    );
  });

  it.each([
    [["y'' + y = 0"], ["y(0) = 1", "y'(0) = 0"], { y: "1/24*x^4 - 1/2*x^2 + 1" }],
    [["diff(u(t), t) = exp(2*t)"], ["u(0) = 1/2"], { u: "1/3*t^4 + 2/3*t^3 + t^2 + t + 1/2" }],
    [["u_x = x*cos(x) + sinh(x)^2"], [], { u: "-1/8*x^4 + 1/3*x^3 + 1/2*x^2" }],
    [["u_t = u_xx"], ["u(0,x) = sin(x)"], { u: "-1/6*t^3*x + 1/6*t*x^3 + 1/2*t^2*x - 1/6*x^3 - t*x + x" }],
    [
      ["u_x = v", "v_x = -u"],
      ["u(0) = a(0)", "v(0) = 0"],
      { u: "(1/24*a(0))*x^4 + (-1/2*a(0))*x^2 + (a(0))", v: "(1/6*a(0))*x^3 + (-a(0))*x" },
    ],
  ])("solve %j with inferred names", (equations, initial, series) => {
    expect(solve({ equations, initial, degree: 4 }).series).toEqual(series);
  });

  it("keep a function's value at 0 constant along a cone", () => {
    expect(solve({ equations: ["u_x = 0"], initial: ["u(0,y) = f(0,0) + y"] }).series.u).toBe("y + (f(0,0))");
  });

  it("list the free values that were taken as zero", () => {
    expect(solve({ equations: ["u_xx + u_yy = 0"], initial: ["u(0,y) = y^2"] })).toMatchObject({
      series: { u: "-x^2 + y^2" },
      stillFree: [{ unknown: "u", at: [1, 0], free: ["y"] }],
    });
  });

  it("need compatible right sides", () => {
    expect(solve({ equations: ["u_x = f", "u_y = g"] })).toMatchObject({
      solvable: null,
      conditions: ["g_x - f_y = 0"],
    });
    expect(solve({ equations: ["u_x = y*cos(x)", "u_y = sin(x)"] }).solvable).toBe(true);
    expect(solve({ equations: ["u_x = y*cos(x)", "u_y = x - x^3/6"] })).toMatchObject({
      solvable: false,
      violation: { at: [4, 0] },
    });
  });

  it.each([
    [{ equations: ["u_t + u*u_x = 0"] }, "not-linear"],
    [{ equations: ["u_xx + sin(u) = 0"] }, "not-linear"],
    [{ equations: ["x*u_x = u"] }, "singular-point"],
    [{ equations: ["u_x = exp(x)*u"] }, "not-constant-coefficient"],
    [{ equations: ["u_x = log(x)*u"] }, "not-constant-coefficient"],
    [{ equations: ["u_x = u"], initial: ["u(0) = 1", "u_x(0) = 2"] }, "inconsistent-initial-values"],
    [{ variables: ["x"], equations: ["u_x = u_t"] }, "unknown-variable"],
    [{ equations: ["u_x = log(x)"] }, "syntax-error"],
    [{ equations: ["u_x = u_y + u_z"], degree: 4000 }, "limit-exceeded"],
  ])("are refused for %j", (request, code) => {
    expect(problemOf("differential/solve", request).code).toBe(code);
  });
});
