import type { ClearedFractions } from "../arithmetic/fractions.js";
import { clearDenominators, type Rational, rational } from "../arithmetic/fractions.js";
import { gcd } from "../arithmetic/integers.js";
import type { Accumulator, Coefficient, Field, PendingKeys } from "./field.js";

export function accumulatorOf<C extends Coefficient>(field: Field<C>, pending: PendingKeys): Accumulator<C> {
  return field.accumulator?.(pending) ?? new FieldAccumulator(field, pending);
}

/** By the field's own arithmetic. */
class FieldAccumulator<C extends Coefficient> implements Accumulator<C> {
  private readonly values = new Map<number, C>();

  constructor(
    private readonly field: Field<C>,
    private readonly pending: PendingKeys,
  ) {}

  add(keys: ArrayLike<number>, entries: ArrayLike<C>, factor: C, skipped: number): void {
    const { field, values } = this;
    for (let i = 0; i < keys.length; i++) {
      if (keys[i] === skipped) continue;
      const product = factor === field.one ? entries[i] : field.multiply(factor, entries[i]);
      const earlier = values.get(keys[i]);
      if (earlier === undefined) this.pending.push(keys[i]);
      values.set(keys[i], earlier === undefined ? product : field.add(earlier, product));
    }
  }

  take(key: number): C {
    const value = this.values.get(key) ?? this.field.zero;
    this.values.delete(key);
    return value;
  }
}

/** Sums of integers. Modulo a large prime, `finish` takes the one remainder that each entry needs. */
export class IntegerAccumulator implements Accumulator<bigint> {
  private readonly values: (bigint | undefined)[] = [];

  constructor(
    private readonly pending: PendingKeys,
    private readonly finish: (sum: bigint) => bigint = (sum) => sum,
  ) {}

  add(keys: ArrayLike<number>, entries: ArrayLike<bigint>, factor: bigint, skipped: number): void {
    const { values, pending } = this;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (key === skipped) continue;
      // Growing one by one keeps the array dense.
      while (values.length <= key) values.push(undefined);
      const earlier = values[key];
      if (earlier === undefined) pending.push(key);
      values[key] = (earlier ?? 0n) + factor * entries[i];
    }
  }

  scale(factor: bigint): void {
    for (const key of this.pending.members) this.values[key] = (this.values[key] as bigint) * factor;
  }

  take(key: number): bigint {
    const sum = this.values[key] as bigint;
    this.values[key] = undefined;
    return this.finish(sum);
  }
}

/** Modulo a prime below 2^31, with no division and no call in the inner loop. */
export class WordAccumulator implements Accumulator<number> {
  /** By key: its residue less the prime, which is negative, or 0 if it is not pending. */
  private values = new Int32Array(0);

  constructor(
    private readonly pending: PendingKeys,
    private readonly prime: number,
  ) {}

  add(keys: ArrayLike<number>, entries: ArrayLike<number>, factor: number, skipped: number): void {
    let { values } = this;
    const prime = this.prime | 0;
    const ratio = factor / prime;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (key === skipped) continue;
      // With the nearest quotient the remainder fits in 32 bits, where both products are exact.
      const quotient = (entries[i] * ratio + 0.5) | 0;
      const remainder = (Math.imul(entries[i], factor) - Math.imul(quotient, prime)) | 0;
      if (key >= values.length) values = this.growPast(key);
      let earlier = values[key];
      if (earlier === 0) {
        this.pending.push(key);
        earlier = -prime;
      }
      const sum = (earlier + remainder + (prime & (remainder >> 31))) | 0;
      values[key] = sum - (prime & ~(sum >> 31));
    }
  }

  take(key: number): number {
    const residue = this.values[key] + this.prime;
    this.values[key] = 0;
    return residue;
  }

  private growPast(key: number): Int32Array<ArrayBuffer> {
    const values = new Int32Array(2 * (key + 1));
    values.set(this.values);
    this.values = values;
    return values;
  }
}

/** Integers over one denominator, so that a gcd is taken for each vector and not for each entry. */
export class RationalAccumulator implements Accumulator<Rational> {
  private readonly numerators: IntegerAccumulator;
  private readonly cleared = new WeakMap<ArrayLike<Rational>, ClearedFractions>();
  private denominator = 1n;

  constructor(private readonly pending: PendingKeys) {
    this.numerators = new IntegerAccumulator(pending);
  }

  add(keys: ArrayLike<number>, entries: ArrayLike<Rational>, factor: Rational, skipped: number): void {
    const cleared = this.cleared.get(entries) ?? clearDenominators(entries);
    this.cleared.set(entries, cleared);
    const multiplier = factor.numerator * this.extendDenominator(factor.denominator * cleared.denominator);
    this.numerators.add(keys, cleared.numerators, multiplier, skipped);
  }

  take(key: number): Rational {
    return rational(this.numerators.take(key), this.denominator);
  }

  /** Makes the common denominator a multiple of `needed`, and returns their quotient. */
  private extendDenominator(needed: bigint): bigint {
    if (this.pending.members.length === 0) this.denominator = 1n;
    const scale = needed / gcd(this.denominator, needed);
    if (scale !== 1n) {
      this.numerators.scale(scale);
      this.denominator *= scale;
    }
    return this.denominator / needed;
  }
}
