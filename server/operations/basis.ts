import { Type } from "@sinclair/typebox";
import { type Coordinates, quasiStableCoordinates } from "../math/ideals/generic-coordinates.js";
import { Ideal } from "../math/ideals/ideal.js";
import { cofactorsOfMembers } from "../math/ideals/syzygies.js";
import { DIVISIONS } from "../math/monomials/divisions.js";
import { descending } from "../math/polynomials/arithmetic.js";
import { imagesOfVariables, inverseShears, type Shear } from "../math/polynomials/ring-map.js";
import { Problem } from "../problem.js";
import { defineOperation } from "./common/operation.js";
import type { PolynomialText } from "./common/reply.js";
import {
  BASIS_ELEMENT,
  CLOSED,
  ELEMENT_TEXT,
  EVIDENCE_FIELDS,
  oneOf,
  RING_REPLY,
  STRINGS,
  SYSTEM_FIELDS,
} from "./common/schemas.js";
import { TRACE_STEP, TraceWriter } from "./common/trace.js";
import { evidenceOf, RingWriter } from "./common/writer.js";
import { readSystem, refuseSaturation, type System } from "./reading/system.js";

export const basis = defineOperation({
  name: "basis",
  summary: "The minimal involutive basis and the reduced Gröbner basis of an ideal or submodule",
  request: Type.Object(
    {
      ...SYSTEM_FIELDS,
      include: Type.Optional(
        Type.Array(oneOf(["basis", "groebner", "transform", "trace", "assumed"]), {
          minItems: 1,
          description: 'The parts to compute and return. The first two by default. "transform" brings "basis" with it.',
        }),
      ),
      coordinates: Type.Optional(
        oneOf(["given", "generic"], {
          description: 'Under "pommaret", "generic" allows a linear change of variables.',
        }),
      ),
    },
    { ...CLOSED, examples: [{ variables: ["x", "y"], polynomials: ["x^2*y - 1", "x*y^2 - 3/4*x"] }] },
  ),
  reply: Type.Object({
    ring: RING_REPLY,
    division: Type.String(),
    substitution: Type.Optional(
      Type.Object(
        { forward: STRINGS, inverse: STRINGS },
        {
          description:
            "What each variable was replaced by before the completion, and what replaces it on the way back.",
        },
      ),
    ),
    basis: Type.Optional(Type.Array(BASIS_ELEMENT, { description: "Monic, with reduced tails, ascending." })),
    groebner: Type.Optional(Type.Array(ELEMENT_TEXT, { description: "The reduced Gröbner basis, ascending." })),
    transform: Type.Optional(
      Type.Array(STRINGS, { description: 'For each element of "basis", its left cofactor of each generator.' }),
    ),
    trace: Type.Optional(Type.Array(TRACE_STEP)),
    ...EVIDENCE_FIELDS,
  }),

  compute(request, kernel) {
    const system = readSystem(kernel, request);
    const writer = new RingWriter(system.ring, request.format);
    const include = new Set(request.include ?? ["basis", "groebner"]);
    if (include.has("transform")) refuseSaturation(system, '"transform"');
    const coordinates = request.coordinates === "generic" ? genericCoordinates(system) : undefined;
    const trace = include.has("trace") ? new TraceWriter(writer) : undefined;
    const options = { ...system.options, onStep: trace?.add.bind(trace) };
    const result = new Ideal(system.ring, coordinates?.generators ?? system.generators, options);

    const elements = include.has("basis") || include.has("transform") ? result.involutive() : undefined;
    const groebner = result.groebner();
    const members = include.has("transform") ? elements?.map(({ polynomial }) => polynomial) : undefined;
    const transform = members && cofactorsOfMembers(result, members);
    return {
      ring: writer.describeRing(request),
      division: request.division ?? "janet",
      substitution: coordinates && {
        forward: substitution(writer, coordinates.shears),
        inverse: substitution(writer, inverseShears(coordinates.shears)),
      },
      basis: elements?.map((element) => writer.basisElement(element)),
      groebner: include.has("groebner") ? groebner.map((element) => writer.element(element)) : undefined,
      transform: transform?.map((row) => writer.polynomials(row)),
      trace: trace?.steps,
      ...evidenceOf(result, request),
    };
  },
});

function genericCoordinates({ ring, generators, options: { division } }: System): Coordinates {
  const pointer = "/coordinates";
  if (division.definition !== DIVISIONS.pommaret) {
    throw new Problem("invalid-request", 'Only "division": "pommaret" has a use for generic coordinates.', { pointer });
  }
  if (ring.algebra)
    throw new Problem("invalid-request", "A change of variables would change the relations.", { pointer });
  return quasiStableCoordinates(ring, generators, division.variables);
}

function substitution(writer: RingWriter, shears: readonly Shear[]): PolynomialText[] {
  return imagesOfVariables(writer.ring, shears).map((image) => writer.polynomial(descending(writer.ring, image)));
}
