// Hensel lifting of a factorisation modulo a prime to one modulo its powers, in a tree (von zur Gathen and Gerhard, 15.5).

import type { WordUnivariateRing } from "../../domains/fast-univariate.js";
import { LargePrimeField } from "../../domains/prime-fields.js";
import type { QuotientAndRemainder, Univariate } from "../../domains/univariate.js";
import { UnivariateRing } from "../../domains/univariate.js";

type Integers = Univariate<bigint>;

/** Polynomials modulo any integer, which are divided by monic ones only. Each coefficient is reduced once. */
export class ResidueRing extends UnivariateRing<bigint> {
  constructor(readonly modulus: bigint) {
    super(new LargePrimeField(modulus));
  }

  override addMultiple(
    target: bigint[],
    offset: number,
    source: Integers,
    factor: bigint,
    count = source.length,
  ): void {
    if (factor === 0n) return;
    for (let i = 0; i < count; i++) target[offset + i] += factor * source[i];
  }

  override trimmed(coefficients: Integers): Integers {
    return super.trimmed(coefficients.map((c) => this.field.fromInteger(c)));
  }

  override divide(dividend: Integers, divisor: Integers): QuotientAndRemainder<bigint> {
    const degree = divisor.length - 1;
    const rest = dividend.slice();
    for (let top = rest.length - 1; top >= degree; top--) {
      rest[top] %= this.modulus;
      this.addMultiple(rest, top - degree, divisor, -rest[top], degree);
    }
    return { quotient: this.trimmed(rest.slice(degree)), remainder: this.trimmed(rest.slice(0, degree)) };
  }

  /** In (-modulus/2, modulus/2]. */
  balanced(residue: bigint): bigint {
    const reduced = this.field.fromInteger(residue);
    return 2n * reduced > this.modulus ? reduced - this.modulus : reduced;
  }
}

/** The monic factors modulo prime^exponent, from monic and coprime ones modulo the prime. */
export function liftFactors(
  line: WordUnivariateRing,
  polynomial: Integers,
  factors: readonly Univariate<number>[],
  exponent: number,
): { ring: ResidueRing; lifted: Integers[] } {
  const exponents = [exponent];
  while (exponents[0] > 1) exponents.unshift(Math.ceil(exponents[0] / 2));
  const rings = exponents.map((power) => new ResidueRing(line.field.characteristic ** BigInt(power)));
  const ring = rings[rings.length - 1];
  const descend = (product: Integers, group: readonly Univariate<number>[]): Integers[] => {
    if (group.length === 1) return [product];
    const halves = [group.slice(0, group.length >> 1), group.slice(group.length >> 1)];
    const [left, right] = halves.map((half) => line.productOf(half));
    return liftPair(line, rings, product, left, right).flatMap((part, i) => descend(part, halves[i]));
  };
  return { ring, lifted: descend(ring.monic(ring.trimmed(polynomial)), factors) };
}

/** Newton's iteration on one factor, and on the inverse of the other modulo it. */
function liftPair(
  line: WordUnivariateRing,
  rings: readonly ResidueRing[],
  product: Integers,
  left: Univariate<number>,
  right: Univariate<number>,
): Integers[] {
  let factor: Integers = left.map(BigInt);
  let inverse: Integers = (line.inverseModulo(right, left) as Univariate<number>).map(BigInt);
  for (let step = 1; step < rings.length; step++) {
    const [lower, ring] = [rings[step - 1], rings[step]];
    const { quotient, remainder } = ring.divide(ring.trimmed(product), factor);
    if (step > 1) {
      const near = lower.productModulo(inverse, lower.remainder(quotient, factor), factor);
      inverse = lower.productModulo(inverse, lower.difference([2n], near), factor);
    }
    const error = remainder.map((c) => c / lower.modulus);
    const correction = lower.productModulo(error, inverse, factor);
    factor = ring.sum(
      factor,
      correction.map((c) => c * lower.modulus),
    );
  }
  return [factor, rings[rings.length - 1].quotient(product, factor)];
}
