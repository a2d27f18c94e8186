import { describe, expect, it } from "vitest";
import { LIMITS } from "../../server/limits.js";
import { randomPrimes } from "../../server/math/arithmetic/primes.js";
import { Context } from "../../server/math/base/context.js";
import { Ideal } from "../../server/math/ideals/ideal.js";
import { readSystem } from "../../server/operations/reading/system.js";
import { Printer } from "../../server/syntax/printer.js";
import { compute, groebner, host } from "../support/compute.js";
import { cyclic, katsura } from "../support/families.js";

const [P, Q, R] = [2147483647, 2147483629, 2147483587];
const ANY = 0;

/** Lifts from the given primes first. The first one is recorded, the second checks, and the rest are replayed. */
function liftFrom(first: number[], polynomials: string[], ask = (basis) => basis.groebner()) {
  const [planned, random] = [[...first], randomPrimes(new Context(LIMITS))];
  return host.withKernel((kernel) => {
    const { ring, generators, options } = readSystem(kernel, { polynomials });
    const basis = new Ideal(ring, generators, { ...options, primes: () => planned.shift() || random() });
    const printer = new Printer(ring);
    return {
      groebner: ask(basis).map((element) => printer.toText(element)),
      restarts: basis.statistics.restarts,
    };
  });
}

/** Systems in which no coefficient is a multiple of n, but a difference of two is. */
const TRAPS = {
  "a row vanishes": (n: bigint) => ["x + y", `x + ${n + 1n}*y`],
  "a lead changes": (n: bigint) => ["x + y + z", `x + ${n + 1n}*y + 2*z`],
  "a term of a tail vanishes": (n: bigint) => ["x + y + z + 1", `x + 2*y + ${n + 1n}*z + 3`],
  "the unit ideal is missed": (n: bigint) => ["x*y - 1", `x*y - ${n + 1n}`, "y - z"],
};

describe.each(Object.entries(TRAPS))("an unlucky prime at which %s", (_, trap) => {
  const polynomials = trap(BigInt(P) * BigInt(Q) * BigInt(R));
  const expected = groebner({ polynomials, strategy: "prolongation" });

  it("is found out as the first prime", () => {
    expect(liftFrom([P], polynomials)).toEqual({ groebner: expected, restarts: 1 });
  });

  it("is found out when the second try begins with one too", () => {
    expect(liftFrom([P, ANY, Q], polynomials).groebner).toEqual(expected);
  });

  it("does no harm as the prime of the check", () => {
    expect(liftFrom([ANY, P], polynomials).groebner).toEqual(expected);
  });

  it("is passed over among the later primes", () => {
    expect(liftFrom([ANY, ANY, P, Q], polynomials)).toEqual({ groebner: expected, restarts: 0 });
  });
});

describe("the lift", () => {
  it("finds out a first prime that is unlucky for a prolongation alone", () => {
    // These are a reduced basis. The Janet basis adds x times the second, in whose tail x*z has the coefficient -P.
    const polynomials = [`x^2 + ${P + 1}*x`, "y^2 + x*z + z"];
    const janet = (basis) => basis.involutive().map(({ polynomial }) => polynomial);
    expect(liftFrom([P], polynomials, janet)).toEqual({
      groebner: [polynomials[1], polynomials[0], `x*y^2 - ${P}*x*z`],
      restarts: 1,
    });
  });

  it.each([
    ["katsura-7", katsura(7)],
    ["cyclic-6", cyclic(6)],
  ])("records every row that matters at the first try, where most vanish: %s", (_, system) => {
    const lifted = compute("basis", { ...system, include: ["groebner"] });
    expect(lifted.stats.restarts).toBe(0);
    const everyRowReduced = groebner({ ...system, field: P, certify: true });
    expect(groebner({ ...system, polynomials: lifted.groebner, field: P, certify: true })).toEqual(everyRowReduced);
  });

  it("passes over a prime that divides a coefficient", () => {
    expect(liftFrom([P, Q, R], [`${P}*x - 1/${Q}*y - ${R}`])).toEqual({
      groebner: [`x - 1/${BigInt(P) * BigInt(Q)}*y - ${R}/${P}`],
      restarts: 0,
    });
  });

  it("is not taken in by a coefficient that looks small at the first primes", () => {
    const disguised = 5n + BigInt(P) * BigInt(Q) * BigInt(R);
    expect(liftFrom([P, ANY, Q, R], [`x - ${disguised}`])).toEqual({ groebner: [`x - ${disguised}`], restarts: 1 });
  });

  it("tells apart two coefficients that agree at the first primes", () => {
    const twin = 5n + BigInt(P) * BigInt(Q);
    const polynomials = [`x + 5*y + ${twin}`];
    expect(liftFrom([P, ANY, Q], polynomials)).toEqual({ groebner: polynomials, restarts: 1 });
  });

  it("recovers numbers that need several groups of primes", () => {
    expect(groebner({ polynomials: ["7^4000*x - 3^9000*y + 1"] })).toEqual([
      `x - ${3n ** 9000n}/${7n ** 4000n}*y + 1/${7n ** 4000n}`,
    ]);
  });

  it("recovers denominators that have nothing in common", () => {
    const tail = Array.from({ length: 60 }, (_, i) => ` + 1/${10n ** 20n + BigInt(i)}*x^${61 - i}`).join("");
    expect(groebner({ polynomials: [`x^70${tail}`] })).toEqual([`x^70${tail}`]);
  });
});
