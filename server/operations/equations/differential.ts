import { Type } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import type { Rational } from "../../math/arithmetic/fractions.js";
import { fallingFactorials } from "../../math/arithmetic/integers.js";
import { quote } from "../../math/base/errors.js";
import { areEqual } from "../../math/domains/field.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import type { Point } from "../../math/equations/lattices/lattice.js";
import type { SequenceSolution } from "../../math/equations/solving/solution.js";
import type { Value } from "../../math/equations/values.js";
import { exponentsUpToDegree, monomialCount } from "../../math/monomials/exponents.js";
import { Problem } from "../../problem.js";
import { constantOf, nodesIn } from "../../syntax/equations/tree.js";
import { Notation, PLAIN } from "../../syntax/notation.js";
import { defineOperation } from "../common/operation.js";
import { CLOSED, STRINGS } from "../common/schemas.js";
import { univariateText } from "../common/writer.js";
import { numberText } from "../reading/elements.js";
import { readField } from "../reading/field.js";
import { readOrder } from "../reading/order.js";
import { readLattice } from "./lattice.js";
import { LinearEquations } from "./linear-equations.js";
import { Setting } from "./setting.js";
import { CompletedRequest, EQUATION_FIELDS, SOLUTION_FIELDS } from "./solve.js";
import { EquationReader, INFERRED_NAMES } from "./statements.js";
import { pointerTo } from "./tables.js";
import { SolutionWriter } from "./writer.js";

const DEFAULT_DEGREE = 6;

const REQUEST = Type.Object(
  {
    variables: INFERRED_NAMES,
    ...EQUATION_FIELDS,
    point: Type.Optional(
      Type.Record(Type.String(), Type.Union([Type.Number(), Type.String()]), {
        description: "Where the series is taken, by variable. By default where the initial values stand, or else at 0.",
      }),
    ),
    degree: Type.Optional(
      Type.Integer({ minimum: 0, description: `The total degree of the series. ${DEFAULT_DEGREE} by default.` }),
    ),
  },
  { ...CLOSED, examples: [{ variables: ["t", "x"], equations: ["u_t = u_xx"], initial: ["u(0,x) = x^4"], degree: 4 }] },
);

const REPLY = Type.Object({
  variables: STRINGS,
  ...SOLUTION_FIELDS,
  point: Type.Optional(
    Type.Record(Type.String(), Type.String(), { description: "Where the series is taken, unless that is 0." }),
  ),
  series: Type.Optional(
    Type.Record(Type.String(), Type.String(), {
      description: 'Each Taylor polynomial, with all of "stillFree" taken as 0.',
    }),
  ),
});

/** The derivatives at a point solve difference equations, in which a shift stands for a derivative. */
export const solveDifferential = defineOperation({
  name: "differential/solve",
  summary: "Power-series solutions of linear differential equations",
  request: REQUEST,
  reply: REPLY,

  compute(request, kernel) {
    const reader = new EquationReader(
      "differential",
      { ...request, parameters: readField(kernel, request).symbols },
      kernel.context,
    );
    const { variables, unknowns } = reader.names;
    const degree = request.degree ?? DEFAULT_DEGREE;
    if (degree > LIMITS.seriesDegree)
      throw limitExceeded("seriesDegree", "The degree is too high.").at({ pointer: "/degree" });
    if (unknowns.length * monomialCount(variables.length, degree) > LIMITS.windowCells) {
      throw limitExceeded("windowCells", "The series has too many terms.").at({ pointer: "/degree" });
    }
    const setting = new Setting(kernel, request, reader, readCenter(request.point ?? {}, reader));
    const choice = readLattice(
      kernel,
      "N",
      variables,
      request.order === undefined ? undefined : readOrder(request.order, variables),
    );
    const writer = new SolutionWriter(setting, new Notation(request.format));
    const solved = new CompletedRequest(request, setting, new LinearEquations(setting), writer, choice);
    const { solution } = solved;
    if (!solution) return { variables: [...variables], ...solved.describe() };

    const points = exponentsUpToDegree(variables.length, degree);
    const derivatives = unknowns.map((_, unknown) => points.map((point) => solution.valueAt(unknown, point)));
    solution.settle(() => derivatives.flat());

    const { notation } = writer;
    const { center } = setting;
    const bases = variables.map((name, i) => {
      const text = univariateText(notation, RATIONALS, name, [RATIONALS.negate(center[i]), RATIONALS.one]);
      return RATIONALS.isZero(center[i]) ? text : notation.bracketed(text);
    });
    const series = derivatives.map((values) =>
      writer.weighted(
        points
          .map((point, i) => ({
            value: taylorCoefficient(solution, values[i], point),
            factor: notation.monomial(bases, point),
          }))
          .reverse(),
      ),
    );
    const isMoved = center.some((value) => !RATIONALS.isZero(value));
    return {
      variables: [...variables],
      ...solved.describe(),
      point: isMoved
        ? Object.fromEntries(variables.map((name, i) => [name, notation.coefficient(RATIONALS, center[i])]))
        : undefined,
      series: Object.fromEntries(unknowns.map((name, i) => [name, series[i]])),
    };
  },
});

/** All initial values must stand there. */
function readCenter(point: Readonly<Record<string, number | string>>, reader: EquationReader): Rational[] {
  const { variables } = reader.names;
  const center: (Rational | undefined)[] = variables.map(() => undefined);
  for (const [name, entry] of Object.entries(point)) {
    const pointer = pointerTo("point", name);
    if (!variables.includes(name))
      throw new Problem("unknown-variable", `${quote(name)} is not among the variables: ${variables.join(", ")}.`, {
        pointer,
      });
    const text = typeof entry === "number" ? numberText(entry, pointer) : entry;
    const value = reader.read({ pointer, text })[0].within(constantOf);
    if (!value)
      throw new Problem("invalid-request", "A coordinate of the point must be a rational number.", { pointer });
    center[variables.indexOf(name)] = value;
  }
  for (const statement of reader.statements("initial")) {
    for (const { coordinates, position } of nodesIn("reference", [statement.expression])) {
      for (const [i, { at }] of coordinates.entries()) {
        center[i] ??= at;
        if (!at || areEqual(RATIONALS, at, center[i] as Rational)) continue;
        const [here, there] = [at, center[i] as Rational].map(
          (value) => `${variables[i]} = ${PLAIN.coefficient(RATIONALS, value)}`,
        );
        statement.within(() => {
          throw new Problem(
            "not-constant-coefficient",
            `This value stands at ${here}, but the series is taken at ${there}. All initial values must stand there.`,
            { position },
          );
        });
      }
    }
  }
  return center.map((value) => value ?? RATIONALS.zero);
}

/** A derivative over the factorials of its orders, without the free initial values. */
function taylorCoefficient({ values, constraints }: SequenceSolution, derivative: Value, orders: Point): Value {
  const terms = [...values.asForm(constraints.resolve(derivative))].filter(([key]) => !values.symbols[key]?.initial);
  if (terms.length === 0) return values.zero;
  return values.combination(
    [values.field.invert(values.field.fromInteger(fallingFactorials(orders, orders)))],
    [new Map(terms)],
  );
}
