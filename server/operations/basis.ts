import { Type } from "@sinclair/typebox";
import { defineOperation } from "./operation.js";
import { CLOSED, EVIDENCE_FIELDS, oneOf, RING_REPLY, SYSTEM_FIELDS } from "./schemas.js";
import { System } from "./system.js";

const ELEMENT = Type.Object({
  polynomial: Type.String(),
  leading: Type.Array(Type.Integer(), { description: "The exponents of the leading monomial." }),
  multiplicative: Type.Array(Type.String()),
});

export const basis = defineOperation({
  name: "basis",
  summary: "The minimal involutive basis and the reduced Gröbner basis of an ideal",
  request: Type.Object(
    {
      ...SYSTEM_FIELDS,
      include: Type.Optional(
        Type.Array(oneOf(["basis", "groebner"]), { description: "The parts to compute and return. Both by default." }),
      ),
    },
    { ...CLOSED, examples: [{ variables: ["x", "y"], polynomials: ["x^2*y - 1", "x*y^2 - 3/4*x"] }] },
  ),
  reply: Type.Object({
    ring: RING_REPLY,
    division: Type.String(),
    basis: Type.Optional(Type.Array(ELEMENT, { description: "Monic, with reduced tails, ascending." })),
    groebner: Type.Optional(Type.Array(Type.String(), { description: "The reduced Gröbner basis, ascending." })),
    ...EVIDENCE_FIELDS,
  }),

  compute(request, kernel) {
    const system = new System(kernel, request);
    const { ring, basis } = system;
    const include = request.include ?? ["basis", "groebner"];
    const elements = include.includes("basis") ? basis.involutive() : undefined;
    const groebner = include.includes("groebner") ? basis.groebner() : undefined;
    return {
      ring: system.describeRing(),
      division: "janet",
      basis: elements?.map(({ polynomial, multiplicative }) => ({
        polynomial: system.write(polynomial),
        leading: ring.monomials.exponents(polynomial.monomials[0]),
        multiplicative: multiplicative.map((variable) => ring.variables[variable]),
      })),
      groebner: groebner?.map((polynomial) => system.write(polynomial)),
      verification: basis.verification,
      stats: basis.statistics,
    };
  },
});
