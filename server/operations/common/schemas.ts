import {
  type SchemaOptions,
  type Static,
  type TInteger,
  type TLiteral,
  type TObject,
  type TOptional,
  type TUnion,
  Type,
} from "@sinclair/typebox";
import { DIVISION_NAMES } from "../../math/monomials/divisions.js";
import { FORMAT_NAMES } from "../../syntax/notation.js";

/** Objects in a request refuse unknown fields. */
export const CLOSED = { additionalProperties: false } as const;

export function oneOf<const T extends string>(values: readonly T[], options?: SchemaOptions): TUnion<TLiteral<T>[]> {
  const literals = values.map((value) => Type.Literal(value));
  return Type.Union(literals, options) as TUnion<TLiteral<T>[]>;
}

export const STRINGS = Type.Array(Type.String());
export const EXPONENTS = Type.Array(Type.Integer({ minimum: 0 }));
/** A polynomial, or an element of a module. */
export const ELEMENT_TEXT = Type.Union([Type.String(), STRINGS]);

const ENTRY = Type.Union([Type.String(), Type.Number()]);
/** A vector in a request: all its entries, or some by their positions. */
const ROW = Type.Union([Type.Array(ENTRY), Type.Record(Type.String(), ENTRY)]);
export const ELEMENT_INPUT = Type.Union([Type.String(), ...ROW.anyOf]);

export const TIMEOUT = Type.Optional(
  Type.Integer({
    minimum: 1,
    description: "The time limit in milliseconds, from when a worker starts. 60000 by default.",
  }),
);

export const FORMAT = Type.Optional(
  oneOf(FORMAT_NAMES, { description: 'How the reply spells polynomials and expressions. "text" by default.' }),
);

export const DIVISION_FIELDS = {
  division: Type.Optional(oneOf(DIVISION_NAMES, { description: 'The involutive division. "janet" by default.' })),
  divisionOrder: Type.Optional(
    Type.Array(Type.String(), { description: "All variables, in the order in which the division reads them." }),
  ),
};

const WEIGHTS = Type.Object({ weights: Type.Array(Type.Integer({ minimum: 0 })) }, CLOSED);
const BLOCK = Type.Object(
  { variables: Type.Array(Type.String(), { minItems: 1 }), order: Type.Optional(Type.Union([Type.String(), WEIGHTS])) },
  CLOSED,
);
export const ORDER = Type.Union(
  [Type.String(), WEIGHTS, Type.Object({ blocks: Type.Array(BLOCK, { minItems: 1 }) }, CLOSED)],
  {
    description:
      '"degrevlex" (the default), "deglex", "lex", weights with ties by reverse lex, or blocks for elimination.',
  },
);

export const COEFFICIENT_FIELDS = {
  field: Type.Optional(
    Type.Union([Type.String(), Type.Number()], { description: '"Q" (the default), or "GF(p)" for a prime p.' }),
  ),
  parameters: Type.Optional(
    Type.Array(Type.String(), { description: "Names. Coefficients are rational functions in them." }),
  ),
  extension: Type.Optional(
    Type.String({ description: 'A minimal polynomial in one new name, as in "i^2 + 1". That name joins the field.' }),
  ),
};

/** For a route whose reply has no other parts to choose. */
export const INCLUDE_ASSUMED = Type.Optional(
  Type.Array(oneOf(["assumed"]), { description: "With parameters: what must not vanish for the answer to hold." }),
);

/** The fields that describe a ring, an ideal or submodule, and how to complete it. */
export const SYSTEM_FIELDS = {
  variables: Type.Optional(
    Type.Array(Type.String(), { description: "Names, largest first. By default the input's names, in natural order." }),
  ),
  ...COEFFICIENT_FIELDS,
  order: Type.Optional(ORDER),
  ...DIVISION_FIELDS,
  strategy: Type.Optional(
    oneOf(["auto", "matrix", "prolongation"], { description: "How to complete. The answer is the same." }),
  ),
  polynomials: Type.Optional(
    Type.Array(Type.String(), { description: 'The generators, as in "x^2*y - 3/4" or "x*y = 1".' }),
  ),
  nonzero: Type.Optional(
    Type.Array(Type.String(), { description: "Polynomials that must not vanish. The system is saturated by them." }),
  ),
  vectors: Type.Optional(
    Type.Array(ROW, {
      description: 'In place of "polynomials": the generators of a submodule. A row may be sparse, as in {"0": "x"}.',
    }),
  ),
  rank: Type.Optional(Type.Integer({ minimum: 1, description: "The length of the vectors, which sparse rows need." })),
  grading: Type.Optional(
    Type.Array(Type.Integer({ minimum: 1 }), {
      description: "Each variable's degree in Betti numbers and Hilbert data. All 1 by default.",
    }),
  ),
  moduleOrder: Type.Optional(
    oneOf(["top", "pot"], { description: "Term over position (the default), or position over term." }),
  ),
  relations: Type.Optional(
    Type.Array(Type.String(), {
      description: 'For a solvable algebra: "d*x = x*d + 1", "weyl(x, d)" or "shift(n, S)".',
    }),
  ),
  certify: Type.Optional(
    Type.Boolean({ description: 'Whether to prove the answer, so that "verification" is "exact".' }),
  ),
  format: FORMAT,
  timeoutMs: TIMEOUT,
};

export type SystemRequest = Static<TObject<typeof SYSTEM_FIELDS>>;

export const RING_REPLY = Type.Object({
  variables: STRINGS,
  field: Type.String(),
  parameters: Type.Optional(STRINGS),
  extension: Type.Optional(Type.String()),
  relations: Type.Optional(STRINGS),
  order: ORDER,
  rank: Type.Optional(Type.Integer({ description: "For a module, the length of its vectors." })),
  moduleOrder: Type.Optional(Type.String()),
});

export const BLOCKED = Type.Optional(
  Type.Array(Type.Integer(), {
    description: 'Under "janet-like": for each variable, the power that it may not be multiplied by, or 0.',
  }),
);

export const BASIS_ELEMENT = Type.Object({
  polynomial: Type.Optional(Type.String()),
  vector: Type.Optional(Type.Array(Type.String(), { description: 'For a module, in place of "polynomial".' })),
  position: Type.Optional(Type.Integer({ description: "For a module, where the leading term stands, from 0." })),
  leading: Type.Array(Type.Integer(), { description: "The exponents of the leading monomial." }),
  multiplicative: STRINGS,
  blocked: BLOCKED,
});

function count(description: string): TOptional<TInteger> {
  return Type.Optional(Type.Integer({ description }));
}

export const ASSUMED = Type.Optional(
  Type.Array(Type.String(), {
    description: "Irreducible polynomials. The answer holds wherever none of them vanishes.",
  }),
);

/** The fields that say how far an answer can be trusted, and what it took. */
export const EVIDENCE_FIELDS = {
  assumed: ASSUMED,
  verification: oneOf(["exact", "probabilistic"], {
    description: "Whether the answer is proved, or passed a random check.",
  }),
  stats: Type.Object(
    {
      strategy: Type.String({ description: "The strategy that ran." }),
      method: Type.Optional(
        Type.String({
          description:
            '"direct"; a change of order, "fglm" or "hilbert"; "sweep", in a batch of like systems; or "interpolation", with parameters.',
        }),
      ),
      matrices: count("Matrices reduced at one prime."),
      primes: count("Over Q, the primes that the answer was lifted from."),
      restarts: count("Over Q, the lifts given up because of an unlucky prime."),
      prolongations: count("Prolongations examined."),
      zeroReductions: count("Polynomials that reduced to zero."),
      criteria: Type.Optional(
        Type.Object(
          { C1: Type.Integer(), C2: Type.Integer(), C3: Type.Integer(), C4: Type.Integer() },
          { description: "The reductions that each criterion saved." },
        ),
      ),
    },
    { description: "Counts that describe this computation. They may differ from one request to the next." },
  ),
};
