import { LIMITS, limitExceeded } from "../../limits.js";
import { DIVISIONS } from "../monomials/divisions.js";
import { range } from "../monomials/orders.js";
import { negated, sum, term } from "../polynomials/arithmetic.js";
import { entriesOf, leadOf, monomialAt, type Polynomial, type Ring, rankOf, vectorOf } from "../polynomials/ring.js";
import { Basis } from "./ideal.js";

/**
 * Relations among the generators f_i of a basis, from the module of all (f_i, e_i) under an order that eliminates the
 * first part. An element (g, c) of it says that g = Σ c_i f_i. Results are rows with one polynomial for each generator.
 */
export class GeneratorRelations {
  readonly extended: Basis;
  private readonly ring: Ring;

  constructor({ ring, generators, options }: Basis) {
    if (generators.length > LIMITS.rank) throw limitExceeded("rank", "There are too many generators to relate.");
    const rank = rankOf(ring);
    const own = ring.definition.module ?? { priorities: [0], shifts: [0] };
    const degrees = generators.map(({ monomials }) =>
      Array.from(monomials).reduce((most, monomial) => Math.max(most, ring.monomials.degree(monomial)), 0),
    );
    const wide = ring.with({
      module: {
        priorities: [...own.priorities.map((priority) => priority + 1), ...generators.map(() => 0)],
        shifts: [...own.shifts, ...degrees.map((degree) => Math.min(degree, LIMITS.exponent))],
      },
    });
    const noExponents = ring.variables.map(() => 0);
    const tagged = generators.map((generator, index) => {
      const tag = term(wide, wide.field.one, monomialAt(wide, noExponents, rank + index));
      return sum(wide, [vectorOf(wide, entriesOf(ring, generator), ring), tag]);
    });
    const division = { definition: DIVISIONS.janet, variables: range(ring.variables.length) };
    this.ring = ring;
    this.extended = new Basis(wide, tagged, { ...options, division, onStep: undefined });
  }

  /** The reduced Gröbner basis of the syzygies, by term and then position, ascending. */
  syzygies(): Polynomial[][] {
    const table = this.extended.ring.monomials;
    const isSyzygy = (element: Polynomial): boolean => table.position(leadOf(element)) >= rankOf(this.ring);
    return this.extended
      .groebner()
      .filter(isSyzygy)
      .map((element) => this.secondPart(element));
  }

  /** For each p, the c with p = NF(p) + Σ c_i f_i that is reduced modulo the syzygies. */
  cofactors(polynomials: readonly Polynomial[]): Polynomial[][] {
    const wide = this.extended.ring;
    const widened = polynomials.map((polynomial) => vectorOf(wide, entriesOf(this.ring, polynomial), this.ring));
    return this.extended.normalForms(widened).map((form) => this.secondPart(negated(wide, form)));
  }

  private secondPart(element: Polynomial): Polynomial[] {
    return entriesOf(this.extended.ring, element, this.ring).slice(rankOf(this.ring));
  }
}
