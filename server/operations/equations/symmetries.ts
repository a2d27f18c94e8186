import { Type } from "@sinclair/typebox";
import type { Coefficient } from "../../math/domains/field.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import { DeterminingEquations } from "../../math/equations/nonlinear/determining.js";
import { polynomialSolutions, structureConstants } from "../../math/equations/nonlinear/lie-algebra.js";
import { OperatorSystem } from "../../math/equations/operator-system.js";
import { Assumptions, RationalFunctions } from "../../math/fields/rational-functions.js";
import { janetDivision } from "../../math/monomials/divisions.js";
import { plainOrder } from "../../math/monomials/orders.js";
import { simpleSystems } from "../../math/solving/thomas/decomposition.js";
import type { Ranked } from "../../math/solving/thomas/ranked.js";
import type { ThomasSystem } from "../../math/solving/thomas/system.js";
import { blaming, Problem } from "../../problem.js";
import { EquationNames } from "../../syntax/equations/names.js";
import { defineOperation } from "../common/operation.js";
import {
  CLOSED,
  COEFFICIENT_FIELDS,
  EVIDENCE_FIELDS,
  FORMAT,
  INCLUDE_ASSUMED,
  STRINGS,
  TIMEOUT,
} from "../common/schemas.js";
import { evidenceOf } from "../common/writer.js";
import { RANKING_FIELDS } from "./basis.js";
import { JetReader } from "./jet-reader.js";
import { OPERATOR_ELEMENT, OperatorWriter } from "./operator-writer.js";
import { INFERRED_NAMES } from "./statements.js";

const DEFAULT_DEGREE = 4;

export const symmetries = defineOperation({
  name: "differential/symmetries",
  summary: "The Lie point symmetries of differential equations",
  request: Type.Object(
    {
      variables: INFERRED_NAMES,
      unknowns: INFERRED_NAMES,
      parameters: COEFFICIENT_FIELDS.parameters,
      equations: Type.Array(Type.String(), { minItems: 1, description: "Rational in all names and derivatives." }),
      degree: Type.Optional(
        Type.Integer({ minimum: 0, description: `Of the polynomials in "generators". ${DEFAULT_DEGREE} by default.` }),
      ),
      include: INCLUDE_ASSUMED,
      ...RANKING_FIELDS,
      format: FORMAT,
      timeoutMs: TIMEOUT,
    },
    { ...CLOSED, examples: [{ variables: ["t", "x"], equations: ["u_t + u*u_x = u_xx"] }] },
  ),
  reply: Type.Object({
    variables: STRINGS,
    unknowns: STRINGS,
    parameters: STRINGS,
    infinitesimals: Type.Array(Type.String(), {
      description: "The name of a symmetry's coefficient, for each variable and unknown.",
    }),
    determining: Type.Array(OPERATOR_ELEMENT, {
      description: "The Janet basis of the equations for those coefficients.",
    }),
    dimension: Type.String({ description: 'Of the symmetry algebra, or "infinite".' }),
    generators: Type.Array(STRINGS, {
      description: "A basis of the polynomial symmetries. Each has a coefficient for each variable and unknown.",
    }),
    complete: Type.Boolean({ description: "Whether the generators span all symmetries." }),
    structureConstants: Type.Optional(
      Type.Array(Type.Object({ i: Type.Integer(), j: Type.Integer(), k: Type.Integer(), value: Type.String() }), {
        description:
          "For i < j, from 0: the bracket of symmetries i and j has this multiple of symmetry k. Zeros are left out.",
      }),
    ),
    normalization: Type.Optional(
      Type.Object(
        { point: Type.Array(Type.Integer()), parametric: STRINGS },
        {
          description:
            "Unless the generators are complete: symmetry k has parametric derivative k equal to 1 at the point, and the others 0.",
        },
      ),
    ),
    ...EVIDENCE_FIELDS,
  }),

  compute(request, kernel) {
    const reader = new JetReader(kernel, request);
    const { variables, unknowns, parameters } = reader.names;
    const coordinates = [...variables, ...unknowns];
    const field = new RationalFunctions(kernel, RATIONALS, [...coordinates, ...parameters]);
    field.assumptions = new Assumptions(field.numerators);
    const determining = new DeterminingEquations(reader.jets, field);
    const equations = determining.of(
      genericSystem(reader, (polynomial) => field.assumptions?.add(determining.asNumerator(polynomial))),
    );

    const count = coordinates.length;
    const system = new OperatorSystem(
      kernel,
      {
        kind: "differential",
        variables: coordinates,
        field,
        order: plainOrder("degrevlex", count),
        moduleOrder: "top",
        unknownCount: count,
        givenCount: 0,
      },
      equations,
      { division: janetDivision(count) },
    );
    const infinitesimals = infinitesimalNames(variables, unknowns, field.symbols);
    const writer = new OperatorWriter(
      system,
      new EquationNames("differential", coordinates, infinitesimals, parameters, []),
      reader.notation,
    );
    const spell = (value: Coefficient): string => reader.notation.coefficient(field, value);
    const dimension = system.dimension();
    const generators = blaming("/degree", () => polynomialSolutions(system, field, request.degree ?? DEFAULT_DEGREE));
    const complete = dimension === BigInt(generators.length);
    const structure =
      dimension === undefined ? undefined : structureConstants(system, field, complete ? generators : undefined);
    return {
      variables: [...variables],
      unknowns: [...unknowns],
      parameters: [...parameters],
      infinitesimals,
      determining: writer.basis(),
      dimension: String(dimension ?? "infinite"),
      generators: generators.map((generator) => generator.map(spell)),
      complete,
      structureConstants: structure?.constants.map((constant) => ({ ...constant, value: spell(constant.value) })),
      normalization:
        structure && !complete
          ? { point: structure.point, parametric: system.parametric().map((p) => writer.monomial(p)) }
          : undefined,
      ...evidenceOf(system.ideal, { ...request, include: ["assumed"] }),
    };
  },
});

/** The passive system of the solutions on which nothing special vanishes. */
function genericSystem(reader: JetReader, onAssumed: (polynomial: Ranked) => void): ThomasSystem {
  const [system] = simpleSystems(reader.system(), { splitsFactors: false, onAssumed });
  const pointer = "/equations";
  if (!system)
    throw new Problem("invalid-request", "The equations have no solution, and so no symmetries to speak of.", {
      pointer,
    });
  const algebraic = system
    .polynomials(true)
    .find(({ variables }) => reader.jets.space.monomials.degree(variables[0]) === 0);
  if (!algebraic) return system;
  const cause = `The equations imply ${reader.spell(algebraic)} = 0, which gives an unknown without a derivative.`;
  throw new Problem("invalid-request", `${cause} Use it to remove that unknown.`, { pointer });
}

/** They have no underscore, which would begin a derivative. */
function infinitesimalNames(
  variables: readonly string[],
  unknowns: readonly string[],
  taken: readonly string[],
): string[] {
  const wanted = [
    ...variables.map((name) => `xi${name}`),
    ...unknowns.map((name) => (unknowns.length > 1 ? `eta${name}` : "eta")),
  ];
  const used = new Set(taken);
  return wanted.map((spelling) => {
    let name = spelling.replace(/[_'′]/g, "");
    while (used.has(name)) name += "0";
    used.add(name);
    return name;
  });
}
