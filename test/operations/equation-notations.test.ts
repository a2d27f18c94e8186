import { describe, expect, it } from "vitest";
import { compute, problemOf } from "../support/compute.js";

const difference = (request: object) => compute("difference/solve", request);
const differential = (request: object) => compute("differential/solve", request);

describe("subscripts", () => {
  it.each([
    [["a_n = a_{n-1} + a_{n-2}"], ["a_0 = 0", "a_{1} = 1"], "a_10", "55"],
    [["a_(n+1) = 2a_n + n"], ["a_0 = c_0"], "a(2)", "4*c_0 + 1"],
    [["aₙ₊₁ = 2aₙ"], ["a₀ = 1"], "a₁₀", "1024"],
    [["x_{n+1} = y_n", "y_{n+1} = x_n + f_n"], ["x_0 = 1", "y_0 = 0"], "y_3", "f(2) + f(0) + 1"],
    [["u_{i+1,j} = u_{i,j+1}"], ["u_{0,j} = j^2"], "u₁,₂", "9"],
    [["x_1(n+1) = x_a(n)"], ["x_1(0) = x_0"], "x_1(0)", "x_0"],
  ])("are read in %j", (equations, initial, at, value) => {
    expect(difference({ equations, initial, at: [at] }).values).toEqual([value]);
  });

  it("are no call before a bracket", () => {
    expect(difference({ equations: ["a_{n+1} = a_n (n+1)"], initial: ["a_0 = 1"], at: ["a_5"] }).values).toEqual([
      "120",
    ]);
  });
});

describe("derivatives", () => {
  it.each([
    ["∂³u/∂x²∂y = 1", "u_xxy = 1"],
    ["d^3u/dx^2 dy = 1", "u_xxy = 1"],
    ["u_{xxy} = 1", "u_xxy = 1"],
    ["Derivative(u(x, y), (x, 2), y) = 1", "u_xxy = 1"],
    ["D[u[x, y], {x, 2}, y] == 1", "u_xxy = 1"],
    ["diff(u(x, y), x$2, y) = 1", "u_xxy = 1"],
    ["y″ - 2e^-x = e^(2x)", "y_xx = exp(2*x) + 2*exp(-x)"],
    ["y' = y + sin(t)", "diff(y(t), t) = y(t) + sin(t)"],
    ["u_x = 2*x*y", "u_x(x,y) = 2*x*y"],
  ])("in %s mean %s", (written, plain) => {
    const { series, initialSet, variables } = differential({ equations: [plain] });
    expect(differential({ equations: [written] })).toMatchObject({ series, initialSet, variables });
  });

  it("are by t where x is a function", () => {
    const request = { equations: ["x' = y", "y' = -x"], initial: ["x(0) = 0", "y(0) = 1"], degree: 3 };
    expect(differential(request).series).toEqual({ x: "-1/6*t^3 + t", y: "-1/2*t^2 + 1" });
    expect(differential({ equations: ["y' = x"], unknowns: ["x", "y"] }).variables).toEqual(["t"]);
  });
});

describe("a function of fewer indices", () => {
  const walk = { equations: ["u(t+1,x) = u(t,x-1) + u(t,x+1)"], lattice: ["N", "Z"], at: ["u(2,0)"] };

  it("gives initial values, as symbols or from a table", () => {
    const request = { ...walk, initial: ["u(0,x) = f(x+1)"] };
    expect(difference(request).values).toEqual(["f(3) + 2*f(1) + f(-1)"]);
    expect(difference({ ...request, sequences: { f: { 1: 5, "-1": 1 } } }).values).toEqual(["11"]);
  });

  it("keeps the order of its arguments", () => {
    const request = { equations: ["w(i+1,j,k) = w(i,j+1,k)"], initial: ["w(0,j,k) = f(k,j)"], at: ["w(1,2,7)"] };
    expect(difference(request).values).toEqual(["f(7,3)"]);
  });

  it("gives Cauchy data, in which a bare name is a constant", () => {
    const request = { equations: ["u_t = u_x"], initial: ["u(0,x) = f(x) + c"], degree: 1 };
    expect(differential(request).series.u).toBe("(f_x(0))*t + (f_x(0))*x + (c + f(0))");
    expect(problemOf("differential/solve", { ...request, initial: ["u(0,x) = f_t(x)"] }).code).toBe("unknown-variable");
  });
});

describe("what could be misread", () => {
  it.each([
    ["difference", "a(n+1) = na(n)", "n*a"],
    ["difference", "a_{n+1} = na_n", "n*a"],
    ["difference", "w(i+1,j) = ijw(i,j)", "i*j*w"],
    ["differential", "xy' + y = 0", "x*y"],
    ["differential", "u_xx + u_yy = xy", "x*y"],
    ["differential", "y' = xsin(x)", "x*sin"],
  ])("is refused in the %s equation %s", (kind, equation, product) => {
    expect(problemOf(`${kind}/solve`, { equations: [equation] }).detail).toContain(`could be "${product}"`);
  });

  it("is a name once it is declared", () => {
    expect(difference({ equations: ["na(n+1) = a(n)"], unknowns: ["na"], at: ["na(1)"] }).values).toEqual(["a(0)"]);
  });

  it("never shares a name with the reply's own", () => {
    expect(problemOf("difference/solve", { equations: ["a(n+1) = rhs1(n) + 1"] }).detail).toContain("rhs1");
    expect(difference({ equations: ["a(n+1) = a(n)"], initial: ["a(0) = z"] })).not.toHaveProperty(
      "generatingFunction",
    );
  });
});

it.each([
  ["difference", "𝑎_{n+1} = 𝑎_n + 𝑎ₙ₊₁ + 2 ? 1"],
  ["differential", "∂²u/∂x² + u_{xx} + d^2u/dy^2 ? 1"],
])("an error in a %s equation has its place in the text as it was written", (kind, equation) => {
  expect(problemOf(`${kind}/solve`, { equations: [equation] }).position).toBe([...equation].indexOf("?"));
});
