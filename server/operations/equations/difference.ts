import type { Static } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import { largest } from "../../math/base/lists.js";
import type { Lattice } from "../../math/equations/lattices/lattice.js";
import type { Axis } from "../../math/equations/lattices/product.js";
import { PointwiseSolution } from "../../math/equations/pointwise/solution.js";
import type { GeneratingFunction } from "../../math/equations/solving/generating-function.js";
import { generatingFunction, resolvedFunction } from "../../math/equations/solving/generating-function.js";
import type { SequenceSolution } from "../../math/equations/solving/solution.js";
import { CompletedSolution } from "../../math/equations/solving/solution.js";
import type { Value } from "../../math/equations/values.js";
import { blaming, Problem } from "../../problem.js";
import { nodesIn } from "../../syntax/equations/tree.js";
import { Notation } from "../../syntax/notation.js";
import { defineOperation } from "../common/operation.js";
import type { Draft } from "../common/reply.js";
import { CLOSED, COEFFICIENT_FIELDS, oneOf, STRINGS } from "../common/schemas.js";
import { readField } from "../reading/field.js";
import { readOrder } from "../reading/order.js";
import { ClosedFormRequest } from "./closed-forms.js";
import { LATTICE, readLattice } from "./lattice.js";
import { LinearEquations } from "./linear-equations.js";
import { PointwiseRequest } from "./pointwise.js";
import { pointInLattice, Setting } from "./setting.js";
import { CompletedRequest, EQUATION_FIELDS, SOLUTION_FIELDS } from "./solve.js";
import type { Statement } from "./statements.js";
import { EquationReader, INFERRED_NAMES } from "./statements.js";
import { readTables, SEQUENCES } from "./tables.js";
import { draftGrid, WINDOW, Window } from "./window.js";
import { SolutionWriter } from "./writer.js";

const REQUEST = Type.Object(
  {
    indices: INFERRED_NAMES,
    ...EQUATION_FIELDS,
    field: COEFFICIENT_FIELDS.field,
    lattice: Type.Optional(LATTICE),
    sequences: Type.Optional(SEQUENCES),
    at: Type.Optional(
      Type.Array(Type.String(), {
        description: 'The values to return, such as "F(10)". "F(n)" asks for a closed form.',
      }),
    ),
    window: Type.Optional(WINDOW),
    numbers: Type.Optional(
      oneOf(["exact", "float"], { description: '"float" rounds the exact values on the way out.' }),
    ),
  },
  {
    ...CLOSED,
    examples: [{ equations: ["F(n+2) = F(n+1) + F(n)"], initial: ["F(0) = 0", "F(1) = 1"], at: ["F(10)"] }],
  },
);

const REPLY = Type.Object({
  indices: STRINGS,
  ...SOLUTION_FIELDS,
  overridden: Type.Optional(
    Type.Array(Type.String(), { description: "The points whose own value replaces that of a cone." }),
  ),
  values: Type.Optional(
    Type.Array(Type.Union([Type.String(), Type.Number()]), { description: 'In the order of "at".' }),
  ),
  validFrom: Type.Optional(Type.Integer({ description: "The index from which all the closed forms hold." })),
  grid: Type.Optional(
    Type.Record(Type.String(), Type.Array(Type.Any()), {
      description: "For each unknown, nested lists. Null is outside the lattice.",
    }),
  ),
  generatingFunction: Type.Optional(
    Type.Record(Type.String(), Type.Object({ numerator: Type.String(), denominator: Type.String() }), {
      description: "In one index, the sum of w(n)*z^n from n = 0, for each unknown that has a rational one.",
    }),
  ),
});

type Reply = Draft<Static<typeof REPLY>>;

export const solveDifference = defineOperation({
  name: "difference/solve",
  summary: "The solution of linear difference equations: values, grids and closed forms",
  request: REQUEST,
  reply: REPLY,

  compute(request, kernel): Reply {
    const reader = new EquationReader(
      "difference",
      { ...request, parameters: readField(kernel, request).symbols },
      kernel.context,
    );
    const { variables: indices, unknowns } = reader.names;
    const setting = new Setting(kernel, request, reader);
    const order = request.order === undefined ? undefined : readOrder(request.order, indices);
    const choice = readLattice(kernel, request.lattice ?? lowestStarts(reader), indices, order);
    setting.tables = readTables(request.sequences ?? {}, setting, choice.lattice);
    const equations = new LinearEquations(setting);
    const writer = new SolutionWriter(setting, new Notation(request.format));
    const solved = new (equations.varies || choice.hasEnd ? PointwiseRequest : CompletedRequest)(
      request,
      setting,
      equations,
      writer,
      choice,
    );
    const targets =
      request.at && reader.statements("at").map((statement) => readTarget(setting, choice.lattice, statement));
    const window = request.window && new Window(request.window, indices, unknowns.length);
    const { solution } = solved;
    if (!solution) return { indices: [...indices], ...solved.describe() };

    if (window && solution instanceof PointwiseSolution) solution.prepare(window.corners());
    const values = targets?.map(
      ({ unknown, point, pointer }) => point && blaming(pointer, () => solution.farValueAt(unknown, point)),
    );
    const grids =
      window && unknowns.map((_, unknown) => window.fill(choice.lattice, (point) => solution.valueAt(unknown, point)));
    const functions = solution instanceof CompletedSolution ? generatingFunctions(setting, solution) : undefined;
    const answers = (): Value[] =>
      [...(values ?? []), ...((grids ?? []) as unknown[]).flat(indices.length)].filter(
        (value) => value != null,
      ) as Value[];
    solution.settle(answers);

    const closed = new ClosedFormRequest(setting, solution, writer, request.format);
    const write = (value: Value): string | number =>
      writer[request.numbers === "float" ? "rounded" : "value"](solution.constraints.resolve(value));
    const written = targets?.map(({ unknown, pointer }, i) =>
      values?.[i] === undefined ? blaming(pointer, () => closed.of(unknown)) : write(values[i]),
    );
    const overridden = solution.data.overridden.map(({ unknown, point }) =>
      writer.reference(unknowns[unknown], setting.placeAt(point)),
    );
    return {
      indices: [...indices],
      ...solved.describe(solved instanceof PointwiseRequest ? [...answers(), ...closed.values] : []),
      overridden: overridden.length > 0 ? overridden : undefined,
      values: written,
      validFrom: closed.from,
      grid: grids && Object.fromEntries(grids.map((grid, unknown) => [unknowns[unknown], draftGrid(grid, write)])),
      generatingFunction: functions && spellFunctions(setting, solution, writer, functions),
    };
  },
});

/** Each index starts at 0, or at its lowest initial point if that is negative. */
function lowestStarts(reader: EquationReader): Axis[] {
  const references = nodesIn(
    "reference",
    reader.statements("initial").map(({ expression }) => expression),
  );
  const given = references.filter(({ name }) => reader.names.unknowns.includes(name));
  return reader.names.variables.map((_, i) => {
    const depth = largest(given.map(({ coordinates }) => (coordinates[i].isFree ? 0 : -Number(coordinates[i].offset))));
    if (depth > LIMITS.exponent)
      throw limitExceeded("exponent", "An initial point lies too far below zero.").at({ pointer: "/initial" });
    return { low: 0 - depth, high: Number.POSITIVE_INFINITY };
  });
}

/** Without a point, it asks for a closed form. */
function readTarget(
  setting: Setting,
  lattice: Lattice,
  statement: Statement,
): { unknown: number; point?: bigint[]; pointer: string } {
  return statement.within((reference) => {
    const { pointer } = statement.source;
    const unknown = reference.kind === "reference" ? setting.unknowns.indexOf(reference.name) : -1;
    if (reference.kind === "reference" && unknown >= 0) {
      const { coordinates } = reference;
      if (!coordinates.some(({ isFree }) => isFree))
        return { unknown, pointer, point: pointInLattice(setting, lattice, reference) };
      if (coordinates.length === 1 && coordinates[0].offset === 0n) return { unknown, pointer };
    }
    const example = setting.spellPoint(
      0,
      lattice.origin.map(() => 5),
    );
    throw new Problem(
      "invalid-request",
      `This must be an unknown at a point, such as ${example}, or at its one index for a closed form.`,
    );
  });
}

function generatingFunctions(
  { names, values }: Setting,
  solution: CompletedSolution,
): (GeneratingFunction | undefined)[] | undefined {
  const { lattice } = solution.system;
  const hasOneAxis =
    names.variables.length === 1 && lattice.stepNames[0] === names.variables[0] && lattice.origin[0] === 0;
  const isZTaken = names.parameters.includes("z") || values.symbols.some(({ text }) => text === "z");
  return hasOneAxis && !isZTaken
    ? names.unknowns.map((_, unknown) => generatingFunction(solution, unknown))
    : undefined;
}

function spellFunctions(
  { kernel, unknowns }: Setting,
  solution: SequenceSolution,
  writer: SolutionWriter,
  functions: readonly (GeneratingFunction | undefined)[],
): Reply["generatingFunction"] {
  const { notation } = writer;
  const inZ = (coefficients: readonly Value[]): string =>
    writer.weighted(
      coefficients
        .map((value, exponent) => ({ value, factor: notation.monomial(notation.names(["z"]), [exponent]) }))
        .reverse(),
    );
  const entries = functions.flatMap((written, unknown) => {
    const resolved = written && resolvedFunction(kernel, solution, written);
    return resolved
      ? [[unknowns[unknown], { numerator: inZ(resolved.numerator), denominator: inZ(resolved.denominator) }] as const]
      : [];
  });
  return Object.fromEntries(entries);
}
