import { Type } from "@sinclair/typebox";
import type { Monomial } from "../../math/kernel/monomials.js";
import { InvolutiveSet } from "../../math/monomials/involutive-set.js";
import { minimalGenerators } from "../../math/monomials/space.js";
import { defineOperation } from "../common/operation.js";
import { CLOSED, EXPONENTS, STRINGS } from "../common/schemas.js";
import { CONE, describeCone, MONOMIAL_FIELDS, MONOMIALS, readMonomials } from "../reading/monomials.js";
import { readDivision } from "../reading/order.js";

export const analyzeMonomials = defineOperation({
  name: "monomials/analyze",
  summary: "The cones of a set of monomials as it stands",
  request: Type.Object(
    { ...MONOMIAL_FIELDS, probes: Type.Optional(MONOMIALS) },
    { ...CLOSED, examples: [{ monomials: ["x1^2", "x2^2"], probes: ["x1^3*x2", "x1*x2^2"] }] },
  ),
  reply: Type.Object({
    variables: STRINGS,
    division: Type.String(),
    elements: Type.Array(CONE, { description: "In input order." }),
    involutive: Type.Boolean({ description: "The cones cover the ideal." }),
    strong: Type.Boolean({ description: "They cover it, and do not overlap." }),
    autoreduced: Type.Boolean({ description: "No element divides another." }),
    involutivelyAutoreduced: Type.Boolean({ description: "No element lies in another's cone." }),
    minimalGenerators: Type.Array(EXPONENTS, { description: "The elements that no other divides, ascending." }),
    involutiveGenerators: Type.Array(EXPONENTS, { description: "The elements in no other's cone, ascending." }),
    divisors: Type.Array(Type.Union([Type.Integer(), Type.Null()]), {
      description: "For each probe, the index of the outermost element whose cone holds it.",
    }),
    quotients: Type.Array(Type.Union([EXPONENTS, Type.Null()]), { description: "Each probe over that element." }),
  }),

  compute(request, kernel) {
    const { ring, monomials, probes } = readMonomials(kernel, request);
    const table = ring.monomials;
    const set = new InvolutiveSet(table, readDivision(request, ring.variables), monomials);
    const minimal = minimalGenerators(table, set.members);
    const outermost = table.ascending([...set.members]).filter((member) => set.forest.divisor(member, true) === member);
    const involutive = set.isInvolutive();
    const involutivelyAutoreduced = outermost.length === set.members.size;

    const firstIndex = new Map<Monomial | undefined, number>();
    for (let index = monomials.length - 1; index >= 0; index--) firstIndex.set(monomials[index], index);
    const divisors = probes.map((probe) => set.forest.divisor(probe, true));
    return {
      variables: [...ring.variables],
      division: request.division ?? "janet",
      elements: monomials.map((monomial) => describeCone(ring, set, monomial)),
      involutive,
      strong: involutive && involutivelyAutoreduced,
      autoreduced: minimal.length === set.members.size,
      involutivelyAutoreduced,
      minimalGenerators: minimal.map((monomial) => ring.exponents(monomial)),
      involutiveGenerators: outermost.map((monomial) => ring.exponents(monomial)),
      divisors: divisors.map((divisor) => firstIndex.get(divisor) ?? null),
      quotients: divisors.map((divisor, i) =>
        divisor === undefined ? null : ring.exponents(table.quotient(probes[i], divisor)),
      ),
    };
  },
});
