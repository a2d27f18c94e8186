import { writeQuotient } from "../monomials/exponents";
import { ascendingPlaces } from "../monomials/ranking";
import { ABSENT, MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { indices, List } from "../support/list";
import { Matrix } from "./matrix";
import { ReducerSource } from "./reducers";
import { disposeRows, Row } from "./row";

/** A column costs about as much time and memory as this many entries. */
const COLUMN_WORK: f64 = 40;

/** Turns multiples of polynomials into a matrix, and rows back into polynomials. */
@unmanaged
export class MatrixBuilder {
  /** The monomials of this matrix alone, numbered as they were met. A small table stays in the cache. */
  private seen: MonomialTable;
  private reducerOfSeen: List<Row | null> = new List<Row | null>();
  private rows: List<Row> = new List<Row>();
  private entries: f64 = 0;
  private multiplier: usize;
  private seenOfColumn: List<i32> = new List<i32>();
  /** Each column's number in the ring's table, once a result has needed it. */
  private monomialOfColumn: List<i32> = new List<i32>();

  constructor(private table: MonomialTable) {
    this.seen = new MonomialTable(table.space);
    this.multiplier = heap.alloc(table.space.bytes);
  }

  get work(): f64 {
    return this.entries + COLUMN_WORK * this.seen.size;
  }

  /** Adds a polynomial, with its terms in any order, as a row. */
  addPolynomial(polynomial: Polynomial): void {
    memory.fill(this.multiplier, 0, this.table.space.bytes);
    this.rows.push(this.multiply(polynomial, 0));
  }

  /** Adds as a row the multiple of a basis element that leads with `lead`, from its term `firstTerm` on. */
  addMultiple(element: Polynomial, lead: i32, firstTerm: i32): void {
    this.aimAt(element, this.table.exponents(lead));
    this.rows.push(this.multiply(element, firstTerm));
  }

  /** Fixes the reducer of a monomial, which `build` would otherwise choose. */
  setReducer(element: Polynomial, lead: i32): void {
    this.addReducer(element, this.seen.intern(this.table.exponents(lead)));
  }

  /** Adds a reducer for every monomial that has one. Gives up, with null, once the work passes the budget. */
  build(source: ReducerSource, budget: f64): Matrix | null {
    const seen = this.seen;
    for (let monomial = 0; monomial < seen.size; monomial++) {
      if (this.work > budget) return null;
      if (monomial < this.reducerOfSeen.length && this.reducerOfSeen[monomial]) continue;
      const element = source.find(seen.exponents(monomial), seen.mask(monomial));
      if (element) this.addReducer(element, monomial);
    }
    this.reducerOfSeen.resize(seen.size);
    return this.arrangeColumns();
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

  /** Frees the rows too, unless a matrix has taken them. */
  dispose(): void {
    for (let i = 0; i < this.reducerOfSeen.length; i++) heap.free(changetype<usize>(this.reducerOfSeen[i]));
    disposeRows(this.rows);
    this.reducerOfSeen.dispose();
    this.seen.dispose();
    this.seenOfColumn.dispose();
    this.monomialOfColumn.dispose();
    heap.free(this.multiplier);
    heap.free(changetype<usize>(this));
  }

  private aimAt(element: Polynomial, lead: usize): void {
    writeQuotient(this.multiplier, lead, this.table.exponents(element.lead), this.table.space.bytes);
  }

  private multiply(polynomial: Polynomial, firstTerm: i32): Row {
    const row = Row.borrowing(polynomial.length - firstTerm, polynomial.coefficients.address(firstTerm));
    const monomials = polynomial.monomials.address(firstTerm);
    this.seen.internProducts(this.table, monomials, row.length, this.multiplier, row.columns);
    this.entries += row.length;
    return row;
  }

  private addReducer(element: Polynomial, seenMonomial: i32): void {
    this.aimAt(element, this.seen.exponents(seenMonomial));
    const row = this.multiply(element, 1);
    row.lead = seenMonomial;
    this.reducerOfSeen.resize(this.seen.size);
    this.reducerOfSeen[seenMonomial] = row;
  }

  private arrangeColumns(): Matrix {
    const all = indices(this.seen.size);
    const ascending = ascendingPlaces(this.seen, all);
    const reducers = new List<Row>();
    for (let i = ascending.length - 1; i >= 0; i--) {
      const reducer = this.reducerOfSeen[ascending[i]];
      if (!reducer) continue;
      reducers.push(reducer);
      this.seenOfColumn.push(ascending[i]);
    }
    for (let i = ascending.length - 1; i >= 0; i--) {
      if (!this.reducerOfSeen[ascending[i]]) this.seenOfColumn.push(ascending[i]);
    }

    const columnOfSeen = new List<i32>(all.length);
    for (let column = 0; column < all.length; column++) {
      columnOfSeen[this.seenOfColumn[column]] = column;
      this.monomialOfColumn.push(ABSENT);
    }
    const matrix = new Matrix(all.length, reducers, this.rows);
    matrix.renumber(columnOfSeen);
    this.rows = new List<Row>();
    this.reducerOfSeen.length = 0;
    all.dispose();
    ascending.dispose();
    columnOfSeen.dispose();
    return matrix;
  }
}
