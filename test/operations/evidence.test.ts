import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FINITE_DIVISIONS, polynomials, systems, VARIABLES } from "../support/arbitraries.js";
import { compute, expanded } from "../support/compute.js";
import { cyclic, katsura } from "../support/families.js";
import { ReferenceRing } from "../support/reference.js";

const strategies = fc.constantFrom("matrix", "prolongation");
const pairs = fc.tuple(polynomials(3), polynomials(3));

describe("normal forms", () => {
  it("are the remainders by Buchberger's basis", () => {
    fc.assert(
      fc.property(systems, pairs, strategies, ({ request, ring, texts, isModule, expected }, pair, strategy) => {
        const target = isModule ? pair : pair[0];
        const [result, generator] = compute("normal-form", {
          ...request,
          strategy,
          reduce: [target, texts[0]],
        }).results;
        const remainder = ring.normalForm(ring.read(target), expected);
        expect([ring.read(result.normalForm), result.member]).toEqual([remainder, remainder.length === 0]);
        expect(generator).toEqual({ normalForm: isModule ? ["0", "0"] : "0", member: true });
      }),
    );
  });

  it("take their variables from both lists", () => {
    expect(compute("normal-form", { polynomials: ["y - 2"], reduce: ["x*y/3", "0"] })).toMatchObject({
      ring: { variables: ["x", "y"] },
      results: [{ normalForm: "2/3*x" }, { normalForm: "0", member: true }],
    });
  });
});

describe("cofactors", () => {
  it("multiply out exactly, over the basis in multiplicative variables only", () => {
    fc.assert(
      fc.property(
        systems,
        pairs,
        fc.constantFrom(...FINITE_DIVISIONS),
        ({ request, ring, inputs, isModule }, pair, division) => {
          const target = isModule ? pair : pair[0];
          const { results, basis } = compute("normal-form", {
            ...request,
            division,
            reduce: [target],
            cofactors: true,
          });
          const [{ normalForm, cofactors }] = results;
          const elements = basis.map((element) => ring.read(element.vector ?? element.polynomial));
          const overBasis = cofactors.basis.map(ring.read);
          expect(ring.sum(ring.combination(overBasis, elements), ring.read(normalForm))).toEqual(ring.read(target));
          expect(ring.sum(ring.combination(cofactors.input.map(ring.read), inputs), ring.read(normalForm))).toEqual(
            ring.read(target),
          );
          for (const [index, cofactor] of overBasis.entries()) {
            const used = VARIABLES.filter((_, place) => cofactor.some(({ exponents }) => exponents[place] > 0));
            expect(basis[index].multiplicative).toEqual(expect.arrayContaining(used));
          }
        },
      ),
    );
  });
});

describe("the transform", () => {
  it("writes each basis element in the generators", () => {
    fc.assert(
      fc.property(systems, strategies, ({ request, ring, inputs }, strategy) => {
        const { basis, transform } = compute("basis", { ...request, strategy, include: ["transform"] });
        const products = transform.map((row: string[]) => ring.combination(row.map(ring.read), inputs));
        expect(products).toEqual(basis.map((element) => ring.read(element.vector ?? element.polynomial)));
      }),
    );
  });
});

describe("syzygies", () => {
  it("annihilate the generators, are a reduced basis, and hold the trivial relations", () => {
    fc.assert(
      fc.property(systems, strategies, ({ request, ring, texts, inputs, isModule }, strategy) => {
        const { syzygies } = compute("syzygies", { ...request, strategy });
        for (const row of syzygies) expect(ring.combination(row.map(ring.read), inputs)).toEqual([]);

        const free = new ReferenceRing(VARIABLES, ring.characteristic, ring.order);
        const rows = syzygies.map(free.read);
        const reduced = free.groebner(rows);
        fc.pre(reduced !== undefined);
        expect(reduced).toEqual(rows);
        // In a module, and for one generator, no relation is trivial.
        const [f, ...others] = isModule ? [] : (texts as string[]);
        const koszul = others.map((g, i) =>
          free.sum(free.read([g]), free.multiple(free.read([...Array(i + 1).fill("0"), f]), [-1n, 1n])),
        );
        expect(koszul.flatMap((relation) => free.normalForm(relation, rows))).toEqual([]);
      }),
    );
  });

  it("give a zero generator its unit vector", () => {
    expect(compute("syzygies", { polynomials: ["x", "0", "y"] }).syzygies).toEqual([
      ["0", "1", "0"],
      ["-y", "0", "x"],
    ]);
  });
});

describe("a transform from a part of the syzygies", () => {
  it.each([
    [katsura(6), 32003, "degrevlex"],
    [katsura(6), 0, "degrevlex"],
    [cyclic(5), 32003, "lex"],
  ])("gives each element of the basis, %#", (system, field, order) => {
    const ring = { variables: system.variables, field, order };
    const { basis, transform } = compute("basis", { ...system, ...ring, include: ["transform"] });
    for (const place of [0, basis.length >> 1, basis.length - 1]) {
      const combination = transform[place].map((cofactor, i) => `(${cofactor})*(${system.polynomials[i]})`).join(" + ");
      expect(expanded(ring, combination)).toBe(basis[place].polynomial);
    }
  });
});
