import { Type } from "@sinclair/typebox";
import {
  CLOSED,
  COEFFICIENT_FIELDS,
  EVIDENCE_FIELDS,
  oneOf,
  RING_REPLY,
  STRINGS,
  SYSTEM_FIELDS,
} from "../common/schemas.js";

const { variables, polynomials, nonzero, strategy, certify, format, timeoutMs, order } = SYSTEM_FIELDS;

export const SOLVE_REQUEST = Type.Object(
  {
    variables,
    ...COEFFICIENT_FIELDS,
    polynomials,
    nonzero,
    over: Type.Optional(oneOf(["complex", "real"], { description: 'Which solutions to list. "complex" by default.' })),
    digits: Type.Optional(Type.Integer({ minimum: 1, description: "Significant digits of each part. 17 by default." })),
    where: Type.Optional(
      Type.Array(Type.String(), { description: 'Conditions, as in "x > 0" or "y != 1". A sign implies real.' }),
    ),
    include: Type.Optional(
      Type.Array(oneOf(["solutions", "parametrization", "minimalPolynomials", "assumed"]), {
        description: 'The parts to compute. "solutions" by default, and with parameters "parametrization".',
      }),
    ),
    order,
    strategy,
    certify,
    format,
    timeoutMs,
  },
  { ...CLOSED, examples: [{ variables: ["x", "y"], polynomials: ["x^2 + y^2 = 4", "x*y = 1"] }] },
);

const INTERVAL = Type.Array(Type.String(), { description: "Its two ends, as fractions." });

export const SOLUTION = Type.Object({
  values: Type.Array(Type.String(), { description: "Each coordinate's real part, correctly rounded." }),
  imaginary: Type.Optional(STRINGS),
  exact: Type.Array(Type.Union([Type.String(), Type.Null()]), { description: "Each coordinate that is rational." }),
  multiplicity: Type.Integer(),
  box: Type.Optional(
    Type.Array(Type.Object({ real: INTERVAL, imaginary: INTERVAL }), {
      description: "It holds this solution and no other.",
    }),
  ),
  minimalPolynomials: Type.Optional(Type.Array(Type.String(), { description: "Of each coordinate, in its variable." })),
});

export const SOLVE_REPLY = Type.Object({
  ring: RING_REPLY,
  count: Type.Integer({ description: 'Of the distinct complex solutions, before the signs in "where".' }),
  realCount: Type.Optional(Type.Integer()),
  solutions: Type.Optional(
    Type.Array(SOLUTION, { description: "Ascending, by each real part and then its imaginary part." }),
  ),
  parametrization: Type.Optional(
    Type.Object(
      {
        variable: Type.String({ description: "The name of T." }),
        form: Type.String({ description: "T, in the variables." }),
        polynomial: Type.String({ description: "Its roots, which are simple, are the values of T." }),
        denominator: Type.String({ description: "Its derivative." }),
        numerators: Type.Array(Type.String(), { description: "Over the denominator, each is one variable." }),
      },
      { description: "A rational univariate representation." },
    ),
  ),
  ...EVIDENCE_FIELDS,
});
