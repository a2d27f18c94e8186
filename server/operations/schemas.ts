import { type SchemaOptions, type TLiteral, type TUnion, Type } from "@sinclair/typebox";

/** Objects in a request refuse unknown fields. */
export const CLOSED = { additionalProperties: false } as const;

export function oneOf<const T extends string>(values: readonly T[], options?: SchemaOptions): TUnion<TLiteral<T>[]> {
  const literals = values.map((value) => Type.Literal(value));
  return Type.Union(literals, options) as TUnion<TLiteral<T>[]>;
}

export const TIMEOUT = Type.Optional(
  Type.Integer({
    minimum: 1,
    description: "The time limit in milliseconds, from when a worker starts. 60000 by default.",
  }),
);

/** The fields that describe a ring and an ideal in it. */
export const SYSTEM_FIELDS = {
  variables: Type.Optional(
    Type.Array(Type.String(), { description: "Names, largest first. By default the input's names, in natural order." }),
  ),
  field: Type.Optional(
    Type.Union([Type.String(), Type.Number()], { description: '"Q" (the default), or "GF(p)" for a prime p.' }),
  ),
  order: Type.Optional(Type.String({ description: '"degrevlex" (the default), "deglex" or "lex".' })),
  division: Type.Optional(oneOf(["janet"], { description: "The involutive division." })),
  strategy: Type.Optional(oneOf(["auto", "matrix"], { description: "How to complete. The answer is the same." })),
  polynomials: Type.Array(Type.String(), { description: 'The generators, as in "x^2*y - 3/4" or "x*y = 1".' }),
  timeoutMs: TIMEOUT,
};

export const RING_REPLY = Type.Object({
  variables: Type.Array(Type.String()),
  field: Type.String(),
  order: Type.String(),
});

/** The fields that say how far an answer can be trusted, and what it took. */
export const EVIDENCE_FIELDS = {
  verification: oneOf(["exact", "probabilistic"], {
    description: "Whether the answer is proved, or passed a random check.",
  }),
  stats: Type.Object(
    {
      method: Type.Optional(Type.String({ description: '"direct", or the change of order: "fglm" or "hilbert".' })),
      matrices: Type.Optional(Type.Integer({ description: "Matrices reduced at one prime." })),
      primes: Type.Optional(Type.Integer({ description: "Over Q, the primes that the answer was lifted from." })),
      restarts: Type.Optional(Type.Integer({ description: "Over Q, the lifts given up because of an unlucky prime." })),
    },
    { description: "Counts that describe this computation. They may differ from one request to the next." },
  ),
};
