import type { Rational } from "../arithmetic/fractions.js";
import { rational } from "../arithmetic/fractions.js";
import { inverseModulo } from "../arithmetic/integers.js";
import { invertModulo, largePowerModulo, multiplyModulo, powerModulo } from "../arithmetic/primes.js";
import { IntegerAccumulator, WordAccumulator } from "./accumulators.js";
import type { Accumulator, Field, PendingKeys, Representation } from "./field.js";
import { asStored } from "./field.js";

const AS_STORED = asStored<number>();

/** GF(p) for a prime below 2^31, which the kernel can take. */
export class WordField implements Field<number> {
  readonly characteristic: bigint;
  readonly zero = 0;
  readonly one = 1;
  readonly symbols = [];
  readonly words: Representation<number, number> & { readonly prime: number };

  constructor(readonly prime: number) {
    this.characteristic = BigInt(prime);
    this.words = { unwrap: AS_STORED.unwrap, wrap: AS_STORED.wrap, prime };
  }

  get name(): string {
    return `GF(${this.prime})`;
  }

  fromInteger(n: bigint): number {
    const remainder = Number(n % this.characteristic);
    return remainder < 0 ? remainder + this.prime : remainder;
  }

  /** Zero, too, if the prime divides the denominator. */
  fromRational({ numerator, denominator }: Rational): number {
    if (denominator === 1n) return this.fromInteger(numerator);
    return this.multiply(this.fromInteger(numerator), this.invert(this.fromInteger(denominator)));
  }

  isZero(a: number): boolean {
    return a === 0;
  }

  add(a: number, b: number): number {
    const sum = a + b;
    return sum >= this.prime ? sum - this.prime : sum;
  }

  negate(a: number): number {
    return a === 0 ? 0 : this.prime - a;
  }

  multiply(a: number, b: number): number {
    return multiplyModulo(a, b, this.prime);
  }

  invert(a: number): number {
    return a <= 1 ? a : invertModulo(a, this.prime);
  }

  power(a: number, exponent: number): number {
    return powerModulo(a, exponent, this.prime);
  }

  express(a: number): Rational {
    return rational(BigInt(2 * a > this.prime ? a - this.prime : a));
  }

  accumulator(pending: PendingKeys): Accumulator<number> {
    return new WordAccumulator(pending, this.prime);
  }

  growth(): number {
    return 0;
  }
}

/** GF(p) for a prime above 2^31. */
export class LargePrimeField implements Field<bigint> {
  readonly name: string;
  readonly zero = 0n;
  readonly one = 1n;
  readonly symbols = [];
  readonly residues: Representation<bigint, bigint> = asStored();

  constructor(readonly characteristic: bigint) {
    this.name = `GF(${characteristic})`;
  }

  fromInteger(n: bigint): bigint {
    const remainder = n % this.characteristic;
    return remainder < 0n ? remainder + this.characteristic : remainder;
  }

  isZero(a: bigint): boolean {
    return a === 0n;
  }

  add(a: bigint, b: bigint): bigint {
    const sum = a + b;
    return sum >= this.characteristic ? sum - this.characteristic : sum;
  }

  negate(a: bigint): bigint {
    return a === 0n ? 0n : this.characteristic - a;
  }

  multiply(a: bigint, b: bigint): bigint {
    return (a * b) % this.characteristic;
  }

  invert(a: bigint): bigint {
    return inverseModulo(a, this.characteristic);
  }

  power(a: bigint, exponent: number): bigint {
    return largePowerModulo(a, BigInt(exponent), this.characteristic);
  }

  express(a: bigint): Rational {
    return rational(2n * a > this.characteristic ? a - this.characteristic : a);
  }

  accumulator(pending: PendingKeys): Accumulator<bigint> {
    return new IntegerAccumulator(pending, (sum) => this.fromInteger(sum));
  }

  growth(): number {
    return 0;
  }
}
