import { Type } from "@sinclair/typebox";
import { isZero } from "../algebra/rings/ring.js";
import { defineOperation } from "./operation.js";
import { CLOSED, EVIDENCE_FIELDS, RING_REPLY, SYSTEM_FIELDS } from "./schemas.js";
import { System } from "./system.js";
import { sourcesOf } from "./variables.js";

const RESULT = Type.Object({
  normalForm: Type.String(),
  member: Type.Boolean({ description: "Whether the polynomial lies in the ideal." }),
});

export const normalForm = defineOperation({
  name: "normal-form",
  summary: "Normal forms modulo an ideal, and membership in it",
  request: Type.Object(
    { ...SYSTEM_FIELDS, reduce: Type.Array(Type.String(), { description: "The polynomials to reduce." }) },
    { ...CLOSED, examples: [{ polynomials: ["x^2 + y^2 = 1", "x = 2*y"], reduce: ["x^3", "5*y^2 - 1"] }] },
  ),
  reply: Type.Object({
    ring: RING_REPLY,
    results: Type.Array(RESULT, { description: 'In the order of "reduce".' }),
    ...EVIDENCE_FIELDS,
  }),

  compute(request, kernel) {
    const sources = sourcesOf("/reduce", request.reduce);
    const system = new System(kernel, request, sources);
    const forms = system.basis.normalForms(system.read(sources));
    return {
      ring: system.describeRing(),
      results: forms.map((form) => ({ normalForm: system.write(form), member: isZero(form) })),
      verification: system.basis.verification,
      stats: system.basis.statistics,
    };
  },
});
