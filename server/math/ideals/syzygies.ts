import type { Monomial } from "../kernel/monomials.js";
import { monomialAt, rankOf } from "../monomials/space.js";
import { descending, negated, sum, term } from "../polynomials/arithmetic.js";
import { entriesOf, leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import { inclusion } from "../polynomials/ring-map.js";
import type { Ideal } from "./ideal.js";

/**
 * Relations among the generators f_i of a basis, from the module of all (f_i, e_i) under an order that eliminates the
 * first part. An element (g, c) of it says that g = Σ c_i f_i. Results are rows with one polynomial for each generator.
 */
export class GeneratorRelations {
  readonly extended: Ideal;
  private readonly ring: Ring;

  /** With `leads`, those of the ideal, the module is completed no further than cofactors need. */
  constructor(ideal: Ideal, leads?: readonly Monomial[]) {
    const { ring, generators } = ideal;
    ring.context.require("rank", generators.length, "There are too many generators to relate.");
    const rank = rankOf(ring);
    const own = ring.definition.module ?? { priorities: [0], shifts: [0] };
    const degrees = generators.map(({ monomials }) =>
      Array.from(monomials).reduce((most, monomial) => Math.max(most, ring.monomials.degree(monomial)), 0),
    );
    const wide = ring.with({
      module: {
        priorities: [...own.priorities.map((priority) => priority + 1), ...generators.map(() => 0)],
        shifts: [...own.shifts, ...degrees.map((degree) => Math.min(degree, ring.context.limits.exponent))],
      },
    });
    const noExponents = ring.variables.map(() => 0);
    const tagged = generators.map((generator, index) => {
      const tag = term(wide, wide.field.one, monomialAt(wide, noExponents, rank + index));
      return sum(wide, [inclusion(ring, wide)(generator), tag]);
    });
    this.ring = ring;
    const words = (lead: Monomial): number[] =>
      wide.monomials.exponents(monomialAt(wide, ring.exponents(lead), ring.monomials.position(lead)));
    this.extended = ideal.related(wide, tagged, leads?.map(words));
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

  /** For each p, a c with p = NF(p) + Σ c_i f_i. It is reduced modulo the syzygies that were found. */
  cofactors(polynomials: readonly Polynomial[]): Polynomial[][] {
    const wide = this.extended.ring;
    const widened = polynomials.map(inclusion(this.ring, wide));
    return this.extended.normalForms(widened).map((form) => this.secondPart(negated(wide, form)));
  }

  private secondPart(element: Polynomial): Polynomial[] {
    return entriesOf(this.extended.ring, element, this.ring).slice(rankOf(this.ring));
  }
}

/** For each member p of the ideal, a c with p = Σ c_i f_i. */
export function cofactorsOfMembers(ideal: Ideal, members: readonly Polynomial[]): Polynomial[][] {
  const { ring } = ideal;
  const { words, residues, fractions } = ring.field;
  if (ring.algebra || !(words ?? residues ?? fractions)) return new GeneratorRelations(ideal).cofactors(members);
  // They owe nothing to the order, so they come from the cheapest.
  const graded = ideal.reverseLex();
  const rows = new GeneratorRelations(graded, graded.leads()).cofactors(members.map(inclusion(ring, graded.ring)));
  if (graded === ideal) return rows;
  const back = (cofactor: Polynomial): Polynomial =>
    descending(ring, {
      monomials: Array.from(cofactor.monomials, (monomial) => ring.monomials.intern(graded.ring.exponents(monomial))),
      coefficients: cofactor.coefficients,
    });
  return rows.map((row) => row.map(back));
}
