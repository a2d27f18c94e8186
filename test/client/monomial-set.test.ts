import fc from "fast-check";
import { createMonomialSet, InvoluteError } from "involute";
import { describe, expect, it } from "vitest";
import { DIVISIONS, exponents } from "../support/arbitraries.js";
import * as plain from "../support/definitions.js";

const STAIRCASE = [
  [4, 0, 0],
  [2, 1, 0],
  [1, 1, 2],
  [0, 3, 0],
];

const thomasByHand = {
  multiplicativeIn: (set) => (member) => [...member.keys()].filter((i) => set.every((other) => other[i] <= member[i])),
};

/** Large exponents pass the trees' byte-sized bounds, and 20 variables their first chunk. */
const spreadOut = (u: number[]) => [u[0] * 200, ...Array(15).fill(0), u[1], u[2] * 127, 0, u[3]];

describe.each([...DIVISIONS.map((name) => [name, name]), ["alex", { ranking: plain.alex }], ["thomas", thomasByHand]])(
  "a set under %s (%#)",
  (name, division) => {
    it("keeps the definition's cones as monomials arrive and leave", async () => {
      const changes = fc.array(fc.oneof({ weight: 2, arbitrary: exponents(4, 3) }, fc.nat()), {
        maxLength: 25,
        size: "max",
      });
      await fc.assert(
        fc.asyncProperty(changes, exponents(4, 4), fc.boolean(), async (steps, narrowProbe, isWide) => {
          const shape = isWide ? spreadOut : (u: number[]) => u;
          const probe = shape(narrowProbe);
          const set = await createMonomialSet({ variableCount: probe.length, division });
          let members: plain.Exponents[] = [];
          for (const step of steps) {
            if (typeof step === "object") {
              set.add(shape(step));
              members = plain.distinct([...members, shape(step)]);
            } else if (members.length > 0) {
              set.remove(members.splice(step % members.length, 1)[0]);
            }
            const variables = plain.multiplicative(name, members);
            expect(members.map((member) => set.multiplicative(member))).toEqual(variables);
            const covering = members.filter((member, i) => plain.inCone(probe, member, variables[i]));
            expect(set.divisor(probe)).toEqual(covering.sort(plain.degrevlex)[0]);
          }
          expect(set.monomials()).toEqual(members.sort(plain.degrevlex));
        }),
        { numRuns: 40 },
      );
    });

    it("completes, and stays a set under its own division", async () => {
      const set = await createMonomialSet({ variableCount: 3, division, monomials: STAIRCASE });
      expect(set.isInvolutive()).toBe(false);
      set.complete();
      expect([set.monomials(), set.isInvolutive()]).toEqual([plain.completion(name, STAIRCASE), true]);
      set.add([0, 0, 9]);
      expect(set.monomials().map((member) => set.multiplicative(member))).toEqual(
        plain.multiplicative(name, set.monomials()),
      );
    });
  },
);

describe("a division of one's own", () => {
  it("that never completes runs into the limit, and leaves the set alone", async () => {
    const division = { multiplicativeIn: () => () => [] };
    const set = await createMonomialSet({ variableCount: 2, division, monomials: [[1, 1]] });
    expect(() => set.complete({ maxElements: 50 })).toThrow("more than 50 elements");
    expect(set.monomials()).toEqual([[1, 1]]);
  });
});

describe("bad arguments", () => {
  it("are problems", async () => {
    const set = await createMonomialSet({ variableCount: 2 });
    for (const monomial of [[1], [1, -1], [0.5, 0], [2 ** 31, 0]])
      expect(() => set.add(monomial)).toThrow(InvoluteError);
    expect(() => set.multiplicative([1, 1])).toThrow("not in the set");
    await expect(createMonomialSet({ variableCount: 2, division: "toString" })).rejects.toThrow(InvoluteError);
  });
});
