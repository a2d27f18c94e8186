import { ReducerList } from "../matrix/reducers";
import { normalForms } from "../matrix/reduction";
import { ABSENT, MonomialTable } from "../monomials/table";
import { disposePolynomials, Polynomial } from "../polynomial";
import { Run } from "../run";
import { List } from "../support/list";
import { DenseSum, disposeVectors, padded } from "./dense";
import { standardMonomials } from "./staircase";

const UNKNOWN = 0;

/** The quotient by a zero-dimensional ideal. Its elements are dense vectors over the standard monomials; 1 comes first. */
export class Quotient {
  readonly dimension: i32;
  private reducers: ReducerList;
  private standard: MonomialTable;
  /** The products of a variable and a standard monomial that are not standard, as far as they were needed. */
  private border: MonomialTable;
  /** Kept for replays only. */
  private borderForms: List<Polynomial> = new List<Polynomial>();
  private borderVectors: List<List<u32>> = new List<List<u32>>();
  /** By variable and standard monomial: their product's place plus one if it is standard, or minus its place in the border plus one. */
  private products: List<i32>;
  /** By a monomial of the table: its place among the standard ones, plus one. */
  private places: List<i32> = new List<i32>();
  private sum: DenseSum;

  constructor(
    private run: Run,
    private table: MonomialTable,
    basis: List<Polynomial>,
  ) {
    const reducers = ReducerList.of(table, basis);
    const standard = standardMonomials(table, reducers, i32.MAX_VALUE);
    this.reducers = reducers;
    this.standard = standard;
    this.dimension = standard.size;
    this.border = new MonomialTable(table.space);
    this.products = new List<i32>(standard.size * table.space.width);
    this.sum = new DenseSum(standard.size, run.prime);
  }

  one(): List<u32> {
    if (this.dimension > 0) this.sum.addAt(0, 1);
    return this.sum.take(this.dimension);
  }

  /** Finds the products that `multiply` will need. */
  prepare(vector: List<u32>, variable: i32): void {
    for (let i = 0; i < this.dimension; i++) {
      const at = variable * this.dimension + i;
      if (vector[i] === 0 || this.products[at] !== UNKNOWN) continue;
      const product = this.standard.timesVariable(i, variable);
      const place = this.standard.find(product);
      this.products[at] = place === ABSENT ? ~this.border.intern(product) : place + 1;
    }
    if (this.borderVectors.length < this.border.size) this.reduceNewBorder();
  }

  /** Null if it needs a product that was not prepared. */
  multiply(vector: List<u32>, variable: i32): List<u32> | null {
    const first = variable * this.dimension;
    for (let i = 0; i < this.dimension; i++) {
      if (vector[i] !== 0 && this.products[first + i] === UNKNOWN) return null;
    }
    for (let i = 0; i < this.dimension; i++) {
      if (vector[i] === 0) continue;
      const product = this.products[first + i];
      if (product > 0) this.sum.addAt(product - 1, vector[i]);
      else this.sum.addMultiple(this.borderVectors[~product], vector[i], 0);
    }
    return this.sum.take(this.dimension);
  }

  /** After a replay has given the normal forms other coefficients. */
  refresh(prime: u32): void {
    this.sum.dispose();
    this.sum = new DenseSum(this.dimension, prime);
    for (let i = 0; i < this.borderForms.length; i++) this.spread(this.borderForms[i], this.borderVectors[i]);
  }

  /** For a run that records nothing. */
  dispose(): void {
    this.reducers.dispose();
    this.standard.dispose();
    this.border.dispose();
    this.borderForms.dispose();
    disposeVectors(this.borderVectors);
    this.products.dispose();
    this.places.dispose();
    this.sum.dispose();
  }

  private reduceNewBorder(): void {
    const monomials = new List<Polynomial>();
    for (let i = this.borderVectors.length; i < this.border.size; i++) {
      const term = new Polynomial(new List<i32>(), new List<u32>());
      term.monomials.push(this.table.intern(this.border.exponents(i)));
      term.coefficients.push(1);
      monomials.push(term);
    }
    const forms = normalForms(this.run, this.table, this.reducers, monomials);
    this.places.resize(this.table.size);
    for (let i = 0; i < forms.length; i++) {
      const vector = new List<u32>(padded(this.dimension));
      this.spread(forms[i], vector);
      this.borderVectors.push(vector);
      if (this.run.recording) this.borderForms.push(forms[i]);
      else forms[i].dispose();
    }
    if (this.run.recording) monomials.dispose();
    else disposePolynomials(monomials);
    forms.dispose();
  }

  private spread(form: Polynomial, vector: List<u32>): void {
    for (let term = 0; term < form.length; term++) {
      const monomial = form.monomials[term];
      if (this.places[monomial] === UNKNOWN)
        this.places[monomial] = this.standard.find(this.table.exponents(monomial)) + 1;
      vector[this.places[monomial] - 1] = form.coefficients[term];
    }
  }
}
