/** The bits of the float 2^52. An integer below 2^52, put in its low bits, is added to it. */
const TWO_TO_52_BITS: i64 = 0x4330000000000000;

/**
 * Sums of products modulo a prime, four at a time: 32 bytes that hold four 64-bit sums.
 * A sum stays below 2^63, either because few enough products go into it, or by correction,
 * which keeps its high word below the prime.
 */
// biome-ignore lint/complexity/noStaticOnlyClass: the linter's parser takes `@inline` on methods only
export class Sums {
  /** Whether `count` products could overflow a sum that is not corrected. */
  static needCorrection(count: i32, prime: u32): bool {
    return <f64>count * <f64>prime * <f64>prime >= 9e18;
  }

  /** The prime, in the high word of each sum. */
  @inline
  static correction(prime: u32): v128 {
    return i64x2.splat((<i64>prime) << 32);
  }

  /** Adds a[i] * b[i] to sum i. Callers pass a constant for `corrected`. */
  @inline
  static addProducts(sums: usize, offset: usize, a: v128, b: v128, corrected: bool, correction: v128): void {
    let low = i64x2.add(v128.load(sums + offset), i64x2.extmul_low_i32x4_u(a, b));
    let high = i64x2.add(v128.load(sums + offset, 16), i64x2.extmul_high_i32x4_u(a, b));
    if (corrected) {
      // A high word below the prime wraps around in the subtraction, so the minimum leaves it alone.
      low = i32x4.min_u(low, i32x4.sub(low, correction));
      high = i32x4.min_u(high, i32x4.sub(high, correction));
    }
    v128.store(sums + offset, low);
    v128.store(sums + offset, high, 16);
  }

  /** The first two sums of a pair, with a[i] * x[i] + b[i] * y[i] added. One correction serves for two products. */
  @inline
  static plusLow(pair: v128, a: v128, x: v128, b: v128, y: v128, corrected: bool, correction: v128): v128 {
    const sum = i64x2.add(pair, i64x2.add(i64x2.extmul_low_i32x4_u(a, x), i64x2.extmul_low_i32x4_u(b, y)));
    return corrected ? i32x4.min_u(sum, i32x4.sub(sum, correction)) : sum;
  }

  /** The same for the last two. */
  @inline
  static plusHigh(pair: v128, a: v128, x: v128, b: v128, y: v128, corrected: bool, correction: v128): v128 {
    const sum = i64x2.add(pair, i64x2.add(i64x2.extmul_high_i32x4_u(a, x), i64x2.extmul_high_i32x4_u(b, y)));
    return corrected ? i32x4.min_u(sum, i32x4.sub(sum, correction)) : sum;
  }

  /** The residue of one sum, without a division. */
  @inline
  static residue(sum: u64, prime: u32, reciprocal: f64): u32 {
    const quotient = <u32>reinterpret<u64>(<f64>(<i64>sum) * reciprocal + reinterpret<f64>(TWO_TO_52_BITS));
    const remainder = <u32>sum - quotient * prime;
    return min(remainder, remainder + prime);
  }

  /** The four residues. `reciprocal` holds 1 / prime as floats, and `primes` the prime as words. */
  @inline
  static residues(sums: usize, primes: v128, reciprocal: v128): v128 {
    return Sums.residuesOf(v128.load(sums), v128.load(sums, 16), primes, reciprocal, reciprocal);
  }

  /** The same for two pairs of sums, each with the reciprocals of its own primes. */
  @inline
  static residuesOf(low: v128, high: v128, primes: v128, ofLow: v128, ofHigh: v128): v128 {
    const quotients = Sums.lowWords(Sums.nearestQuotients(low, ofLow), Sums.nearestQuotients(high, ofHigh));
    // The remainder lies strictly between -prime and prime, so 32 bits determine it.
    const remainders = i32x4.sub(Sums.lowWords(low, high), i32x4.mul(quotients, primes));
    return i32x4.min_u(remainders, i32x4.add(remainders, primes));
  }

  /** Minus each of four residues. */
  @inline
  static negated(residues: v128, primes: v128): v128 {
    return i32x4.min_u(i32x4.sub(primes, residues), i32x4.neg(residues));
  }

  @inline
  static clear(sums: usize): void {
    v128.store(sums, i32x4.splat(0));
    v128.store(sums, i32x4.splat(0), 16);
  }

  /** Each low word of the result is that of sum / prime, rounded. The quotient must be below 2^50. */
  @inline
  private static nearestQuotients(pair: v128, reciprocal: v128): v128 {
    const bias = i64x2.splat(TWO_TO_52_BITS);
    const high = f64x2.sub(v128.or(i64x2.shr_u(pair, 32), bias), bias);
    const low = f64x2.sub(v128.or(v128.and(pair, i64x2.splat(0xffffffff)), bias), bias);
    const value = f64x2.add(f64x2.mul(high, f64x2.splat(4294967296)), low);
    return f64x2.add(f64x2.mul(value, reciprocal), bias);
  }

  @inline
  private static lowWords(first: v128, second: v128): v128 {
    return v128.shuffle<u32>(first, second, 0, 2, 4, 6);
  }
}
