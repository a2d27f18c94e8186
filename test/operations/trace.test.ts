import { describe, expect, it } from "vitest";
import { FINITE_DIVISIONS } from "../support/arbitraries.js";
import { compute, groebner } from "../support/compute.js";
import { cyclic, katsura, noon } from "../support/families.js";

describe("the trace", () => {
  it("tells each step in words and in fields", () => {
    const { trace } = compute("basis", { polynomials: ["x^2", "y^2 - 1"], include: ["trace"] });
    expect(trace.map(({ text }) => text)).toEqual([
      "Take generator 1. No element reduces it, so it gives g1, with the multiplicative variables {x, y}.",
      "Take generator 0. No element reduces it, so it gives g2, with the multiplicative variables {x, y}. g1 loses x.",
      "Prolong g1 by x. No element reduces it, so it gives g3, with the multiplicative variables {y}.",
      "Prolong g3 by x. Criterion C1 skips it: its ancestor and that of its divisor are coprime.",
    ]);
    expect(trace[2]).toMatchObject({
      source: "prolongation",
      element: "g1",
      variable: "x",
      polynomial: "x*y^2 - x",
      outcome: "added",
      added: { element: "g3", polynomial: "x*y^2 - x", multiplicative: ["y"] },
    });
  });

  it("adds up to the counters, and leaves the leads of the basis", () => {
    const { trace, stats, basis } = compute("basis", { ...cyclic(4), include: ["basis", "trace"] });
    const count = (field: string, value: string) => trace.filter((step) => step[field] === value).length;
    expect(stats).toEqual({
      strategy: "prolongation",
      prolongations: count("source", "prolongation"),
      zeroReductions: count("outcome", "zero"),
      criteria: Object.fromEntries(["C1", "C2", "C3", "C4"].map((name) => [name, count("criterion", name)])),
    });
    const returned = trace.flatMap((step) => step.returned ?? []);
    const standing = trace.filter(({ added }) => added && !returned.includes(added.element));
    const lead = ({ polynomial }) => polynomial.split(" ")[0];
    expect(standing.map(({ added }) => lead(added)).sort()).toEqual(basis.map(lead).sort());
  });
});

describe("the four criteria", () => {
  it("each save reductions on the standard systems, and change no answer", () => {
    const saved = { C1: 0, C2: 0, C3: 0, C4: 0 };
    for (const system of [cyclic(5), katsura(4), noon(4)]) {
      for (const division of FINITE_DIVISIONS.filter((name) => name !== "thomas")) {
        const reply = compute("basis", { ...system, field: 32003, division, strategy: "prolongation" });
        expect(reply.groebner).toEqual(groebner({ ...system, field: 32003 }));
        for (const name of Object.keys(saved)) saved[name] += reply.stats.criteria[name];
      }
    }
    expect(Math.min(...Object.values(saved))).toBeGreaterThan(0);
  });
});
