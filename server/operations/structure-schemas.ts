import { Type } from "@sinclair/typebox";
import { HILBERT } from "./common/hilbert.js";
import { OMITTED } from "./common/parts.js";
import { CLOSED, EVIDENCE_FIELDS, EXPONENTS, oneOf, RING_REPLY, STRINGS, SYSTEM_FIELDS } from "./common/schemas.js";

export const DEFAULT_PARTS = ["hilbert", "stanley", "homological"] as const;
const PARTS = [...DEFAULT_PARTS, "standardMonomials", "multiplicationMatrices", "assumed"] as const;
export type StructurePart = (typeof PARTS)[number];

const POSITION = Type.Integer({ description: "For a module, from 0." });

export const STRUCTURE_REQUEST = Type.Object(
  {
    ...SYSTEM_FIELDS,
    include: Type.Optional(
      Type.Array(oneOf(PARTS), {
        description: "The parts to compute. By default, those of the first three that apply and fit the limits.",
      }),
    ),
    upTo: Type.Optional(
      Type.Integer({ minimum: 0, description: 'The last degree in "hilbert.values". 10 by default.' }),
    ),
  },
  { ...CLOSED, examples: [{ polynomials: ["x*z - y^2", "x*w - y*z", "y*w - z^2"] }] },
);

export const STRUCTURE_REPLY = Type.Object({
  ring: RING_REPLY,
  dimension: Type.Integer({ description: "The Krull dimension of the quotient, and -1 if that is zero." }),
  degree: Type.String(),
  independentVariables: Type.Array(Type.String(), { description: "A largest set of independent variables." }),
  quasiStable: Type.Boolean({ description: "Whether the Pommaret basis is finite in the given coordinates." }),
  hilbert: Type.Optional(HILBERT),
  stanley: Type.Optional(
    Type.Array(Type.Object({ monomial: EXPONENTS, position: Type.Optional(POSITION), free: STRINGS }), {
      description: "Disjoint cones that hold exactly the standard monomials.",
    }),
  ),
  depth: Type.Optional(Type.Integer()),
  regularity: Type.Optional(Type.Integer()),
  projectiveDimension: Type.Optional(Type.Integer()),
  cohenMacaulay: Type.Optional(Type.Boolean()),
  noetherNormalization: Type.Optional(
    Type.Array(Type.String(), { description: "Independent linear forms over whose ring the quotient is finite." }),
  ),
  standardMonomials: Type.Optional(
    Type.Array(Type.Union([EXPONENTS, Type.Object({ monomial: EXPONENTS, position: POSITION })]), {
      description: "Ascending.",
    }),
  ),
  multiplicationMatrices: Type.Optional(
    Type.Array(Type.Array(STRINGS), {
      description: "One for each variable. Row i is its product with standard monomial i, in the standard monomials.",
    }),
  ),
  omitted: OMITTED,
  ...EVIDENCE_FIELDS,
});
