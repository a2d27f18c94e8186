import { describe, expect, it, vi } from "vitest";
import { assist } from "../../server/math/bases/multimodular/parallel.js";
import { compute, groebner, host, hostWith } from "../support/compute.js";
import { katsura } from "../support/families.js";

const request = { ...katsura(5), include: ["groebner"] };
const expected = groebner({ ...request, strategy: "prolongation" });

/** Computes with an assistant for each kind of work in `kinds`, which runs at once on this thread. `carry` stands for the way of its reports. */
function computeAssisted(kinds, body, carry = (reports) => reports, stepsBeforeDismissal = Number.POSITIVE_INFINITY) {
  const offered = new Set(kinds);
  const idleWorkers = {
    get hasIdleWorker() {
      return offered.size > 0;
    },
    enlist(assignment) {
      const reports = [];
      const toLeader = { send: (report) => reports.push(report), receive() {}, close() {} };
      const isTaken = offered.delete(assignment.kind);
      if (isTaken) assist(host, assignment, toLeader, () => stepsBeforeDismissal-- <= 0);
      const arriving = isTaken ? carry(reports) : [];
      return { send() {}, receive: () => arriving.shift(), close() {} };
    },
  };
  // A slow clock makes a small lift worth an assistant.
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  const reply = compute(
    "basis",
    body,
    hostWith((kernel) => Object.assign(kernel.context, { idleWorkers })),
  );
  clock.mockRestore();
  expect(offered.size).toBe(0);
  return reply;
}

function assistedWith(kind) {
  return (carry?, stepsBeforeDismissal?) => {
    const { groebner, stats } = computeAssisted([kind], request, carry, stepsBeforeDismissal);
    return { groebner, restarts: stats.restarts };
  };
}
const liftAssisted = assistedWith("lift");
const checkAssisted = assistedWith("completion");

describe("a lift is right with an assistant", () => {
  it("that does all of it", () => {
    expect(liftAssisted()).toEqual({ groebner: expected, restarts: 0 });
  });

  it.each([2, 5, 12])("that is dismissed after %i steps", (steps) => {
    expect(liftAssisted(undefined, steps)).toEqual({ groebner: expected, restarts: 0 });
  });

  it("that claims every piece and delivers none", () => {
    expect(liftAssisted(() => [])).toEqual({ groebner: expected, restarts: 0 });
  });

  it("that sends each prime twice", () => {
    const primesTwice = (reports) => reports.flatMap((report) => ("prime" in report ? [report, report] : []));
    expect(liftAssisted(primesTwice)).toEqual({ groebner: expected, restarts: 0 });
  });

  it("that delivers a wrong number", () => {
    const spoiled = (reports) => {
      reports.findLast((report) => "piece" in report).numerators[0]++;
      return reports;
    };
    expect(liftAssisted(spoiled)).toEqual({ groebner: expected, restarts: 1 });
  });
});

describe("a lift is right with a basis from an assistant at the checking prime", () => {
  it("that comes at once", () => {
    expect(checkAssisted()).toEqual({ groebner: expected, restarts: 0 });
  });

  it("that comes late", () => {
    expect(checkAssisted((reports) => [...Array(5), ...reports])).toEqual({ groebner: expected, restarts: 0 });
  });

  it("that never comes", () => {
    expect(checkAssisted(undefined, 2)).toEqual({ groebner: expected, restarts: 0 });
  });

  it.each([
    ["a wrong coefficient", (basis) => (basis[3].coefficients[2] ^= 1)],
    ["an element too few", (basis) => basis.pop()],
    ["another lead", (basis) => (basis[3].monomials[0] = basis[4].monomials[0])],
  ])("that has %s, however late it comes", (_, spoil) => {
    const spoiled = (reports) => {
      spoil(reports[0].polynomials);
      return [...Array(5), ...reports];
    };
    expect(checkAssisted(spoiled)).toEqual({ groebner: expected, restarts: 1 });
  });

  it.each([
    ["under lex", { ...katsura(3), order: "lex" }],
    ["of positive dimension under lex", { polynomials: ["x^3 - y*z/3", "y^2 - 5*x*z + 1"], order: "lex" }],
    [
      "of a module",
      {
        vectors: [
          ["x^2 - y/7", "y"],
          ["x*y", "x - 3"],
        ],
        moduleOrder: "pot",
      },
    ],
    ["with no variables", { polynomials: ["3"] }],
  ])("%s, with its Janet basis", (_, body) => {
    const { basis, stats } = computeAssisted(["completion"], body);
    expect(basis).toEqual(compute("basis", { ...body, strategy: "prolongation" }).basis);
    expect(stats.restarts).toBe(0);
  });
});
