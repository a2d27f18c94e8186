import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compute, groebner, problemOf } from "../support/compute.js";
import { difference } from "./systems.js";

const NAME = "numeric/real-radical";
const radical = (request) => compute(NAME, request);
const small = fc.integer({ min: -3, max: 3 });

function expectPoints(reply, points: number[][]) {
  expect(reply.proved).toBe(true);
  expect(reply.points).toHaveLength(points.length);
  for (const point of points) expect(reply.points).toContainEqual(point.map((x) => expect.closeTo(x, 5)));
  for (const residual of reply.pointResiduals) expect(residual).toBeLessThan(1e-8);
}

describe("planted points", () => {
  it("are found if real and dropped if complex, whatever their multiplicity", () => {
    const roots = fc.uniqueArray(fc.tuple(small, fc.integer({ min: 1, max: 2 })), {
      maxLength: 3,
      selector: ([u]) => u,
    });
    const pairs = fc.array(fc.tuple(small, fc.integer({ min: 1, max: 3 })), { minLength: 1, maxLength: 2 });
    fc.assert(
      fc.property(roots, pairs, small, small, (real, complex, shear, slope) => {
        const u = `(x + ${shear}/4*y)`;
        const factors = [
          ...real.map(([root, multiplicity]) => `(${u} - ${root})^${multiplicity}`),
          ...complex.map(([re, im]) => `((${u} - ${re})^2 + ${im}^2)`),
        ];
        const reply = radical({ polynomials: [factors.join("*"), `y - ${slope}*${u} - 1`] });
        const points = real.map(([root]) => [root - (shear / 4) * (slope * root + 1), slope * root + 1]);
        expectPoints(reply, points);
      }),
    );
  });

  it("are found on a complex curve", () => {
    fc.assert(
      fc.property(fc.uniqueArray(small, { minLength: 1, maxLength: 2 }), small, small, (roots, slope, offset) => {
        const product = roots.map((root) => `(x - ${root})`).join("*");
        const reply = radical({ polynomials: [`(${product})^2 + (y - ${slope}*x - ${offset})^2`] });
        expectPoints(
          reply,
          roots.map((root) => [root, slope * root + offset]),
        );
      }),
    );
  });
});

it("a factor without real zeros is dropped, also under noise", () => {
  fc.assert(
    fc.property(small, small, small, small, (a, b, c, noise) => {
      const curve = `y - x^2 - ${a}*x`;
      const polynomial = `(${curve})*((x - ${b})^2 + (y - ${c}*x)^2 + 2) + ${noise}e-12*(x*y - 1)`;
      const reply = radical({ polynomials: [polynomial] });
      expect(difference(reply.generators, groebner({ polynomials: [curve] }))).toBeLessThan(1e-5);
      expect(reply.proved).toBe(false);
      expect(reply.points).toBeUndefined();
    }),
  );
});

it.each([
  ["Motzkin's polynomial", ["x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1"], ["y^2 - 1", "x^2 - 1"]],
  ["a zero only at infinity", ["x^2 + (x*y - 1)^2"], ["1"]],
  ["a flat minimum", ["x^4 + y^6"], ["y", "x"]],
  ["a line through a singular point", ["x*(x^2 + y^2)"], ["x"]],
  ["a line and a point", ["(x - 1)*(x^2 + y^2)"], ["x*y - y", "x^2 - x"]],
  ["a triple circle", ["(x^2 + y^2 - 1)^3"], ["x^2 + y^2 - 1"]],
  ["Whitney's umbrella", ["x^2 - y^2*z"], ["y^2*z - x^2"]],
  ["spheres that touch", ["x^2 + y^2 + z^2 = 1", "(x - 2)^2 + y^2 + z^2 = 1"], ["z", "y", "x - 1"]],
  ["spheres apart", ["x^2 + y^2 + z^2 = 1", "(x - 3)^2 + y^2 + z^2 = 1"], ["1"]],
  ["a small circle far out", ["(x - 300)^2 + y^2 = 1"], ["x^2 + y^2 - 600*x + 89999"]],
  ["a small circle very far out", ["(x - 1e5)^2 + (y - 1e5)^2 = 1"], ["x^2 + y^2 - 200000*x - 200000*y + 19999999999"]],
  [
    "two close lines far out",
    ["(x + y - 1e5)*(x + y - 100001)"],
    ["x^2 + 2*x*y + y^2 - 200001*x - 200001*y + 10000100000"],
  ],
  [
    "a circle and a far point",
    ["(x^2 + y^2 - 1)*((x - 200)^2 + y^2)"],
    ["x^2*y + y^3 - y", "x^3 + x*y^2 - 200*x^2 - 200*y^2 - x + 200"],
  ],
  [
    "an ellipse and a point",
    ["((x + 1)^2 + 3*(y + 3)^2 - 2)*((x - 2)^2 + (y - 1)^2)"],
    ["x^2*y + 3*y^3 - x^2 + 2*x*y + 15*y^2 - 2*x + 8*y - 26", "x^3 + 3*x*y^2 + 18*x*y - 6*y^2 + 22*x - 36*y - 52"],
  ],
  [
    "a line and a small ellipse",
    ["(x - y + 1)*((x - 2)^2 + 2*(y + 80)^2 - 2)"],
    ["x^3 - x^2*y + 2*x*y^2 - 2*y^3 - 3*x^2 + 324*x*y - 318*y^2 + 12798*x - 12482*y + 12802"],
  ],
  ["a hyperbola beside a large factor", ["(x*y - 3)*(x^2 + 3*(y - 60000)^2 + 1)"], ["x*y - 3"]],
  [
    "two points nearly on an axis",
    ["((x - 100)^2 + (y + 2)^2)*((x + 4000)^2 + 2*(y + 3)^2)"],
    ["x - 4100*y - 8300", "y^2 + 5*y + 6"],
  ],
  ["a surface of degree 7", ["x^7 + y^7 + z^7 + x*y*z - 1"], ["x^7 + y^7 + z^7 + x*y*z - 1"]],
  ["an off-centre circle", ["((x - 10)^2 + y^2 - 1)*(x^2 + 1)"], ["x^2 + y^2 - 20*x + 99"]],
  ["a cusp of high order", ["y^2 - x^5"], ["x^5 - y^2"]],
  ["a rose", ["(x^2 + y^2)^3 - 4*x^2*y^2"], ["x^6 + 3*x^4*y^2 + 3*x^2*y^4 + y^6 - 4*x^2*y^2"]],
  ["a point with unlike coordinates", ["(x - 1e4)^2 + (y - 1e-3)^2"], ["y - 0.001", "x - 10000"]],
  ["a root far out", ["(x - 1e9)*(x^2 + 1)"], ["x - 1000000000"]],
  ["an eightfold root", ["(x - 1)^8"], ["x - 1"]],
  ["a point that noise made complex", ["(x - 1)^2 + y^2 + 1e-11"], ["y", "x - 1"]],
  ["no equation", [], []],
  ["a constant", ["2"], ["1"]],
])("the real radical of %s", (_, polynomials, generators) => {
  const reply = radical({ polynomials });
  expect(difference(reply.generators, generators)).toBeLessThan(1e-5);
  expect(reply.residual).toBeLessThan(1e-5);
  // Exact arithmetic needs no rounds.
  expect(reply.rounds.length > 0 || reply.proved).toBe(true);
  for (const last of reply.rounds.slice(-1)) expect(last.momentRank).toBe(last.dimension);
});

it("the same request gets the same answer", () => {
  const request = { polynomials: ["(x^2 - 2)^2 + (y^2 - 3)^2"] };
  expect(radical(request)).toEqual(radical(request));
});

describe("solutions that the tolerance barely tells apart", () => {
  it.each([
    [["(x - 10000)*(x - 10001)"], [[10000], [10001]]],
    [["(x - 1e12)*(x - 1e12 - 1)"], [[1e12], [1e12 + 1]]],
    [["(x - 1000)*(x - 1001)*(x - 1002)"], [[1000], [1001], [1002]]],
    [["(x^2 - 10000^2)*(x^2 - 10001^2)"], [[-10001], [-10000], [10000], [10001]]],
    [["(x - 1)*(x - 1.0003)"], [[1], [1.0003]]],
    [["(x - 1e5)^2 + 1"], []],
    [
      ["((x + 40000)^2 + 2*(y + 30000)^2)*((x - 1)^2 + y^2)"],
      [
        [-40000, -30000],
        [1, 0],
      ],
    ],
    [["(x - 1e5)^2*(x - 100001)"], [[1e5], [100001]]],
    [["x^2 + y^2 = 6371000^2", "y = 6371000.01"], []],
    [["x = 1e9", "x = 1e9 + 1"], []],
  ])("are told apart in the exact input %j", (polynomials, points) => {
    expectPoints(radical({ polynomials }), points);
  });

  it.each([
    [{ polynomials: ["(x - 1)*(x - 1.0003)"], tolerance: 1e-5 }, [1.00015]],
    [{ polynomials: ["x^2 - 1e-12"] }, [0]],
    [{ polynomials: ["(x - 1)^2 + y^2 + 1e-11"] }, [1, 0]],
    [{ polynomials: ["x^2 + y^2 + z^2 = 1", "z = 1 - 1e-10"] }, [0, 0, 1]],
  ])("are one point, and no proof, in the measured input %j", (request, point) => {
    expect(radical(request)).toMatchObject({ proved: false, points: [point.map((x) => expect.closeTo(x, 5))] });
  });

  it("are refused where measured input leaves a doubt", () => {
    expect(problemOf(NAME, { polynomials: ["(x - 1)*(x - 1.00030001)"] }).code).toBe("ill-conditioned");
  });
});

it.each([
  ["(x^2 + y^2 + 4*x - 2*y)^3 + 1e-8*(x - 2*y + x*y - 3*x^2 - 3)", ["x^2 + y^2 + 4*x - 2*y"]],
  [
    "(z + 2*x - 3)^2 + (y - x^2 - 3*x + 3)^2 + 1e-8*(3 - 2*x - y - 2*x*y - 3*x^2)",
    ["x + 0.5*z - 1.5", "z^2 - 4*y - 12*z + 15"],
  ],
])("noise costs the multiple component of %s few digits", (polynomial, generators) => {
  const reply = radical({ polynomials: [polynomial], tolerance: 1e-5 });
  expect(difference(reply.generators, generators)).toBeLessThan(1e-5);
});

it.each([
  [["(x - 1)*(1e-9*x - 1)"]],
  [["x*y - 1", "(x - 1e-9)*(x - 1)"]],
  [["1000000000.0*x + 1000000001*y = 1", "1000000001*x + 1000000002*y = 2"]],
])("nothing is proved where a solution of %j passes for one at infinity", (polynomials) => {
  expect(radical({ polynomials }).proved).toBe(false);
});

it("three measured circles share a point to the tolerance, which is no proof", () => {
  const polynomials = ["x^2 + y^2 = 25.000001", "(x - 6)^2 + y^2 = 24.999998", "x^2 + (y - 8)^2 = 25.000001"];
  const reply = radical({ polynomials, tolerance: 1e-4 });
  expect(reply).toMatchObject({ proved: false, points: [[expect.closeTo(3, 5), expect.closeTo(4, 5)]] });
});

it.each([
  ["a point beside an asymptote", "((x - 900)^2 + (y - 2)^2)*(x*y - 5000)"],
  ["thin curves far out", "x^2 + (x*y - 1)^2 - 1e-6"],
])("an answer that would lose %s is refused", (_, polynomial) => {
  expect(problemOf(NAME, { polynomials: [polynomial] }).code).toBe("ill-conditioned");
});

it.each([
  ["(x - 100)^2 + (y - x^2)^2", [[100, 10000]]],
  ["(x - 1000)^2 + (y - x^2)^2", [[1000, 1e6]]],
  ["(x*y - 1)^2 + (x - 1/100000)^2", [[1e-5, 1e5]]],
  ["x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 11/10", []],
  ["x^8 + y^8", [[0, 0]]],
  ["(x*y - 1)^2 + x^2", []],
])("the real points of the curve %s are proved", (polynomial, points) => {
  expect(radical({ polynomials: [polynomial] })).toMatchObject({
    proved: true,
    points: points.map((point) => point.map((x) => expect.closeTo(x, 8))),
  });
});

it("a planted real point of a complex curve is found wherever it lies", () => {
  const size = fc.constantFrom(0, 1, -3, 1e-6, 250, -1e4, 1e9);
  fc.assert(
    fc.property(size, size, fc.integer({ min: 1, max: 3 }), (a, b, power) => {
      const [x, y] = [a, b].map((value) => (value === 1e-6 ? "1/1000000" : `(${value})`));
      const reply = radical({
        variables: ["x", "y"],
        polynomials: [`(x - ${x})^2 + (y - ${y} - (x - ${x})^${power})^2`],
      });
      expect(reply).toMatchObject({ proved: true, points: [[expect.closeTo(a, 12), expect.closeTo(b, 12)]] });
    }),
    { numRuns: 20 },
  );
});

it("Wilkinson's polynomial has its twenty roots", () => {
  const roots = Array.from({ length: 20 }, (_, i) => i + 1);
  expect(radical({ polynomials: [roots.map((root) => `(x - ${root})`).join("*")] }).points).toEqual(
    roots.map((root) => [root]),
  );
});

it("a moment matrix past the limit is refused", () => {
  expect(problemOf(NAME, { polynomials: ["x^16 + y^16 - 1"] }).limit).toBe("momentOrder");
});
