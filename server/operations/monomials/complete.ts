import { Type } from "@sinclair/typebox";
import { complete, sizeLimit, tooManyElements } from "../../math/monomials/completion.js";
import { minimalGenerators } from "../../math/monomials/space.js";
import { defineOperation } from "../common/operation.js";
import { CLOSED, STRINGS } from "../common/schemas.js";
import { CONE, describeCone, MONOMIAL_FIELDS, readMonomials } from "../reading/monomials.js";
import { readDivision } from "../reading/order.js";

export const completeMonomials = defineOperation({
  name: "monomials/complete",
  summary: "The minimal involutive completion of a set of monomials",
  request: Type.Object(
    {
      ...MONOMIAL_FIELDS,
      keepInput: Type.Optional(
        Type.Boolean({ description: "Start from the set as given, not from its minimal generators." }),
      ),
    },
    { ...CLOSED, examples: [{ monomials: ["x1^2", "x2^2"], division: "janet" }] },
  ),
  reply: Type.Object({
    variables: STRINGS,
    division: Type.String(),
    basis: Type.Array(CONE, { description: "Ascending in degrevlex." }),
    nonMultiplicativeCount: Type.Integer(),
  }),

  compute(request, kernel) {
    const { ring, monomials } = readMonomials(kernel, request);
    const table = ring.monomials;
    const start = request.keepInput ? monomials : minimalGenerators(table, monomials);
    const set = complete(ring, start, readDivision(request, ring.variables), sizeLimit(table));
    if (!set)
      throw tooManyElements(
        table,
        'The "division" "janet-like" may need far less. /v1/monomials/compare shows the others.',
      );
    const basis = table.ascending([...set.members]).map((monomial) => describeCone(ring, set, monomial));
    return {
      variables: [...ring.variables],
      division: request.division ?? "janet",
      basis,
      nonMultiplicativeCount: basis.reduce((count, cone) => count + table.width - cone.multiplicative.length, 0),
    };
  },
});
