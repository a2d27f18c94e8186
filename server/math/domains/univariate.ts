import type { Coefficient, Field } from "./field.js";

/** Coefficients from the constant one up, the last of which is not zero. */
export type Univariate<C extends Coefficient = Coefficient> = readonly C[];

export interface QuotientAndRemainder<C extends Coefficient = Coefficient> {
  readonly quotient: Univariate<C>;
  readonly remainder: Univariate<C>;
}

export type Combine<C extends Coefficient> = { combine(weights: readonly C[]): Univariate<C> }["combine"];

/** Dense polynomials in one variable, over any field. `univariateRing` gives a faster one where the field has it. */
export class UnivariateRing<C extends Coefficient = Coefficient> {
  readonly one: Univariate<C>;
  readonly variable: Univariate<C>;

  constructor(readonly field: Field<C>) {
    this.one = [field.one];
    this.variable = [field.zero, field.one];
  }

  zeros(length: number): C[] {
    const zeros: C[] = [];
    for (let i = 0; i < length; i++) zeros.push(this.field.zero);
    return zeros;
  }

  trimmed(coefficients: readonly C[]): Univariate<C> {
    let length = coefficients.length;
    while (length > 0 && this.field.isZero(coefficients[length - 1])) length--;
    return length === coefficients.length ? coefficients : coefficients.slice(0, length);
  }

  /** Adds factor * source[i] to target[offset + i], for each i below `count`. */
  addMultiple(target: C[], offset: number, source: readonly C[], factor: C, count: number = source.length): void {
    const { field } = this;
    if (field.isZero(factor)) return;
    for (let i = 0; i < count; i++) {
      if (field.isZero(source[i])) continue;
      const term = factor === field.one ? source[i] : field.multiply(source[i], factor);
      target[offset + i] = field.add(target[offset + i], term);
    }
  }

  /** The sum of weights[i] * rows[i], over the shorter of the two lists. */
  combination(rows: readonly Univariate<C>[], weights: readonly C[]): Univariate<C> {
    const count = Math.min(rows.length, weights.length);
    let length = 0;
    for (let i = 0; i < count; i++) length = Math.max(length, rows[i].length);
    const result = this.zeros(length);
    for (let i = 0; i < count; i++) this.addMultiple(result, 0, rows[i], weights[i]);
    return this.trimmed(result);
  }

  /** Lends `work` a fast way to form many combinations of the same rows. There may be no more weights than rows. */
  withRows<T>(rows: readonly Univariate<C>[], work: (combine: Combine<C>) => T): T {
    return work((weights) => this.combination(rows, weights));
  }

  combinations(rows: readonly Univariate<C>[], weights: readonly (readonly C[])[]): Univariate<C>[] {
    return this.withRows(rows, (combine) => weights.map((list) => combine(list)));
  }

  sum(a: Univariate<C>, b: Univariate<C>): Univariate<C> {
    if (a.length < b.length) return this.sum(b, a);
    const result = a.slice();
    this.addMultiple(result, 0, b, this.field.one);
    return this.trimmed(result);
  }

  negated(a: Univariate<C>): Univariate<C> {
    return a.map((c) => this.field.negate(c));
  }

  difference(a: Univariate<C>, b: Univariate<C>): Univariate<C> {
    return this.sum(a, this.negated(b));
  }

  scaled(a: Univariate<C>, factor: C): Univariate<C> {
    return factor === this.field.one ? a : this.combination([a], [factor]);
  }

  monic(a: Univariate<C>): Univariate<C> {
    return a.length === 0 ? a : this.scaled(a, this.field.invert(a[a.length - 1]));
  }

  product(a: Univariate<C>, b: Univariate<C>): Univariate<C> {
    return this.sumOfProducts([a], [b]);
  }

  productOf(factors: readonly Univariate<C>[]): Univariate<C> {
    if (factors.length <= 1) return factors[0] ?? this.one;
    const half = factors.length >> 1;
    return this.product(this.productOf(factors.slice(0, half)), this.productOf(factors.slice(half)));
  }

  /** The sum of lefts[i] * rights[i]. */
  sumOfProducts(lefts: readonly Univariate<C>[], rights: readonly Univariate<C>[]): Univariate<C> {
    const result = this.zeros(lefts.reduce((most, left, k) => Math.max(most, left.length + rights[k].length - 1), 0));
    for (const [k, left] of lefts.entries()) {
      for (let i = 0; i < left.length; i++) this.addMultiple(result, i, rights[k], left[i]);
    }
    return this.trimmed(result);
  }

  divide(dividend: Univariate<C>, divisor: Univariate<C>): QuotientAndRemainder<C> {
    const { field } = this;
    const degree = divisor.length - 1;
    if (dividend.length <= degree) return { quotient: [], remainder: this.trimmed(dividend) };
    const inverse = divisor[degree] === field.one ? field.one : field.invert(divisor[degree]);
    const rest = dividend.slice();
    for (let top = rest.length - 1; top >= degree; top--) {
      if (inverse !== field.one) rest[top] = field.multiply(rest[top], inverse);
      this.addMultiple(rest, top - degree, divisor, field.negate(rest[top]), degree);
    }
    return { quotient: this.trimmed(rest.slice(degree)), remainder: this.trimmed(rest.slice(0, degree)) };
  }

  quotient(dividend: Univariate<C>, divisor: Univariate<C>): Univariate<C> {
    return this.divide(dividend, divisor).quotient;
  }

  remainder(dividend: Univariate<C>, divisor: Univariate<C>): Univariate<C> {
    return this.divide(dividend, divisor).remainder;
  }

  /** Monic, by Euclid's algorithm.  */
  gcd(a: Univariate<C>, b: Univariate<C>): Univariate<C> {
    let [larger, smaller] = [this.monic(a), this.monic(b)];
    while (smaller.length > 0) [larger, smaller] = [smaller, this.monic(this.remainder(larger, smaller))];
    return larger;
  }

  lcm(a: Univariate<C>, b: Univariate<C>): Univariate<C> {
    return this.product(a, this.quotient(b, this.gcd(a, b)));
  }

  /** Undefined if the two have a common factor. */
  inverseModulo(a: Univariate<C>, modulus: Univariate<C>): Univariate<C> | undefined {
    let [larger, smaller] = [modulus, this.remainder(a, modulus)];
    let [previous, cofactor]: Univariate<C>[] = [[], this.one];
    while (smaller.length > 1) {
      const { quotient, remainder } = this.divide(larger, smaller);
      [larger, smaller] = [smaller, remainder];
      [previous, cofactor] = [cofactor, this.difference(previous, this.product(quotient, cofactor))];
    }
    return smaller.length === 0 ? undefined : this.scaled(cofactor, this.field.invert(smaller[0]));
  }

  productModulo(a: Univariate<C>, b: Univariate<C>, modulus: Univariate<C>): Univariate<C> {
    return this.remainder(this.product(a, b), modulus);
  }

  /** By repeated squaring. `watch` sees each power on the way, with its exponent. */
  powerModulo(
    base: Univariate<C>,
    exponent: bigint,
    modulus: Univariate<C>,
    watch?: (power: Univariate<C>, reached: bigint) => void,
  ): Univariate<C> {
    let power = this.remainder(this.one, modulus);
    let reached = 0n;
    for (const bit of exponent.toString(2)) {
      power = this.productModulo(power, power, modulus);
      if (bit === "1") power = this.productModulo(base, power, modulus);
      reached = 2n * reached + BigInt(bit);
      watch?.(power, reached);
    }
    return power;
  }

  derivative(a: Univariate<C>): Univariate<C> {
    const { field } = this;
    return this.trimmed(a.slice(1).map((c, i) => field.multiply(c, field.fromInteger(BigInt(i + 1)))));
  }

  valueAt(a: Univariate<C>, point: C): C {
    const { field } = this;
    return a.reduceRight((value, c) => field.add(field.multiply(value, point), c), field.zero);
  }

  /** a(x + offset). */
  shifted(a: Univariate<C>, offset: C): Univariate<C> {
    const { field } = this;
    const result = a.slice();
    for (let start = 0; start < a.length - 1; start++) {
      for (let i = a.length - 2; i >= start; i--)
        result[i] = field.add(result[i], field.multiply(offset, result[i + 1]));
    }
    return result;
  }

  /** For each point, the polynomial of least degree that is 1 there and 0 at the others. Undefined if two are equal. */
  lagrangeBasis(points: readonly C[]): Univariate<C>[] | undefined {
    const { field } = this;
    const factors = points.map((point) => [field.negate(point), field.one]);
    const vanishing = this.productOf(factors);
    const basis: Univariate<C>[] = [];
    for (const [i, point] of points.entries()) {
      const others = this.quotient(vanishing, factors[i]);
      const value = this.valueAt(others, point);
      if (field.isZero(value)) return undefined;
      basis.push(this.scaled(others, field.invert(value)));
    }
    return basis;
  }

  /** For each k from 1 to `count`: at each slot, the sum of the values[i] * ratios[i]^k that `slots` sends there. */
  *powerSums(values: readonly C[], ratios: readonly C[], slots: readonly number[], count: number): Generator<C[]> {
    const { field } = this;
    const terms = values.slice();
    const slotCount = slots.reduce((most, slot) => Math.max(most, slot + 1), 0);
    for (let k = 0; k < count; k++) {
      const sums = this.zeros(slotCount);
      for (let i = 0; i < terms.length; i++) {
        terms[i] = field.multiply(terms[i], ratios[i]);
        sums[slots[i]] = field.add(sums[slots[i]], terms[i]);
      }
      yield sums;
    }
  }
}
