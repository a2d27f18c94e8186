import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { polynomials, VARIABLES } from "../support/arbitraries.js";
import { compute, groebner } from "../support/compute.js";
import { systemNamed } from "../support/families.js";
import { ORDERS, ReferenceRing } from "../support/reference.js";
import { HAS_SINGULAR, SINGULAR_ORDERS, singularResults } from "../support/singular.js";

function expectSameElements(ring: ReferenceRing, ours: (string | string[])[], theirs: string[][]) {
  const sorted = (texts: (string | string[])[]) => texts.map(ring.read).sort((a, b) => ring.compare(a[0], b[0]));
  expect(sorted(ours)).toEqual(sorted(theirs));
}

describe.skipIf(!HAS_SINGULAR)("Singular", () => {
  it.each([
    ["cyclic-6", 0, "degrevlex"],
    ["cyclic-6", 2, "degrevlex"],
    ["cyclic-5", 0, "lex"],
    ["katsura-6", 2147483647, "degrevlex"],
    ["katsura-5", 0, "deglex"],
    ["eco-8", 3, "degrevlex"],
    ["noon-5", 0, "degrevlex"],
    ["reimer-5", 32003, "degrevlex"],
    ["quadrics-7", 5, "degrevlex"],
    ["quadrics-4", 32003, "lex"],
  ] as const)("agrees on %s in characteristic %i under %s", (name, field, order) => {
    const system = systemNamed(name);
    const ring = `ring r = ${field}, (${system.variables}), ${SINGULAR_ORDERS[order]};`;
    const [theirs] = singularResults([`${ring} ideal i = ${system.polynomials}; emit(groebner(i));`]);
    expectSameElements(
      new ReferenceRing(system.variables, BigInt(field), ORDERS[order]),
      groebner({ ...system, field, order }),
      theirs,
    );
  });

  const samples = (most: number) =>
    fc.sample(fc.tuple(fc.constantFrom(0, 3, 32003), fc.array(polynomials(most), { minLength: 2, maxLength: 3 })), 40);

  it("agrees on the syzygies of random systems", () => {
    const systems = samples(2);
    const scripts = systems.map(
      ([field, given]) => `ring r = ${field}, (x,y,z), (dp,c); ideal i = ${given}; emit(std(syz(i)));`,
    );
    for (const [index, theirs] of singularResults(scripts).entries()) {
      const [field, given] = systems[index];
      const { syzygies } = compute("syzygies", { variables: VARIABLES, field, polynomials: given });
      expectSameElements(new ReferenceRing(VARIABLES, BigInt(field)), syzygies, theirs);
    }
    expect.assertions(systems.length);
  });

  it.each([
    ["the Weyl algebra", ["z*x = x*z + 1"], "d[1,3] = 1;"],
    ["a quantum shift algebra", ["y*x = 2*x*y", "z*y = -y*z"], "c[1,2] = 2; c[2,3] = -1;"],
    [
      "the enveloping algebra of sl2",
      ["y*x = x*y - z", "z*x = x*z + 2*x", "z*y = y*z - 2*y"],
      "d[1,2] = -z; d[1,3] = 2*x; d[2,3] = -2*y;",
    ],
  ])("agrees on random left ideals of %s", (_, relations, entries) => {
    const systems = samples(1);
    const algebra = `matrix c[3][3] = 1,1,1,1,1,1,1,1,1; matrix d[3][3]; ${entries} def a = nc_algebra(c, d); setring a;`;
    const scripts = systems.map(
      ([field, given]) => `ring r = ${field}, (x,y,z), dp; ${algebra} ideal i = ${given}; emit(std(i)); kill a;`,
    );
    for (const [index, theirs] of singularResults(scripts).entries()) {
      const [field, given] = systems[index];
      expectSameElements(
        new ReferenceRing(VARIABLES, BigInt(field)),
        groebner({ variables: VARIABLES, field, relations, polynomials: given }),
        theirs,
      );
    }
    expect.assertions(systems.length);
  });
});
