import type { Coefficient } from "../../domains/field.js";
import type { Kernel } from "../../kernel/kernel.js";
import { irreducibleFactors } from "../../polynomials/factor/factor.js";
import { contentIn, primitive } from "../../polynomials/gcd/gcd.js";
import { degreeIn, leadingCoefficientIn, pseudoDivide } from "../../polynomials/sparse/main-variable.js";
import { SparseRing } from "../../polynomials/sparse/ring.js";
import { regularSubresultants } from "../../polynomials/sparse/subresultants.js";
import type { Domain, Sparse } from "../../polynomials/sparse/terms.js";
import { variablesOf } from "../../polynomials/sparse/terms.js";

/** A polynomial with its own list of variables, so that a ring can have infinitely many. */
export interface Ranked {
  /** Those that occur, from the highest down. */
  readonly variables: readonly number[];
  readonly terms: Sparse;
}

/**
 * Polynomials in variables that a ranking orders. A negative number names a symbol: a parameter or an independent
 * variable, which counts as a part of the coefficients.
 */
export class RankedRing {
  readonly zero: Ranked = { variables: [], terms: { exponents: [], coefficients: [] } };
  readonly one: Ranked;
  private readonly rings: SparseRing[] = [];

  constructor(
    readonly kernel: Kernel,
    readonly domain: Domain,
    private readonly ranking: (a: number, b: number) => number,
  ) {
    this.one = this.constant(domain.one);
  }

  /** Positive if the first ranks higher. */
  compare(a: number, b: number): number {
    return a < 0 || b < 0 ? a - b : this.ranking(a, b);
  }

  constant(value: Coefficient): Ranked {
    return { variables: [], terms: this.ringOf(0).constant(value) };
  }

  variable(variable: number): Ranked {
    return { variables: [variable], terms: this.ringOf(1).variable(0) };
  }

  /** From terms over any variables that descend. */
  from(variables: readonly number[], terms: Sparse): Ranked {
    const used = variablesOf(terms);
    if (used.length === variables.length) return { variables, terms };
    const exponents = terms.exponents.map((term) => used.map((place) => term[place]));
    return { variables: used.map((place) => variables[place]), terms: { exponents, coefficients: terms.coefficients } };
  }

  /** Over a list that descends, and holds the polynomial's variables. */
  termsOver(variables: readonly number[], { variables: own, terms }: Ranked): Sparse {
    if (own.length === variables.length) return terms;
    const places = variables.map((variable) => own.indexOf(variable));
    const exponents = terms.exponents.map((term) => places.map((place) => (place < 0 ? 0 : term[place])));
    return { exponents, coefficients: terms.coefficients };
  }

  /** Runs `work` in the ring of all the variables of some polynomials. */
  together(
    polynomials: readonly Ranked[],
    work: (ring: SparseRing, terms: Sparse[], variables: readonly number[]) => readonly Sparse[],
  ): Ranked[] {
    const variables = [...new Set(polynomials.flatMap((polynomial) => polynomial.variables))];
    if (polynomials.length > 1) variables.sort((a, b) => this.compare(b, a));
    const terms = polynomials.map((polynomial) => this.termsOver(variables, polynomial));
    return work(this.ringOf(variables.length), terms, variables).map((result) => this.from(variables, result));
  }

  isZero({ terms }: Ranked): boolean {
    return terms.exponents.length === 0;
  }

  /** Undefined for a polynomial in the symbols alone. */
  leader({ variables: [first] }: Ranked): number | undefined {
    return first >= 0 ? first : undefined;
  }

  degree({ variables, terms }: Ranked, variable = variables[0]): number {
    return variables.includes(variable) ? degreeIn(terms, variables.indexOf(variable)) : 0;
  }

  /** The leading coefficient in a variable. */
  initial(a: Ranked, variable = a.variables[0]): Ranked {
    return a.variables.includes(variable)
      ? this.from(a.variables, leadingCoefficientIn(a.terms, a.variables.indexOf(variable)))
      : a;
  }

  sum(polynomials: readonly Ranked[]): Ranked {
    return this.together(polynomials, (ring, terms) => [
      ring.fromTerms(
        terms.flatMap((t) => t.exponents),
        terms.flatMap((t) => t.coefficients),
      ),
    ])[0];
  }

  negate({ variables, terms }: Ranked): Ranked {
    return { variables, terms: this.ringOf(variables.length).negate(terms) };
  }

  product(...factors: Ranked[]): Ranked {
    return this.together(factors, (ring, terms) => [ring.productOf(terms)])[0];
  }

  power(base: Ranked, exponent: number): Ranked {
    return this.together([base], (ring, [terms]) => [ring.power(terms, exponent)])[0];
  }

  derivative(a: Ranked, variable: number): Ranked {
    if (!a.variables.includes(variable)) return this.zero;
    return this.together([a], (ring, [terms], variables) => [ring.derivative(terms, variables.indexOf(variable))])[0];
  }

  /** The quotient and the remainder of a pseudo-division in the divisor's leader. */
  pseudoDivide(dividend: Ranked, divisor: Ranked): Ranked[] {
    return this.together([dividend, divisor], (ring, [a, b], variables) => {
      const { quotient, remainder } = pseudoDivide(ring, a, b, variables.indexOf(divisor.variables[0]));
      return [quotient, remainder];
    });
  }

  /** Of two polynomials with one leader: what may be their gcd, by ascending degree, up to the one of lower degree. */
  subresultants(a: Ranked, b: Ranked): Ranked[] {
    if (this.degree(a) < this.degree(b)) return this.subresultants(b, a);
    return [
      ...this.together([a, b], (ring, [first, second]) => regularSubresultants(ring, first, second, 0)).reverse(),
      b,
    ];
  }

  /** Without a factor that is a number. */
  withoutNumber(a: Ranked): Ranked {
    return this.together([a], (ring, [terms]) => [primitive(ring, terms)])[0];
  }

  /** Without any factor that is free of the leader. */
  primitivePart(a: Ranked): Ranked {
    return this.together([a], (ring, [terms]) => [primitive(ring, ring.quotient(terms, contentIn(ring, terms, 0)))])[0];
  }

  /** Each once. */
  factors(a: Ranked): Ranked[] {
    return this.together([a], (ring, [terms]) => irreducibleFactors(ring, terms).map((power) => power.polynomial));
  }

  private ringOf(variableCount: number): SparseRing {
    this.rings[variableCount] ??= new SparseRing(this.kernel, this.domain, variableCount);
    return this.rings[variableCount];
  }
}
