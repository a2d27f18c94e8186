// Left ideals in Weyl algebras, and a sparse module.
import { annihilator, gkz, type OperatorSystem, seededIntegers } from "../support/families.js";
import type { BenchOptions } from "./peer-suite.js";
import { byOwnClock, type Entry, fastestOf, race, SINGULAR } from "./race.js";

const PRIME = 32003;

const WEYL_SYSTEMS: Record<string, OperatorSystem> = {
  "GKZ 0,1,3,4": gkz([0, 1, 3, 4]),
  "GKZ 0,1,2,3,4": gkz([0, 1, 2, 3, 4]),
  "GKZ 0,2,3,5,7": gkz([0, 2, 3, 5, 7]),
  "GKZ 0,1,2,3,4,5": gkz([0, 1, 2, 3, 4, 5]),
  "GKZ 0,1,3,4,7,8": gkz([0, 1, 3, 4, 7, 8]),
  "GKZ 0,1,2,3,4,5,6": gkz([0, 1, 2, 3, 4, 5, 6]),
  "annihilator of x^4+y^5+x*y^4": annihilator(["x", "y"], "x^4+y^5+x*y^4", ["4*x^3+y^4", "5*y^4+4*x*y^3"]),
  "annihilator of x^5+y^6+x*y^5": annihilator(["x", "y"], "x^5+y^6+x*y^5", ["5*x^4+y^5", "6*y^5+5*x*y^4"]),
  "annihilator of x^3+y^3+z^3+x^2*y*z": annihilator(["x", "y", "z"], "x^3+y^3+z^3+x^2*y*z", [
    "3*x^2+2*x*y*z",
    "3*y^2+x^2*z",
    "3*z^2+x^2*y",
  ]),
  "annihilator of x*y*z*(x+y+z)": annihilator(["x", "y", "z"], "x*y*z*(x+y+z)", [
    "y*z*(2*x+y+z)",
    "x*z*(x+2*y+z)",
    "x*y*(x+y+2*z)",
  ]),
};

function entriesOf(systems: Record<string, object>): Entry[] {
  return Object.entries(systems).map(([name, system]) => ({
    name,
    route: "/v1/basis",
    body: { ...system, field: PRIME, include: ["groebner"] },
  }));
}

const timed = (command: string) => `option(redSB); system("--ticks-per-sec", 10000);
  int @start = rtimer; def @result = ${command}(@i); "seconds " + string(rtimer - @start) + "e-4"; quit;`;

function inWeylAlgebra({ body: { variables, polynomials, order } }: Entry, limitSeconds: number) {
  const pairs = variables.flatMap((name: string, i: number) => {
    const j = variables.indexOf(`d${name}`);
    return j < 0 ? [] : `@d[${i + 1}, ${j + 1}] = 1;`;
  });
  const head = `ring @r = ${PRIME}, (${variables}), ${order.blocks ? "(dp(2), dp)" : "dp"};
    matrix @d[${variables.length}][${variables.length}]; ${pairs.join(" ")}
    def @w = nc_algebra(1, @d); setring @w; ideal @i = ${polynomials};`;
  return fastestOf(["std", "slimgb"].map((command) => byOwnClock(SINGULAR, head + timed(command), limitSeconds)));
}

export async function runWeylSuite(options: BenchOptions) {
  await race("weyl", entriesOf(WEYL_SYSTEMS), options, ["Singular, the faster of std and slimgb", inWeylAlgebra]);
}

const RANK = 1000;

function moduleOf(rowsAt: (position: number) => Record<number, string>[]) {
  const vectors = Array.from({ length: RANK - 2 }, (_, position) => rowsAt(position)).flat();
  return { variables: ["x", "y", "z"], rank: RANK, vectors };
}

const random = seededIntegers(RANK);

const MODULES = {
  "a chain": moduleOf((i) => [{ [i]: "x", [i + 1]: "y-1" }]),
  "a band": moduleOf((i) => [
    { [i]: "x^2-y", [i + 1]: "z" },
    { [i]: "y^2", [i + 2]: "x+1" },
  ]),
  "blocks of ten": moduleOf((i) => [
    { [i]: "x*y-1", [i - (i % 10) + ((i + 1) % 10)]: "z" },
    { [i]: "x*z+y", [i - (i % 10) + ((i + 3) % 10)]: "x" },
  ]),
  "a chain with random ties": moduleOf((i) => [
    { [i]: "x", [i + 1]: `-${1 + random(9)}*y` },
    ...(i % 10 === 0 ? [{ [i]: `y^2-${1 + random(9)}*z`, [random(RANK)]: "z" }] : []),
  ]),
};

function inFreeModule({ body: { variables, vectors } }: Entry, limitSeconds: number) {
  const spelled = vectors.map((row: object) =>
    Object.entries(row)
      .map(([position, entry]) => `(${entry})*gen(${Number(position) + 1})`)
      .join("+"),
  );
  const head = `ring @r = ${PRIME}, (${variables}), (dp, c); module @i = ${spelled};`;
  return byOwnClock(SINGULAR, head + timed("std"), limitSeconds);
}

export async function runModuleSuite(options: BenchOptions) {
  await race("module", entriesOf(MODULES), options, ["Singular std", inFreeModule]);
}
