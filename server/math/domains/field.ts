/** A fraction in lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A residue in [0, p), which is a number for a prime below 2^31, or a rational number. */
export type Coefficient = number | bigint | Rational;

export interface Field<C extends Coefficient = Coefficient> {
  /** As replies spell it. */
  readonly name: string;
  readonly characteristic: bigint;
  readonly one: C;
  fromInteger(n: bigint): C;
  isZero(a: C): boolean;
  add(a: C, b: C): C;
  negate(a: C): C;
  multiply(a: C, b: C): C;
  /** Of a non-zero element. */
  invert(a: C): C;
  power(a: C, exponent: number): C;
  /** How many bits each factor `a` adds to a product: 0 where coefficients cannot grow. */
  growth(a: C): number;
}
