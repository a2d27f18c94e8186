import { Type } from "@sinclair/typebox";
import { realRadical } from "../../numeric/real/radical.js";
import { inBalancedUnits } from "../../numeric/scaling.js";
import { defineOperation } from "../operation.js";
import { CLOSED, STRINGS } from "../schemas.js";
import { NUMERIC_FIELDS, readNumeric } from "./reading.js";
import { GENERATORS, generatorText, NUMBERS, rounded, TABLE, unscaled } from "./writing.js";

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
    proved: Type.Boolean({ description: "Whether this is the real radical, or is only known to lie inside it." }),
    points: Type.Optional(Type.Array(NUMBERS, { description: "All real solutions, ascending, if finitely many." })),
    pointResiduals: Type.Optional(
      Type.Array(Type.Number(), { description: "For each point, the largest relative value of an input polynomial." }),
    ),
    residual: Type.Number({ description: "The largest distance of a scaled input polynomial from the ideal." }),
    rounds: Type.Array(ROUND),
  }),

  compute(request, kernel) {
    const { variables, monomials, polynomials, tolerance } = readNumeric(kernel, request);
    return inBalancedUnits(monomials, polynomials, tolerance, (system) => {
      const { generators, points, residual, rounds, tolerance: accuracy } = realRadical(system);
      const solutions = points
        ?.map((point) => ({
          ...point,
          place: Array.from(point.coordinates, (x, i) => unscaled(x, system.unitLogs[i])),
        }))
        .sort((a, b) => comparePoints(a.place, b.place, accuracy));
      return {
        variables,
        generators: generators.map((generator) =>
          generatorText(variables, { ...system, tolerance: accuracy }, generator),
        ),
        proved: points !== undefined,
        points: solutions?.map((solution) => solution.place),
        pointResiduals: solutions?.map((solution) => solution.residual),
        residual,
        rounds,
      };
    });
  },
});

/** Coordinates that differ only by rounding count as equal. */
function comparePoints(a: readonly number[], b: readonly number[], tolerance: number): number {
  return (
    a
      .map((coordinate, i) => rounded(coordinate, tolerance) - rounded(b[i], tolerance))
      .find((difference) => difference !== 0) ?? 0
  );
}
