import type { Rational } from "../arithmetic/fractions.js";
import { clearDenominators, rational } from "../arithmetic/fractions.js";
import { largest } from "../base/lists.js";
import type { Coefficient, Field, SymbolicQuotient, SymbolicTerm } from "../domains/field.js";
import { areEqual, divide, numberOf } from "../domains/field.js";
import type { Kernel } from "../kernel/kernel.js";
import { compareDegrevlex, multisets } from "../monomials/exponents.js";
import { irreducibleFactors } from "../polynomials/factor/factor.js";
import { cofactors, polynomialLcm } from "../polynomials/gcd/gcd.js";
import type { FunctionField } from "../polynomials/sparse/denominators.js";
import { shift } from "../polynomials/sparse/main-variable.js";
import { SparseRing } from "../polynomials/sparse/ring.js";
import type { Domain, Sparse } from "../polynomials/sparse/terms.js";
import { compareExponents, degreesOf, INTEGERS } from "../polynomials/sparse/terms.js";

/** In lowest terms, with a denominator that is monic, or over the integers has a positive first coefficient. */
export interface RationalFunction {
  readonly numerator: Sparse;
  readonly denominator: Sparse;
}

/** Quotients of polynomials in parameters, over Q or GF(p). Sums and products cancel early (Henrici 1956). */
export class RationalFunctions implements FunctionField<RationalFunction> {
  readonly name: string;
  readonly characteristic: bigint;
  /** Over the integers, if the constants are Q. */
  readonly numerators: SparseRing;
  readonly zero: RationalFunction;
  readonly one: RationalFunction;
  /** Once set, it hears of each polynomial that is divided by. */
  assumptions: Assumptions | undefined;
  /** Called before each sum and product. It may end the computation by throwing. */
  onOperation: (() => void) | undefined;

  constructor(
    kernel: Kernel,
    readonly constants: Field,
    readonly symbols: readonly string[],
  ) {
    this.name = `${constants.name}(${symbols})`;
    this.characteristic = constants.characteristic;
    this.numerators = new SparseRing(kernel, constants.fractions ? (INTEGERS as Domain) : constants, symbols.length);
    this.zero = this.fromPolynomial(this.numerators.zero);
    this.one = this.fromPolynomial(this.numerators.one);
  }

  fromPolynomial(numerator: Sparse): RationalFunction {
    return { numerator, denominator: this.numerators.one };
  }

  fromInteger(n: bigint): RationalFunction {
    return this.fromPolynomial(this.numerators.constant(this.numerators.domain.fromInteger(n)));
  }

  fromConstant(value: Coefficient): RationalFunction {
    return this.constants.isZero(value)
      ? this.zero
      : this.fromCoprime({ exponents: [this.numerators.origin], coefficients: [value] });
  }

  /** Undefined unless it is a constant. */
  constantOf(a: RationalFunction): Coefficient | undefined {
    if (!this.isConstant(a)) return undefined;
    const { constants } = this;
    const [above, below] = [a.numerator, a.denominator].map(
      (part) => this.overConstants(part).coefficients[0] ?? constants.zero,
    );
    const value = divide(constants, above, below);
    return areEqual(constants, value, constants.one) ? constants.one : value;
  }

  symbol(place: number): RationalFunction {
    return this.fromPolynomial(this.numerators.variable(place));
  }

  /** From a polynomial over the constants, and a normalized one that has no factor in common with it. */
  fromCoprime(dividend: Sparse, divisor: Sparse = this.numerators.one): RationalFunction {
    const { fractions } = this.constants;
    if (!fractions) return { numerator: dividend, denominator: divisor };
    const { numerators, denominator } = clearDenominators(fractions.unwrap(dividend.coefficients));
    return {
      numerator: { exponents: dividend.exponents, coefficients: numerators },
      denominator: this.numerators.scale(divisor, denominator),
    };
  }

  /** A numerator or denominator, as a polynomial over the constants. */
  overConstants({ exponents, coefficients }: Sparse): Sparse {
    if (this.numerators.field) return { exponents, coefficients };
    return { exponents, coefficients: coefficients.map((n) => this.constants.fromInteger(n as bigint)) };
  }

  fraction(numerator: Sparse, denominator: Sparse): RationalFunction {
    const { left, right } = cofactors(this.numerators, numerator, denominator);
    return this.normalized(left, right);
  }

  isZero(a: RationalFunction): boolean {
    return a.numerator.exponents.length === 0;
  }

  isConstant({ numerator, denominator }: RationalFunction): boolean {
    return this.numerators.isConstant(numerator) && this.numerators.isConstant(denominator);
  }

  add(a: RationalFunction, b: RationalFunction): RationalFunction {
    if (this.isZero(a)) return b;
    if (this.isZero(b)) return a;
    this.onOperation?.();
    const ring = this.numerators;
    const { gcd: common, left, right } = cofactors(ring, a.denominator, b.denominator);
    const sum = ring.add(ring.multiply(a.numerator, right), ring.multiply(b.numerator, left));
    if (ring.isZero(sum)) return this.zero;
    const cancelled = cofactors(ring, sum, common);
    return this.normalized(cancelled.left, ring.productOf([left, right, cancelled.right]));
  }

  negate({ numerator, denominator }: RationalFunction): RationalFunction {
    return { numerator: this.numerators.negate(numerator), denominator };
  }

  multiply(a: RationalFunction, b: RationalFunction): RationalFunction {
    if (a === this.one || this.isZero(b)) return b;
    if (b === this.one || this.isZero(a)) return a;
    this.onOperation?.();
    const ring = this.numerators;
    const first = cofactors(ring, a.numerator, b.denominator);
    const second = cofactors(ring, b.numerator, a.denominator);
    const parts = [ring.multiply(first.left, second.left), ring.multiply(first.right, second.right)];
    ring.kernel.context.require(
      "denseDegree",
      largest(parts.flatMap(degreesOf)),
      `The degree in ${this.symbols} grows too large.`,
    );
    return this.normalized(parts[0], parts[1]);
  }

  invert({ numerator, denominator }: RationalFunction): RationalFunction {
    this.assumptions?.add(numerator);
    return this.normalized(denominator, numerator);
  }

  power(a: RationalFunction, exponent: number): RationalFunction {
    const [numerator, denominator] = [a.numerator, a.denominator].map((part) => {
      const { context } = this.numerators.kernel;
      const degrees = this.numerators.isZero(part) ? [] : degreesOf(part).map((degree) => degree * exponent);
      context.require("denseDegree", largest(degrees), `The degree in ${this.symbols} is too large.`);
      const terms = Math.min(
        multisets(part.exponents.length, exponent),
        degrees.reduce((box, d) => box * (d + 1), 1),
      );
      context.require("parameterTerms", terms, "Multiplied out, a coefficient has too many terms.");
      return this.numerators.power(part, exponent);
    });
    return { numerator, denominator };
  }

  derivative({ numerator, denominator }: RationalFunction, symbol: number): RationalFunction {
    const ring = this.numerators;
    const upper = ring.derivative(numerator, symbol);
    const lower = ring.derivative(denominator, symbol);
    if (ring.isZero(lower)) return ring.isZero(upper) ? this.zero : this.fraction(upper, denominator);
    const { left, right } = cofactors(ring, denominator, lower);
    const difference = ring.subtract(ring.multiply(upper, left), ring.multiply(numerator, right));
    return this.fraction(difference, ring.multiply(denominator, left));
  }

  /** With symbol + steps in the place of the symbol. */
  shifted(a: RationalFunction, symbol: number, steps: number | bigint): RationalFunction {
    const ring = this.numerators;
    const offset = ring.domain.fromInteger(BigInt(steps));
    return {
      numerator: shift(ring, a.numerator, symbol, offset),
      denominator: shift(ring, a.denominator, symbol, offset),
    };
  }

  clearDenominators(elements: readonly RationalFunction[]): Sparse[] {
    const ring = this.numerators;
    const common = elements.reduce((lcm, { denominator }) => polynomialLcm(ring, lcm, denominator), ring.one);
    return elements.map(({ numerator, denominator }) => ring.multiply(numerator, ring.quotient(common, denominator)));
  }

  growth({ numerator, denominator }: RationalFunction): number {
    const { domain } = this.numerators;
    const bitsOf = ({ coefficients }: Sparse): number =>
      largest(coefficients.map((c) => domain.growth(c))) +
      (this.characteristic === 0n ? Math.log2(coefficients.length || 1) : 0);
    return Math.max(bitsOf(numerator), bitsOf(denominator));
  }

  /** Terms descend in degrevlex. A number in the denominator goes to the numerator's terms, unless more is there. */
  express(a: RationalFunction): Rational | SymbolicQuotient {
    const ring = this.numerators;
    const numberAt = (c: Coefficient): Rational => (ring.field ? numberOf(ring.field, c) : rational(c as bigint));
    const termsOf = ({ exponents, coefficients }: Sparse, divisor: bigint): SymbolicTerm[] =>
      exponents
        .map((term, i) => ({ exponents: term, number: rational(numberAt(coefficients[i]).numerator, divisor) }))
        .sort((s, t) => compareDegrevlex(t.exponents, s.exponents));
    if (ring.isConstant(a.denominator)) {
      const dividend = termsOf(a.numerator, numberAt(a.denominator.coefficients[0]).numerator);
      return ring.isConstant(a.numerator) ? (dividend[0]?.number ?? rational(0n)) : { dividend };
    }
    const divisor = termsOf(a.denominator, 1n);
    if (divisor[0].number.numerator > 0n) return { dividend: termsOf(a.numerator, 1n), divisor };
    return { dividend: termsOf(a.numerator, -1n), divisor: termsOf(a.denominator, -1n) };
  }

  private normalized(numerator: Sparse, denominator: Sparse): RationalFunction {
    const ring = this.numerators;
    const unit = ring.normalizer(denominator);
    const divisor = ring.scale(denominator, unit);
    return { numerator: ring.scale(numerator, unit), denominator: ring.isOne(divisor) ? ring.one : divisor };
  }
}

/** The polynomials in the parameters that a computation took to be non-zero. */
export class Assumptions {
  private readonly irreducible: Sparse[] = [];
  private readonly pending: Sparse[] = [];

  constructor(private readonly ring: SparseRing) {}

  add(polynomial: Sparse): void {
    if (!this.ring.isConstant(polynomial)) this.pending.push(polynomial);
  }

  /** Their distinct irreducible factors, the shortest first. */
  factors(): Sparse[] {
    const { ring, irreducible } = this;
    for (const polynomial of this.pending.splice(0).sort(bySize)) {
      const rest = irreducible.reduce((part, factor) => withoutFactor(ring, part, factor).rest, polynomial);
      irreducible.push(...irreducibleFactors(ring, rest).map((power) => power.polynomial));
    }
    return irreducible.sort(bySize);
  }
}

function bySize(a: Sparse, b: Sparse): number {
  return a.exponents.length - b.exponents.length || compareExponents(b.exponents[0], a.exponents[0]);
}

/** Divides as often as it can. */
export function withoutFactor(
  ring: SparseRing,
  polynomial: Sparse,
  factor: Sparse,
): { rest: Sparse; multiplicity: number } {
  let [rest, multiplicity] = [polynomial, 0];
  for (let next = ring.divide(rest, factor); next; next = ring.divide(rest, factor))
    [rest, multiplicity] = [next, multiplicity + 1];
  return { rest, multiplicity };
}
