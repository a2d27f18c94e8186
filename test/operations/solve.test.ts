import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { polynomials, VARIABLES } from "../support/arbitraries.js";
import { compute, expanded, problemOf } from "../support/compute.js";
import { cyclic } from "../support/families.js";
import { HAS_SINGULAR, singularResults } from "../support/singular.js";

const solve = (request: object) => compute("solve", request);
const floatOf = (fraction: string) => {
  const [top, bottom = 1n] = fraction.split("/").map(BigInt);
  return Number((top << 400n) / bottom) / 2 ** 400;
};

const wild = fc.constantFrom(
  "0",
  "1",
  "-1",
  "2",
  "1/3",
  "10^30",
  "-10^-30",
  "1+10^-25",
  "123456789012345678901/987654321098765432109",
);
/** Each factor with its roots, as [real part, imaginary part]. */
const FACTORS: [string, number[][]][] = [
  [
    "#^2-2",
    [
      [-Math.SQRT2, 0],
      [Math.SQRT2, 0],
    ],
  ],
  [
    "#^2+4",
    [
      [0, -2],
      [0, 2],
    ],
  ],
  [
    "#^2-2*#+2",
    [
      [1, -1],
      [1, 1],
    ],
  ],
  [
    "10^60*#^2-3",
    [
      [-Math.sqrt(3) * 1e-30, 0],
      [Math.sqrt(3) * 1e-30, 0],
    ],
  ],
];
const factor = fc.oneof(
  wild.map((text) => {
    const exact = expanded({}, text);
    return { text: `#-(${text})`, roots: [{ exact, parts: [floatOf(exact), 0] }] };
  }),
  fc.constantFrom(...FACTORS).map(([text, roots]) => ({ text, roots: roots.map((parts) => ({ exact: null, parts })) })),
);
const axis = fc.uniqueArray(fc.tuple(factor, fc.constantFrom(1, 1, 2)), {
  minLength: 1,
  maxLength: 2,
  selector: ([{ text }]) => text,
});

/** Interval arithmetic on rectangles, in floats that are widened at each step. */
type Box = number[];
const widened = (values: number[]) =>
  [Math.min(...values), Math.max(...values)].map((end, i) => end + (i ? 1 : -1) * 1e-15 * Math.abs(end));
const times = (a: Box, b: Box) => widened([a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]]);
const plus = (a: Box, b: Box) => widened([a[0] + b[0], a[1] + b[1]]);
const complexTimes = ([a, b]: Box[], [c, d]: Box[]) => [
  plus(times(a, c), times([-1, -1], times(b, d))),
  plus(times(a, d), times(b, c)),
];

function valueOn(text: string, box: Box[][]): Box[] {
  const terms = text.split(/(?=[+-])/).map((term) => {
    const [number, ...powers] = term.split("*");
    const factors = powers.flatMap((power) => Array(Number(power[2])).fill(box[VARIABLES.indexOf(power[0])]));
    return factors.reduce(complexTimes, [
      [Number(number), Number(number)],
      [0, 0],
    ]);
  });
  return terms.reduce((a, b) => [plus(a[0], b[0]), plus(a[1], b[1])]);
}

const squareSystems = fc
  .tuple(polynomials(1, 3), polynomials(1, 3), polynomials(1, 3))
  .map((tails) => tails.map((tail, i) => `${tail}+1*${VARIABLES[i]}^${[2, 3, 2][i]}`));
const hasFinitelyMany = (list: string[], field = 0) =>
  compute("structure", { variables: VARIABLES, field, polynomials: list }).dimension <= 0;

describe("solving over Q", () => {
  it("finds a planted grid of wild numbers, with multiplicities, zeros and rational coordinates", () => {
    fc.assert(
      fc.property(axis, axis, fc.boolean(), (first, second, certify) => {
        const [f, g] = [first, second].map((factors, i) =>
          factors.map(([{ text }, power]) => `(${text.replaceAll("#", "xy"[i])})^${power}`).join("*"),
        );
        const { count, realCount, solutions, verification } = solve({
          variables: ["x", "y"],
          polynomials: [`${f}+${g}`, g],
          certify,
        });
        const [xs, ys] = [first, second].map((factors) =>
          factors.flatMap(([{ roots }, power]) => roots.map((root) => ({ ...root, power }))),
        );
        const planted = xs.flatMap((x) => ys.map((y) => [x, y]));
        expect([count, realCount]).toEqual([
          planted.length,
          planted.filter((point) => point.every(({ parts }) => parts[1] === 0)).length,
        ]);
        const isNear = (text: string, value: number) =>
          value === 0 ? text === "0" : Math.abs(Number(text) / value - 1) < 1e-14;
        for (const point of planted) {
          const found = solutions.filter((s) =>
            point.every(
              ({ exact, parts }, i) =>
                s.exact[i] === exact && isNear(s.values[i], parts[0]) && isNear(s.imaginary[i], parts[1]),
            ),
          );
          expect(found.map((s) => s.multiplicity)).toEqual([point[0].power * point[1].power]);
        }
        if (certify) expect(verification).toBe("exact");
      }),
      { numRuns: 60 },
    );
  });

  it("gives boxes on which the equations may vanish, in order, as many as the degree with multiplicities", () => {
    fc.assert(
      fc.property(squareSystems, (list) => {
        fc.pre(hasFinitelyMany(list));
        const { solutions } = solve({ variables: VARIABLES, polynomials: list });
        const { degree } = compute("structure", { variables: VARIABLES, polynomials: list });
        expect(solutions.reduce((total, { multiplicity }) => total + multiplicity, 0)).toBe(Number(degree));
        for (const { box } of solutions) {
          const floats = box.map(({ real, imaginary }) => [real, imaginary].map((ends) => widened(ends.map(floatOf))));
          for (const [low, high] of list.flatMap((text) => valueOn(text, floats)))
            expect(low <= 0 && high >= 0).toBe(true);
        }
        const keys = solutions.map(({ values, imaginary }) =>
          values.flatMap((value, i) => [Number(value), Number(imaginary[i])]),
        );
        expect(keys).toEqual(keys.toSorted((a, b) => a.map((part, i) => part - b[i]).find(Boolean) ?? 0));
        expect(new Set(keys.map(String)).size).toBe(keys.length);
      }),
      { numRuns: 50 },
    );
  });

  it.skipIf(!HAS_SINGULAR)("counts what Singular counts", () => {
    const drawn = fc.sample(squareSystems, 30).filter((list) => hasFinitelyMany(list));
    const scripts = drawn.map(
      (list) => `ring r = 0, (x,y,z), dp; ideal i = std(radical(ideal(${list})));
        emit(ideal(x^(vdim(i) + 2), y^(2 + (vdim(i) > 0) * nrRootsDeterm(i + (vdim(i) == 0) * maxideal(1))))); kill r;`,
    );
    const theirs = singularResults([`LIB "primdec.lib"; LIB "rootsmr.lib"; ${scripts[0]}`, ...scripts.slice(1)]);
    const ours = drawn.map((list) => solve({ variables: VARIABLES, polynomials: list, include: [] }));
    expect(ours.map(({ count, realCount }) => [[`x^${count + 2}`], [`y^${realCount + 2}`]])).toEqual(theirs);
  });

  it.each([
    [["x + y >= 0"], 3],
    [["x + y > 0"], 1],
    [["x*y <= -2"], 2],
    [["0 < x < 1.4142135623730950489"], 2],
    [["0 < x < 1.4142135623730950488"], 0],
    [["x != y", "x > 0"], 1],
  ])("decides %j exactly", (where, length) => {
    expect(solve({ polynomials: ["x^2 = 2", "y^2 = 2"], where }).solutions).toHaveLength(length);
  });

  it.each([
    ["x = 1/2", 17, "0.5"],
    ["x = 2/3", 3, "0.667"],
    ["x = 10^30", 17, "1e30"],
    ["x = 1200", 17, "1200"],
    ["x = 1 + 10^-20", 5, "1.0000"],
    ["x^3 = 2*10^9", 2, "1.3e3"],
    ["x^3 = -2/10^30", 4, "-1.260e-10"],
    ["x^3 = 999.99", 3, "10.0"],
  ])("writes %s to %i digits as %s", (equation, digits, text) => {
    expect(solve({ polynomials: [equation], over: "real", digits }).solutions[0].values).toEqual([text]);
  });

  it("gives a parametrization that satisfies the equations, and minimal polynomials", () => {
    const system = cyclic(5);
    const { parametrization, solutions } = solve({ ...system, include: ["parametrization", "minimalPolynomials"] });
    const { polynomial, denominator, numerators } = parametrization;
    const reduce = system.polynomials.map((text, i) =>
      text.replace(/-1$/, `-(${denominator})^${i + 1}`).replace(/x(\d)/g, (_, k) => `(${numerators[k - 1]})`),
    );
    expect(compute("normal-form", { polynomials: [polynomial], reduce }).results.every(({ member }) => member)).toBe(
      true,
    );
    expect(solutions[0].minimalPolynomials).toEqual([
      "x1^2 + 3*x1 + 1",
      "x2^2 + 3*x2 + 1",
      "x3 - 1",
      "x4 - 1",
      "x5 - 1",
    ]);
  });

  it("takes a system without variables, and refuses a curve with its dimension", () => {
    expect([[], ["1"]].map((list) => solve({ polynomials: list }).count)).toEqual([1, 0]);
    expect(problemOf("solve", { polynomials: ["x*y = z"] })).toMatchObject({
      code: "not-zero-dimensional",
      dimension: 2,
    });
    expect(problemOf("solve", { polynomials: ["x"], where: ["x > 0", "x >> 1"] }).pointer).toBe("/where/1");
  });
});

it("the points over GF(p) are those that trying all of them finds", () => {
  fc.assert(
    fc.property(squareSystems, fc.constantFrom(2, 3, 5, 7), (list, field) => {
      fc.pre(hasFinitelyMany(list, field));
      const residues = Array.from({ length: field }, (_, i) => i - Math.floor((field - 1) / 2));
      const points = residues.flatMap((x) => residues.flatMap((y) => residues.map((z) => [x, y, z])));
      const vanishes = (text: string, point: number[]) =>
        Math.round(
          valueOn(
            text,
            point.map((c) => [
              [c, c],
              [0, 0],
            ]),
          )[0][0],
        ) %
          field ===
        0;
      const expected = points.filter((point) => list.every((text) => vanishes(text, point)));
      expect(
        solve({ variables: VARIABLES, field, polynomials: list }).solutions.map(({ values }) => values.map(Number)),
      ).toEqual(expected);
    }),
    { numRuns: 50 },
  );
  expect(solve({ field: 5, polynomials: ["x^5 - 1", "y^2"] }).solutions).toMatchObject([
    { values: ["1", "0"], multiplicity: 10 },
  ]);
});

it("with parameters it gives the generic count, the parametrization, and where they hold", () => {
  const reply = solve({
    parameters: ["r"],
    polynomials: ["(x^2 + y^2 - r)^2", "x = y"],
    include: ["parametrization", "assumed"],
  });
  expect(reply).toMatchObject({
    count: 2,
    assumed: ["r"],
    parametrization: { form: "y", polynomial: "T^2 - 1/2*r", numerators: ["r", "r"] },
  });
});
