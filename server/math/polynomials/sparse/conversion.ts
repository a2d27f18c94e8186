import type { Coefficient } from "../../domains/field.js";
import { descending } from "../arithmetic.js";
import type { Polynomial, Ring } from "../ring.js";
import { SparseRing } from "./ring.js";
import type { Sparse } from "./terms.js";

/** The sparse polynomials in the variables of a commutative ring, over its field. */
export class SparseView<C extends Coefficient = Coefficient> extends SparseRing<C> {
  constructor(readonly ring: Ring<C>) {
    super(ring.kernel, ring.field, ring.variables.length);
  }

  fromRing({ monomials, coefficients }: Polynomial<C>): Sparse<C> {
    const exponents = Array.from(monomials, (monomial) => this.ring.exponents(monomial));
    return this.fromTerms(exponents, Array.from(coefficients));
  }

  toRing({ exponents, coefficients }: Sparse<C>): Polynomial<C> {
    const monomials = exponents.map((term) => this.ring.monomials.intern(term));
    return descending(this.ring, { monomials, coefficients });
  }
}
