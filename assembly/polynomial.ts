import { exponentOverflow } from "./host";
import { setExponent } from "./monomials/exponents";
import { ascendingPlaces } from "./monomials/ranking";
import { MonomialTable } from "./monomials/table";
import { List } from "./support/list";

/**
 * Terms with distinct monomials, over a prime field. A generator may list them in any order;
 * a basis element is monic and has its leading term first. A replay overwrites the coefficients in place.
 */
@unmanaged
export class Polynomial {
  /** In a solvable algebra: its products with each variable, as far as they are kept. */
  multiples: List<Polynomial | null> | null = null;
  private knownDegree: i64 = -1;

  constructor(
    readonly monomials: List<i32>,
    readonly coefficients: List<u32>,
  ) {}

  @inline
  get length(): i32 {
    return this.monomials.length;
  }

  @inline
  get lead(): i32 {
    return this.monomials[0];
  }

  degree(table: MonomialTable): i64 {
    if (this.knownDegree >= 0) return this.knownDegree;
    let degree: i64 = 0;
    for (let i = 0; i < this.length; i++) degree = max(degree, table.degree(this.monomials[i]));
    this.knownDegree = degree;
    return degree;
  }

  /** By how much the degree passes that of the lead. */
  @inline
  ecart(table: MonomialTable): i64 {
    return this.degree(table) - table.degree(this.lead);
  }

  dispose(): void {
    this.monomials.dispose();
    this.coefficients.dispose();
    heap.free(changetype<usize>(this));
  }
}

export function disposePolynomials(polynomials: List<Polynomial>): void {
  for (let i = 0; i < polynomials.length; i++) polynomials[i].dispose();
  polynomials.dispose();
}

export function leadingMonomials(polynomials: List<Polynomial>): List<i32> {
  const leads = new List<i32>(polynomials.length);
  for (let i = 0; i < leads.length; i++) leads[i] = polynomials[i].lead;
  return leads;
}

export function sortedByLead(table: MonomialTable, polynomials: List<Polynomial>): List<Polynomial> {
  const leads = leadingMonomials(polynomials);
  const places = ascendingPlaces(table, leads);
  const sorted = new List<Polynomial>();
  for (let i = 0; i < places.length; i++) sorted.push(polynomials[places[i]]);
  leads.dispose();
  places.dispose();
  return sorted;
}

/**
 * The same terms in another ring, sharing their coefficients. If that ring has one variable more,
 * it homogenises; if it has one fewer, the last variable becomes 1.
 */
export function transfer(polynomial: Polynomial, from: MonomialTable, to: MonomialTable): Polynomial {
  const sharedWidth = min(from.space.width, to.space.width);
  const homogenises = to.space.width > sharedWidth;
  const degree = homogenises ? polynomial.degree(from) : 0;
  const monomials = new List<i32>(polynomial.length);
  for (let i = 0; i < monomials.length; i++) {
    const exponents = to.blank();
    memory.copy(exponents, from.exponents(polynomial.monomials[i]), sharedWidth * sizeof<i32>());
    if (homogenises) {
      const missing = degree - from.degree(polynomial.monomials[i]);
      if (missing > i32.MAX_VALUE) exponentOverflow();
      setExponent(exponents, sharedWidth, <i32>missing);
    }
    monomials[i] = to.intern(exponents);
  }
  return new Polynomial(monomials, polynomial.coefficients);
}
