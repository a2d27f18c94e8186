import { Type } from "@sinclair/typebox";
import { requireReachableRegularity } from "../../math/numeric/exact/regularity.js";
import { isExactInput } from "../../math/numeric/exact/terms.js";
import { echelonGenerators } from "../../math/numeric/generators.js";
import { type InvolutiveSpace, involutiveForm, prolonged } from "../../math/numeric/involutive-form.js";
import {
  inBalancedUnits,
  type ScaledSystem,
  scaledEquation,
  type Terms,
  topDegree,
  unscaled,
} from "../../math/numeric/scaling.js";
import { distanceFrom, type KernelSpace } from "../../math/numeric/system.js";
import { blaming } from "../../problem.js";
import { defineOperation } from "../common/operation.js";
import { CLOSED, EXPONENTS, oneOf, STRINGS } from "../common/schemas.js";
import { NUMERIC_FIELDS, readNumeric } from "./reading.js";
import { GENERATORS, generatorText, NUMBERS, TABLE } from "./writing.js";

const MOST_TABLE_COLUMNS = 100;

const GAP = Type.Object({
  matrix: oneOf(["prolongation", "projection", "symbol", "prolonged-symbol"]),
  prolongations: Type.Integer(),
  projections: Type.Integer(),
  rank: Type.Integer(),
  smallestKept: Type.Optional(Type.Number({ description: "The least singular value above the tolerance." })),
  largestDropped: Type.Optional(Type.Number({ description: "The greatest singular value below it." })),
});

const RESULT = Type.Object({
  distance: Type.Number({ description: "From the ideal, once the polynomial is scaled to norm 1." }),
  member: Type.Boolean({ description: "Whether that is within the tolerance." }),
});

export const numericInvolutiveForm = defineOperation({
  name: "numeric/involutive-form",
  summary: "The involutive form, to a tolerance, of a system with measured coefficients",
  request: Type.Object(
    {
      ...NUMERIC_FIELDS,
      tableColumns: Type.Optional(
        Type.Integer({
          minimum: 1,
          maximum: MOST_TABLE_COLUMNS,
          description: "By default, those that the search used.",
        }),
      ),
      reduce: Type.Optional(Type.Array(Type.String(), { description: "Polynomials to test for membership." })),
    },
    { ...CLOSED, examples: [{ polynomials: ["x^2 - 3.0000001*x + 2", "x^2 - 0.9999999"], tolerance: 1e-5 }] },
  ),
  reply: Type.Object({
    variables: STRINGS,
    generators: GENERATORS,
    table: TABLE,
    prolongations: Type.Integer(),
    projections: Type.Integer(),
    degree: Type.Integer({ description: "Of the involutive system." }),
    dimension: Type.Integer({ description: "Of its kernel: its entry in the table." }),
    cartanCharacters: Type.Array(Type.Integer(), { description: "For the classes 1 to n." }),
    scales: Type.Array(Type.Number(), { description: "The unit by which each variable was divided." }),
    monomials: Type.Array(EXPONENTS, { description: 'The columns of "basis", descending in degrevlex.' }),
    basis: Type.Array(NUMBERS, { description: "The involutive system in the scaled variables, as orthonormal rows." }),
    gaps: Type.Array(GAP, { description: "Each rank that was decided." }),
    results: Type.Optional(Type.Array(RESULT, { description: 'In the order of "reduce".' })),
  }),

  compute(request, kernel) {
    const input = readNumeric(kernel, request, request.reduce);
    if (isExactInput(input.exact, input.tolerance)) requireReachableRegularity(input.exact, input.monomials);
    const { variables, monomials, polynomials, reduce, tolerance } = input;
    for (const [index, terms] of reduce.entries()) blaming(`/reduce/${index}`, () => monomials.count(topDegree(terms)));
    return inBalancedUnits(monomials, polynomials, tolerance, (system) => {
      const { table, prolongations, projections, space } = involutiveForm(system, request.tableColumns);
      const generators = echelonGenerators(monomials, space, tolerance);
      return {
        variables,
        generators: generators.map((generator) => generatorText(input, system, generator)),
        table: table.rows(request.tableColumns ?? prolongations + 2),
        prolongations,
        projections,
        degree: space.degree,
        dimension: space.kernel.length,
        cartanCharacters: space.characters,
        scales: Array.from(system.unitLogs, (log) => unscaled(1, log)),
        monomials: monomials.exponents
          .slice(0, monomials.count(space.degree))
          .map((row) => [...row])
          .reverse(),
        basis: space.basis.map((row) => [...row].reverse()),
        gaps: table.decisions,
        results:
          request.reduce &&
          distances(system, space, reduce).map((distance) => ({ distance, member: distance <= tolerance })),
      };
    });
  },
});

function distances({ monomials, unitLogs }: ScaledSystem, space: InvolutiveSpace, polynomials: Terms[]): number[] {
  const ideals = new Map<number, KernelSpace>();
  return polynomials.map((terms) => {
    const equation = scaledEquation(monomials, terms, unitLogs);
    const ideal = ideals.get(equation.degree) ?? prolonged(monomials, space, equation.degree);
    ideals.set(equation.degree, ideal);
    return distanceFrom(ideal, equation);
  });
}
