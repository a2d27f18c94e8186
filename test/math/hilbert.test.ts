import fc from "fast-check";
import { expect, it } from "vitest";
import { leadingNumerator } from "../../server/math/monomials/hilbert-numerator.js";
import { monomialRing } from "../../server/operations/reading/monomials.js";
import { exponents } from "../support/arbitraries.js";
import { host } from "../support/compute.js";
import { degree, type Exponents, minimalGenerators } from "../support/definitions.js";

function numeratorOf(generators: Exponents[], budget?: number) {
  return host.withKernel((kernel) => {
    const table = monomialRing(kernel, ["a", "b", "c", "d"]).monomials;
    return leadingNumerator(
      table,
      generators.map((generator) => table.intern(generator)),
      budget,
    );
  });
}

it("gives the Hilbert numerator that inclusion and exclusion give", () => {
  fc.assert(
    fc.property(fc.array(exponents(4, 4), { maxLength: 9 }).map(minimalGenerators), (generators) => {
      const expected = new Map<number, bigint>();
      for (let subset = 1; subset < 2 ** generators.length; subset++) {
        const chosen = generators.filter((_, i) => (subset >> i) & 1);
        const lcmDegree = degree([0, 1, 2, 3].map((i) => Math.max(...chosen.map((u) => u[i]))));
        expected.set(lcmDegree, (expected.get(lcmDegree) ?? 0n) + (chosen.length % 2 ? 1n : -1n));
      }
      expect(numeratorOf(generators)).toEqual(new Map([...expected].filter(([, coefficient]) => coefficient !== 0n)));
    }),
  );
});

it("gives up past its budget", () => {
  expect(
    numeratorOf(
      [
        [1, 1, 0, 0],
        [0, 1, 1, 0],
      ],
      5,
    ),
  ).toBeUndefined();
});
