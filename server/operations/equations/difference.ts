import { type Static, Type } from "@sinclair/typebox";
import { isAlongAxes } from "../../math/equations/lattices/lattice.js";
import { generatingFunction, resolvedFunction } from "../../math/equations/solving/generating-function.js";
import { ExponentialSource } from "../../math/equations/sources/exponential.js";
import { type Value, Values } from "../../math/equations/values.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import { plainOrder } from "../../math/monomials/orders.js";
import { Ring } from "../../math/polynomials/ring.js";
import { blaming } from "../../problem.js";
import { DifferenceDialect } from "../../syntax/equations/difference-dialect.js";
import { inferIndices, inferPartialFunctions, inferSequenceUnknowns } from "../../syntax/equations/inference.js";
import { Signatures } from "../../syntax/equations/signatures.js";
import { subscriptRewrites } from "../../syntax/equations/textbook.js";
import { fieldNamed } from "../../syntax/ring-names.js";
import { defineOperation } from "../common/operation.js";
import type { Draft } from "../common/reply.js";
import { CLOSED, oneOf, STRINGS, SYSTEM_FIELDS } from "../common/schemas.js";
import { readOrder } from "../reading/order.js";
import { sourcesOf } from "../reading/variables.js";
import { refuseHiddenProducts } from "./hidden-products.js";
import { LATTICE, type LatticeChoice, readLattice } from "./lattice.js";
import { EquationReader } from "./reader.js";
import { withRewrittenTexts } from "./rewritten.js";
import { EQUATION_FIELDS, readNames, SOLUTION_FIELDS, SolvedRequest } from "./solve.js";
import { readTables, SEQUENCES } from "./tables.js";
import { draftGrid, WINDOW, Window } from "./window.js";

const REQUEST = Type.Object(
  {
    indices: Type.Optional(Type.Array(Type.String(), { minItems: 1, description: "By default they are inferred." })),
    ...EQUATION_FIELDS,
    field: SYSTEM_FIELDS.field,
    lattice: Type.Optional(LATTICE),
    sequences: Type.Optional(SEQUENCES),
    at: Type.Optional(Type.Array(Type.String(), { description: 'The values to return, such as "F(10)".' })),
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
  values: Type.Optional(
    Type.Array(Type.Union([Type.String(), Type.Number()]), { description: 'In the order of "at".' }),
  ),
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

type Request = Static<typeof REQUEST>;

export const solveDifference = defineOperation({
  name: "difference/solve",
  summary: "The solution of linear difference equations with constant coefficients",
  request: REQUEST,
  reply: REPLY,

  compute: (request, kernel) =>
    withRewrittenTexts(request, subscriptRewrites(request.equations), (plain) => solve(plain, kernel)),
});

function solve(request: Request, kernel: Kernel): Draft<Static<typeof REPLY>> {
  const { reader, choice } = readSetting(kernel, request);
  const { indices, unknowns } = reader.setting.dialect;
  const solved = new SolvedRequest(kernel, request, reader, choice);
  const points =
    request.at && sourcesOf("/at", request.at).map((text) => ({ ...reader.point(text), pointer: text.pointer }));
  const window = request.window && new Window(request.window, indices, unknowns.length);
  const { solution, writer } = solved;
  if (!solution) return { indices: [...indices], ...solved.describe() };

  const { lattice } = solution.system;
  const values = points?.map(({ unknown, point, pointer }) =>
    blaming(pointer, () => solution.farValueAt(unknown, point)),
  );
  const grids =
    window && unknowns.map((_, unknown) => window.fill(lattice, (point) => solution.valueAt(unknown, point)));
  const hasOneAxis = indices.length === 1 && lattice.stepNames[0] === indices[0];
  const isZTaken = solution.values.symbols.some(({ text }) => text === "z");
  const functions =
    hasOneAxis && !isZTaken ? unknowns.map((_, unknown) => generatingFunction(solution, unknown)) : undefined;
  solution.settle();

  const write = (value: Value): string | number =>
    request.numbers === "float" ? writer.rounded(solution.resolve(value)) : writer.value(solution.resolve(value));
  const inZ = (coefficients: readonly Value[]): string =>
    writer.polynomial(["z"], coefficients.map((value, exponent) => ({ value, exponents: [exponent] })).reverse());
  const spelledFunctions = functions?.flatMap((written, unknown) => {
    if (!written) return [];
    const { numerator, denominator } = resolvedFunction(solution, written);
    return [[unknowns[unknown], { numerator: inZ(numerator), denominator: inZ(denominator) }] as const];
  });
  return {
    indices: [...indices],
    ...solved.describe(),
    values: values?.map(write),
    grid: grids && Object.fromEntries(grids.map((grid, unknown) => [unknowns[unknown], draftGrid(grid, write)])),
    generatingFunction: spelledFunctions && Object.fromEntries(spelledFunctions),
  };
}

function readSetting(kernel: Kernel, request: Request): { reader: EquationReader; choice: LatticeChoice } {
  const { equations, initial = [], at = [], sequences = {} } = request;
  const field = blaming("/field", () => fieldNamed(request.field ?? "Q"));
  const indices = readNames("/indices", request.indices, () => inferIndices(equations));
  const taken = [...indices, ...Object.keys(sequences)];
  refuseHiddenProducts(request, indices, [...taken, ...(request.unknowns ?? [])]);
  const unknowns = readNames(
    "/unknowns",
    request.unknowns,
    () => inferSequenceUnknowns(equations, [...initial, ...at], taken),
    taken,
  );
  const order = request.order === undefined ? undefined : readOrder(request.order, indices);
  const choice = readLattice(kernel, request.lattice ?? "N", indices, order);

  const anyOrder = plainOrder("degrevlex", indices.length);
  const ring = new Ring(kernel, { variables: indices, field, order: anyOrder });
  const lattice = choice.latticeUnder(anyOrder);
  // On a submonoid, the points where the other indices are 0 need not exist.
  const partial = isAlongAxes(lattice) ? inferPartialFunctions(equations, initial, indices, unknowns) : new Map();
  const dialect = new DifferenceDialect(ring, unknowns, new Signatures(indices, partial));
  const values = new Values(field);
  const reader = new EquationReader({
    dialect,
    values,
    lattice,
    startsLater: choice.startsLater,
    tables: readTables(sequences, dialect, lattice, values),
    closedSource: (name, form) => new ExponentialSource(name, ring, form),
  });
  return { reader, choice };
}
