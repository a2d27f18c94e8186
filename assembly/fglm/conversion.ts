import { ReducerList } from "../matrix/reducers";
import { exponentAt, setExponent, writeCopy } from "../monomials/exponents";
import { ABSENT, MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { List } from "../support/list";
import { disposeVectors } from "./dense";
import { Quotient } from "./quotient";
import { Span } from "./span";
import { lastVariable } from "./staircase";

/** A monomial that was visited: a variable times the standard monomial at the place `parent`. */
@unmanaged
export class Visit {
  /** Unless it is standard: the element that it leads, and the place of each monomial in that one's tail. */
  element: Polynomial | null = null;
  readonly places: List<i32> = new List<i32>();

  constructor(
    readonly parent: i32,
    readonly variable: i32,
  ) {}
}

/**
 * The algorithm of Faugère, Gianni, Lazard and Mora. It visits the monomials ascending in the target order:
 * each is standard, or its dependence on the standard ones is an element of the reduced basis.
 */
export class Conversion {
  readonly visits: List<Visit> = new List<Visit>();
  private basis: List<Polynomial> = new List<Polynomial>();
  private reducers: ReducerList;
  /** The target order's standard monomials, ascending, and their vectors in the quotient. */
  private standard: MonomialTable;
  private vectors: List<List<u32>> = new List<List<u32>>();
  /** For each variable, the first standard monomial whose product with it has not been visited. */
  private cursors: List<i32>;
  private span: Span;

  constructor(
    private quotient: Quotient,
    private target: MonomialTable,
    prime: u32,
  ) {
    this.reducers = new ReducerList(target);
    this.standard = new MonomialTable(target.space);
    this.cursors = new List<i32>(target.space.width);
    this.span = new Span(quotient.dimension, prime);
  }

  /** The reduced basis, ascending. Call it once. */
  convert(): List<Polynomial> {
    const target = this.target;
    this.visits.push(new Visit(ABSENT, 0));
    this.visit(target.intern(target.blank()), this.quotient.one());
    for (let monomial = this.nextMonomial(); monomial !== ABSENT; monomial = this.nextMonomial()) {
      if (this.reducers.find(target.exponents(monomial))) continue;
      this.visit(monomial, this.vectorOf(monomial));
    }
    this.reducers.dispose();
    this.standard.dispose();
    disposeVectors(this.vectors);
    this.cursors.dispose();
    this.span.dispose();
    return this.basis;
  }

  private candidate(variable: i32): i32 {
    if (this.cursors[variable] === this.standard.size) return ABSENT;
    return this.target.intern(this.standard.timesVariable(this.cursors[variable], variable));
  }

  private nextMonomial(): i32 {
    let least = ABSENT;
    for (let variable = 0; variable < this.cursors.length; variable++) {
      const candidate = this.candidate(variable);
      if (candidate !== ABSENT && (least === ABSENT || this.target.compare(candidate, least) < 0)) least = candidate;
    }
    for (let variable = 0; least !== ABSENT && variable < this.cursors.length; variable++) {
      if (this.candidate(variable) === least) this.cursors[variable]++;
    }
    return least;
  }

  /** Multiplies by the last variable, whose products are the cheapest to reduce under degrevlex. */
  private vectorOf(monomial: i32): List<u32> {
    const space = this.target.space;
    const divisor = this.standard.scratch;
    writeCopy(divisor, this.target.exponents(monomial), space.bytes);
    const variable = lastVariable(divisor, space.width);
    setExponent(divisor, variable, exponentAt(divisor, variable) - 1);
    const parent = this.standard.find(divisor);
    this.visits.push(new Visit(parent, variable));
    this.quotient.prepare(this.vectors[parent], variable);
    return this.quotient.multiply(this.vectors[parent], variable) as List<u32>;
  }

  private visit(monomial: i32, vector: List<u32>): void {
    const relation = this.span.addOrRelate(vector);
    if (!relation) {
      this.standard.intern(this.target.exponents(monomial));
      this.vectors.push(vector);
      return;
    }
    const element = new Polynomial(new List<i32>(), new List<u32>());
    const visit = this.visits[this.visits.length - 1];
    visit.element = element;
    element.monomials.push(monomial);
    element.coefficients.push(1);
    for (let i = this.standard.size - 1; i >= 0; i--) {
      if (relation[i] === 0) continue;
      element.monomials.push(this.target.intern(this.standard.exponents(i)));
      element.coefficients.push(relation[i]);
      visit.places.push(i);
    }
    this.basis.push(element);
    this.reducers.add(element);
    relation.dispose();
    vector.dispose();
  }
}
