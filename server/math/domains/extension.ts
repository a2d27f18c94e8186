import { Unlucky } from "../base/luck.js";
import type { Kernel } from "../kernel/kernel.js";
import { univariateRing } from "./fast-univariate.js";
import { type Coefficient, type Field, powerBySquaring } from "./field.js";
import type { Univariate, UnivariateRing } from "./univariate.js";

/** An element has no inverse, so the modulus of its ring is reducible. */
export class ZeroDivisor extends Unlucky {}

/**
 * The residues of polynomials modulo a monic one, which are a field if that is irreducible.
 * It serves gcds and factoring as it is, and `AlgebraicExtension` gives its generator a name.
 */
export class ExtensionField<B extends Coefficient = Coefficient> implements Field<Univariate<B>> {
  readonly name: string;
  readonly characteristic: bigint;
  readonly zero: Univariate<B> = [];
  readonly one: Univariate<B>;
  readonly degree: number;
  readonly generator: Univariate<B>;
  readonly polynomials: UnivariateRing<B>;
  readonly symbols: readonly string[] = [];

  constructor(
    kernel: Kernel,
    readonly base: Field<B>,
    readonly modulus: Univariate<B>,
  ) {
    this.polynomials = univariateRing(kernel, base);
    this.degree = modulus.length - 1;
    this.name = `an extension of ${base.name} of degree ${this.degree}`;
    this.characteristic = base.characteristic;
    this.one = this.polynomials.one;
    this.generator = this.polynomials.remainder(this.polynomials.variable, modulus);
  }

  fromBase(c: B): Univariate<B> {
    return this.base.isZero(c) ? this.zero : [c];
  }

  /** In the basis of the generator's powers. */
  coordinates(a: Univariate<B>): B[] {
    return [...a, ...this.polynomials.zeros(this.degree - a.length)];
  }

  fromInteger(n: bigint): Univariate<B> {
    return this.fromBase(this.base.fromInteger(n));
  }

  isZero(a: Univariate<B>): boolean {
    return a.length === 0;
  }

  add(a: Univariate<B>, b: Univariate<B>): Univariate<B> {
    return this.polynomials.sum(a, b);
  }

  negate(a: Univariate<B>): Univariate<B> {
    return this.polynomials.negated(a);
  }

  multiply(a: Univariate<B>, b: Univariate<B>): Univariate<B> {
    if (a.length === 0 || b.length === 0) return this.zero;
    if (a.length === 1) return this.polynomials.scaled(b, a[0]);
    if (b.length === 1) return this.polynomials.scaled(a, b[0]);
    return this.polynomials.productModulo(a, b, this.modulus);
  }

  invert(a: Univariate<B>): Univariate<B> {
    const inverse = this.polynomials.inverseModulo(a, this.modulus);
    if (!inverse) throw new ZeroDivisor();
    return inverse;
  }

  power(a: Univariate<B>, exponent: number): Univariate<B> {
    return powerBySquaring(this, a, exponent);
  }

  /** From the bound on the roots that is twice the largest |c|^(1/i), where c stands i places below the top. */
  growth(a: Univariate<B>): number {
    const { base, degree } = this;
    const sizeOf = (c: B): number => (base.isZero(c) ? 0 : base.growth(c));
    const own = Math.max(0, ...a.map(sizeOf));
    if (a.length <= 1) return own;
    const generator = Math.max(...this.modulus.slice(0, degree).map((c, i) => sizeOf(c) / (degree - i)));
    const terms = a.filter((c) => !base.isZero(c)).length;
    return own + (a.length - 1) * generator + (this.characteristic === 0n ? Math.log2(terms) : 0);
  }

  express(_a: Univariate<B>): ReturnType<Field["express"]> {
    throw new Error("An extension without a name is never written.");
  }
}
