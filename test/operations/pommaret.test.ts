import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { polynomials, VARIABLES } from "../support/arbitraries.js";
import { compute, groebner, problemOf } from "../support/compute.js";
import { multiplicative, uncoveredProlongations } from "../support/definitions.js";
import { cyclic } from "../support/families.js";

const GENERIC = { division: "pommaret", coordinates: "generic" };
const substitute = (text: string, images: string[]) =>
  text.replace(/[xyz]/g, (name) => `(${images[VARIABLES.indexOf(name)]})`);

describe("the Pommaret division", () => {
  it.each([{}, { strategy: "prolongation" }, { include: ["basis", "trace"] }])(
    "names the obstruction, with %j",
    (options) => {
      expect(problemOf("basis", { polynomials: ["x*y - 1"], division: "pommaret", ...options })).toMatchObject({
        status: 422,
        code: "no-finite-pommaret-basis",
        obstruction: { monomial: [1, 1], variable: "x", replaces: "y" },
      });
    },
  );

  it("finds coordinates with a finite basis of the same ideal, and their inverse", () => {
    const generators = fc.array(polynomials(2, 2), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(generators, fc.constantFrom(0, 32003), (given, field) => {
        const ring = { variables: VARIABLES, field };
        const {
          basis,
          substitution,
          groebner: changed,
        } = compute("basis", { ...ring, ...GENERIC, polynomials: given });
        const leads = basis.map(({ leading }) => leading);
        expect(uncoveredProlongations("pommaret", leads)).toEqual([]);
        expect(basis.map((element) => element.multiplicative.length)).toEqual(
          multiplicative("pommaret", leads).map((m) => m.length),
        );
        expect(groebner({ ...ring, polynomials: given.map((text) => substitute(text, substitution.forward)) })).toEqual(
          changed,
        );
        const back = changed.map((text: string) => substitute(text, substitution.inverse));
        expect(groebner({ ...ring, polynomials: back })).toEqual(groebner({ ...ring, polynomials: given }));
      }),
      { numRuns: 40 },
    );
  });

  it("changes no more than it must", () => {
    const { substitution } = compute("basis", { variables: VARIABLES, polynomials: ["x*y"], ...GENERIC });
    expect(substitution).toEqual({ forward: ["x", "x + y", "z"], inverse: ["x", "-x + y", "z"] });
    expect(compute("basis", { ...cyclic(3), ...GENERIC }).substitution.forward).toEqual(["x1", "x2", "x3"]);
  });

  it("says when the field is too small", () => {
    // Over GF(2) this vanishes at every point of the projective line.
    const problem = problemOf("basis", { field: 2, polynomials: ["x*y*(x + y)"], ...GENERIC });
    expect(problem).toMatchObject({ code: "no-finite-pommaret-basis", detail: expect.stringContaining("too small") });
  });

  it("does not blame the field where the order is at fault", () => {
    const request = { field: 997, polynomials: ["x*y", "x*z"], divisionOrder: ["z", "y", "x"], ...GENERIC };
    expect(problemOf("basis", request).detail).toMatch(/mends it\. Try degrevlex/);
  });

  it("is the only division that takes generic coordinates", () => {
    expect(problemOf("basis", { polynomials: ["x"], coordinates: "generic" })).toMatchObject({
      pointer: "/coordinates",
    });
  });
});
