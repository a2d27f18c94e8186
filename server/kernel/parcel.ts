import type { ImageTerms } from "./images.js";
import type { Monomial, MonomialTable } from "./monomials.js";

/** Polynomials on their way to another kernel, where monomials have other numbers. */
export interface Parcel {
  /** The exponent vectors of the monomials that occur, end to end. */
  readonly exponents: Int32Array;
  /** Their monomials are places among those vectors. */
  readonly polynomials: readonly ImageTerms[];
}

const UNSEEN = -1;

export function pack(table: MonomialTable, polynomials: readonly ImageTerms[]): Parcel {
  const places = new Int32Array(table.size).fill(UNSEEN);
  const seen: Monomial[] = [];
  const renumbered = renumber(polynomials, (monomial) => {
    if (places[monomial] === UNSEEN) places[monomial] = seen.push(monomial) - 1;
    return places[monomial];
  });
  const exponents = new Int32Array(seen.length * table.width);
  for (const [place, monomial] of seen.entries()) exponents.set(table.exponents(monomial), place * table.width);
  return { exponents, polynomials: renumbered };
}

export function unpack(table: MonomialTable, { exponents, polynomials }: Parcel): ImageTerms[] {
  const interned: Monomial[] = [];
  for (let start = 0; start < exponents.length; start += table.width) {
    interned.push(table.intern(exponents.subarray(start, start + table.width)));
  }
  // With no variables there are no exponents, and the only monomial is 1.
  return renumber(polynomials, (place) => interned[place] ?? table.one);
}

function renumber(polynomials: readonly ImageTerms[], numberOf: (monomial: number) => number): ImageTerms[] {
  return polynomials.map(({ monomials, coefficients }) => ({ monomials: monomials.map(numberOf), coefficients }));
}
