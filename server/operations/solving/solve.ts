import type { Static } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import type { Field } from "../../math/domains/field.js";
import { extentOfIdeal } from "../../math/ideals/decomposition/localisation.js";
import type { Ideal } from "../../math/ideals/ideal.js";
import { sizeOf } from "../../math/polynomials/gcd/points.js";
import type { Polynomial } from "../../math/polynomials/ring.js";
import { inclusion } from "../../math/polynomials/ring-map.js";
import { rationalPoints } from "../../math/solving/finite-field.js";
import { listSolutions } from "../../math/solving/listing.js";
import type { Parametrization } from "../../math/solving/parametrization.js";
import { parametrize } from "../../math/solving/parametrization.js";
import { SolutionSet } from "../../math/solving/solution-set.js";
import { Problem } from "../../problem.js";
import { defineOperation } from "../common/operation.js";
import type { Draft } from "../common/reply.js";
import { evidenceOf, RingWriter } from "../common/writer.js";
import { commutativeIdeal, readSystemAsWritten, saturated } from "../reading/system.js";
import { readConditions } from "./conditions.js";
import { bitsFor } from "./decimals.js";
import { SOLVE_REPLY, SOLVE_REQUEST } from "./schemas.js";
import { describeParametrization, describePoints, solutionWriter } from "./writing.js";

type Request = Static<typeof SOLVE_REQUEST>;
type Answer = Pick<Draft<Static<typeof SOLVE_REPLY>>, "count" | "realCount" | "solutions" | "parametrization">;

const DEFAULT_DIGITS = 17;

export const solve = defineOperation({
  name: "solve",
  summary: "All solutions of a polynomial system that has finitely many, to any number of digits",
  request: SOLVE_REQUEST,
  reply: SOLVE_REPLY,

  compute(request, kernel) {
    if ((request.digits ?? 0) > LIMITS.digits)
      throw limitExceeded("digits", "Too many digits are asked for.").at({ pointer: "/digits" });
    const conditions = readConditions(request.where);
    const written = readSystemAsWritten(
      kernel,
      request,
      undefined,
      conditions.map(({ source }) => source),
    );
    const inequations = conditions.filter(({ signs }) => !signs).map(({ source }) => written.read(source));
    const signs = conditions.flatMap(({ source, signs }) => (signs ? { polynomial: written.read(source), signs } : []));
    refuseWhatNeedsNumbers(request, written.ring.field, signs.length > 0);

    const ideal = commutativeIdeal(saturated(written, [...written.nonzero, ...inequations]), "Solving");
    const writer = new RingWriter(written.ring, request.format);
    const answer = hasAnySolution(ideal)
      ? answerOver(request, writer, ideal, signs)
      : noSolution(request, ideal.ring.field);
    return { ring: writer.describeRing(request), ...answer, ...evidenceOf(ideal, request) };
  },
});

interface SignCondition {
  readonly polynomial: Polynomial;
  readonly signs: readonly number[];
}

function isListable(field: Field): boolean {
  return field.fractions !== undefined || sizeOf(field) !== undefined;
}

function wants({ include }: Request, part: NonNullable<Request["include"]>[number], field: Field): boolean {
  if (include?.some((name) => name !== "assumed") || include?.length === 0) return include.includes(part);
  return part === (isListable(field) ? "solutions" : "parametrization");
}

function refuseWhatNeedsNumbers(request: Request, field: Field, hasSigns: boolean): void {
  const refuse = (subject: string, pointer: string): never => {
    const advice = isListable(field)
      ? ""
      : ' Ask for the "parametrization", or put in values. A minimal polynomial can be one more equation.';
    throw new Problem("invalid-request", `Over ${field.name} there are no ${subject}.${advice}`, { pointer });
  };
  if (field.fractions) return;
  if (hasSigns) refuse("signs", "/where");
  if (request.over === "real") refuse("real solutions", "/over");
  if (wants(request, "minimalPolynomials", field)) refuse("minimal polynomials to give", "/include");
  if (!isListable(field) && wants(request, "solutions", field)) refuse("numbers to list", "/include");
}

function hasAnySolution(ideal: Ideal): boolean {
  const { dimension, degree, independent } = extentOfIdeal(ideal);
  if (dimension > 0) {
    const cause = `There are infinitely many solutions: a set of dimension ${dimension}, on which ${ideal.ring.variables[independent[0]]} is free.`;
    const advice =
      'ideal/primes gives its components, and thomas its cases. A condition such as "x != 0" in "where" may leave finitely many.';
    throw new Problem("not-zero-dimensional", `${cause} ${advice}`, { dimension });
  }
  if (degree > LIMITS.solutions)
    throw limitExceeded("solutions", `There are ${degree} solutions, counted with multiplicity.`);
  return dimension === 0;
}

function noSolution(request: Request, field: Field): Answer {
  const isListed = wants(request, "solutions", field) || wants(request, "minimalPolynomials", field);
  return { count: 0, realCount: field.fractions && 0, solutions: isListed ? [] : undefined };
}

function answerOver(request: Request, writer: RingWriter, ideal: Ideal, conditions: readonly SignCondition[]): Answer {
  const { field } = ideal.ring;
  if (field.fractions) return overRationalNumbers(request, writer, ideal, conditions);
  const found = wants(request, "parametrization", field) || !isListable(field) ? parametrize(ideal) : undefined;
  const parametrization =
    found && wants(request, "parametrization", field) ? describeParametrization(writer, found) : undefined;
  if (!isListable(field)) return { count: (found as Parametrization).polynomial.length - 1, parametrization };
  const solutions = describePoints(writer, rationalPoints(ideal));
  return {
    count: solutions.length,
    solutions: wants(request, "solutions", field) ? solutions : undefined,
    parametrization,
  };
}

function overRationalNumbers(
  request: Request,
  writer: RingWriter,
  ideal: Ideal,
  conditions: readonly SignCondition[],
): Answer {
  const { kernel, field, variables } = ideal.ring;
  const found = parametrize(
    ideal,
    conditions.map(({ polynomial }) => inclusion(writer.ring, ideal.ring)(polynomial)),
  );
  const set = new SolutionSet(kernel, found);
  const withPolynomials = wants(request, "minimalPolynomials", field);
  let solutions: Answer["solutions"];
  if (withPolynomials || wants(request, "solutions", field)) {
    const digits = request.digits ?? DEFAULT_DIGITS;
    const candidates = request.over === "real" || conditions.length > 0 ? set.real : set.all();
    solutions = listSolutions(set, candidates, variables.length, bitsFor(digits))
      .filter(({ solution }) => conditions.every(({ signs }, i) => signs.includes(solution.sign(variables.length + i))))
      .map(solutionWriter(writer, set, digits, withPolynomials));
  }
  const parametrization = wants(request, "parametrization", field) ? describeParametrization(writer, found) : undefined;
  return { count: set.count, realCount: set.real.length, solutions, parametrization };
}
