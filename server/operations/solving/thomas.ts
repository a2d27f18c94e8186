import { Type } from "@sinclair/typebox";
import type { Rational } from "../../math/arithmetic/fractions.js";
import { follow } from "../../math/base/race.js";
import { changeOrder } from "../../math/bases/fglm.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import type { Univariate } from "../../math/domains/univariate.js";
import { UnivariateRing } from "../../math/domains/univariate.js";
import { extentOfIdeal } from "../../math/ideals/decomposition/localisation.js";
import { Ideal } from "../../math/ideals/ideal.js";
import type { Polynomial } from "../../math/polynomials/ring.js";
import { decomposeAlgebraically } from "../../math/solving/thomas/algebraic.js";
import { Problem } from "../../problem.js";
import { defineOperation } from "../common/operation.js";
import {
  ASSUMED,
  CLOSED,
  COEFFICIENT_FIELDS,
  INCLUDE_ASSUMED,
  RING_REPLY,
  STRINGS,
  SYSTEM_FIELDS,
} from "../common/schemas.js";
import { assumedIn, RingWriter, univariateText } from "../common/writer.js";
import type { System } from "../reading/system.js";
import { readSystemAsWritten } from "../reading/system.js";

const { polynomials, format, timeoutMs } = SYSTEM_FIELDS;

export const thomas = defineOperation({
  name: "thomas",
  summary: "The Thomas decomposition of equations and inequations into disjoint simple systems",
  request: Type.Object(
    {
      variables: SYSTEM_FIELDS.variables,
      ...COEFFICIENT_FIELDS,
      polynomials,
      nonzero: Type.Optional(Type.Array(Type.String(), { description: "Polynomials that must not vanish." })),
      include: INCLUDE_ASSUMED,
      format,
      timeoutMs,
    },
    { ...CLOSED, examples: [{ variables: ["x", "c", "b", "a"], polynomials: ["a*x^2 + b*x + c"] }] },
  ),
  reply: Type.Object({
    ring: RING_REPLY,
    systems: Type.Array(
      Type.Object({
        equations: Type.Array(Type.String(), { description: "Ascending by their leaders. Each is zero." }),
        nonzero: STRINGS,
        countingPolynomial: Type.String(),
      }),
      { description: "Their complex solutions are disjoint, and make up the input's." },
    ),
    countingPolynomial: Type.String({ description: "In q, which stands for the number of all complex numbers." }),
    assumed: ASSUMED,
  }),

  compute(request, kernel) {
    const system = readSystemAsWritten(kernel, { polynomials: [], ...request, order: "lex" });
    const { ring } = system;
    if (ring.field.characteristic !== 0n) {
      throw new Problem("invalid-field", "A Thomas decomposition needs characteristic 0.", { pointer: "/field" });
    }
    const writer = new RingWriter(ring, request.format);
    const line = new UnivariateRing(RATIONALS);
    const inQ = (counting: Univariate): string => univariateText(writer.notation, RATIONALS, "q", counting);
    const parts = decomposeAlgebraically(ring, triangularIfFinite(system), system.nonzero);
    return {
      ring: writer.describeRing(request),
      systems: parts.map(({ equations, nonzero, counting }) => ({
        equations: writer.polynomials(equations),
        nonzero: writer.polynomials(nonzero),
        countingPolynomial: inQ(counting),
      })),
      countingPolynomial: inQ(
        parts.reduce<Univariate<Rational>>((total, { counting }) => line.sum(total, counting), []),
      ),
      assumed: assumedIn(ring.field, request),
    };
  },
});

/** With finitely many solutions, a proved lex basis costs far less than the resultants that it saves. */
function triangularIfFinite({ ring, generators, options }: System): readonly Polynomial[] {
  if (!ring.field.fractions || generators.length < ring.variables.length) return generators;
  const ideal = new Ideal(ring, generators, { ...options, certify: true });
  const graded = ideal.reverseLex();
  if (extentOfIdeal(graded).dimension > 0) return generators;
  return follow(changeOrder(graded.quotient, ring));
}
