import { DenseArithmetic } from "../kernel/dense.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Coefficient, Field } from "./field.js";
import { WordField } from "./prime-fields.js";
import type { Combine, QuotientAndRemainder, Univariate } from "./univariate.js";
import { UnivariateRing } from "./univariate.js";

/** The fastest arithmetic that there is for polynomials over a field. */
export function univariateRing<C extends Coefficient>(kernel: Kernel, field: Field<C>): UnivariateRing<C> {
  if (!(field instanceof WordField)) return new UnivariateRing(field);
  return new WordUnivariateRing(kernel, field) as unknown as UnivariateRing<C>;
}

/** Below so many products, a call to the kernel costs more than it saves. */
const LEAST_KERNEL_PRODUCTS = 48;

/** Modulo a prime below 2^31, on the kernel. */
export class WordUnivariateRing extends UnivariateRing<number> {
  readonly dense: DenseArithmetic;

  constructor(
    kernel: Kernel,
    override readonly field: WordField,
  ) {
    super(field);
    this.dense = new DenseArithmetic(kernel, field.prime);
  }

  override product(a: Univariate<number>, b: Univariate<number>): Univariate<number> {
    return a.length * b.length < LEAST_KERNEL_PRODUCTS ? super.product(a, b) : this.dense.product(a, b);
  }

  override divide(dividend: Univariate<number>, divisor: Univariate<number>): QuotientAndRemainder<number> {
    if (dividend.length < divisor.length) return super.divide(dividend, divisor);
    const both = this.dense.divide(dividend, divisor);
    const degree = divisor.length - 1;
    return { quotient: this.trimmed(both.slice(degree)), remainder: this.trimmed(both.slice(0, degree)) };
  }

  override productModulo(
    a: Univariate<number>,
    b: Univariate<number>,
    modulus: Univariate<number>,
  ): Univariate<number> {
    return this.dense.productModulo(a, b, modulus);
  }

  override gcd(a: Univariate<number>, b: Univariate<number>): Univariate<number> {
    return this.dense.gcd(a, b);
  }

  override inverseModulo(a: Univariate<number>, modulus: Univariate<number>): Univariate<number> | undefined {
    const found = this.dense.fraction(this.remainder(a, modulus), modulus, { stopBelow: 2 });
    if (!found || found.numerator.length === 0) return undefined;
    return this.scaled(found.denominator, this.field.invert(found.numerator[0]));
  }

  override withRows<T>(rows: readonly Univariate<number>[], work: (combine: Combine<number>) => T): T {
    return this.dense.withRows(rows, work);
  }
}
