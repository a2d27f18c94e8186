import { Type } from "@sinclair/typebox";
import type { InvolutiveSet } from "../../algebra/divisions/involutive-set.js";
import type { Ring } from "../../algebra/rings/ring.js";
import type { Monomial } from "../../kernel/monomials.js";
import { DIVISION_FIELDS, EXPONENTS, FORMAT, STRINGS, TIMEOUT } from "../schemas.js";

export const MONOMIALS = Type.Array(Type.Union([EXPONENTS, Type.String()]), {
  description: 'Exponent lists, or strings such as "x1^2*x3".',
});

export const MONOMIAL_FIELDS = {
  variables: Type.Optional(Type.Array(Type.String(), { description: "Names, largest first. By default x1 to xn." })),
  monomials: MONOMIALS,
  ...DIVISION_FIELDS,
  // These replies hold no expressions, but a batch may give all its items one format.
  format: FORMAT,
  timeoutMs: TIMEOUT,
};

export const CONE = Type.Object({ leading: EXPONENTS, multiplicative: STRINGS });

export function describeCone(
  ring: Ring,
  set: InvolutiveSet,
  monomial: Monomial,
): { leading: number[]; multiplicative: string[] } {
  const multiplicative = set.forest.multiplicative(monomial).map((variable) => ring.variables[variable]);
  return { leading: ring.exponents(monomial), multiplicative };
}
