import { Type } from "@sinclair/typebox";
import { simpleSystems } from "../../math/solving/thomas/decomposition.js";
import { defineOperation } from "../common/operation.js";
import { ASSUMED, CLOSED, COEFFICIENT_FIELDS, FORMAT, INCLUDE_ASSUMED, STRINGS, TIMEOUT } from "../common/schemas.js";
import { RANKING_FIELDS } from "./basis.js";
import { JetReader } from "./jet-reader.js";
import { INFERRED_NAMES } from "./statements.js";

export const differentialThomas = defineOperation({
  name: "differential/thomas",
  summary: "The Thomas decomposition of polynomial differential equations into simple, passive systems",
  request: Type.Object(
    {
      variables: INFERRED_NAMES,
      unknowns: INFERRED_NAMES,
      parameters: COEFFICIENT_FIELDS.parameters,
      equations: Type.Array(Type.String(), {
        minItems: 1,
        description: "Polynomial in the unknowns and their derivatives.",
      }),
      nonzero: Type.Optional(
        Type.Array(Type.String(), { description: "Expressions that must not vanish identically." }),
      ),
      ...RANKING_FIELDS,
      reduce: Type.Optional(Type.Array(Type.String(), { description: "Expressions to test on all solutions." })),
      include: INCLUDE_ASSUMED,
      format: FORMAT,
      timeoutMs: TIMEOUT,
    },
    { ...CLOSED, examples: [{ variables: ["x"], equations: ["u_x^2 = 4*u"], reduce: ["u_xxx"] }] },
  ),
  reply: Type.Object({
    variables: STRINGS,
    unknowns: STRINGS,
    parameters: STRINGS,
    systems: Type.Array(
      Type.Object({
        equations: Type.Array(Type.String(), { description: "Ascending by their leaders. Each is zero." }),
        leaders: STRINGS,
        multiplicative: Type.Array(STRINGS, { description: "For each equation, under Janet's division." }),
        nonzero: STRINGS,
      }),
      { description: "Their solutions are disjoint, and make up the input's." },
    ),
    results: Type.Optional(
      Type.Array(Type.Object({ vanishes: Type.Boolean() }), { description: 'In the order of "reduce".' }),
    ),
    assumed: ASSUMED,
  }),

  compute(request, kernel) {
    const reader = new JetReader(kernel, request);
    const { jets, names } = reader;
    const expressions = request.reduce && reader.read("reduce");
    const assumed = new Set<string>();
    const systems = [
      ...simpleSystems(reader.system(), {
        splitsFactors: true,
        onAssumed: (factor) => assumed.add(reader.spell(factor)),
      }),
    ];
    return {
      variables: [...names.variables],
      unknowns: [...names.unknowns],
      parameters: [...names.parameters],
      systems: systems.map((system) => {
        const basis = jets.janetBasis(system);
        return {
          equations: basis.map(({ polynomial }) => reader.spell(polynomial)),
          leaders: basis.map(({ polynomial }) => reader.spellJet(polynomial.variables[0])),
          multiplicative: basis.map(({ multiplicative }) =>
            multiplicative.map((variable) => names.variables[variable]),
          ),
          nonzero: system
            .polynomials(false)
            .reverse()
            .map((polynomial) => reader.spell(polynomial)),
        };
      }),
      results: expressions?.map((expression) => ({
        vanishes: systems.every((system) => jets.isZero(system.reduce(expression))),
      })),
      assumed: request.include?.includes("assumed") ? [...assumed] : undefined,
    };
  },
});
