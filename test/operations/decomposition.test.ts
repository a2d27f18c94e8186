import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { VARIABLES } from "../support/arbitraries.js";
import { compute, groebner } from "../support/compute.js";
import { HAS_SINGULAR, singularResults } from "../support/singular.js";

const factor = fc.constantFrom(
  "x",
  "y",
  "z",
  "x-1",
  "y+z",
  "x*y-z",
  "y^2-x",
  "z^2+1",
  "x^2-2",
  "y^2-2",
  "x^2+y*z",
  "x^3-y^3*z",
  "10^20*x-z",
);
const product = fc
  .array(fc.tuple(factor, fc.constantFrom(1, 1, 2)), { minLength: 1, maxLength: 2 })
  .map((list) => list.map(([f, e]) => `(${f})^${e}`).join("*"));
const ideals = fc.record({
  variables: fc.constant(VARIABLES),
  field: fc.constantFrom(0, 0, 2, 3, 32003),
  polynomials: fc.array(product, { minLength: 1, maxLength: 3 }),
});

function intersectionOf(ring: object, parts: string[][]): string[] {
  return parts.reduce((a, b) => compute("ideal/intersect", { ...ring, polynomials: a, with: b }).groebner, ["1"]);
}

describe("a decomposition", () => {
  it("intersects to the ideal, has no spare component, and each has its prime as radical", () => {
    fc.assert(
      fc.property(ideals, fc.constantFrom("degrevlex", "lex"), ({ polynomials, ...given }, order) => {
        const ring = { ...given, order };
        const { components } = compute("ideal/primary", { ...ring, polynomials });
        const parts = components.map((component) => component.groebner);
        const whole = groebner({ ...ring, polynomials });
        expect(intersectionOf(ring, parts)).toEqual(whole);
        for (const [index, component] of components.entries()) {
          expect(compute("ideal/radical", { ...ring, polynomials: component.groebner }).groebner).toEqual(
            component.prime,
          );
          if (component.embedded) expect(intersectionOf(ring, parts.toSpliced(index, 1))).not.toEqual(whole);
        }
        const minimal = compute("ideal/primes", { ...ring, polynomials }).components.map(
          (component) => component.groebner,
        );
        expect(
          components
            .filter(({ embedded }) => !embedded)
            .map(({ prime }) => prime)
            .sort(),
        ).toEqual(minimal.toSorted());
        expect(compute("ideal/radical", { ...ring, polynomials }).groebner).toEqual(intersectionOf(ring, minimal));
      }),
      { numRuns: 40 },
    );
  });

  it.skipIf(!HAS_SINGULAR)("has the associated primes that Singular finds", () => {
    const drawn = fc
      .sample(
        ideals.filter(({ field }) => field === 0 || field > 3),
        40,
      )
      .filter((ideal) => groebner(ideal)[0] !== "1");
    for (const { polynomials, ...ring } of drawn) {
      const script = `LIB "primdec.lib"; ring r = ${ring.field}, (x,y,z), dp; list l = primdecGTZ(ideal(${polynomials.join().replaceAll("10^20", 10n ** 20n)}));
        for (int k = 1; k <= size(l); k++) { emit(l[k][2]); }`;
      const theirs = singularResults([script]).map((prime) => groebner({ ...ring, polynomials: prime.flat() }));
      const ours = compute("ideal/primary", { ...ring, polynomials }).components.map(({ prime }) => prime);
      expect(ours.sort(), polynomials.join()).toEqual(theirs.sort());
    }
  });

  it.each([
    // No element factors, and each variable's minimal polynomial is irreducible.
    [{ field: 3, variables: ["x", "y", "u"], polynomials: ["x^3 - u", "y^3 - u"] }, 1],
    [{ field: 2, variables: ["x", "y", "u", "v"], polynomials: ["x^2 - u", "y^2 - v"] }, 1],
    [{ field: 2, polynomials: ["x^2 + x + 1", "y^2 + y + 1", "z^2 + z + 1"] }, 4],
    [{ polynomials: ["x^2 - 2", "y^2 - 3", "z^2 - 6"] }, 2],
    [{ extension: "i^2 + 1", polynomials: ["x^2 + y^2"] }, 2],
    [{ parameters: ["a"], polynomials: ["x^2 - a", "y^2 - a^3"] }, 2],
    [{ variables: ["x"], polynomials: [] }, 1],
    [{ polynomials: ["x", "x - 1"] }, 0],
  ])("of %j has %i primes", (request, count) => {
    expect(compute("ideal/primes", request).components).toHaveLength(count);
    expect(compute("ideal/primary", request).components).toHaveLength(count);
  });

  it("finds a radical that only a root of a variable shows", () => {
    const request = {
      field: 2,
      variables: ["x", "y", "u", "v"],
      polynomials: ["x^2 + u*v^2 + v", "y^2 + u^3*v^2 + u^2*v + v^2"],
    };
    expect(compute("ideal/radical", request).groebner).toContain("x*u + y + v");
  });
});
