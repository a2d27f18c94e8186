import type { Coefficient, Field } from "../../domains/field.js";
import type { Kernel } from "../../kernel/kernel.js";
import type { Exponents } from "../../monomials/exponents.js";
import { packedProduct, packedQuotient } from "./products.js";
import {
  addExponents,
  compareExponents,
  type Domain,
  INTEGERS,
  type Sparse,
  subtractExponents,
  termValues,
} from "./terms.js";

/**
 * Commutative polynomials over a field or the integers, in variables that are numbered from 0.
 * Unlike those of a `Ring`, they leave nothing behind in the kernel.
 */
export class SparseRing<C extends Coefficient = Coefficient> {
  readonly zero: Sparse<C> = { exponents: [], coefficients: [] };
  readonly one: Sparse<C>;
  /** The exponents of a constant. */
  readonly origin: Exponents;
  /** Undefined over the integers. */
  readonly field: Field<C> | undefined;

  constructor(
    readonly kernel: Kernel,
    readonly domain: Domain<C>,
    readonly variableCount: number,
  ) {
    this.origin = Array.from({ length: variableCount }, () => 0);
    this.one = { exponents: [this.origin], coefficients: [domain.one] };
    this.field = (domain as Domain) === INTEGERS ? undefined : (domain as Field<C>);
  }

  over<D extends Coefficient>(domain: Domain<D>): SparseRing<D> {
    return new SparseRing(this.kernel, domain, this.variableCount);
  }

  term(coefficient: C, exponents: Exponents): Sparse<C> {
    return this.domain.isZero(coefficient) ? this.zero : { exponents: [exponents], coefficients: [coefficient] };
  }

  constant(coefficient: C): Sparse<C> {
    return coefficient === this.domain.one ? this.one : this.term(coefficient, this.origin);
  }

  variable(variable: number, exponent = 1): Sparse<C> {
    return this.term(this.domain.one, this.origin.with(variable, exponent));
  }

  /** The terms may come in any order, repeat a monomial, or be zero. */
  fromTerms(exponents: readonly Exponents[], coefficients: readonly C[]): Sparse<C> {
    const places = exponents.map((_, i) => i).sort((i, j) => compareExponents(exponents[j], exponents[i]));
    const result = { exponents: [] as Exponents[], coefficients: [] as C[] };
    for (let i = 0; i < places.length; ) {
      const monomial = exponents[places[i]];
      let sum = coefficients[places[i++]];
      while (i < places.length && compareExponents(exponents[places[i]], monomial) === 0) {
        sum = this.domain.add(sum, coefficients[places[i++]]);
      }
      if (this.domain.isZero(sum)) continue;
      result.exponents.push(monomial);
      result.coefficients.push(sum);
    }
    return result;
  }

  /** The polynomial of this ring whose coefficients are the images of another one's. */
  map<D extends Coefficient>({ exponents, coefficients }: Sparse<D>, image: (c: D, place: number) => C): Sparse<C> {
    const images = coefficients.map(image);
    if (!images.some((c) => this.domain.isZero(c))) return { exponents, coefficients: images };
    const isKept = (_: unknown, i: number): boolean => !this.domain.isZero(images[i]);
    return { exponents: exponents.filter(isKept), coefficients: images.filter(isKept) };
  }

  isZero(a: Sparse<C>): boolean {
    return a.exponents.length === 0;
  }

  /** Zero is one, too. */
  isConstant({ exponents }: Sparse<C>): boolean {
    return exponents.length === 0 || exponents[0] === this.origin || compareExponents(exponents[0], this.origin) === 0;
  }

  isOne(a: Sparse<C>): boolean {
    return this.equals(a, this.one);
  }

  equals(a: Sparse<C>, b: Sparse<C>): boolean {
    if (a === b) return true;
    if (a.exponents.length !== b.exponents.length) return false;
    const { domain, field } = this;
    for (let i = 0; i < a.exponents.length; i++) {
      if (compareExponents(a.exponents[i], b.exponents[i]) !== 0) return false;
      if (a.coefficients[i] === b.coefficients[i]) continue;
      if (!field || !domain.isZero(domain.add(a.coefficients[i], domain.negate(b.coefficients[i])))) return false;
    }
    return true;
  }

  add(a: Sparse<C>, b: Sparse<C>): Sparse<C> {
    if (a.exponents.length === 0) return b;
    if (b.exponents.length === 0) return a;
    const exponents: Exponents[] = [];
    const coefficients: C[] = [];
    for (let i = 0, j = 0; i < a.exponents.length || j < b.exponents.length; ) {
      let order = i < a.exponents.length ? 1 : -1;
      if (order > 0 && j < b.exponents.length) order = compareExponents(a.exponents[i], b.exponents[j]);
      const monomial = order < 0 ? b.exponents[j] : a.exponents[i];
      let coefficient = order < 0 ? b.coefficients[j++] : a.coefficients[i++];
      if (order === 0) {
        coefficient = this.domain.add(coefficient, b.coefficients[j++]);
        if (this.domain.isZero(coefficient)) continue;
      }
      exponents.push(monomial);
      coefficients.push(coefficient);
    }
    return { exponents, coefficients };
  }

  negate({ exponents, coefficients }: Sparse<C>): Sparse<C> {
    return { exponents, coefficients: coefficients.map((c) => this.domain.negate(c)) };
  }

  subtract(a: Sparse<C>, b: Sparse<C>): Sparse<C> {
    return this.add(a, this.negate(b));
  }

  scale(a: Sparse<C>, factor: C): Sparse<C> {
    return factor === this.domain.one ? a : this.map(a, (c) => this.domain.multiply(c, factor));
  }

  multiply(a: Sparse<C>, b: Sparse<C>): Sparse<C> {
    if (a.exponents.length > b.exponents.length) return this.multiply(b, a);
    if (a.exponents.length > 1) return packedProduct(this.domain, a, b);
    if (a.exponents.length === 0 || b === this.one) return a;
    const scaled = this.scale(b, a.coefficients[0]);
    if (this.isConstant(a)) return scaled;
    const exponents = scaled.exponents.map((term) => addExponents(term, a.exponents[0]));
    return { exponents, coefficients: scaled.coefficients };
  }

  productOf(factors: readonly Sparse<C>[]): Sparse<C> {
    return factors.reduce((product, factor) => this.multiply(product, factor), this.one);
  }

  power(a: Sparse<C>, exponent: number): Sparse<C> {
    if (exponent <= 1) return exponent === 0 ? this.one : a;
    const root = this.power(a, Math.floor(exponent / 2));
    const square = this.multiply(root, root);
    return exponent % 2 === 0 ? square : this.multiply(square, a);
  }

  /** Undefined if there is a remainder. The divisor is not zero. */
  divide(dividend: Sparse<C>, divisor: Sparse<C>): Sparse<C> | undefined {
    if (this.isZero(dividend) || this.isOne(divisor)) return dividend;
    const overLead = this.divisionBy(divisor.coefficients[0]);
    if (divisor.exponents.length > 1) return packedQuotient(this.domain, dividend, divisor, overLead);
    let { exponents } = dividend;
    if (!this.isConstant(divisor)) {
      exponents = exponents.map((term) => subtractExponents(term, divisor.exponents[0]));
      if (exponents.some((term) => term.some((exponent) => exponent < 0))) return undefined;
    }
    const coefficients = dividend.coefficients.map(overLead);
    return coefficients.includes(undefined) ? undefined : { exponents, coefficients: coefficients as C[] };
  }

  /** By a polynomial that is known to divide. */
  quotient(dividend: Sparse<C>, divisor: Sparse<C>): Sparse<C> {
    const quotient = this.divide(dividend, divisor);
    if (!quotient) throw new Error("A division that had to be exact left a remainder.");
    return quotient;
  }

  /** The unit by which `normalize` multiplies a polynomial that is not zero. */
  normalizer({ coefficients: [lead] }: Sparse<C>): C {
    const { domain, field } = this;
    if (field) return lead === field.one ? lead : field.invert(lead);
    return (lead as Coefficient as bigint) < 0n ? domain.negate(domain.one) : domain.one;
  }

  /** Monic over a field, and with a positive first coefficient over the integers. */
  normalize(a: Sparse<C>): Sparse<C> {
    return this.isZero(a) ? a : this.scale(a, this.normalizer(a));
  }

  derivative(a: Sparse<C>, variable: number): Sparse<C> {
    const { domain } = this;
    const scaled = this.map(a, (c, i) => domain.multiply(c, domain.fromInteger(BigInt(a.exponents[i][variable]))));
    return this.quotient(scaled, this.variable(variable));
  }

  /** Puts in values for the variables at which the point has one. */
  evaluate(a: Sparse<C>, point: readonly (C | undefined)[]): Sparse<C> {
    const exponents = a.exponents.map((term) => term.map((exponent, i) => (point[i] === undefined ? exponent : 0)));
    return this.fromTerms(exponents, termValues(this.domain, a, point));
  }

  valueAt(a: Sparse<C>, point: readonly C[]): C {
    const { domain } = this;
    return termValues(domain, a, point).reduce((sum, value) => domain.add(sum, value), domain.zero);
  }

  private divisionBy(divisor: C): { divide(c: C): C | undefined }["divide"] {
    const { domain, field } = this;
    if (divisor === domain.one) return (c) => c;
    if (!field) return integerDivision(divisor as Coefficient as bigint) as unknown as (c: C) => C | undefined;
    const inverse = field.invert(divisor);
    return (c) => field.multiply(c, inverse);
  }
}

function integerDivision(divisor: bigint): (n: bigint) => bigint | undefined {
  return (n) => {
    const quotient = n / divisor;
    return quotient * divisor === n ? quotient : undefined;
  };
}
