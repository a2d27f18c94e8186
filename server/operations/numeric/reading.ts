import { type Static, type TObject, Type } from "@sinclair/typebox";
import { Ideal } from "../../math/ideals/ideal.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import { termsOf } from "../../math/numeric/exact/terms.js";
import { Monomials } from "../../math/numeric/monomials.js";
import { DEFAULT_TOLERANCE, GREATEST_TOLERANCE, LEAST_TOLERANCE } from "../../math/numeric/rank.js";
import type { Terms } from "../../math/numeric/scaling.js";
import { Problem } from "../../problem.js";
import { Notation } from "../../syntax/notation.js";
import { FORMAT, SYSTEM_FIELDS, TIMEOUT } from "../common/schemas.js";
import { readSystemAsWritten, refuseSaturation } from "../reading/system.js";

export const NUMERIC_FIELDS = {
  variables: SYSTEM_FIELDS.variables,
  polynomials: Type.Array(Type.String(), { description: 'The equations, as in "x^2 + 0.98*y^2 = 1.02".' }),
  tolerance: Type.Optional(
    Type.Number({
      description: `Singular values below it count as zero. From ${LEAST_TOLERANCE} to ${GREATEST_TOLERANCE}, and ${DEFAULT_TOLERANCE} by default.`,
    }),
  ),
  format: FORMAT,
  timeoutMs: TIMEOUT,
};

export interface NumericInput {
  readonly variables: string[];
  readonly notation: Notation;
  readonly monomials: Monomials;
  /** The input before it is rounded. Nothing of this basis is computed until it is asked for. */
  readonly exact: Ideal;
  readonly polynomials: Terms[];
  readonly reduce: Terms[];
  readonly tolerance: number;
}

/** Expands the polynomials exactly, so that each coefficient is rounded once. */
export function readNumeric(
  kernel: Kernel,
  request: Static<TObject<typeof NUMERIC_FIELDS>>,
  reduce: readonly string[] = [],
): NumericInput {
  const { variables, polynomials, tolerance = DEFAULT_TOLERANCE } = request;
  if (!(tolerance >= LEAST_TOLERANCE && tolerance <= GREATEST_TOLERANCE)) {
    const detail = `The tolerance must lie between ${LEAST_TOLERANCE} and ${GREATEST_TOLERANCE}.`;
    throw new Problem("invalid-request", detail, { pointer: "/tolerance" });
  }
  const system = readSystemAsWritten(kernel, { variables, polynomials }, { pointer: "/reduce", items: reduce });
  refuseSaturation(system, "A numeric route");
  const { ring, generators, others, options } = system;
  const notation = new Notation(request.format);
  // A name that the format cannot write is refused before the search.
  notation.names(ring.variables);
  const monomials = new Monomials(kernel.context, ring.variables.length);
  const exact = new Ideal(ring, generators, options);

  return {
    variables: [...ring.variables],
    notation,
    monomials,
    exact,
    polynomials: generators.map((polynomial) => termsOf(ring, polynomial)),
    reduce: others.map((polynomial) => termsOf(ring, polynomial)),
    tolerance,
  };
}
