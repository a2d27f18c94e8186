// Systems that are large enough for each way to reduce a matrix, against the classical completion or a certain run.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compute, groebner } from "../support/compute.js";
import { cyclic, eco, katsura, noon, reimer } from "../support/families.js";

const FAMILIES = { cyclic: cyclic(6), katsura: katsura(6), eco: eco(7), noon: noon(4), reimer: reimer(4) };
const LARGE_PRIMES = [2n ** 31n + 11n, 2n ** 52n - 47n, 2n ** 61n - 1n, 2n ** 127n - 1n, 2n ** 521n - 1n].map(String);

describe("matrices give the classical basis", () => {
  it.each(Object.entries(FAMILIES))("of the %s system", (_, system) => {
    for (const field of [2, 3, 32003, 2147483647, LARGE_PRIMES[2]]) {
      const expected = groebner({ ...system, field, strategy: "prolongation" });
      expect(groebner({ ...system, field })).toEqual(expected);
      expect(groebner({ ...system, field, certify: true })).toEqual(expected);
    }
  });

  it.each(LARGE_PRIMES)("under lex, with coefficients that fill the limbs of %s", (field) => {
    const polynomials = katsura(3).polynomials.map((text, i) => `${text} - ${BigInt(field) / BigInt(i + 2)}*x1`);
    const request = { ...katsura(3), polynomials, field, order: "lex" };
    const reply = compute("basis", request);
    expect(reply.stats.strategy).toBe("matrix");
    expect(reply.basis).toEqual(compute("basis", { ...request, strategy: "prolongation" }).basis);
  });

  it("where exponents of any size make the keys of monomials grow", () => {
    const exponent = fc.oneof(fc.integer({ min: 1, max: 17 }), fc.constantFrom(255, 256, 65535, 65536, 2 ** 28));
    const order = fc.constantFrom("lex", "deglex", "degrevlex", { weights: [1_000_000, 1, 7] });
    fc.assert(
      fc.property(exponent, exponent, order, (a, b, order) => {
        const [x, y] = [`x^${a}`, `y^${b}`];
        // In the powers x^a and y^b, this is a small system, whose two ideals are seen to hold each other.
        const ring = { variables: ["x", "y", "z"], field: 32003, order };
        const polynomials = [`${x}*${y} - z`, `(${x})^2 - ${y}`];
        const basis = groebner({ ...ring, polynomials });
        const { results } = compute("normal-form", {
          ...ring,
          polynomials: basis,
          reduce: [...polynomials, `(${x})^3 - z`, x],
        });
        expect(results.map(({ member }) => member)).toEqual([true, true, true, false]);
      }),
    );
  });
});

describe("thin combinations", () => {
  it.each([2, 1073741827])("give the certain basis of cyclic-7 modulo %i", (field) => {
    expect(groebner({ ...cyclic(7), field })).toEqual(groebner({ ...cyclic(7), field, certify: true }));
  });
});
