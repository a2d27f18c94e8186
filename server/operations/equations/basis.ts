import type { Static, TObject } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import type { OperatorKind } from "../../math/algebras/operators.js";
import { onFunctions } from "../../math/algebras/operators.js";
import type { CompletionStep } from "../../math/bases/involutive/log.js";
import type { Field } from "../../math/domains/field.js";
import { OperatorSystem } from "../../math/equations/operator-system.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import type { Polynomial } from "../../math/polynomials/ring.js";
import { leadOf, termsAsVector } from "../../math/polynomials/ring.js";
import { Notation } from "../../syntax/notation.js";
import { DEFAULT_UP_TO, HILBERT, hilbertPart } from "../common/hilbert.js";
import { defineOperation } from "../common/operation.js";
import { OMITTED, Parts } from "../common/parts.js";
import type { Draft } from "../common/reply.js";
import {
  CLOSED,
  COEFFICIENT_FIELDS,
  DIVISION_FIELDS,
  EVIDENCE_FIELDS,
  FORMAT,
  ORDER,
  oneOf,
  STRINGS,
  SYSTEM_FIELDS,
  TIMEOUT,
} from "../common/schemas.js";
import { TRACE_STEP, TraceWriter } from "../common/trace.js";
import { evidenceOf } from "../common/writer.js";
import { readField } from "../reading/field.js";
import { readDivision, readOrder } from "../reading/order.js";
import { OperatorReader } from "./operator-reader.js";
import { CONE_FIELDS, OPERATOR_ELEMENT, OperatorWriter } from "./operator-writer.js";
import type { EquationTexts } from "./statements.js";
import { EquationReader, INFERRED_NAMES } from "./statements.js";

const PARTS = ["basis", "connection", "assumed", "trace"] as const;

export const RANKING_FIELDS = {
  order: Type.Optional({
    ...ORDER,
    description: 'On the derivatives or shifts. "degrevlex" by default.',
  } as typeof ORDER),
  moduleOrder: Type.Optional(
    oneOf(["top", "pot"], {
      description: 'With "pot", an earlier unknown ranks above all of a later one, which eliminates it.',
    }),
  ),
};

const { strategy, certify } = SYSTEM_FIELDS;
const FIELDS = {
  unknowns: INFERRED_NAMES,
  ...COEFFICIENT_FIELDS,
  equations: Type.Array(Type.String(), {
    minItems: 1,
    description: "Linear, with rational functions as coefficients.",
  }),
  ...RANKING_FIELDS,
  ...DIVISION_FIELDS,
  reduce: Type.Optional(Type.Array(Type.String(), { description: "Linear expressions to bring to normal form." })),
  include: Type.Optional(Type.Array(oneOf(PARTS), { description: 'The parts to compute. "basis" by default.' })),
  strategy,
  certify,
  format: FORMAT,
  timeoutMs: TIMEOUT,
};

const REPLY_FIELDS = {
  unknowns: STRINGS,
  parameters: STRINGS,
  basis: Type.Optional(Type.Array(OPERATOR_ELEMENT, { description: "Minimal, monic, fully reduced and ascending." })),
  dimension: Type.String({ description: 'Of the space of solutions at a generic point, or "infinite".' }),
  parametric: Type.Optional(
    Type.Array(Type.String(), { description: "If finitely many: what may be chosen freely, ascending." }),
  ),
  initialSet: Type.Array(Type.Object(CONE_FIELDS), { description: "The same, as disjoint cones." }),
  hilbert: HILBERT,
  conditions: Type.Array(Type.String(), { description: "What the right sides must satisfy." }),
  results: Type.Optional(
    Type.Array(Type.Object({ normalForm: Type.String() }), { description: 'In the order of "reduce".' }),
  ),
  connection: Type.Optional(
    Type.Record(Type.String(), Type.Array(STRINGS), {
      description: 'By variable, the A that takes the column p of "parametric" to A·p.',
    }),
  ),
  trace: Type.Optional(Type.Array(TRACE_STEP)),
  omitted: OMITTED,
  ...EVIDENCE_FIELDS,
};

type Request = Static<TObject<typeof FIELDS>> & Pick<EquationTexts, "variables" | "indices">;

export const differentialBasis = defineOperation({
  name: "differential/basis",
  summary: "The Janet basis of linear differential equations whose coefficients vary",
  request: Type.Object(
    { variables: INFERRED_NAMES, ...FIELDS },
    {
      ...CLOSED,
      examples: [{ variables: ["z", "y", "x"], equations: ["u_zz + y*u_xx = 0", "u_yy = 0"], reduce: ["u_zzz"] }],
    },
  ),
  reply: Type.Object({ variables: STRINGS, ...REPLY_FIELDS }),

  compute(request, kernel) {
    const { variables, reply } = completeOperators("differential", request, kernel);
    return { variables, ...reply };
  },
});

export const differenceBasis = defineOperation({
  name: "difference/basis",
  summary: "The Janet basis of linear recurrences whose coefficients vary",
  request: Type.Object(
    { indices: INFERRED_NAMES, ...FIELDS },
    {
      ...CLOSED,
      examples: [{ parameters: ["d", "m"], equations: ["(d - 2*a)*J(a) = 2*m^2*a*J(a+1)"], reduce: ["J(a+3)"] }],
    },
  ),
  reply: Type.Object({ indices: STRINGS, ...REPLY_FIELDS }),

  compute(request, kernel) {
    const { variables, reply } = completeOperators("difference", request, kernel);
    return { indices: variables, ...reply };
  },
});

function completeOperators(
  kind: OperatorKind,
  request: Request,
  kernel: Kernel,
): { variables: string[]; reply: Draft<Static<TObject<typeof REPLY_FIELDS>>> } {
  const declared = readField(kernel, request).symbols;
  const reader = new EquationReader(kind, { ...request, parameters: declared }, kernel.context);
  const { variables, unknowns, functions, parameters } = reader.names;
  const field = readField(kernel, request, [...variables, ...parameters.slice(declared.length)]);

  const operators = new OperatorReader(reader.names, field);
  const equations = reader.statements("equations").map((statement) => operators.equation(statement));
  const expressions = request.reduce && reader.statements("reduce").map((statement) => operators.expression(statement));

  const include = new Set(request.include ?? ["basis"]);
  let trace: TraceWriter | undefined;
  const onStep = include.has("trace") ? (step: CompletionStep): void => trace?.add(step) : undefined;
  const system = new OperatorSystem(
    kernel,
    {
      kind,
      variables,
      field,
      order: readOrder(request.order, variables),
      moduleOrder: request.moduleOrder ?? "top",
      unknownCount: unknowns.length,
      givenCount: functions.length + 1,
    },
    [...equations, ...operators.equationsOfOne()],
    { division: readDivision(request, variables), strategy: request.strategy, certify: request.certify, onStep },
  );
  const writer = new OperatorWriter(system, reader.names, new Notation(request.format));
  if (onStep) trace = new TraceWriter(writer);

  const parts = new Parts<(typeof PARTS)[number]>(request.include, ["basis"]);
  const basis = include.has("basis") ? writer.basis() : undefined;
  const dimension = system.dimension();
  const forms = expressions && system.ideal.normalForms(expressions.map((terms) => system.operatorOf(terms)));
  for (const form of forms ?? []) assumeDefined(field, form);
  const isCondition = (element: Polynomial): boolean =>
    !system.isOnUnknown(leadOf(element)) && !operators.isAboutOne(system.termsOf(element)[0]);
  const reply = {
    unknowns: [...unknowns],
    parameters: [...parameters],
    basis,
    dimension: String(dimension ?? "infinite"),
    parametric: dimension === undefined ? undefined : system.parametric().map((monomial) => writer.monomial(monomial)),
    initialSet: system.initialSet().map(({ position, exponents, free }) => ({
      unknown: unknowns[position],
      at: [...exponents],
      free: writer.names(free),
    })),
    hilbert: hilbertPart(system.ring, system.leaders(), { upTo: DEFAULT_UP_TO, notation: writer.notation, parts }),
    conditions: system.ideal
      .groebner()
      .filter(isCondition)
      .map((element) => writer.equation(element)),
    results: forms?.map((form) => ({ normalForm: writer.element(form) })),
    connection: include.has("connection") ? connectionOf(system, writer, parts) : undefined,
    trace: trace?.steps,
    omitted: parts.omitted,
    ...evidenceOf(system.ideal, request),
  };
  return { variables: [...variables], reply };
}

function connectionOf(
  system: OperatorSystem,
  { notation, ring: { field } }: OperatorWriter,
  parts: Pick<Parts<string>, "omit">,
): Record<string, string[][]> | undefined {
  if (system.dimension() === undefined) return parts.omit("connection", "The dimension is infinite.");
  const matrices = system.connection();
  if (
    matrices.flat().some(({ monomials }) => !Array.from(monomials).every((monomial) => system.isOnUnknown(monomial)))
  ) {
    return parts.omit("connection", 'The equations have right sides. "reduce" gives each derivative with them.');
  }
  const parametric = system.parametric();
  const spelled = matrices.map((rows) =>
    rows.map((row) => {
      assumeDefined(field, row);
      const entries = termsAsVector(row);
      return parametric.map((monomial) => notation.coefficient(field, entries.get(monomial) ?? field.zero));
    }),
  );
  return Object.fromEntries(spelled.map((matrix, i) => [system.ring.variables[i], matrix]));
}

/** A shift moves the denominators of a basis, so an answer can have new ones. */
function assumeDefined(field: Field, { coefficients }: Polynomial): void {
  for (const coefficient of Array.from(coefficients)) {
    onFunctions(field, coefficient, (functions, f) => {
      functions.assumptions?.add(f.denominator);
      return f;
    });
  }
}
