// Left multiples in an algebra of solvable type (Kandri-Rody and Weispfenning), modulo a prime.

import { exponentAt, setExponent } from "../monomials/exponents";
import { MonomialTable } from "../monomials/table";
import { disposePolynomials, Polynomial } from "../polynomial";
import { Run } from "../run";
import { List } from "../support/list";
import { ONE, ProductSum } from "./sum";

/** All polynomials here have their lead first, and the other terms in any order. */
@unmanaged
export class SolvableAlgebra {
  /** By variable: the earlier ones that it does not commute with, and its products with them. */
  private earlier: List<List<i32>> = new List<List<i32>>();
  private relations: List<List<Polynomial>> = new List<List<Polynomial>>();
  /** Each variable as a monomial. */
  private variables: List<i32> = new List<i32>();
  /** By variable and monomial, the products that needed a relation. */
  private products: List<List<Polynomial | null>> = new List<List<Polynomial | null>>();
  /** The polynomials that hold multiples, and those multiples. */
  private multiplied: List<Polynomial> = new List<Polynomial>();
  private multiples: List<Polynomial> = new List<Polynomial>();
  private places: List<i32> = new List<i32>();

  constructor(
    private run: Run,
    private table: MonomialTable,
    variableCount: i32,
  ) {
    for (let variable = 0; variable < variableCount; variable++) {
      this.earlier.push(new List<i32>());
      this.relations.push(new List<Polynomial>());
      this.products.push(new List<Polynomial | null>());
      setExponent(table.blank(), variable, 1);
      this.variables.push(table.intern(table.scratch));
    }
  }

  /** `product` is later * earlier. */
  addRelation(earlier: i32, later: i32, product: Polynomial): void {
    this.earlier[later].push(earlier);
    this.relations[later].push(product);
  }

  /**
   * A monic left multiple of a monic element, whose lead lacks of the given exponents only variables that commute with
   * all earlier ones. Multiplying by those only shifts the monomials. The exponents must not lie in the table.
   */
  multipleTowards(element: Polynomial, exponents: usize): Polynomial {
    let multiple = element;
    for (let variable = this.variables.length - 1; variable >= 0; variable--) {
      if (this.earlier[variable].length === 0) continue;
      const missing = exponentAt(exponents, variable) - exponentAt(this.table.exponents(element.lead), variable);
      for (let done = 0; done < missing; done++) multiple = this.keptMultiple(variable, multiple);
    }
    return multiple;
  }

  /** Frees the multiples, which no matrix may hold any more. */
  forgetMultiples(): void {
    for (let i = 0; i < this.multiplied.length; i++) {
      (this.multiplied[i].multiples as List<Polynomial | null>).dispose();
      this.multiplied[i].multiples = null;
    }
    this.multiplied.length = 0;
    disposePolynomials(this.multiples);
    this.multiples = new List<Polynomial>();
  }

  private keptMultiple(variable: i32, polynomial: Polynomial): Polynomial {
    if (!polynomial.multiples) {
      polynomial.multiples = new List<Polynomial | null>(this.variables.length);
      this.multiplied.push(polynomial);
    }
    const kept = polynomial.multiples as List<Polynomial | null>;
    if (!kept[variable]) {
      const multiple = this.timesPolynomial(variable, polynomial, true);
      kept.set(variable, multiple);
      this.multiples.push(multiple);
    }
    return kept[variable] as Polynomial;
  }

  private timesPolynomial(variable: i32, polynomial: Polynomial, isMonic: bool): Polynomial {
    const sum = new ProductSum();
    for (let term = 0; term < polynomial.length; term++) {
      const monomial = polynomial.monomials[term];
      const coefficient = polynomial.coefficients.address(term);
      if (this.commutes(variable, monomial))
        sum.add(this.table.product(this.variables[variable], monomial), coefficient, ONE);
      else addMultiple(sum, this.timesMonomial(variable, monomial), coefficient);
    }
    return this.finish(sum, this.table.product(this.variables[variable], polynomial.lead), isMonic);
  }

  private commutes(variable: i32, monomial: i32): bool {
    const earlier = this.earlier[variable];
    for (let i = 0; i < earlier.length; i++) {
      if (exponentAt(this.table.exponents(monomial), earlier[i]) > 0) return false;
    }
    return true;
  }

  /** Each product needs that with one factor less, so they are made from the shortest up, and the recursion stays shallow. */
  private timesMonomial(variable: i32, monomial: i32): Polynomial {
    const known = this.products[variable];
    if (monomial < known.length && known[monomial]) return known[monomial] as Polynomial;
    const missing = new List<i32>();
    for (let rest = monomial; !this.commutes(variable, rest) && !(rest < known.length && known[rest]); ) {
      missing.push(rest);
      rest = this.table.quotient(rest, this.variables[this.firstVariable(rest)]);
    }
    known.resize(this.table.size);
    for (let i = missing.length - 1; i >= 0; i--) known.set(missing[i], this.reorder(variable, missing[i]));
    missing.dispose();
    return known[monomial] as Polynomial;
  }

  private firstVariable(monomial: i32): i32 {
    let first = 0;
    while (exponentAt(this.table.exponents(monomial), first) === 0) first++;
    return first;
  }

  /** Moves the variable past one factor: the first of a monomial that it does not commute with. */
  private reorder(variable: i32, monomial: i32): Polynomial {
    const table = this.table;
    const first = this.firstVariable(monomial);
    const rest = table.quotient(monomial, this.variables[first]);
    const place = this.earlier[variable].indexOf(first);
    if (place < 0) return this.timesPolynomial(first, this.timesMonomial(variable, rest), false);

    const relation = this.relations[variable][place];
    const sum = new ProductSum();
    for (let term = 0; term < relation.length; term++) {
      addMultiple(sum, this.monomialProduct(relation.monomials[term], rest), relation.coefficients.address(term));
    }
    return this.finish(sum, table.product(this.variables[variable], monomial), false);
  }

  /** Its steps stay in memory, for a replay. There are a few for each product that is kept. */
  private monomialProduct(left: i32, right: i32): Polynomial {
    const unit = new ProductSum();
    unit.add(right, ONE, ONE);
    let product = this.finish(unit, right, false);
    for (let variable = this.variables.length - 1; variable >= 0; variable--) {
      const exponent = exponentAt(this.table.exponents(left), variable);
      for (let done = 0; done < exponent; done++) product = this.timesPolynomial(variable, product, false);
    }
    return product;
  }

  private finish(sum: ProductSum, lead: i32, isMonic: bool): Polynomial {
    this.places.resize(this.table.size);
    return sum.finish(this.run, lead, isMonic, this.places);
  }
}

function addMultiple(sum: ProductSum, polynomial: Polynomial, factor: usize): void {
  for (let term = 0; term < polynomial.length; term++) {
    sum.add(polynomial.monomials[term], factor, polynomial.coefficients.address(term));
  }
}
