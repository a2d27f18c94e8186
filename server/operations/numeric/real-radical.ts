import { Type } from "@sinclair/typebox";
import { norm, type Vector } from "../../math/numeric/dense/rows.js";
import { findRealRadical } from "../../math/numeric/real/attempts.js";
import type { Attempt } from "../../math/numeric/real/confirmation.js";
import { substituted } from "../../math/numeric/real/frame.js";
import { unscaled } from "../../math/numeric/scaling.js";
import { defineOperation } from "../common/operation.js";
import { CLOSED, STRINGS } from "../common/schemas.js";
import { NUMERIC_FIELDS, type NumericInput, readNumeric } from "./reading.js";
import { GENERATORS, generatorText, NUMBERS, TABLE } from "./writing.js";

/** A sum this much smaller than its terms is rounding. */
const CANCELLED = 1e-13;
/** Gives the 15 digits that a double holds. */
const FINEST_WRITTEN = 1e-12;

const ROUND = Type.Object({
  table: TABLE,
  degree: Type.Integer({ description: "Of the round's involutive system." }),
  dimension: Type.Integer({ description: "Of its kernel." }),
  momentDegree: Type.Integer({ description: "The least at which the moment matrix shows new equations, if any does." }),
  momentRank: Type.Integer({ description: 'Of that matrix. It equals "dimension" in the last round.' }),
  tolerance: Type.Number({ description: "It grows where a kernel is less accurate than the input." }),
});

export const numericRealRadical = defineOperation({
  name: "numeric/real-radical",
  summary: "The equations of the real solutions of a system, and the solutions if they are finitely many",
  request: Type.Object(NUMERIC_FIELDS, { ...CLOSED, examples: [{ polynomials: ["x^2 + y^2 + z^2 = 1", "z = 1"] }] }),
  reply: Type.Object({
    variables: STRINGS,
    generators: GENERATORS,
    proved: Type.Boolean({
      description: "Whether this is the real radical, with points that exact arithmetic confirms.",
    }),
    points: Type.Optional(Type.Array(NUMBERS, { description: "The real solutions, ascending, if finitely many." })),
    pointResiduals: Type.Optional(
      Type.Array(Type.Number(), { description: "For each point, the largest relative value of an input polynomial." }),
    ),
    residual: Type.Number({ description: "The largest distance of a scaled input polynomial from the ideal." }),
    rounds: Type.Array(ROUND),
  }),

  compute(request, kernel) {
    const input = readNumeric(kernel, request);
    const { variables, monomials, exact, tolerance } = input;
    const attempt = findRealRadical(exact, monomials, tolerance);
    const { generators, points, residual, rounds, tolerance: accuracy } = attempt.radical;
    const solutions = points
      ?.map((point, index) => ({ ...point, place: Array.from(attempt.places?.[index] ?? []) }))
      .sort((a, b) => comparePoints(a.coordinates, b.coordinates, accuracy));
    return {
      variables,
      generators: generators.map((generator) => movedBackText(input, attempt, generator)),
      proved: points !== undefined && attempt.confirmed,
      points: solutions?.map((solution) => solution.place),
      pointResiduals: solutions?.map((solution) => solution.residual),
      residual,
      rounds,
    };
  },
});

/** A generator about the user's origin. It needs more digits there, to say as much. */
function movedBackText(input: NumericInput, attempt: Attempt, generator: Vector): string {
  const { monomials } = input;
  const { origin, unitLogs, radical } = attempt;
  const offset = origin.map((coordinate, i) => -unscaled(coordinate, -unitLogs[i]));
  const sizes = substituted(monomials, generator.map(Math.abs), offset.map(Math.abs), 1);
  const monic = substituted(monomials, generator, offset, 1).map((coefficient, place) =>
    Math.abs(coefficient) < CANCELLED * sizes[place] ? 0 : coefficient,
  );
  const tolerance = Math.max(FINEST_WRITTEN, (radical.tolerance * norm(generator)) / norm(sizes));
  return generatorText(input, { monomials, unitLogs, tolerance }, monic);
}

/** Coordinates that differ only by rounding count as equal. */
function comparePoints(a: Vector, b: Vector, tolerance: number): number {
  const differences = a.map((coordinate, i) => coordinate - b[i]);
  return differences.find((difference, i) => Math.abs(difference) > tolerance * Math.max(1, Math.abs(a[i]))) ?? 0;
}
