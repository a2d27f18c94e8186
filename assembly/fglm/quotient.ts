import { ReducerList } from "../matrix/reducers";
import { normalForms } from "../matrix/reduction";
import { ABSENT, MonomialTable } from "../monomials/table";
import { disposePolynomials, Polynomial } from "../polynomial";
import { Run } from "../run";
import { List } from "../support/list";
import { DenseSum, disposeVectors, padded } from "./dense";
import { standardMonomials } from "./staircase";

/** The quotient by a zero-dimensional ideal. Its elements are dense vectors over the standard monomials; 1 comes first. */
export class Quotient {
  readonly dimension: i32;
  private reducers: ReducerList;
  private standard: MonomialTable;
  /** The products of a variable and a standard monomial that are not standard, as far as they were needed. */
  private border: MonomialTable;
  private borderVectors: List<List<u32>> = new List<List<u32>>();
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
    this.sum = new DenseSum(standard.size, run.prime);
  }

  one(): List<u32> {
    if (this.dimension > 0) this.sum.addAt(0, 1);
    return this.sum.take(this.dimension);
  }

  multiply(vector: List<u32>, variable: i32): List<u32> {
    const borderTerms = new List<i32>();
    const factors = new List<u32>();
    for (let i = 0; i < this.dimension; i++) {
      if (vector[i] === 0) continue;
      const product = this.standard.timesVariable(i, variable);
      const place = this.standard.find(product);
      if (place === ABSENT) {
        borderTerms.push(this.border.intern(product));
        factors.push(vector[i]);
      } else {
        this.sum.addAt(place, vector[i]);
      }
    }
    if (this.borderVectors.length < this.border.size) this.reduceNewBorder();
    for (let i = 0; i < factors.length; i++) this.sum.addMultiple(this.borderVectors[borderTerms[i]], factors[i], 0);
    borderTerms.dispose();
    factors.dispose();
    return this.sum.take(this.dimension);
  }

  dispose(): void {
    this.reducers.dispose();
    this.standard.dispose();
    this.border.dispose();
    disposeVectors(this.borderVectors);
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
    for (let i = 0; i < forms.length; i++) {
      const form = forms[i];
      const vector = new List<u32>(padded(this.dimension));
      for (let term = 0; term < form.length; term++) {
        vector[this.standard.find(this.table.exponents(form.monomials[term]))] = form.coefficients[term];
      }
      this.borderVectors.push(vector);
    }
    disposePolynomials(monomials);
    disposePolynomials(forms);
  }
}
