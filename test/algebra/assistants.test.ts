import { describe, expect, it, vi } from "vitest";
import { assist } from "../../server/algebra/lifting/assistant.js";
import { compute, groebner, host, hostWith } from "../support/compute.js";
import { katsura } from "../support/families.js";

const request = { ...katsura(5), include: ["groebner"] };
const expected = groebner({ ...request, strategy: "prolongation" });

/** Lifts with one assistant, which runs at once on this thread. `carry` stands for the way of its reports. */
function liftAssisted(carry = (reports) => reports, stepsBeforeDismissal = Number.POSITIVE_INFINITY) {
  let reportCount = 0;
  const crew = {
    hasIdleWorker: true,
    enlist(snapshot, assignment) {
      crew.hasIdleWorker = false;
      const reports = [];
      const toLeader = { send: (report) => reports.push(report), receive() {}, close() {} };
      assist(host.resume(snapshot), assignment, toLeader, () => stepsBeforeDismissal-- <= 0);
      reportCount = reports.length;
      const arriving = carry(reports);
      return { send() {}, receive: () => arriving.shift(), close() {} };
    },
  };
  // A slow clock makes a small lift worth an assistant.
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  const reply = compute(
    "basis",
    request,
    hostWith((kernel) => Object.assign(kernel, { crew })),
  );
  clock.mockRestore();
  expect(reportCount).toBeGreaterThan(0);
  return { groebner: reply.groebner, restarts: reply.stats.restarts };
}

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
