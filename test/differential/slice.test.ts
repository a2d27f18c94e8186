import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { Service } from "../support/service.js";
import { HAS_SINGULAR } from "../support/singular.js";
import { answersOf, judge } from "./compare.js";
import { randomSystems } from "./systems.js";

describe.skipIf(!HAS_SINGULAR)("the differential run", () => {
  let service: Service;
  beforeAll(async () => {
    service = await Service.start({ WORKERS: "2" });
  });
  afterAll(() => service.stop());

  it("agrees with Singular on a slice of random systems", async () => {
    const systems = randomSystems(1, 200);
    const verdicts = judge(systems, await answersOf(service, systems));
    expect(systems.filter((_, index) => verdicts[index] !== "agrees")).toEqual([]);
  });

  it("judges the zero ideal", async () => {
    const request = { variables: ["x"], field: 2, order: "degrevlex", polynomials: ["x + x"] };
    const system = { request, singularOrder: "dp" };
    const [right] = await answersOf(service, [system]);
    expect(judge([system, system], [right, { ...right, groebner: ["x"] }])).toEqual(["agrees", "differs"]);
  });

  it("notices a wrong coefficient, a missing element and an unreduced tail", async () => {
    const request = { variables: ["x", "y"], field: 0, order: "degrevlex", polynomials: ["x^2*y-1", "4*x*y^2-3*x"] };
    const system = { request, singularOrder: "dp" };
    const [right] = await answersOf(service, [system]);
    const answers = [
      right,
      { ...right, groebner: ["y^2 - 3/5", right.groebner[1]] },
      { ...right, groebner: right.groebner.slice(1) },
      { ...right, basis: right.basis.slice(1) },
      { ...right, basis: [...right.basis.slice(0, 2), { polynomial: "x*y^2 + y^2 - 3/4*x - 3/4" }] },
    ];
    expect(judge(Array(5).fill(system), answers)).toEqual(["agrees", "differs", "differs", "differs", "differs"]);
  });
});
