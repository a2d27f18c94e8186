import { Type } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../limits.js";
import { range } from "../math/base/lists.js";
import { Ideal } from "../math/ideals/ideal.js";
import { generatorsByPrime, InverseSystem } from "../math/ideals/inverse-system.js";
import type { Monomial } from "../math/kernel/monomials.js";
import type { SparseVector } from "../math/linear/echelon.js";
import { degreeOf, exponentsUpToDegree, monomialCount } from "../math/monomials/exponents.js";
import { monomialAt, rankOf } from "../math/monomials/space.js";
import type { Ring } from "../math/polynomials/ring.js";
import { Problem } from "../problem.js";
import { defineOperation } from "./common/operation.js";
import {
  CLOSED,
  EVIDENCE_FIELDS,
  EXPONENTS,
  INCLUDE_ASSUMED,
  RING_REPLY,
  STRINGS,
  SYSTEM_FIELDS,
} from "./common/schemas.js";
import { evidenceOf, RingWriter } from "./common/writer.js";
import { readSystem } from "./reading/system.js";

/** Up to here, exact arithmetic finds the generators quickly, and they have smaller coefficients. */
const SMALL_DIMENSION = 12;

const MONOMIALS = Type.Array(Type.Union([EXPONENTS, Type.Object({ monomial: EXPONENTS, position: Type.Integer() })]), {
  description: "Ascending: exponent lists, or for a module each with its position.",
});

export const inverseSystem = defineOperation({
  name: "inverse-system",
  summary: "The linear functionals that vanish on a zero-dimensional ideal or submodule",
  request: Type.Object(
    {
      ...SYSTEM_FIELDS,
      include: INCLUDE_ASSUMED,
      upTo: Type.Optional(
        Type.Integer({
          minimum: 0,
          description: 'The highest degree in "monomials". By default one above the standard monomials.',
        }),
      ),
    },
    { ...CLOSED, examples: [{ polynomials: ["x^2", "x*y", "y^2"] }] },
  ),
  reply: Type.Object({
    ring: RING_REPLY,
    standardMonomials: MONOMIALS,
    upTo: Type.Integer(),
    monomials: MONOMIALS,
    dualBasis: Type.Array(STRINGS, {
      description: 'For each standard monomial, its functional\'s values on "monomials".',
    }),
    generators: Type.Array(STRINGS, { description: "As few as possible, each as its coefficients in the dual basis." }),
    generatorCount: Type.Integer(),
    ...EVIDENCE_FIELDS,
  }),

  compute(request, kernel) {
    const { ring, generators, options } = readSystem(kernel, request);
    if (ring.algebra)
      throw new Problem("invalid-request", "An inverse system needs variables that commute.", {
        pointer: "/relations",
      });
    const basis = new Ideal(ring, generators, options);
    const groebner = basis.groebner();
    const system = new InverseSystem(basis.quotient);
    const { standard } = system;
    const upTo = chooseDegree(ring, standard, request.upTo);
    const all = exponentsUpToDegree(ring.variables.length, upTo);
    const monomials = ring.monomials.ascending(
      range(rankOf(ring)).flatMap((position) => all.map((e) => monomialAt(ring, e, position))),
    );

    const writer = new RingWriter(ring, request.format);
    const spell = (vector: SparseVector, length: number): string[] =>
      range(length).map((place) => writer.notation.coefficient(ring.field, vector.get(place) ?? ring.field.zero));
    const dualValues = system.dualBasis(monomials);
    const usesPrime = !basis.isExact && ring.field.fractions && standard.length > SMALL_DIMENSION;
    const minimal = usesPrime ? generatorsByPrime(ring, groebner) : system.generators();
    return {
      ring: writer.describeRing(request),
      standardMonomials: standard.map((monomial) => writer.monomial(monomial)),
      upTo,
      monomials: monomials.map((monomial) => writer.monomial(monomial)),
      dualBasis: dualValues.map((row) => spell(row, monomials.length)),
      generators: minimal.map((generator) => spell(generator, standard.length)),
      generatorCount: minimal.length,
      ...evidenceOf(basis, request),
    };
  },
});

/** Without a request for more, the table stays at a size that a reader can use. */
const DEFAULT_VALUES = 100_000;

function chooseDegree(ring: Ring, standard: readonly Monomial[], requested: number | undefined): number {
  const valuesUpTo = (degree: number): number =>
    (standard.length + ring.variables.length) * rankOf(ring) * monomialCount(ring.variables.length, degree);
  if (requested !== undefined) {
    if (valuesUpTo(requested) <= LIMITS.dualValues) return requested;
    throw limitExceeded("dualValues", "The dual basis has too many values up to this degree.").at({ pointer: "/upTo" });
  }
  const degrees = standard.map((monomial) => degreeOf(ring.exponents(monomial)));
  let degree = 1 + Math.max(-1, ...degrees);
  while (degree > 0 && valuesUpTo(degree) > DEFAULT_VALUES) degree--;
  return degree;
}
