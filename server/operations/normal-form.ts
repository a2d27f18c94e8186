import { Type } from "@sinclair/typebox";
import { assumeNonZero } from "../math/fields/algebraic-extension.js";
import { Ideal } from "../math/ideals/ideal.js";
import { cofactorsOfMembers } from "../math/ideals/syzygies.js";
import { negated, sum } from "../math/polynomials/arithmetic.js";
import type { Polynomial } from "../math/polynomials/ring.js";
import { isZero } from "../math/polynomials/ring.js";
import { defineOperation } from "./common/operation.js";
import {
  BASIS_ELEMENT,
  CLOSED,
  ELEMENT_INPUT,
  ELEMENT_TEXT,
  EVIDENCE_FIELDS,
  INCLUDE_ASSUMED,
  RING_REPLY,
  STRINGS,
  SYSTEM_FIELDS,
} from "./common/schemas.js";
import { evidenceOf, RingWriter } from "./common/writer.js";
import { readSystem, refuseSaturation } from "./reading/system.js";

const RESULT = Type.Object({
  normalForm: ELEMENT_TEXT,
  member: Type.Boolean({ description: "Whether it lies in the ideal or submodule." }),
  cofactors: Type.Optional(
    Type.Object(
      { basis: STRINGS, input: STRINGS },
      {
        description:
          'Left factors of the elements of "basis", or of the generators, that sum to it less its normal form.',
      },
    ),
  ),
});

export const normalForm = defineOperation({
  name: "normal-form",
  summary: "Normal forms modulo an ideal or submodule, and membership in it",
  request: Type.Object(
    {
      ...SYSTEM_FIELDS,
      include: INCLUDE_ASSUMED,
      reduce: Type.Array(ELEMENT_INPUT, { description: "The polynomials, or vectors, to reduce." }),
      cofactors: Type.Optional(Type.Boolean({ description: "Whether to show how each one reduces." })),
    },
    { ...CLOSED, examples: [{ polynomials: ["x^2 + y^2 = 1", "x = 2*y"], reduce: ["x^3", "5*y^2 - 1"] }] },
  ),
  reply: Type.Object({
    ring: RING_REPLY,
    results: Type.Array(RESULT, { description: 'In the order of "reduce".' }),
    basis: Type.Optional(
      Type.Array(BASIS_ELEMENT, { description: "With cofactors, the involutive basis that they refer to." }),
    ),
    ...EVIDENCE_FIELDS,
  }),

  compute(request, kernel) {
    const system = readSystem(kernel, request, { pointer: "/reduce", items: request.reduce });
    if (request.cofactors) refuseSaturation(system, '"cofactors"');
    const { ring, generators, others, options } = system;
    const writer = new RingWriter(ring, request.format);
    const basis = new Ideal(ring, generators, options);
    const divisions = request.cofactors ? basis.involutiveDivisions(others) : undefined;
    const forms = divisions?.map((division) => division.normalForm) ?? basis.normalForms(others);
    for (const form of forms) if (!isZero(form)) assumeNonZero(ring.field, form.coefficients[0]);
    const reduced = (form: Polynomial, index: number): Polynomial => sum(ring, [others[index], negated(ring, form)]);
    const overInput = divisions ? cofactorsOfMembers(basis, forms.map(reduced)) : [];
    return {
      ring: writer.describeRing(request),
      results: forms.map((form, index) => ({
        normalForm: writer.element(form),
        member: isZero(form),
        cofactors: divisions && {
          basis: writer.polynomials(divisions[index].cofactors),
          input: writer.polynomials(overInput[index]),
        },
      })),
      basis: divisions && basis.involutive().map((element) => writer.basisElement(element)),
      ...evidenceOf(basis, request),
    };
  },
});
