import { Type } from "@sinclair/typebox";
import { Ideal } from "../math/ideals/ideal.js";
import { GeneratorRelations } from "../math/ideals/syzygies.js";
import { defineOperation } from "./common/operation.js";
import { CLOSED, EVIDENCE_FIELDS, INCLUDE_ASSUMED, RING_REPLY, STRINGS, SYSTEM_FIELDS } from "./common/schemas.js";
import { evidenceOf, RingWriter } from "./common/writer.js";
import { readSystemAsWritten, refuseSaturation } from "./reading/system.js";

export const syzygies = defineOperation({
  name: "syzygies",
  summary: "The relations among the generators of an ideal or submodule",
  request: Type.Object(
    { ...SYSTEM_FIELDS, include: INCLUDE_ASSUMED },
    { ...CLOSED, examples: [{ polynomials: ["x*y", "y*z", "x*z"] }] },
  ),
  reply: Type.Object({
    ring: RING_REPLY,
    syzygies: Type.Array(STRINGS, {
      description: "Their reduced Gröbner basis, by term and then position, ascending.",
    }),
    ...EVIDENCE_FIELDS,
  }),

  compute(request, kernel) {
    const system = readSystemAsWritten(kernel, request);
    refuseSaturation(system, "A syzygy");
    const { ring, generators, options } = system;
    const writer = new RingWriter(ring, request.format);
    const relations = new GeneratorRelations(new Ideal(ring, generators, options));
    const rows = relations.syzygies();
    return {
      ring: writer.describeRing(request),
      syzygies: rows.map((row) => writer.polynomials(row)),
      ...evidenceOf(relations.extended, request),
    };
  },
});
