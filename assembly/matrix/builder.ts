// Symbolic preprocessing (Faugère).

import { SolvableAlgebra } from "../algebra/solvable";
import { ABSENT, MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { Arena } from "../support/arena";
import { List } from "../support/list";
import { Columns } from "./columns";
import { Matrix } from "./matrix";
import { ReducerSource } from "./reducers";
import { Row } from "./row";

/** A column costs about as much time and memory as this many entries. */
const COLUMN_WORK: f64 = 40;

/** Turns multiples of polynomials into a matrix, and rows back into polynomials. */
@unmanaged
export class MatrixBuilder {
  private seen: Columns;
  private reducerOfSeen: List<Row | null> = new List<Row | null>();
  /** It holds the rows and reducers from the start. */
  readonly matrix: Matrix = new Matrix(new Arena());
  private entries: f64 = 0;
  private seenOfColumn: List<i32> = new List<i32>();
  /** Each column's number in the ring's table, once a result has needed it. */
  private monomialOfColumn: List<i32> = new List<i32>();

  constructor(
    private table: MonomialTable,
    private algebra: SolvableAlgebra | null,
  ) {
    this.seen = new Columns(table);
  }

  get work(): f64 {
    return this.entries + COLUMN_WORK * this.seen.count;
  }

  /** Adds a polynomial, with its terms in any order, as a row. */
  addPolynomial(polynomial: Polynomial): void {
    this.seen.admit(polynomial.degree(this.table));
    this.seen.aimAtOne();
    this.matrix.rows.push(this.multiply(polynomial, 0));
  }

  /** Adds as a row the multiple of a basis element that leads with `lead`, from its term `firstTerm` on. */
  addMultiple(element: Polynomial, lead: i32, firstTerm: i32): void {
    const multiple = this.algebra ? this.multipleTowards(element, this.columnOf(lead)) : element;
    this.seen.admit(this.table.degree(lead) + multiple.ecart(this.table));
    this.seen.aimAtMonomial(multiple.lead, lead);
    this.matrix.rows.push(this.multiply(multiple, firstTerm));
  }

  /** Fixes the reducer of a monomial, which `build` would otherwise choose. */
  setReducer(element: Polynomial, lead: i32): void {
    this.addReducer(element, this.columnOf(lead));
  }

  /** Adds a reducer for every monomial that has one, and finishes the matrix. Gives up once the work passes the budget. */
  build(source: ReducerSource, budget: f64): bool {
    const seen = this.seen;
    for (let column = 0; column < seen.count; column++) {
      if (this.work > budget) return false;
      if (column < this.reducerOfSeen.length && this.reducerOfSeen[column]) continue;
      const element = source.find(seen.exponents(column));
      if (element) this.addReducer(element, column);
    }
    this.reducerOfSeen.resize(seen.count);
    this.arrangeColumns();
    return true;
  }

  /** The polynomial in a row of the built matrix. */
  polynomialOf(row: Row, lead: i32): Polynomial {
    const first = lead === ABSENT ? 0 : 1;
    const monomials = new List<i32>(first + row.length);
    const coefficients = new List<u32>(first + row.length);
    if (lead !== ABSENT) {
      monomials[0] = lead;
      coefficients[0] = 1;
    }
    for (let entry = 0; entry < row.length; entry++) monomials[first + entry] = this.monomialOf(row.column(entry));
    memory.copy(coefficients.address(first), row.coefficients, row.length << 2);
    return new Polynomial(monomials, coefficients);
  }

  @inline
  monomialOf(column: i32): i32 {
    if (this.monomialOfColumn[column] === ABSENT) {
      this.monomialOfColumn[column] = this.table.intern(this.seen.exponents(this.seenOfColumn[column]));
    }
    return this.monomialOfColumn[column];
  }

  /** The matrix is left to the caller. */
  dispose(): void {
    this.reducerOfSeen.dispose();
    this.seen.dispose();
    this.seenOfColumn.dispose();
    this.monomialOfColumn.dispose();
    heap.free(changetype<usize>(this));
  }

  private columnOf(monomial: i32): i32 {
    this.seen.admit(this.table.degree(monomial));
    return this.seen.intern(monomial);
  }

  private multipleTowards(element: Polynomial, column: i32): Polynomial {
    return (this.algebra as SolvableAlgebra).multipleTowards(element, this.seen.exponents(column));
  }

  private multiply(polynomial: Polynomial, firstTerm: i32): Row {
    const length = polynomial.length - firstTerm;
    const row = Row.borrowing(this.matrix.arena, length, polynomial.coefficients.address(firstTerm));
    this.seen.internProducts(polynomial.monomials.address(firstTerm), length, row.columns);
    this.entries += length;
    return row;
  }

  /** The packing has room for the degree of each column, and that bounds its exponents. */
  private addReducer(element: Polynomial, column: i32): void {
    const multiple = this.algebra ? this.multipleTowards(element, column) : element;
    const ecart = multiple.ecart(this.table);
    if (ecart > 0) this.seen.admit(this.table.space.degree(this.seen.exponents(column)) + ecart);
    this.seen.aimAtColumn(multiple.lead, column);
    const row = this.multiply(multiple, 1);
    row.lead = column;
    if (column >= this.reducerOfSeen.length) this.reducerOfSeen.resize(this.seen.count);
    this.reducerOfSeen[column] = row;
  }

  private arrangeColumns(): void {
    const matrix = this.matrix;
    const ascending = this.seen.ascending();
    const free = new List<i32>();
    for (let i = ascending.length - 1; i >= 0; i--) {
      const reducer = this.reducerOfSeen[ascending[i]];
      if (reducer) {
        matrix.reducers.push(reducer);
        this.seenOfColumn.push(ascending[i]);
      } else {
        matrix.reducersAbove.push(matrix.reducers.length);
        free.push(ascending[i]);
      }
    }
    for (let i = 0; i < free.length; i++) this.seenOfColumn.push(free[i]);

    matrix.columnCount = ascending.length;
    const columnOfSeen = new List<i32>(matrix.columnCount);
    for (let column = 0; column < matrix.columnCount; column++) {
      columnOfSeen[this.seenOfColumn[column]] = column;
      this.monomialOfColumn.push(ABSENT);
    }
    // In the order in which they lie in memory.
    for (let i = 0; i < matrix.rows.length; i++) matrix.rows[i].renumber(columnOfSeen);
    for (let i = 0; i < matrix.columnCount; i++) {
      const reducer = this.reducerOfSeen[i];
      if (reducer) reducer.renumber(columnOfSeen);
    }
    ascending.dispose();
    free.dispose();
    columnOfSeen.dispose();
  }
}
