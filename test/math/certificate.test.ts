import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isWordPrime } from "../../server/math/arithmetic/primes.js";
import { certify } from "../../server/math/bases/certificate.js";
import { Ideal } from "../../server/math/ideals/ideal.js";
import { descending } from "../../server/math/polynomials/arithmetic.js";
import { readSystem } from "../../server/operations/reading/system.js";
import { Printer } from "../../server/syntax/printer.js";
import { polynomials, systems } from "../support/arbitraries.js";
import { compute, groebner, host } from "../support/compute.js";
import { eco, katsura, noon } from "../support/families.js";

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

describe("the proof by primes", () => {
  const basis = groebner(katsura(4));

  it("rejects an error that the first primes it would try cannot see", () => {
    let unseen = 1n;
    for (let bits = 24; bits <= 28; bits++) {
      for (let n = 2 ** bits - 1, count = 0; count < 40; n -= 2) {
        if (!isWordPrime(n)) continue;
        unseen *= BigInt(n);
        count++;
      }
    }
    expect(accepts(katsura(4), basis)).toBe(true);
    const wrong = groebner({ ...katsura(4), polynomials: [`${basis.at(-1)} + ${unseen}`] })[0];
    expect(accepts(katsura(4), basis.with(-1, wrong))).toBe(false);
  });

  it("gives way to rational arithmetic for numbers that are too large for it", () => {
    const request = { variables: ["x", "y"], polynomials: ["3^20000*x^2 - y", "x*y - 2"] };
    const large = groebner({ ...request, strategy: "prolongation" });
    expect(accepts(request, large)).toBe(true);
    expect(accepts(request, large.with(0, `${large[0]} + y`))).toBe(false);
  });

  it.each([
    ["without solutions at infinity", katsura(5)],
    ["with some", noon(4)],
    ["whose degree falls", eco(6)],
  ])("proves the Janet basis and normal forms of a system %s", (_, system) => {
    const request = { ...system, reduce: ["x1^5*x2 - 1/3", "0"] };
    const [proved, classical] = [{ certify: true }, { strategy: "prolongation" }].map((way) => ({
      ...compute("basis", { ...system, ...way }),
      ...compute("normal-form", { ...request, ...way }),
      stats: undefined,
    }));
    expect(proved).toEqual(classical);
  });
});
