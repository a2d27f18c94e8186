import { inverseModulo } from "../numbers/euclid.js";
import { largePowerModulo } from "../numbers/large-primes.js";
import type { Field } from "./field.js";

/** GF(p) for a prime that is too large for the kernel. */
export class LargePrimeField implements Field<bigint> {
  readonly name: string;
  readonly one = 1n;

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

  growth(): number {
    return 0;
  }
}
