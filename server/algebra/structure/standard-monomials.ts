import type { Monomial } from "../../kernel/monomials.js";
import { LIMITS, limitExceeded } from "../../limits.js";
import { Problem } from "../../problem.js";
import type { Ring } from "../rings/ring.js";
import { monomialAt } from "../rings/vectors.js";
import { stanleyCones } from "./stanley.js";

/** The monomials that no lead divides, ascending. There must be finitely many, and few enough for dense linear algebra. */
export function standardMonomials(ring: Ring, leads: readonly Monomial[]): Monomial[] {
  const monomials: Monomial[] = [];
  for (const { position, exponents, free } of stanleyCones(ring, leads)) {
    if (free.length > 0) {
      const detail = `The quotient has infinite dimension: its standard monomials have every power of ${ring.variables[free[0]]}.`;
      throw new Problem("not-zero-dimensional", detail);
    }
    if (monomials.push(monomialAt(ring, exponents, position)) > LIMITS.standardMonomials) {
      throw limitExceeded("standardMonomials", "There are too many standard monomials to list.");
    }
  }
  return ring.monomials.ascending(monomials);
}
