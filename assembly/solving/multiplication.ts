import { lastVariable, standardMonomials } from "../fglm/staircase";
import { ReducerList } from "../matrix/reducers";
import { reducedMultiples } from "../matrix/reduction";
import { ABSENT, MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { Run } from "../run";
import { indices, List } from "../support/list";
import { addMultiple } from "../univariate/dense";
import { Operator } from "./operator";

/** Builds the operators of the quotient by a zero-dimensional ideal. The run records the normal forms that they need. */
export class Multiplications {
  /** The standard monomials. 1 comes first, and each other one after its parent. */
  readonly monomials: List<i32> = new List<i32>();
  /** Each is its parent times this variable. */
  private parents: List<i32> = new List<i32>();
  private variables: List<i32> = new List<i32>();
  private reducers: ReducerList;

  constructor(
    private run: Run,
    private table: MonomialTable,
    basis: List<Polynomial>,
  ) {
    const reducers = ReducerList.of(table, basis);
    this.reducers = reducers;
    const standard = standardMonomials(table, reducers, i32.MAX_VALUE);
    for (let i = 0; i < standard.size; i++) {
      const variable = lastVariable(standard.exponents(i), table.space.width);
      this.monomials.push(table.intern(standard.exponents(i)));
      this.variables.push(variable);
      this.parents.push(i === 0 ? ABSENT : standard.findQuotient(i, variable));
    }
    standard.dispose();
  }

  get dimension(): i32 {
    return this.monomials.length;
  }

  /** Takes a functional λ to b ↦ λ(variable·b). */
  byVariable(variable: i32): Operator {
    const products = new List<i32>(this.dimension);
    for (let i = 0; i < products.length; i++) products[i] = this.times(this.monomials[i], variable);
    const operator = this.valuesAt(products);
    products.dispose();
    return operator;
  }

  /** Takes a functional to its values at 1 and at some variables. */
  probes(variables: List<i32>): Operator {
    const monomials = new List<i32>();
    monomials.push(this.monomials[0]);
    for (let i = 0; i < variables.length; i++) monomials.push(this.times(this.monomials[0], variables[i]));
    const operator = this.valuesAt(monomials);
    monomials.dispose();
    return operator;
  }

  /** Adds the value at a random element of the quotient. */
  addRandomRow(operator: Operator): void {
    const element = new Polynomial(indices(this.dimension), new List<u32>());
    element.monomials.insert(0, 0);
    for (let i = 0; i <= this.dimension; i++) element.coefficients.push(this.run.random.below(1 << 24));
    const columns = indices(this.dimension);
    operator.addRow(element, columns);
    columns.dispose();
  }

  /** The functional v ↦ Σ (coefficient of b in v·b), by Horner's rule along the parents. The operators must be loaded. */
  trace(operators: List<Operator>, prime: u32): List<u32> {
    const dimension = this.dimension;
    const sums = new List<List<u32>>();
    for (let i = 0; i < dimension; i++) sums.push(new List<u32>());
    const product = new List<u32>(dimension);
    for (let i = dimension - 1; i >= 0; i--) {
      const sum = sums[i];
      sum.resize(dimension);
      sum[i] = (sum[i] + 1) % prime;
      if (i === 0) break;
      operators[this.variables[i]].apply(sum, product);
      sum.dispose();
      sums[this.parents[i]].resize(dimension);
      addMultiple(sums[this.parents[i]].data, product.data, dimension, 1, prime);
    }
    const trace = sums[0];
    sums.dispose();
    product.dispose();
    return trace;
  }

  private times(monomial: i32, variable: i32): i32 {
    return this.table.intern(this.table.timesVariable(monomial, variable));
  }

  /** In generic coordinates each product with the last variable is standard or a lead, and nothing is reduced. */
  private valuesAt(monomials: List<i32>): Operator {
    const table = this.table;
    const divisors = new List<Polynomial>();
    const others = new List<i32>();
    for (let i = 0; i < monomials.length; i++) {
      const divisor = this.divisorOf(monomials[i]);
      if (!divisor || divisor.lead === monomials[i]) continue;
      divisors.push(divisor);
      others.push(monomials[i]);
    }
    const reduced =
      others.length > 0 ? reducedMultiples(this.run, table, this.reducers, divisors, others) : divisors.copy();

    const columns = new List<i32>(table.size);
    for (let i = 0; i < this.dimension; i++) columns[this.monomials[i]] = i;
    const operator = new Operator(this.dimension);
    for (let i = 0, taken = 0; i < monomials.length; i++) {
      const divisor = this.divisorOf(monomials[i]);
      if (!divisor) operator.addUnitRow(columns[monomials[i]]);
      else operator.addRow(divisor.lead === monomials[i] ? divisor : reduced[taken++], columns);
    }
    divisors.dispose();
    others.dispose();
    reduced.dispose();
    columns.dispose();
    return operator;
  }

  private divisorOf(monomial: i32): Polynomial | null {
    return this.reducers.find(this.table.exponents(monomial));
  }
}
