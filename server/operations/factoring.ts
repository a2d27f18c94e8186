import { Type } from "@sinclair/typebox";
import type { Kernel } from "../math/kernel/kernel.js";
import { monic } from "../math/polynomials/arithmetic.js";
import { factorization } from "../math/polynomials/factor/in-ring.js";
import { gcdOfAll } from "../math/polynomials/gcd/gcd.js";
import { SparseView } from "../math/polynomials/sparse/conversion.js";
import { blaming } from "../problem.js";
import { defineOperation } from "./common/operation.js";
import type { SystemRequest } from "./common/schemas.js";
import { CLOSED, COEFFICIENT_FIELDS, RING_REPLY, SYSTEM_FIELDS } from "./common/schemas.js";
import { RingWriter } from "./common/writer.js";
import type { System } from "./reading/system.js";
import { readSystemAsWritten, refuseSaturation } from "./reading/system.js";

const { variables, order, format, timeoutMs } = SYSTEM_FIELDS;

const FIELDS = {
  variables,
  ...COEFFICIENT_FIELDS,
  order,
  polynomials: Type.Array(Type.String(), { description: 'As in "x^2*y - 3/4".' }),
  format,
  timeoutMs,
};

const FACTORIZATION = Type.Object({
  unit: Type.String({ description: "The constant that the factors' powers are multiplied by." }),
  factors: Type.Array(Type.Object({ polynomial: Type.String(), multiplicity: Type.Integer() }), {
    description: "Ascending. Over Q they have coprime integers and a positive first one. Otherwise they are monic.",
  }),
});

export const factor = defineOperation({
  name: "factor",
  summary: "The irreducible factors of polynomials",
  request: Type.Object(FIELDS, { ...CLOSED, examples: [{ polynomials: ["x^4 + 4*y^4", "2*x^3 - 2*x^2*y"] }] }),
  reply: Type.Object({
    ring: RING_REPLY,
    results: Type.Array(FACTORIZATION, { description: 'In the order of "polynomials".' }),
  }),

  compute(request, kernel) {
    const { ring, generators } = readPolynomials(kernel, request);
    const writer = new RingWriter(ring, request.format);
    const results = generators.map((generator, index) => {
      const { unit, powers } = blaming(`/polynomials/${index}`, () => factorization(ring, generator));
      return {
        unit: writer.notation.coefficient(ring.field, unit),
        factors: powers.map(({ polynomial, multiplicity }) => ({
          polynomial: writer.polynomial(polynomial),
          multiplicity,
        })),
      };
    });
    return { ring: writer.describeRing(request), results };
  },
});

export const gcd = defineOperation({
  name: "gcd",
  summary: "The greatest common divisor of polynomials",
  request: Type.Object(FIELDS, { ...CLOSED, examples: [{ polynomials: ["x^3 - y^3", "x^2 - y^2"] }] }),
  reply: Type.Object({ ring: RING_REPLY, gcd: Type.String({ description: "Monic, or 0 if all are." }) }),

  compute(request, kernel) {
    const { ring, generators } = readPolynomials(kernel, request);
    const writer = new RingWriter(ring, request.format);
    const view = new SparseView(ring);
    const common = view.toRing(
      gcdOfAll(
        view,
        generators.map((generator) => view.fromRing(generator)),
      ),
    );
    return { ring: writer.describeRing(request), gcd: writer.polynomial(monic(ring, common)) };
  },
});

function readPolynomials(kernel: Kernel, request: SystemRequest): System {
  const system = readSystemAsWritten(kernel, request);
  refuseSaturation(system, "This route");
  return system;
}
