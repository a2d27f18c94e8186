import { type Static, type TObject, Type } from "@sinclair/typebox";
import { abs, bitLength } from "../../algebra/numbers/integers.js";
import type { Rational } from "../../algebra/rings/field.js";
import type { Polynomial, Ring } from "../../algebra/rings/ring.js";
import type { Kernel } from "../../kernel/kernel.js";
import { Monomials } from "../../numeric/monomials.js";
import { GREATEST_TOLERANCE, LEAST_TOLERANCE } from "../../numeric/rank.js";
import type { Terms } from "../../numeric/scaling.js";
import { Problem } from "../../problem.js";
import { readSystem } from "../reading/system.js";
import { SYSTEM_FIELDS, TIMEOUT } from "../schemas.js";

const DEFAULT_TOLERANCE = 1e-8;
/** More than a double holds. */
const KEPT_BITS = 80;

export const NUMERIC_FIELDS = {
  variables: SYSTEM_FIELDS.variables,
  polynomials: Type.Array(Type.String(), { description: 'The equations, as in "x^2 + 0.98*y^2 = 1.02".' }),
  tolerance: Type.Optional(
    Type.Number({
      description: `Singular values below it count as zero. From ${LEAST_TOLERANCE} to ${GREATEST_TOLERANCE}, and ${DEFAULT_TOLERANCE} by default.`,
    }),
  ),
  timeoutMs: TIMEOUT,
};

export interface NumericInput {
  readonly variables: string[];
  readonly monomials: Monomials;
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
  const { ring, generators, others } = readSystem(
    kernel,
    { variables, polynomials },
    { pointer: "/reduce", items: reduce },
  );
  return {
    variables: [...ring.variables],
    monomials: new Monomials(ring.variables.length),
    polynomials: generators.map((polynomial) => termsOf(ring, polynomial)),
    reduce: others.map((polynomial) => termsOf(ring, polynomial)),
    tolerance,
  };
}

function termsOf(ring: Ring, { monomials, coefficients }: Polynomial): Terms {
  return Array.from(monomials, (monomial, i) => {
    const { numerator, denominator } = coefficients[i] as Rational;
    const [top, bottom] = [numerator, denominator].map(leadingBits);
    return {
      exponents: ring.exponents(monomial),
      mantissa: top.mantissa / bottom.mantissa,
      power: top.power - bottom.power,
    };
  });
}

function leadingBits(integer: bigint): { mantissa: number; power: number } {
  const power = Math.max(0, bitLength(integer) - KEPT_BITS);
  const size = Number(abs(integer) >> BigInt(power));
  return { mantissa: integer < 0n ? -size : size, power };
}
