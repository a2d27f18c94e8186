import type { Static } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import { largest } from "../../math/base/lists.js";
import { extentOfIdeal } from "../../math/ideals/decomposition/localisation.js";
import type { Ideal } from "../../math/ideals/ideal.js";
import { monomialCount } from "../../math/monomials/exponents.js";
import { norm, type Vector } from "../../math/numeric/dense/rows.js";
import { requireReachableRegularity } from "../../math/numeric/exact/regularity.js";
import { isExactInput } from "../../math/numeric/exact/terms.js";
import { DEFAULT_TOLERANCE, unlessRefused } from "../../math/numeric/rank.js";
import { findRealRadical } from "../../math/numeric/real/attempts.js";
import type { Attempt } from "../../math/numeric/real/confirmation.js";
import { substituted } from "../../math/numeric/real/frame.js";
import { topDegree, unscaled } from "../../math/numeric/scaling.js";
import { Problem } from "../../problem.js";
import { defineOperation } from "../common/operation.js";
import { CLOSED, STRINGS } from "../common/schemas.js";
import { exactRealPoints } from "./exact-points.js";
import { NUMERIC_FIELDS, type NumericInput, readNumeric } from "./reading.js";
import { GENERATORS, generatorText, NUMBERS, TABLE } from "./writing.js";

/** A sum this much smaller than its terms is rounding. */
const CANCELLED = 1e-13;
/** Gives the 15 digits that a double holds. */
const FINEST_WRITTEN = 1e-12;

const DECIMAL = /\d\.|\.\d|\d[eE]-/;
/** Up to these sizes, exact arithmetic goes first. */
const CHEAP_SOLUTIONS = 2000;
const CHEAP_DIMENSION = 3;
const CHEAP_DEGREE = 16;
const SMALL_MOMENT_ORDER = 21;
/** A multiple point has only a few digits. */
const SAME_POINT = 1e-4;

const ROUND = Type.Object({
  table: TABLE,
  degree: Type.Integer({ description: "Of the round's involutive system." }),
  dimension: Type.Integer({ description: "Of its kernel." }),
  momentDegree: Type.Integer({ description: "The least at which the moment matrix shows new equations, if any does." }),
  momentRank: Type.Integer({ description: 'Of that matrix. It equals "dimension" in the last round.' }),
  tolerance: Type.Number({ description: "It grows where a kernel is less accurate than the input." }),
});

const REPLY = Type.Object({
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
});

export const numericRealRadical = defineOperation({
  name: "numeric/real-radical",
  summary: "The equations of the real solutions of a system, and the solutions if they are finitely many",
  request: Type.Object(NUMERIC_FIELDS, { ...CLOSED, examples: [{ polynomials: ["x^2 + y^2 + z^2 = 1", "z = 1"] }] }),
  reply: REPLY,

  compute(request, kernel) {
    const input = readNumeric(kernel, request);
    const isExact = request.polynomials.every((text) => !DECIMAL.test(text))
      ? input.tolerance <= DEFAULT_TOLERANCE
      : isExactInput(input.exact, input.tolerance);
    return { variables: input.variables, ...(isExact ? ofExactInput(input) : ofMeasuredInput(input)) };
  },
});

type Answer = Omit<Static<typeof REPLY>, "variables">;

/** Exact arithmetic decides. The rounds are there only where the moment matrices are small, and agree with it. */
function ofExactInput(input: NumericInput): Answer {
  const isCheap = isCheapExactly(input.exact);
  const rough = isCheap ? undefined : byMoments(input);
  const exact = isCheap || rough?.points ? exactRealPoints(input) : undefined;
  if (!exact) {
    const answer = rough ?? byMoments(input);
    if (!answer.points) return answer;
    throw new Problem(
      "ill-conditioned",
      "There are infinitely many real solutions, but floating point shows only finitely many. Scale or move the variables, or ask ideal/primes for the components.",
    );
  }
  const agreeing = rough ?? (hasSmallMoments(input) ? unlessRefused(() => byMoments(input)) : undefined);
  const { rounds, residual } =
    agreeing && areSamePoints(agreeing.points, exact.points) ? agreeing : { rounds: [], residual: 0 };
  return {
    generators: exact.generators(),
    proved: true,
    points: exact.points,
    pointResiduals: exact.residuals(),
    residual,
    rounds,
  };
}

/** The points are proved only if the numbers, taken as they are written, have just these real solutions. */
function ofMeasuredInput(input: NumericInput): Answer {
  const answer = byMoments(input);
  const exact = answer.points && isCheapExactly(input.exact) ? exactRealPoints(input) : undefined;
  return { ...answer, proved: exact !== undefined && areSamePoints(answer.points, exact.points) };
}

function isCheapExactly(ideal: Ideal): boolean {
  const { dimension, degree } = extentOfIdeal(ideal);
  return degree <= (dimension > 0 ? CHEAP_DEGREE : CHEAP_SOLUTIONS) && dimension <= CHEAP_DIMENSION;
}

function hasSmallMoments({ variables, polynomials }: NumericInput): boolean {
  return monomialCount(variables.length, largest(polynomials.map(topDegree))) <= SMALL_MOMENT_ORDER;
}

function areSamePoints(found: readonly number[][] | undefined, exact: readonly number[][]): boolean {
  const isNear = (a: readonly number[], b: readonly number[]): boolean =>
    a.every((coordinate, i) => Math.abs(coordinate - b[i]) <= SAME_POINT * largest(b.map(Math.abs), 1));
  return found?.length === exact.length && exact.every((point) => found.some((other) => isNear(other, point)));
}

function byMoments(input: NumericInput): Answer {
  const { monomials, exact, tolerance } = input;
  if (isExactInput(exact, tolerance)) requireReachableRegularity(exact, monomials);
  const attempt = findRealRadical(exact, monomials, tolerance);
  const { generators, points, residual, rounds, tolerance: accuracy } = attempt.radical;
  const solutions = points
    ?.map((point, index) => ({ ...point, place: Array.from(attempt.places?.[index] ?? []) }))
    .sort((a, b) => comparePoints(a.coordinates, b.coordinates, accuracy));
  return {
    generators: generators.map((generator) => movedBackText(input, attempt, generator)),
    proved: false,
    points: solutions?.map((solution) => solution.place),
    pointResiduals: solutions?.map((solution) => solution.residual),
    residual,
    rounds,
  };
}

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
