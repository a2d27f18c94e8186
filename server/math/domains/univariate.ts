import type { Coefficient, Field } from "./field.js";

/** Coefficients from the constant one up, the last of which is not zero. */
export type Univariate = readonly Coefficient[];

/** Dense polynomials in one variable, over any field. */
export class UnivariateRing {
  private readonly zero: Coefficient;

  constructor(private readonly field: Field) {
    this.zero = field.zero;
  }

  trimmed(coefficients: readonly Coefficient[]): Univariate {
    return coefficients.slice(0, coefficients.findLastIndex((coefficient) => !this.field.isZero(coefficient)) + 1);
  }

  product(a: Univariate, b: Univariate): Univariate {
    const { field } = this;
    const result = new Array<Coefficient>(Math.max(0, a.length + b.length - 1)).fill(this.zero);
    for (const [i, left] of a.entries()) {
      if (field.isZero(left)) continue;
      for (const [j, right] of b.entries()) result[i + j] = field.add(result[i + j], field.multiply(left, right));
    }
    return this.trimmed(result);
  }

  divide(dividend: Univariate, divisor: Univariate): { quotient: Univariate; remainder: Univariate } {
    const { field } = this;
    const inverse = field.invert(divisor[divisor.length - 1]);
    const rest = [...dividend];
    const quotient: Coefficient[] = [];
    while (rest.length >= divisor.length) {
      const factor = field.multiply(rest.pop() as Coefficient, inverse);
      const start = rest.length - divisor.length + 1;
      const negated = field.negate(factor);
      quotient.push(factor);
      if (field.isZero(factor)) continue;
      for (let i = start; i < rest.length; i++)
        rest[i] = field.add(rest[i], field.multiply(negated, divisor[i - start]));
    }
    return { quotient: quotient.reverse(), remainder: this.trimmed(rest) };
  }

  /** Monic. One of the two must not be zero. */
  gcd(a: Univariate, b: Univariate): Univariate {
    let [larger, smaller] = [a, b];
    while (smaller.length > 0) [larger, smaller] = [smaller, this.monic(this.divide(larger, smaller).remainder)];
    return this.monic(larger);
  }

  lcm(a: Univariate, b: Univariate): Univariate {
    return this.product(a, this.divide(b, this.gcd(a, b)).quotient);
  }

  /** The product of the distinct irreducible factors of a monic polynomial. */
  squareFreePart(polynomial: Univariate): Univariate {
    const { field } = this;
    if (polynomial.length <= 2) return polynomial;
    const derivative = this.trimmed(
      polynomial.slice(1).map((c, i) => field.multiply(c, field.fromInteger(BigInt(i + 1)))),
    );
    // With no derivative it is a polynomial in x^p, and so the p-th power of the same one in x.
    if (derivative.length === 0)
      return this.squareFreePart(polynomial.filter((_, i) => i % Number(field.characteristic) === 0));
    const repeated = this.gcd(polynomial, derivative);
    const simple = this.divide(polynomial, repeated).quotient;
    return field.characteristic === 0n ? simple : this.lcm(simple, this.squareFreePart(repeated));
  }

  /** x^exponent modulo a polynomial, by repeated squaring. `watch` sees each power on the way, with its exponent. */
  powerOfVariable(
    exponent: bigint,
    modulus: Univariate,
    watch: (power: Univariate, reached: bigint) => void,
  ): Univariate {
    let power = this.divide([this.field.one], modulus).remainder;
    let reached = 0n;
    for (const bit of exponent.toString(2)) {
      const square = this.product(power, power);
      power = this.divide(bit === "1" ? [this.zero, ...square] : square, modulus).remainder;
      reached = 2n * reached + BigInt(bit);
      watch(power, reached);
    }
    return power;
  }

  private monic(polynomial: Univariate): Univariate {
    if (polynomial.length === 0) return polynomial;
    return this.product(polynomial, [this.field.invert(polynomial[polynomial.length - 1])]);
  }
}
