import { describe, expect, it, vi } from "vitest";
import { rational } from "../../server/math/arithmetic/fractions.js";
import { F4 } from "../../server/math/bases/f4/f4.js";
import { type Field, powerBySquaring } from "../../server/math/domains/field.js";
import { Ideal } from "../../server/math/ideals/ideal.js";
import { GeneratorRelations } from "../../server/math/ideals/syzygies.js";
import { janetDivision } from "../../server/math/monomials/divisions.js";
import { plainOrder } from "../../server/math/monomials/orders.js";
import { product, sum, term } from "../../server/math/polynomials/arithmetic.js";
import { isZero, Ring } from "../../server/math/polynomials/ring.js";
import { readSystem } from "../../server/operations/reading/system.js";
import { Printer } from "../../server/syntax/printer.js";
import { compute, host } from "../support/compute.js";
import { katsura } from "../support/families.js";

/** Strings, which nothing in the source could take for numbers. The last three are the powers of a, and a^2 = a + 1. */
const ELEMENTS = ["0", "1", "a", "a+1"];
const bitsOf = (element: string) => ELEMENTS.indexOf(element);

const GF4: Field<string> = {
  name: "GF(4)",
  characteristic: 2n,
  zero: "0",
  one: "1",
  fromInteger: (n) => ELEMENTS[Number(n & 1n)],
  isZero: (a) => a === "0",
  add: (a, b) => ELEMENTS[bitsOf(a) ^ bitsOf(b)],
  negate: (a) => a,
  multiply: (a, b) => (a === "0" || b === "0" ? "0" : ELEMENTS[1 + ((bitsOf(a) + bitsOf(b) - 2) % 3)]),
  invert: (a) => GF4.multiply(a, a),
  power: (a, exponent) => powerBySquaring(GF4, a, exponent),
  growth: () => 0,
  symbols: ["a"],
  express: (a) => ({
    dividend: [1, 0].filter((k) => bitsOf(a) & (1 << k)).map((k) => ({ number: rational(1n), exponents: [k] })),
  }),
};

describe("a field that the source does not know", () => {
  it("has bases, normal forms and syzygies", () =>
    host.withKernel((kernel) => {
      const ring = new Ring(kernel, { variables: ["x", "y"], field: GF4, order: plainOrder("degrevlex", 2) });
      const polynomial = (...terms) =>
        sum(
          ring,
          terms.map(([coefficient, ...exponents]) => term(ring, coefficient, ring.monomials.intern(exponents))),
        );
      const spell = (element) => new Printer(ring).toText(element);
      const generators = [polynomial(["1", 2, 0], ["a", 0, 1]), polynomial(["a", 1, 1], ["1", 0, 0])];
      const ideal = new Ideal(ring, generators, { division: janetDivision(2) });

      // From x^2 = a y and x y = a^2 follow y^2 = a x and x^3 = 1.
      expect(ideal.groebner().map(spell)).toEqual(["y^2 + a*x", "x*y + a + 1", "x^2 + a*y"]);
      const forms = ideal.normalForms([polynomial(["1", 3, 0]), polynomial(["a", 0, 2])]);
      expect(forms.map(spell)).toEqual(["1", "(a + 1)*x"]);

      const syzygies = new GeneratorRelations(ideal).syzygies();
      expect(syzygies.map((row) => row.map(spell))).toEqual([["a*x*y + 1", "x^2 + a*y"]]);
      const products = syzygies[0].map((entry, index) => product(ring, entry, generators[index]));
      expect(isZero(sum(ring, products))).toBe(true);
    }));
});

describe("an ideal", () => {
  it.each(["GF(32003)", "Q"])("completes once for a basis and ten normal forms over %s", (field) => {
    const system = { ...katsura(4), field };
    const [first, second] = system.variables;
    const items = Array.from({ length: 10 }, (_, k) => `${first}^${k + 1} + ${second}^${9 - k}/${k + 2}`);
    const { results } = compute("normal-form", { ...system, reduce: items, strategy: "prolongation" });

    const find = vi.spyOn(F4.prototype, "find");
    host.withKernel((kernel) => {
      const { ring, generators, others, options } = readSystem(kernel, system, { pointer: "", items });
      const ideal = new Ideal(ring, generators, options);
      ideal.involutive();
      const forms = others.map((other) => new Printer(ring).toText(ideal.normalForms([other])[0]));
      expect(forms).toEqual(results.map(({ normalForm }) => normalForm));
    });
    expect(find).toHaveBeenCalledTimes(1);
    find.mockRestore();
  });
});
