import { Type } from "@sinclair/typebox";
import { range } from "../math/base/lists.js";
import { Ideal, isHomogeneous } from "../math/ideals/ideal.js";
import { DIVISIONS } from "../math/monomials/divisions.js";
import { type BettiNumber, bettiNumbers, reducedElements } from "../math/resolutions/betti.js";
import { withoutConstantEntries } from "../math/resolutions/cancellation.js";
import { involutiveResolution, type Resolution, requireWritable, resolutionMaps } from "../math/resolutions/maps.js";
import { BY_FALLING_DEGREE, schreyerResolution } from "../math/resolutions/schreyer.js";
import { defineOperation } from "./common/operation.js";
import { matrixText, OMITTED, Parts, refuseRelations } from "./common/parts.js";
import { CLOSED, EVIDENCE_FIELDS, oneOf, RING_REPLY, STRINGS, SYSTEM_FIELDS } from "./common/schemas.js";
import { evidenceOf, RingWriter } from "./common/writer.js";
import { readSystem } from "./reading/system.js";

const PARTS = ["betti", "maps"] as const;
const INTEGERS = Type.Array(Type.Integer());

export const resolution = defineOperation({
  name: "resolution",
  summary: "A free resolution of the quotient by an ideal or submodule, and its graded Betti numbers",
  request: Type.Object(
    {
      ...SYSTEM_FIELDS,
      include: Type.Optional(
        Type.Array(oneOf([...PARTS, "assumed"]), {
          minItems: 1,
          description: "The parts to compute. By default, all that apply and fit the limits.",
        }),
      ),
      minimize: Type.Optional(
        Type.Boolean({ description: 'With false, "maps" is the involutive resolution of the Janet basis.' }),
      ),
    },
    { ...CLOSED, examples: [{ polynomials: ["x*z - y^2", "x*w - y*z", "y*w - z^2"] }] },
  ),
  reply: Type.Object({
    ring: RING_REPLY,
    betti: Type.Optional(
      Type.Array(INTEGERS, { description: "The minimal resolution's non-zero [step, degree, count], ascending." }),
    ),
    bettiTable: Type.Optional(Type.String({ description: "The same numbers as lines of text." })),
    ranks: Type.Optional(Type.Array(Type.Integer(), { description: 'Of the free modules that "maps" joins.' })),
    positions: Type.Optional(
      Type.Array(Type.Integer(), { description: "For a module, the positions that generate step 0." }),
    ),
    maps: Type.Optional(
      Type.Array(Type.Array(STRINGS), {
        description: "Matrix i has a row for each generator of step i + 1: its image at step i.",
      }),
    ),
    omitted: OMITTED,
    ...EVIDENCE_FIELDS,
  }),

  compute(request, kernel) {
    const { ring, generators, options } = readSystem(kernel, request);
    refuseRelations(ring, "A resolution");
    const writer = new RingWriter(ring, request.format);
    const division = { ...options.division, definition: DIVISIONS.janet };
    const ideal = new Ideal(ring, generators, { ...options, division });
    const parts = new Parts<(typeof PARTS)[number] | "assumed">(request.include, PARTS);

    const obstacle = isHomogeneous(ideal) ? undefined : "Betti numbers need homogeneous generators.";
    const betti = parts.compute("betti", () => ideal.invariant(bettiNumbers), obstacle);
    const resolved = parts.compute("maps", () =>
      request.minimize === false ? resolutionMaps(ring, involutiveResolution(ideal), false) : minimized(ideal, betti),
    );
    return {
      ring: writer.describeRing(request),
      betti,
      bettiTable: betti && bettiTable(betti),
      ranks: resolved?.kept.map((indices) => indices.length),
      positions: resolved && ring.definition.module && [...(resolved.kept[0] ?? [])],
      maps: resolved?.maps.map((rows) => matrixText(writer, rows)),
      omitted: parts.omitted,
      ...evidenceOf(ideal, request),
    };
  },
});

/** It starts from the degrevlex Gröbner basis, whose resolution can be vastly smaller than that of the Janet basis. */
function minimized(ideal: Ideal, betti: readonly BettiNumber[] | undefined): Resolution {
  if (betti) requireWritable(ideal.ring, totalsOf(betti));
  const basis = ideal.reverseLex();
  const { ring } = ideal;
  const resolved = resolutionMaps(
    ring,
    schreyerResolution(basis.ring, reducedElements(basis), BY_FALLING_DEGREE),
    true,
  );
  if (isHomogeneous(ideal)) return resolved;
  const cause =
    "The generators are not homogeneous, so the resolution need not be minimal, though no entry is a constant.";
  ring.context.warn("order-dependent", `${cause} If they are homogeneous for other degrees, give those as "grading".`);
  return withoutConstantEntries(ring, resolved);
}

/** More empty rows in a run than this are drawn as one. Large exponents would make billions. */
const MOST_EMPTY_ROWS = 10;

/** The rank of each free module. */
export function totalsOf(betti: readonly BettiNumber[]): number[] {
  const totals: number[] = [];
  for (const [step, , count] of betti) totals[step] = (totals[step] ?? 0) + count;
  return totals;
}

/** The usual layout: column i and row r hold the number at step i and degree i + r. */
export function bettiTable(betti: readonly BettiNumber[]): string {
  const totals = totalsOf(betti);
  const steps = range(totals.length);
  const counts = new Map(betti.map(([step, degree, count]) => [`${step},${degree - step}`, `${count}`]));
  const rowAt = (row: number): string[] => [`${row}:`, ...steps.map((step) => counts.get(`${step},${row}`) ?? ".")];

  const lines = [
    ["", ...steps.map(String)],
    ["total:", ...totals.map(String)],
  ];
  let next = 0;
  for (const row of [...new Set(betti.map(([step, degree]) => degree - step))].sort((a, b) => a - b)) {
    if (row - next > MOST_EMPTY_ROWS) lines.push(["..."]);
    else for (let empty = next; empty < row; empty++) lines.push(rowAt(empty));
    lines.push(rowAt(row));
    next = row + 1;
  }
  const widths = lines[0].map((_, column) =>
    lines.reduce((most, line) => Math.max(most, line[column]?.length ?? 0), 0),
  );
  const aligned = lines.map((line) => line.map((cell, column) => cell.padStart(widths[column])));
  return aligned.map((line) => line.join(" ").trimEnd()).join("\n");
}
