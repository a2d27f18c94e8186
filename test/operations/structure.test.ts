import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Ideal } from "../../server/math/ideals/ideal.js";
import { readSystem } from "../../server/operations/reading/system.js";
import { systems, VARIABLES } from "../support/arbitraries.js";
import { compute, host, problemOf } from "../support/compute.js";
import { divides, type Exponents, inCone } from "../support/definitions.js";
import { systemNamed } from "../support/families.js";
import { gradedSystems, monomialsOfDegree, monomialText } from "../support/graded.js";

type Cone = { monomial: Exponents; position?: number; free: string[] };
const structure = (request: object) => compute("structure", request);
const omittedBy = (reply: { omitted: { part: string }[] }) => reply.omitted.map(({ part }) => part);

/** The value of a polynomial in t, whose coefficients may be fractions. */
function valueAt(text: string, t: number): number {
  const terms = text.replaceAll(" ", "").split(/(?=[+-])/);
  return terms.reduce((sum, term) => {
    const [, sign, top = "1", bottom = "1", name, power = "1"] =
      term.match(/^([+-]?)(\d+)?(?:\/(\d+))?\*?(t)?(?:\^(\d+))?$/) ?? [];
    return sum + ((sign === "-" ? -1 : 1) * Number(top) * (name ? t ** Number(power) : 1)) / Number(bottom);
  }, 0);
}

describe("the standard monomials", () => {
  it("are covered once by the Stanley cones, and counted by the Hilbert data", () => {
    fc.assert(
      fc.property(systems, ({ request, expected, isModule }) => {
        const reply = structure({ ...request, include: ["hilbert", "stanley"], upTo: 200 });
        const leads = expected.map(([lead]) => lead);
        for (let degree = 0; degree <= 7; degree++) {
          let count = 0;
          for (const position of isModule ? [0, 1] : [0]) {
            const cones: Cone[] = reply.stanley.filter((cone: Cone) => (cone.position ?? 0) === position);
            for (const w of monomialsOfDegree(3, degree)) {
              const isStandard = !leads.some((lead) => lead.position === position && divides(lead.exponents, w));
              const holders = cones.filter(({ monomial, free }) =>
                inCone(
                  w,
                  monomial,
                  free.map((v) => VARIABLES.indexOf(v)),
                ),
              );
              if (holders.length !== Number(isStandard))
                expect.fail(`${w} at ${position} is in ${holders.length} cones`);
              count += holders.length;
            }
          }
          expect(reply.hilbert.values[degree]).toBe(`${count}`);
        }
        const sizes: number[] = reply.stanley.map(({ free }: Cone) => free.length);
        expect(reply.dimension).toBe(Math.max(-1, ...sizes));
        expect(reply.degree).toBe(`${sizes.filter((size) => size === reply.dimension).length}`);
        expect(valueAt(reply.hilbert.polynomial, 200)).toBeCloseTo(Number(reply.hilbert.values[200]));
        const seriesAtHalf = reply.hilbert.values.reduce(
          (sum: number, v: string, i: number) => sum + Number(v) / 2 ** i,
          0,
        );
        expect(valueAt(reply.hilbert.numerator, 0.5) * 2 ** reply.dimension).toBeCloseTo(seriesAtHalf, 8);

        const isDependent = (u: Exponents) =>
          u.every((e, i) => e === 0 || reply.independentVariables.includes(VARIABLES[i]));
        const blocked = new Set(leads.filter((lead) => isDependent(lead.exponents)).map((lead) => lead.position));
        expect(reply.independentVariables).toHaveLength(Math.max(0, reply.dimension));
        expect(blocked.size < (isModule ? 2 : 1)).toBe(reply.dimension >= 0);
      }),
    );
  });

  it("give multiplication matrices whose rows are normal forms", () => {
    fc.assert(
      fc.property(systems, ({ request, ring, expected, isModule }) => {
        const include = ["multiplicationMatrices"];
        if (structure({ ...request, include: [] }).dimension > 0) {
          expect(problemOf("structure", { ...request, include }).code).toBe("not-zero-dimensional");
          return;
        }
        const reply = structure({ ...request, include });
        const standard = reply.standardMonomials.map((entry: Cone & Exponents) => [
          { exponents: isModule ? entry.monomial : entry, position: entry.position ?? 0, coefficient: [1n, 1n] },
        ]);
        expect(`${standard.length}`).toBe(reply.degree);
        for (const [variable, rows] of reply.multiplicationMatrices.entries()) {
          const products = standard.map((m: never) => ring.combination([ring.read(VARIABLES[variable])], [m]));
          expect(rows.map((row: string[]) => ring.combination(row.map(ring.read), standard))).toEqual(
            products.map((product: never) => ring.normalForm(product, expected)),
          );
        }
      }),
    );
  });
});

describe("the homological figures", () => {
  it("equal those of the Betti table, and the Noether normalisation leaves a finite quotient", () => {
    let changes = 0;
    fc.assert(
      fc.property(gradedSystems(["0", "2", "3", "32003", "2305843009213693951"], 0), (request) => {
        const reply = structure(request);
        fc.pre(reply.dimension >= 0);
        const betti: number[][] = compute("resolution", { ...request, include: ["betti"] }).betti;
        const length = Math.max(...betti.map(([step]) => step));
        expect(reply).toMatchObject({
          regularity: Math.max(...betti.map(([step, degree]) => degree - step)),
          projectiveDimension: length,
          depth: 4 - length,
          cohenMacaulay: 4 - length === reply.dimension,
        });
        const forms: string[] | undefined = reply.noetherNormalization;
        if (!forms) return;
        changes += Number(forms.some((form) => form.includes(" ")));
        const cut =
          "vectors" in request
            ? {
                vectors: [
                  ...request.vectors,
                  ...forms.flatMap((form) => [
                    [form, "0"],
                    ["0", form],
                  ]),
                ],
              }
            : { polynomials: [...request.polynomials, ...forms] };
        expect(forms).toHaveLength(reply.dimension);
        expect(structure({ ...request, ...cut, include: [] }).dimension).toBe(0);
      }),
    );
    expect(changes).toBeGreaterThan(10);
  });

  it("come from the resolution over a field with no generic coordinates", () => {
    const reply = structure({ field: 2, polynomials: ["x*y*(x + y)"] });
    expect(reply).toMatchObject({ quasiStable: false, depth: 1, regularity: 2, cohenMacaulay: true });
    expect(omittedBy(reply)).toEqual(["noetherNormalization"]);
  });

  it("are left out by default, and refused on request, where they do not apply", () => {
    for (const request of [{ polynomials: ["x^2 - y"] }, { polynomials: ["x*d"], relations: ["weyl(d, x)"] }]) {
      expect(structure(request)).toMatchObject({ dimension: 1, degree: "2", omitted: [{ part: "homological" }] });
      expect(problemOf("structure", { ...request, include: ["hilbert", "homological"] }).pointer).toBe("/include/1");
    }
  });
});

describe("extreme input", () => {
  it("takes the zero and unit ideals", () => {
    expect(structure({ variables: VARIABLES, polynomials: [] })).toMatchObject({
      dimension: 3,
      hilbert: { numerator: "1", polynomial: "1/2*t^2 + 3/2*t + 1" },
      stanley: [{ monomial: [0, 0, 0], free: VARIABLES }],
      depth: 3,
      regularity: 0,
    });
    expect(structure({ polynomials: ["2"] })).toMatchObject({
      dimension: -1,
      degree: "0",
      hilbert: { numerator: "0", polynomial: "0" },
      stanley: [],
      omitted: [{ part: "homological" }],
    });
  });

  it.each([{}, { strategy: "prolongation" }])("needs no completion for high powers, with %j", (options) => {
    const reply = structure({ polynomials: [..."abcde"].map((name) => `${name}^2003`), ...options });
    expect(reply).toMatchObject({ degree: `${2003n ** 5n}`, regularity: 5 * 2002, depth: 0, verification: "exact" });
    expect(reply.omitted).toMatchObject([{ part: "stanley", limit: "stanleyCones" }]);
  });

  it("takes the largest exponents", () => {
    const e = 2 ** 31 - 1;
    const reply = structure({ polynomials: [`x^${e}*y^${e}`, `z^${e}`] });
    expect(reply).toMatchObject({ dimension: 1, degree: `${2n * BigInt(e) ** 2n}`, regularity: 3 * e - 2, depth: 1 });
    expect(reply.hilbert.polynomial).toBe(reply.degree);
    expect(omittedBy(reply)).toEqual(["hilbert.numerator", "stanley", "noetherNormalization"]);
  });

  it("gives the degree where the Hilbert series has 2^30 terms", () => {
    const polynomials = Array.from({ length: 30 }, (_, i) => `x${i}^${2 ** i}`);
    const reply = structure({ polynomials });
    expect(reply.degree).toBe(`${2n ** 435n}`);
    expect(omittedBy(reply)).toEqual(["hilbert", "stanley"]);
  });

  it("splits a long chain of generators", () => {
    // The paths on 2k + 1 vertices have one largest independent set, and those on 2k have k + 1.
    const path = (vertices: number) => Array.from({ length: vertices - 1 }, (_, i) => `x${i}*x${i + 1}`);
    expect(structure({ polynomials: path(121), include: [] })).toMatchObject({ dimension: 61, degree: "1" });
    expect(structure({ polynomials: path(120), include: ["hilbert"], upTo: 2 })).toMatchObject({
      dimension: 60,
      degree: "61",
      hilbert: { values: ["1", "120", `${(120 * 121) / 2 - 119}`] },
    });
  });

  it("refuses a part that is named and passes a limit", () => {
    const polynomials = [monomialText(VARIABLES, [1e6, 1, 1])];
    expect(problemOf("structure", { polynomials, include: ["stanley"] }).limit).toBe("stanleyCones");
    expect(problemOf("structure", { polynomials, upTo: 10_001 })).toMatchObject({ pointer: "/upTo" });
  });
});

describe("leads over Q", () => {
  it("are probabilistic unless they are certified", () => {
    const request = { polynomials: ["x*y - 2*z*w", "x*z + w*y"] };
    expect(structure(request).verification).toBe("probabilistic");
    expect(structure({ ...request, certify: true })).toMatchObject({
      verification: "exact",
      degree: "4",
      regularity: 2,
    });
    expect(structure(systemNamed("katsura-6")).degree).toBe("64");
  });

  it("outvote an unlucky prime", () => {
    const leads = host.withKernel((kernel) => {
      const { ring, generators, options } = readSystem(kernel, { polynomials: ["x + y", "x + 102*y"] });
      const primes = [101, 103, 107];
      const basis = new Ideal(ring, generators, { ...options, primes: () => primes.shift() as number });
      return basis.leads().map((lead) => ring.exponents(lead).join());
    });
    expect(leads).toEqual(["0,1", "1,0"]);
  });
});
