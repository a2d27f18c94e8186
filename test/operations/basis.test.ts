import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FINITE_DIVISIONS, systems, VARIABLES } from "../support/arbitraries.js";
import { compute, groebner, problemOf } from "../support/compute.js";
import { completion, minimalGenerators, multiplicative, uncoveredProlongations } from "../support/definitions.js";
import { cyclic, katsura, quadrics } from "../support/families.js";

const names = (count: number) => Array.from({ length: count }, (_, i) => `x${i + 1}`);

describe("random small systems", () => {
  it("have the Gröbner basis that Buchberger's algorithm gives, by either strategy", () => {
    fc.assert(
      fc.property(systems, fc.constantFrom("matrix", "prolongation"), ({ request, ring, expected }, strategy) => {
        expect(groebner({ ...request, strategy }).map(ring.read)).toEqual(expected);
      }),
    );
  });

  it("have a basis that is involutive by the definition, minimal, and contains the input", () => {
    fc.assert(
      fc.property(systems, fc.constantFrom(...FINITE_DIVISIONS), ({ request, ring, inputs, expected }, division) => {
        const { basis } = compute("basis", { ...request, division });
        fc.pre(basis.length < 80);
        const elements = basis.map((element) => ring.read(element.vector ?? element.polynomial));
        for (const position of [0, 1]) {
          const here = basis.filter((element) => (element.position ?? 0) === position);
          const leads = here.map(({ leading }) => leading);
          const variables = multiplicative(division, leads).map((places) => places.map((place) => VARIABLES[place]));
          expect(here.map((element) => element.multiplicative)).toEqual(variables);
          expect(uncoveredProlongations(division, leads)).toEqual([]);
          expect(completion(division, minimalGenerators(leads))).toHaveLength(leads.length);
        }
        for (const [index, [lead, ...tail]] of elements.entries()) {
          expect(lead).toEqual({
            exponents: basis[index].leading,
            position: basis[index].position ?? 0,
            coefficient: [1n, 1n],
          });
          expect(ring.multiple(ring.normalForm([lead], expected), [-1n, 1n])).toEqual(tail);
          if (index > 0) expect(ring.compare(elements[index - 1][0], lead)).toBeLessThan(0);
        }
        for (const input of inputs) expect(ring.normalForm(input, elements)).toEqual([]);
      }),
    );
  });

  it("give one answer whatever the order of the generators, the strategy and the proof", () => {
    const variants = fc.record({ strategy: fc.constantFrom("auto", "prolongation"), certify: fc.boolean() });
    const divisions = fc.record({
      division: fc.constantFrom(...FINITE_DIVISIONS),
      divisionOrder: fc.shuffledSubarray(VARIABLES, { minLength: 3 }),
    });
    fc.assert(
      fc.property(systems, divisions, variants, ({ request, texts, isModule }, division, variant) => {
        const reversed = { [isModule ? "vectors" : "polynomials"]: texts.toReversed() };
        const first = compute("basis", { ...request, ...division });
        const second = compute("basis", { ...request, ...division, ...variant, ...reversed });
        expect([second.basis, second.groebner]).toEqual([first.basis, first.groebner]);
        if (variant.certify) expect(second.verification).toBe("exact");
      }),
    );
  });
});

describe("/v1/basis", () => {
  it("answers the example of the contract", () => {
    expect(compute("basis", { variables: ["x", "y"], polynomials: ["x^2*y - 1", "x*y^2 - 3/4*x"] })).toMatchObject({
      ring: { variables: ["x", "y"], field: "Q", order: "degrevlex" },
      division: "janet",
      basis: [
        { polynomial: "y^2 - 3/4", leading: [0, 2], multiplicative: ["y"] },
        { polynomial: "x^2 - 4/3*y", leading: [2, 0], multiplicative: ["x", "y"] },
        { polynomial: "x*y^2 - 3/4*x", leading: [1, 2], multiplicative: ["y"] },
      ],
      groebner: ["y^2 - 3/4", "x^2 - 4/3*y"],
      verification: "probabilistic",
    });
  });

  it.each(["matrix", "prolongation"])("knows the zero ideal and the unit ideal by %s", (strategy) => {
    expect(compute("basis", { polynomials: [], strategy })).toMatchObject({ basis: [], groebner: [] });
    expect(compute("basis", { polynomials: ["x - x"], strategy })).toMatchObject({ basis: [], groebner: [] });
    expect(compute("basis", { polynomials: ["3"], strategy }).basis).toEqual([
      { polynomial: "1", leading: [], multiplicative: [] },
    ]);
    expect(groebner({ polynomials: ["x*y - 1", "x"], order: "lex", strategy })).toEqual(["1"]);
  });

  it("returns only the parts that are asked for", () => {
    expect(compute("basis", { polynomials: ["x"], include: ["basis"] })).not.toHaveProperty("groebner");
    expect(compute("basis", { polynomials: ["x"], include: ["groebner"] })).not.toHaveProperty("basis");
  });

  it("writes residues in (-p/2, p/2]", () => {
    expect(groebner({ field: 2, polynomials: ["x - 1"] })).toEqual(["x + 1"]);
    expect(groebner({ field: 7, polynomials: ["x + 3*y + 4*z + 6"] })).toEqual(["x + 3*y - 3*z - 1"]);
    const sizes = [10, 999, 1000, 10000, 10001, 99999999, 100000000, 1073741823];
    const text = `x^9${sizes.map((size, i) => ` ${i % 2 ? "+" : "-"} ${size}*x^${8 - i}`).join("")}`.replace(
      "x^1",
      "x",
    );
    expect(groebner({ field: 2147483647, polynomials: [text] })).toEqual([text]);
  });

  it("takes a prime past 64 bits", () => {
    const reply = compute("basis", { field: `GF(${2n ** 127n - 1n})`, polynomials: ["2*x - 1", "x*y - 1"] });
    expect(reply.groebner).toEqual(["y - 2", `x + ${2n ** 126n - 1n}`]);
    expect(reply).toMatchObject({ verification: "exact", stats: { strategy: "matrix" } });
  });
});

describe("random combinations of rows", () => {
  it.each([2, 3, 32003, 2147483647])("give the certain answer modulo %i, and own up to the chance", (field) => {
    const system = { ...quadrics(8), field, include: ["groebner"] };
    const [fast, certain] = [compute("basis", system), compute("basis", { ...system, certify: true })];
    expect(fast.groebner).toEqual(certain.groebner);
    expect([fast.verification, certain.verification]).toEqual(["probabilistic", "exact"]);
  });

  it("are not used, and not claimed, on a small system", () => {
    expect(compute("basis", { ...cyclic(3), field: 7 }).verification).toBe("exact");
  });
});

describe("a change of order", () => {
  it.each([
    ["fglm", katsura(5), 32003],
    ["fglm", katsura(4), 0],
    ["hilbert", { ...katsura(4), polynomials: katsura(4).polynomials.slice(0, -1) }, 32003],
    ["hilbert", { ...katsura(4), polynomials: katsura(4).polynomials.slice(0, -1) }, 0],
  ])("by %s gives a lex basis of the same ideal", (method, system, field) => {
    const lex = compute("basis", { ...system, field, order: "lex", include: ["groebner"] });
    expect(lex.stats.method).toBe(method);
    const members = (polynomials: string[], reduce: string[], order: string) =>
      compute("normal-form", { ...system, field, order, polynomials, reduce }).results.map(({ member }) => member);
    expect(members(system.polynomials, lex.groebner, "degrevlex")).not.toContain(false);
    expect(members(lex.groebner, system.polynomials, "lex")).not.toContain(false);
    expect(groebner({ ...system, field, order: "lex", polynomials: lex.groebner, strategy: "prolongation" })).toEqual(
      lex.groebner,
    );
  });

  it("serves the classical completion too", () => {
    const system = { ...katsura(5), field: 32003, order: "lex", include: ["groebner"] };
    const reply = compute("basis", { ...system, strategy: "prolongation" });
    expect(reply).toMatchObject({ groebner: groebner(system), stats: { strategy: "prolongation", method: "fglm" } });
  });

  it("is not made where the input is nearly a lex basis", () => {
    const reply = compute("basis", { order: "lex", polynomials: ["x - y^70000", "y^70001 - 1", "x*y - 1"] });
    expect(reply).toMatchObject({ groebner: ["y^70001 - 1", "x - y^70000"], stats: { method: "direct" } });
  });
});

describe("sizes", () => {
  it("takes exponents up to 2^31 - 1", () => {
    const polynomials = ["y^2147483647 - 1", "x - y^2147483646"];
    expect(groebner({ order: "lex", polynomials })).toEqual(polynomials);
  });

  it.each(["matrix", "prolongation"])("reports an exponent that overflows during the %s completion", (strategy) => {
    const request = { order: "lex", polynomials: ["x - y^2147483647", "x^2 - z"], strategy };
    expect(problemOf("basis", request)).toMatchObject({ code: "limit-exceeded", limit: "exponent" });
  });

  it("keeps monomials apart whose exponents are too large for the packed key", () => {
    // With 16 variables the key has base 15, so these two terms share one.
    const polynomials = ["x1^15 - x2", "x2^2 - x3"];
    expect(groebner({ variables: names(16), field: 7, polynomials })).toEqual(polynomials.toReversed());
  });

  it("takes 1,000 variables", () => {
    const variables = names(1000);
    const polynomials = [
      ...variables.slice(1, 40).map((name, i) => `${variables[i]} - ${name}`),
      "x40 - x1000^2",
      "x1000^3 - 2",
    ];
    const reply = compute("normal-form", { variables, field: 32003, polynomials, reduce: ["x1^3 + x999"] });
    expect(reply.results[0].normalForm).toBe("x999 + 4");
  });

  it("refuses an astronomical Janet basis, and still gives the Gröbner basis", () => {
    const polynomials = names(5).map((name) => `${name}^2003`);
    expect(problemOf("basis", { polynomials })).toMatchObject({ code: "limit-exceeded", limit: "basisElements" });
    expect(groebner({ polynomials })).toEqual(polynomials.toReversed());
  });
});
