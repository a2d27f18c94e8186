/** Leading parts of this size keep every step of Lehmer's method exact in floats. */
const LEADING_BITS = 50;
const SMALL = 1n << BigInt(LEADING_BITS);

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of bits of |n|, or up to three more. */
export function bitLength(n: bigint): number {
  const size = Math.abs(Number(n));
  if (size === 0) return 0;
  return size < Number.POSITIVE_INFINITY ? Math.floor(Math.log2(size)) + 1 : 4 * abs(n).toString(16).length;
}

/**
 * Euclid's algorithm on larger >= smaller >= 0, many steps at a time (Lehmer's method).
 * With cofactors, each remainder is its cofactor times the first `smaller`, modulo the first `larger`.
 */
class RemainderSequence {
  largerCofactor = 0n;
  smallerCofactor = 1n;
  private shift: number;

  constructor(
    public larger: bigint,
    public smaller: bigint,
    private readonly withCofactors: boolean,
  ) {
    this.shift = Math.max(0, bitLength(larger) - LEADING_BITS);
  }

  /** Takes all the steps that the leading bits decide. False if they decide none, as before any quotient above 2^26. */
  leap(): boolean {
    let high = this.alignedLeadingPart();
    let low = Number(this.smaller >> BigInt(this.shift));
    let [a, b, c, d] = [1, 0, 0, 1];
    while (low + c > 0 && low + d > 0) {
      const quotient = Math.floor((high + a) / (low + c));
      if (quotient !== Math.floor((high + b) / (low + d))) break;
      const nextC = a - quotient * c;
      const nextD = b - quotient * d;
      const nextLow = high - quotient * low;
      a = c;
      b = d;
      high = low;
      c = nextC;
      d = nextD;
      low = nextLow;
    }
    if (b === 0) return false;
    this.transform(BigInt(a), BigInt(b), BigInt(c), BigInt(d));
    return true;
  }

  step(quotient: bigint): void {
    this.transform(0n, 1n, 1n, -quotient);
  }

  private transform(a: bigint, b: bigint, c: bigint, d: bigint): void {
    const { larger, smaller, largerCofactor, smallerCofactor } = this;
    this.larger = a * larger + b * smaller;
    this.smaller = c * larger + d * smaller;
    if (!this.withCofactors) return;
    this.largerCofactor = a * largerCofactor + b * smallerCofactor;
    this.smallerCofactor = c * largerCofactor + d * smallerCofactor;
  }

  private alignedLeadingPart(): number {
    const leading = Number(this.larger >> BigInt(this.shift));
    const bits = leading === 0 ? bitLength(this.larger) : this.shift + Math.floor(Math.log2(leading)) + 1;
    this.shift = Math.max(0, bits - LEADING_BITS);
    return Number(this.larger >> BigInt(this.shift));
  }
}

export function gcd(a: bigint, b: bigint): bigint {
  let larger = abs(b);
  let smaller = larger === 0n ? abs(a) : abs(a) % larger;
  if (larger === 0n) return smaller;
  if (smaller >= SMALL) {
    const sequence = new RemainderSequence(larger, smaller, false);
    while (sequence.smaller >= SMALL) {
      if (!sequence.leap()) sequence.step(sequence.larger / sequence.smaller);
    }
    ({ larger, smaller } = sequence);
  }
  return smaller === 0n ? larger : BigInt(smallGcd(Number(smaller), Number(larger % smaller)));
}

function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const remainder = a - Math.floor(a / b) * b;
    a = b;
    b = remainder;
  }
  return a;
}

/** The inverse, in [0, modulus), of a residue in (0, modulus) that is coprime to the modulus. */
export function inverseModulo(residue: bigint, modulus: bigint): bigint {
  const sequence = new RemainderSequence(modulus, residue, true);
  while (sequence.smaller !== 0n) {
    if (!sequence.leap()) sequence.step(sequence.larger / sequence.smaller);
  }
  return sequence.largerCofactor < 0n ? sequence.largerCofactor + modulus : sequence.largerCofactor;
}

/**
 * A fraction [numerator, denominator] that is congruent to a residue in [0, modulus), and whose two parts multiply to
 * less than modulus / margin. Such a fraction shows as a quotient above the margin, which must be at least 2^27.
 */
export function smallFraction(residue: bigint, modulus: bigint, margin: bigint): [bigint, bigint] | undefined {
  if (residue === 0n) return [0n, 1n];
  const sequence = new RemainderSequence(modulus, residue, true);
  while (sequence.smaller !== 0n) {
    if (sequence.leap()) continue;
    const { smaller, smallerCofactor } = sequence;
    const quotient = sequence.larger / smaller;
    if (quotient > margin) return smallerCofactor < 0n ? [-smaller, -smallerCofactor] : [smaller, smallerCofactor];
    sequence.step(quotient);
  }
  return undefined;
}
