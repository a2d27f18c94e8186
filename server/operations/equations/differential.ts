import { type Static, Type } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import { rational } from "../../math/arithmetic/fractions.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import type { Point } from "../../math/equations/lattices/lattice.js";
import type { Solution } from "../../math/equations/solving/solution.js";
import { fallingFactorial, TaylorSource } from "../../math/equations/sources/taylor.js";
import { type Value, Values } from "../../math/equations/values.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import { exponentsUpToDegree, monomialCount } from "../../math/monomials/exponents.js";
import { plainOrder } from "../../math/monomials/orders.js";
import { Ring } from "../../math/polynomials/ring.js";
import { DifferentialDialect } from "../../syntax/equations/differential-dialect.js";
import {
  inferConstants,
  inferFunctionUnknowns,
  inferPartialFunctions,
  inferVariables,
} from "../../syntax/equations/inference.js";
import { Signatures } from "../../syntax/equations/signatures.js";
import { DERIVATIVE_REWRITES } from "../../syntax/equations/textbook.js";
import { defineOperation } from "../common/operation.js";
import type { Draft } from "../common/reply.js";
import { CLOSED, STRINGS } from "../common/schemas.js";
import { readOrder } from "../reading/order.js";
import { refuseHiddenProducts } from "./hidden-products.js";
import { type LatticeChoice, readLattice } from "./lattice.js";
import { EquationReader } from "./reader.js";
import { withRewrittenTexts } from "./rewritten.js";
import { EQUATION_FIELDS, readNames, SOLUTION_FIELDS, SolvedRequest } from "./solve.js";

const DEFAULT_DEGREE = 6;

const REQUEST = Type.Object(
  {
    variables: Type.Optional(Type.Array(Type.String(), { minItems: 1, description: "By default they are inferred." })),
    ...EQUATION_FIELDS,
    degree: Type.Optional(
      Type.Integer({ minimum: 0, description: `The total degree of the series. ${DEFAULT_DEGREE} by default.` }),
    ),
  },
  { ...CLOSED, examples: [{ variables: ["t", "x"], equations: ["u_t = u_xx"], initial: ["u(0,x) = x^4"], degree: 4 }] },
);

const REPLY = Type.Object({
  variables: STRINGS,
  ...SOLUTION_FIELDS,
  series: Type.Optional(
    Type.Record(Type.String(), Type.String(), {
      description: 'Each Taylor polynomial at 0, with all of "stillFree" taken as 0.',
    }),
  ),
});

type Request = Static<typeof REQUEST>;

export const solveDifferential = defineOperation({
  name: "differential/solve",
  summary: "Power-series solutions of linear differential equations with constant coefficients",
  request: REQUEST,
  reply: REPLY,

  compute: (request, kernel) => withRewrittenTexts(request, DERIVATIVE_REWRITES, (plain) => solve(plain, kernel)),
});

function solve(request: Request, kernel: Kernel): Draft<Static<typeof REPLY>> {
  const { reader, choice } = readSetting(kernel, request);
  const { indices: variables, unknowns } = reader.setting.dialect;
  const degree = request.degree ?? DEFAULT_DEGREE;
  if (degree > LIMITS.seriesDegree)
    throw limitExceeded("seriesDegree", "The degree is too high.").at({ pointer: "/degree" });
  if (unknowns.length * monomialCount(variables.length, degree) > LIMITS.windowCells) {
    throw limitExceeded("windowCells", "The series has too many terms.").at({ pointer: "/degree" });
  }
  const solved = new SolvedRequest(kernel, request, reader, choice);
  const { solution } = solved;
  if (!solution) return { variables: [...variables], ...solved.describe() };

  const points = exponentsUpToDegree(variables.length, degree);
  const derivatives = unknowns.map((_, unknown) => points.map((point) => solution.valueAt(unknown, point)));
  solution.settle();
  const series = derivatives.map((values) => {
    const terms = points.map((point, i) => ({
      value: taylorCoefficient(solution, values[i], point),
      exponents: point,
    }));
    return solved.writer.polynomial(variables, terms.reverse());
  });
  return {
    variables: [...variables],
    ...solved.describe(),
    series: Object.fromEntries(unknowns.map((name, i) => [name, series[i]])),
  };
}

/** The derivatives at 0 solve difference equations, in which a shift stands for a derivative. */
function readSetting(kernel: Kernel, request: Request): { reader: EquationReader; choice: LatticeChoice } {
  const { equations, initial = [] } = request;
  const variables = readNames("/variables", request.variables, () =>
    inferVariables(equations, initial, request.unknowns),
  );
  refuseHiddenProducts(request, variables, request.unknowns ?? []);
  const unknowns = readNames(
    "/unknowns",
    request.unknowns,
    () => inferFunctionUnknowns(equations, initial, variables),
    variables,
  );
  const choice = readLattice(
    kernel,
    "N",
    variables,
    request.order === undefined ? undefined : readOrder(request.order, variables),
  );
  const ring = new Ring(kernel, {
    variables: [...variables, "I"],
    field: RATIONALS,
    order: plainOrder("degrevlex", variables.length + 1),
  });
  const partial = inferPartialFunctions(equations, initial, variables, unknowns);
  for (const name of inferConstants(equations, initial, variables)) {
    if (!unknowns.includes(name)) partial.set(name, []);
  }
  const reader = new EquationReader({
    dialect: new DifferentialDialect(ring, unknowns, new Signatures(variables, partial)),
    values: new Values(RATIONALS),
    lattice: choice.latticeUnder(plainOrder("degrevlex", variables.length)),
    startsLater: choice.startsLater,
    tables: [],
    closedSource: (name, form) => new TaylorSource(name, ring, form),
  });
  return { reader, choice };
}

/** A derivative over the factorials of its orders, without the free initial values. */
function taylorCoefficient(solution: Solution, derivative: Value, orders: Point): Value {
  const { values } = solution;
  const terms = [...values.asForm(solution.resolve(derivative))].filter(([key]) => !values.symbols[key]?.initial);
  if (terms.length === 0) return values.zero;
  const factorial = orders.reduce((product, order) => product * fallingFactorial(order, order), 1n);
  return values.combination([rational(1n, factorial)], [new Map(terms)]);
}
