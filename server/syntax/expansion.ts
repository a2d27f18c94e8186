import type { Rational } from "../math/arithmetic/fractions.js";
import { symbolOf } from "../math/fields/algebraic-extension.js";
import { negated, power, product, sum, term, variableOf } from "../math/polynomials/arithmetic.js";
import { isConstant, isZero, type Polynomial, type Ring } from "../math/polynomials/ring.js";
import { Problem } from "../problem.js";
import { ExpansionBudget } from "./expansion-budget.js";
import type { Semantics } from "./parser.js";

/** Multiplies out the texts of one request in its ring. */
export class Expansion implements Semantics<Polynomial> {
  private readonly budget: ExpansionBudget;
  private readonly variables: Polynomial[] = [];

  constructor(private readonly ring: Ring) {
    this.budget = new ExpansionBudget(ring);
  }

  number({ numerator, denominator }: Rational): Polynomial {
    const whole = this.integer(numerator);
    if (denominator === 1n) return whole;
    const divisor = this.integer(denominator);
    if (isZero(divisor)) {
      throw new Problem(
        "division-by-zero",
        `This decimal is a fraction whose denominator is zero in ${this.ring.field.name}.`,
      );
    }
    return this.divide(whole, divisor);
  }

  /** The field's symbols are numbered after the ring's variables. */
  variable(variable: number): Polynomial {
    const { ring } = this;
    const symbol = variable - ring.variables.length;
    this.variables[variable] ??=
      symbol < 0 ? variableOf(ring, variable) : term(ring, symbolOf(ring.field, symbol), ring.monomials.one);
    return this.variables[variable];
  }

  sum(terms: readonly Polynomial[]): Polynomial {
    return this.checked(sum(this.ring, terms));
  }

  negate(value: Polynomial): Polynomial {
    return negated(this.ring, value);
  }

  multiply(left: Polynomial, right: Polynomial): Polynomial {
    this.budget.chargeProduct(left, right);
    const { algebra } = this.ring;
    const charge = (terms: Polynomial): void => this.budget.chargeReordering(terms);
    return this.checked(algebra ? algebra.product(left, right, charge) : product(this.ring, left, right));
  }

  divide(dividend: Polynomial, divisor: Polynomial): Polynomial {
    const { field, monomials } = this.ring;
    if (isZero(divisor)) throw new Problem("division-by-zero", `This divisor is zero in ${field.name}.`);
    if (!isConstant(this.ring, divisor)) {
      throw new Problem("syntax-error", "Here a divisor must be free of the variables. Multiply by it instead.");
    }
    return this.multiply(dividend, term(this.ring, field.invert(divisor.coefficients[0]), monomials.one));
  }

  power(base: Polynomial, exponent: number): Polynomial {
    if (exponent > 1 && this.ring.algebra?.commutesWithin(base) === false) {
      const root = this.power(base, exponent >> 1);
      const square = this.multiply(root, root);
      return exponent % 2 === 0 ? square : this.multiply(square, base);
    }
    if (exponent === 1) return base;
    this.budget.chargePower(base, exponent);
    return this.checked(power(this.ring, base, exponent));
  }

  private integer(n: bigint): Polynomial {
    return term(this.ring, this.ring.field.fromInteger(n), this.ring.monomials.one);
  }

  /** Refuses coefficients with too many digits. */
  checked(polynomial: Polynomial): Polynomial {
    this.budget.checkDigits(polynomial);
    return polynomial;
  }
}
