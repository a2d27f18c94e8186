import type { Rational } from "../math/arithmetic/fractions.js";
import { cofactors } from "../math/polynomials/gcd/gcd.js";
import type { Polynomial, Ring } from "../math/polynomials/ring.js";
import { isConstant } from "../math/polynomials/ring.js";
import { SparseView } from "../math/polynomials/sparse/conversion.js";
import { Expansion } from "./expansion.js";
import type { Semantics } from "./parser.js";

/** A quotient of polynomials. Without a denominator it is a polynomial. */
export interface Fraction {
  readonly numerator: Polynomial;
  readonly denominator?: Polynomial;
}

/** Multiplies out texts that may divide by polynomials, in a commutative ring. */
export class FractionExpansion implements Semantics<Fraction> {
  /** Each divisor that is no constant. */
  readonly divisors: Polynomial[] = [];
  private readonly plain: Expansion;

  constructor(private readonly ring: Ring) {
    this.plain = new Expansion(ring);
  }

  number(value: Rational): Fraction {
    return { numerator: this.plain.number(value) };
  }

  variable(variable: number): Fraction {
    return { numerator: this.plain.variable(variable) };
  }

  sum(terms: readonly Fraction[]): Fraction {
    const whole = this.plain.sum(terms.filter((term) => !term.denominator).map((term) => term.numerator));
    return terms.filter((term) => term.denominator).reduce((a, b) => this.add(a, b), { numerator: whole });
  }

  negate({ numerator, denominator }: Fraction): Fraction {
    return { numerator: this.plain.negate(numerator), denominator };
  }

  multiply(left: Fraction, right: Fraction): Fraction {
    return {
      numerator: this.plain.multiply(left.numerator, right.numerator),
      denominator: left.denominator ? this.times(left.denominator, right.denominator) : right.denominator,
    };
  }

  divide(dividend: Fraction, { numerator, denominator }: Fraction): Fraction {
    const above = this.times(dividend.numerator, denominator);
    if (isConstant(this.ring, numerator)) return { ...dividend, numerator: this.plain.divide(above, numerator) };
    this.divisors.push(numerator);
    return { numerator: above, denominator: this.times(numerator, dividend.denominator) };
  }

  power({ numerator, denominator }: Fraction, exponent: number): Fraction {
    return {
      numerator: this.plain.power(numerator, exponent),
      denominator: denominator && this.plain.power(denominator, exponent),
    };
  }

  private times(polynomial: Polynomial, factor: Polynomial | undefined): Polynomial {
    return factor ? this.plain.multiply(polynomial, factor) : polynomial;
  }

  /** Over the least common denominator. The second one has a denominator. */
  private add(a: Fraction, b: Fraction): Fraction {
    const view = new SparseView(this.ring);
    const [first, second] = [a, b].map(({ denominator }) => (denominator ? view.fromRing(denominator) : view.one));
    const { left, right } = cofactors(view, first, second);
    return {
      numerator: this.plain.sum([
        this.times(a.numerator, view.toRing(right)),
        this.times(b.numerator, view.toRing(left)),
      ]),
      denominator: this.times(view.toRing(left), b.denominator),
    };
  }
}
