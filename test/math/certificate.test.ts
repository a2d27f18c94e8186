import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { certify } from "../../server/math/bases/certificate.js";
import { Ideal } from "../../server/math/ideals/ideal.js";
import { descending } from "../../server/math/polynomials/arithmetic.js";
import { readSystem } from "../../server/operations/reading/system.js";
import { Printer } from "../../server/syntax/printer.js";
import { polynomials, systems } from "../support/arbitraries.js";
import { groebner, host } from "../support/compute.js";

function accepts(request: object, candidate: (string | string[])[]) {
  return host.withKernel((kernel) => {
    const { ring, generators, others } = readSystem(kernel, request, { pointer: "/candidate", items: candidate });
    return certify(
      ring,
      generators,
      others.map((element) => descending(ring, element)),
    );
  });
}

const rationalSystems = systems.filter(({ request }) => request.field === "0");

describe("certification", () => {
  it("accepts the reduced basis, and rejects it with one coefficient changed", () => {
    fc.assert(
      fc.property(rationalSystems, fc.nat(), ({ request, isModule }, choice) => {
        const basis = groebner(request);
        expect(accepts(request, basis)).toBe(true);
        const withTails = isModule ? [] : [...basis.keys()].filter((index) => basis[index].includes(" "));
        fc.pre(withTails.length > 0);
        const index = withTails[choice % withTails.length];
        const changed = basis[index].replace(/ ([+-]) (?!.* )/, " $1 1000000007/1000000006*");
        expect(accepts(request, basis.with(index, changed))).toBe(false);
      }),
    );
  });

  it("rejects a valid basis of a larger ideal, or of a smaller one", () => {
    const ideals = rationalSystems.filter(({ isModule }) => !isModule);
    fc.assert(
      fc.property(ideals, polynomials(2, 2), ({ request, texts }, extra) => {
        const enlarged = { ...request, polynomials: [...texts, extra] };
        const [smaller, larger] = [groebner(request), groebner(enlarged)];
        fc.pre(smaller.join() !== larger.join());
        expect([accepts(request, larger), accepts(enlarged, smaller)]).toEqual([false, false]);
      }),
    );
  });

  it("rejects generators that are no Gröbner basis, though their leads are minimal", () => {
    expect(accepts({ polynomials: ["x*y - z^2", "x^2 - y^2"] }, ["x*y - z^2", "x^2 - y^2"])).toBe(false);
  });

  it("mends a lift in which the first prime and the check were both unlucky", () => {
    const planned = [2147483647, 2147483629];
    // Modulo those two primes the lines are parallel, so both see the unit ideal, which does contain the input.
    const n = 2147483647n * 2147483629n;
    const later = [2147483587, 2147483579, 2147483563, 2147483549, 2147483543, 2147483497, 2147483489, 2147483477];
    const more = [2147483423, 2147483399, 2147483353, 2147483323, 2147483269, 2147483249];
    host.withKernel((kernel) => {
      const { ring, generators, options } = readSystem(kernel, { polynomials: ["x + y + 1", `x + ${n + 1n}*y + 2`] });
      const primes = [...planned, ...later, ...more];
      const basis = new Ideal(ring, generators, { ...options, certify: true, primes: () => primes.shift() as number });
      const printer = new Printer(ring);
      expect(basis.groebner().map((element) => printer.toText(element))).toEqual([`y + 1/${n}`, `x + ${n - 1n}/${n}`]);
    });
  });
});
