// Dense polynomials modulo a prime, as lists of residues from the constant one up. They may end in zeros.

import { invert, multiply, negate } from "../field/prime";
import { List } from "../support/list";
import { addMultiple, denseFraction, listScale, trim } from "../univariate/dense";

/** The inner product of two arrays of residues. */
export function dot(a: usize, b: usize, count: i32, prime: u32): u32 {
  // The sum is kept twice: exactly modulo 2^64, and roughly in units of 2^32.
  let low = i64x2.splat(0);
  let high = low;
  const end = a + ((<usize>count) << 2);
  for (; a + 32 <= end; a += 32, b += 32) {
    const products = i64x2.add(
      fourProducts(v128.load(a), v128.load(b)),
      fourProducts(v128.load(a, 16), v128.load(b, 16)),
    );
    low = i64x2.add(low, products);
    high = i64x2.add(high, i64x2.shr_u(products, 32));
  }
  let exact = <u64>(i64x2.extract_lane(low, 0) + i64x2.extract_lane(low, 1));
  let units = <u64>(i64x2.extract_lane(high, 0) + i64x2.extract_lane(high, 1));
  for (; a < end; a += 4, b += 4) {
    const product = <u64>load<u32>(a) * <u64>load<u32>(b);
    exact += product;
    units += product >> 32;
  }
  return <u32>((((units % prime) << 32) + (exact - (units << 32))) % prime);
}

function fourProducts(a: v128, b: v128): v128 {
  return i64x2.add(i64x2.extmul_low_i32x4_u(a, b), i64x2.extmul_high_i32x4_u(a, b));
}

export function reversed(list: List<u32>): List<u32> {
  const result = new List<u32>(list.length);
  for (let i = 0; i < list.length; i++) result[i] = list[list.length - 1 - i];
  return result;
}

/** The coefficients of a·b from `start` to before `end`. */
function productPart(a: List<u32>, b: List<u32>, start: i32, end: i32, prime: u32): List<u32> {
  const backwards = reversed(b);
  const result = new List<u32>(end - start);
  for (let k = start; k < end; k++) {
    const first = max(0, k - b.length + 1);
    const count = min(k + 1, a.length) - first;
    if (count > 0) result[k - start] = dot(a.address(first), backwards.address(b.length - 1 - k + first), count, prime);
  }
  backwards.dispose();
  return result;
}

/** The polynomials modulo a monic one. Each element has as many coefficients as that one's degree. */
@unmanaged
export class ResidueRing {
  readonly degree: i32;
  /** The quotient of x^(2·degree − 1) by the modulus. */
  private reciprocal: List<u32>;

  /** It borrows the modulus. */
  constructor(
    readonly modulus: List<u32>,
    readonly prime: u32,
  ) {
    const degree = modulus.length - 1;
    const series = new List<u32>(degree);
    series[0] = 1;
    for (let k = 1; k < degree; k++) series[k] = negate(dot(series.data, modulus.address(degree - k), k, prime), prime);
    this.degree = degree;
    this.reciprocal = reversed(series);
    series.dispose();
  }

  derivative(): List<u32> {
    const result = new List<u32>(this.degree);
    for (let j = 0; j < this.degree; j++) result[j] = multiply(this.modulus[j + 1], j + 1, this.prime);
    return result;
  }

  /** By Barrett's reduction. */
  product(a: List<u32>, b: List<u32>): List<u32> {
    const degree = this.degree;
    const prime = this.prime;
    const result = productPart(a, b, 0, degree, prime);
    const high = productPart(a, b, degree, 2 * degree - 1, prime);
    const quotient = productPart(high, this.reciprocal, degree - 1, 2 * degree - 2, prime);
    const multiple = productPart(quotient, this.modulus, 0, degree, prime);
    addMultiple(result.data, multiple.data, degree, prime - 1, prime);
    high.dispose();
    quotient.dispose();
    multiple.dispose();
    return result;
  }

  /** By Euclid's algorithm. Null if the element shares a factor with the modulus. */
  inverse(element: List<u32>): List<u32> | null {
    const rest = trim(element.copy());
    const inverse = denseFraction(rest, this.modulus, 2, i32.MAX_VALUE, this.prime);
    const isUnit = rest.length === 1;
    inverse.resize(this.degree);
    if (isUnit) listScale(inverse, invert(rest[0], this.prime), this.prime);
    else inverse.dispose();
    rest.dispose();
    return isUnit ? inverse : null;
  }

  /** The N with Σ terms[k] / x^(k+1) = N / modulus, for a sequence that the modulus annihilates. */
  numerator(terms: List<u32>): List<u32> {
    const result = new List<u32>(this.degree);
    for (let j = 0; j < this.degree; j++) {
      result[j] = dot(this.modulus.address(j + 1), terms.data, this.degree - j, this.prime);
    }
    return result;
  }

  /** The first terms of the sequence that has this numerator. */
  sequence(numerator: List<u32>): List<u32> {
    const backwards = productPart(numerator, this.reciprocal, this.degree - 1, 2 * this.degree - 1, this.prime);
    const terms = reversed(backwards);
    backwards.dispose();
    return terms;
  }

  dispose(): void {
    this.reciprocal.dispose();
    heap.free(changetype<usize>(this));
  }
}
