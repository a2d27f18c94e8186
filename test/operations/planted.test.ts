import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compute } from "../support/compute.js";

type Point = [number, number];

const between = (low: number, high: number) => Array.from({ length: high - low + 1 }, (_, i) => low + i);
const square = (low: number, high: number) =>
  between(low, high).flatMap((i) => between(low, high).map((j): Point => [i, j]));
const signed = (n: number) => (n < 0 ? `${n}` : `+${n}`);

const LATTICES = [
  { lattice: "N", has: ([i, j]: Point) => i >= 0 && j >= 0, shifts: square(-1, 1) },
  { lattice: "Z", has: () => true, shifts: square(-1, 1) },
  { lattice: ["N", "Z"], has: ([i]: Point) => i >= 0, shifts: square(-1, 1) },
  {
    lattice: {
      generators: [
        [1, 0],
        [1, 1],
        [1, -1],
      ],
    },
    has: ([i, j]: Point) => Math.abs(j) <= i,
    shifts: [
      [0, 0],
      [1, 0],
      [1, 1],
      [1, -1],
      [2, 0],
    ] as Point[],
  },
];

const UNKNOWNS = ["v", "w"];

/** A finitely supported solution, some equations, and the tables that they make of it. */
function plantedSystems({ lattice, has, shifts }: (typeof LATTICES)[number]) {
  const term = fc.record({
    unknown: fc.nat(1),
    shift: fc.constantFrom(...shifts),
    factor: fc.constantFrom(1, -1, 2, -3),
  });
  const support = fc.array(
    fc.tuple(fc.nat(1), fc.constantFrom(...square(-3, 3).filter(has)), fc.integer({ min: -9, max: 9 })),
  );
  const rows = fc.array(fc.array(term, { minLength: 2, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  return fc.tuple(rows, support, fc.constantFrom(0, 101)).map(([equations, entries, field]) => {
    const planted = (unknown: number, [i, j]: Point) =>
      entries.find(([u, [a, b]]) => u === unknown && a === i && b === j)?.[2] ?? 0;
    const sideOf = (terms: (typeof equations)[number], [i, j]: Point, value = planted) =>
      terms.reduce((sum, { unknown, shift, factor }) => sum + factor * value(unknown, [i + shift[0], j + shift[1]]), 0);
    const holdsAt = (terms: (typeof equations)[number], [i, j]: Point) =>
      has([i, j]) && terms.every(({ shift }) => has([i + shift[0], j + shift[1]]));
    const tables = equations.map((terms) =>
      square(-6, 6)
        .filter((x) => holdsAt(terms, x) && sideOf(terms, x) !== 0)
        .map((x) => [x.join(), sideOf(terms, x)]),
    );
    const request = {
      indices: ["i", "j"],
      unknowns: UNKNOWNS,
      lattice,
      field,
      equations: equations.map((terms, k) => {
        const left = terms.map(
          ({ unknown, shift, factor }) =>
            `${signed(factor)}*${UNKNOWNS[unknown]}(i${signed(shift[0])},j${signed(shift[1])})`,
        );
        return `${left.join("")} = f${k}(i,j)`;
      }),
      sequences: Object.fromEntries(tables.map((table, k) => [`f${k}`, Object.fromEntries(table)])),
      window: { i: [-4, 4], j: [-4, 4] },
    };
    const initial = [...UNKNOWNS.entries()].flatMap(([unknown, name]) =>
      square(-3, 3)
        .filter(has)
        .map((x) => `${name}(${x}) = ${planted(unknown, x)}`),
    );
    return {
      request,
      equations,
      planted,
      sideOf,
      holdsAt,
      initial,
      [fc.toStringMethod]: () => JSON.stringify(request),
    };
  });
}

/** Gives a value to each free symbol that the window shows, so that nothing outside the canonical set is given. */
function solveWith(request: object, value: (unknown: number, point: Point) => number) {
  const symbolic = compute("difference/solve", request);
  const symbols = new Set(JSON.stringify(symbolic.grid).match(/[vw]\(-?\d+,-?\d+\)/g));
  const initial = [...symbols].map(
    (text) => `${text} = ${value(UNKNOWNS.indexOf(text[0]), JSON.parse(`[${text.slice(2, -1)}]`))}`,
  );
  return compute("difference/solve", { ...request, order: symbolic.order, initial });
}

describe.each(LATTICES)("on the lattice $lattice", (kind) => {
  const systems = plantedSystems(kind);
  const gridOf = (value: (unknown: number, point: Point) => number) =>
    Object.fromEntries(
      UNKNOWNS.map((name, u) => [
        name,
        between(-4, 4).map((i) => between(-4, 4).map((j) => (kind.has([i, j]) ? `${value(u, [i, j])}` : null))),
      ]),
    );

  it("a planted solution comes back from its canonical initial values", () => {
    fc.assert(
      fc.property(systems, ({ request, planted }) => {
        expect(solveWith(request, planted)).toMatchObject({ solvable: true, grid: gridOf(planted) });
      }),
      { numRuns: 30 },
    );
  });

  it("and from its values given everywhere", () => {
    fc.assert(
      fc.property(systems, ({ request, planted, initial }) => {
        const everywhere = [...UNKNOWNS.map((name) => `${name}(i,j) = 0`), ...initial];
        expect(compute("difference/solve", { ...request, field: 101, initial: everywhere }).grid).toEqual(
          gridOf(planted),
        );
      }),
      { numRuns: 4 },
    );
  });

  it("a window satisfies the equations, whatever the initial values", () => {
    fc.assert(
      fc.property(systems, ({ request, equations, sideOf, holdsAt }) => {
        const { grid } = solveWith({ ...request, field: 101 }, (unknown, [i, j]) => 7 * i * i - 3 * j + unknown);
        const solved = (unknown: number, [i, j]: Point) => Number(grid[UNKNOWNS[unknown]][i + 4][j + 4]);
        for (const terms of equations) {
          const gaps = square(-2, 2)
            .filter((x) => holdsAt(terms, x))
            .map((x) => Math.abs(sideOf(terms, x, solved) - sideOf(terms, x)) % 101);
          expect(new Set(gaps)).toEqual(new Set([0]));
        }
      }),
      { numRuns: 30 },
    );
  });

  it("a changed table entry is noticed whenever a condition covers it", () => {
    fc.assert(
      fc.property(
        systems,
        fc.constantFrom(...square(0, 4).filter(kind.has)),
        ({ request: { window, ...request } }, [i, j]) => {
          const { conditions } = compute("difference/solve", request);
          const shifts = [...conditions.join().matchAll(/f0\(i([+-]\d+)?,j([+-]\d+)?\)/g)].map(([, a = 0, b = 0]) => [
            Number(a),
            Number(b),
          ]);
          const isCovered = shifts.some(([a, b]) => kind.has([i - a, j - b]));
          const f0 = { ...request.sequences.f0, [`${i},${j}`]: (request.sequences.f0[`${i},${j}`] ?? 0) + 1 };
          expect(compute("difference/solve", { ...request, sequences: { ...request.sequences, f0 } }).solvable).toBe(
            !isCovered,
          );
        },
      ),
      { numRuns: 60 },
    );
  });
});
