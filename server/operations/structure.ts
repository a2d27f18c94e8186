import type { Static } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../limits.js";
import { Ideal, isHomogeneous } from "../math/ideals/ideal.js";
import type { SparseVector } from "../math/linear/echelon.js";
import { idealsByPosition } from "../math/monomials/exponents.js";
import { extentOf } from "../math/monomials/hilbert-series.js";
import { stanleyCones } from "../math/monomials/stanley.js";
import { descending } from "../math/polynomials/arithmetic.js";
import { imagesOfVariables, inverseShears } from "../math/polynomials/ring-map.js";
import { homologicalData, isQuasiStable } from "../math/resolutions/homological.js";
import { DEFAULT_UP_TO, hilbertPart } from "./common/hilbert.js";
import { defineOperation } from "./common/operation.js";
import { Parts } from "./common/parts.js";
import type { Draft } from "./common/reply.js";
import { evidenceOf, RingWriter } from "./common/writer.js";
import { readSystem } from "./reading/system.js";
import { DEFAULT_PARTS, STRUCTURE_REPLY, STRUCTURE_REQUEST, type StructurePart } from "./structure-schemas.js";

type Reply = Draft<Static<typeof STRUCTURE_REPLY>>;

export const structure = defineOperation({
  name: "structure",
  summary: "The dimension, degree, Hilbert data and homological invariants of the quotient by an ideal or submodule",
  request: STRUCTURE_REQUEST,
  reply: STRUCTURE_REPLY,

  compute(request, kernel) {
    const { upTo = DEFAULT_UP_TO, include } = request;
    if (upTo > LIMITS.hilbertValues) {
      throw limitExceeded("hilbertValues", "Too many values of the Hilbert function are asked for.").at({
        pointer: "/upTo",
      });
    }
    const { ring, generators, options } = readSystem(kernel, request);
    const writer = new RingWriter(ring, request.format);
    const ideal = new Ideal(ring, generators, options);
    const parts = new Parts<StructurePart>(include, DEFAULT_PARTS);

    const width = ring.variables.length;
    const ideals = idealsByPosition(ring, ideal.leads());

    const { dimension, degree, independent } = extentOf(ideals, width);
    if (
      !isHomogeneous(ideal) &&
      (dimension > 0 || (dimension === 0 && (include ?? DEFAULT_PARTS).includes("hilbert")))
    ) {
      const figures = dimension > 0 ? "the degree and the Hilbert data" : "the Hilbert data";
      ring.context.warn(
        "order-dependent",
        `The generators are not homogeneous, so ${figures} are those of the leading ideal. Another "order" may change them.`,
      );
    }
    return {
      ring: writer.describeRing(request),
      dimension,
      degree: degree.toString(),
      independentVariables: writer.names(independent),
      quasiStable: isQuasiStable(ideal, options.division.variables),
      hilbert: parts.compute("hilbert", () => hilbertPart(ring, ideals, { upTo, notation: writer.notation, parts })),
      stanley: parts.compute("stanley", () => stanleyPart(ideal, writer)),
      ...parts.compute(
        "homological",
        () => homologicalPart(ideal, dimension, writer, parts),
        obstacleToHomology(ideal),
      ),
      ...finiteParts(ideal, writer, include ?? []),
      omitted: parts.omitted,
      ...evidenceOf(ideal, request),
    };
  },
});

function stanleyPart(ideal: Ideal, writer: RingWriter): Reply["stanley"] {
  const { ring } = ideal;
  const cones: NonNullable<Reply["stanley"]> = [];
  for (const { exponents, position, free } of stanleyCones(ring, ideal.leads())) {
    cones.push({ monomial: [...exponents], position: ring.definition.module && position, free: writer.names(free) });
    const cause = "The Stanley decomposition is too large.";
    if (cones.length > LIMITS.stanleyCones) throw limitExceeded("stanleyCones", cause);
    if (cones.length * exponents.length > LIMITS.matrixEntries) throw limitExceeded("matrixEntries", cause);
  }
  return cones;
}

function obstacleToHomology(ideal: Ideal): string | undefined {
  if (ideal.ring.algebra) return "Depth and regularity need variables that commute.";
  return isHomogeneous(ideal) ? undefined : "Depth and regularity need homogeneous generators.";
}

function homologicalPart(
  ideal: Ideal,
  dimension: number,
  writer: RingWriter,
  parts: Parts<StructurePart>,
): Partial<Reply> | undefined {
  if (dimension < 0) return parts.omit("homological", "The quotient is zero, and has no depth or regularity.");
  const { ring } = writer;
  const { regularity, projectiveDimension, shears } = homologicalData(ideal);
  const depth = ring.variables.length - projectiveDimension;
  // With a Pommaret basis, the quotient is finite over the last variables.
  const forms = shears && imagesOfVariables(ring, inverseShears(shears)).slice(ring.variables.length - dimension);
  if (!forms)
    parts.omit(
      "noetherNormalization",
      "The field is too small, the system too large, or the grading unfit, for a change of variables.",
    );
  return {
    depth,
    regularity,
    projectiveDimension,
    cohenMacaulay: depth === dimension,
    noetherNormalization: forms?.map((form) => writer.polynomial(descending(ring, form))),
  };
}

function finiteParts(ideal: Ideal, writer: RingWriter, include: readonly StructurePart[]): Partial<Reply> {
  const wantsMatrices = include.includes("multiplicationMatrices");
  if (!wantsMatrices && !include.includes("standardMonomials")) return {};
  const { field } = ideal.ring;
  const standard = ideal.quotient.standard();
  const matrices = wantsMatrices ? ideal.quotient.multiplicationMatrices() : undefined;
  const spellRow = (row: SparseVector): string[] =>
    standard.map((_, place) => writer.notation.coefficient(field, row.get(place) ?? field.zero));
  return {
    standardMonomials: standard.map((monomial) => writer.monomial(monomial)),
    multiplicationMatrices: matrices?.map((rows) => rows.map(spellRow)),
  };
}
