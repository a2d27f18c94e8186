import { invert, multiply } from "../field/prime";
import { List } from "../support/list";
import { multiplyByWord, Natural, remainderByWord, setSmall, subtractMultiple, trim } from "./natural";
import { Residues } from "./residues";

const WRAPPED_SUMS = memory.data(32, 16);
const HIGH_SUMS = memory.data(32, 16);

/**
 * The Chinese remainder theorem in its explicit form (Montgomery and Silverman). With M the product of the primes,
 * x = Σ y_j M / p_j - q M, where y_j is x over M / p_j modulo p_j. So x / M is the fractional part of Σ y_j / p_j.
 */
@unmanaged
export class Remainders {
  readonly modulus: Natural = new List<u32>();
  /** Of the last value that was combined. */
  isNegative: bool = false;
  private primes: List<u32> = new List<u32>();
  /** For each prime, the product of the others. */
  private cofactors: List<Natural> = new List<Natural>();
  /** Their limbs, four places at a time: those of each cofactor in turn. */
  private limbTable: List<u32> = new List<u32>();
  private cofactorInverses: List<u32> = new List<u32>();
  /** What turns a residue into its y_j: the inverse of the cofactor, times the scale. */
  private factors: List<u32> = new List<u32>();
  private weights: List<u32> = new List<u32>();
  private weightSum: f64 = 0;

  constructor(private residues: Residues) {
    setSmall(this.modulus, 1);
  }

  /** Takes in the next of the primes that the residues have. The scale must be set afterwards. */
  addPrime(prime: u32): void {
    for (let j = 0; j < this.primes.length; j++) multiplyByWord(this.cofactors[j], prime);
    this.cofactors.push(this.modulus.copy());
    multiplyByWord(this.modulus, prime);
    this.primes.push(prime);
  }

  /** From now on, values are taken times this number. */
  setScale(scale: Natural): void {
    const primes = this.primes;
    if (this.cofactorInverses.length < primes.length) this.tabulate();
    for (let j = 0; j < primes.length; j++) {
      this.factors[j] = multiply(this.cofactorInverses[j], remainderByWord(scale, primes[j]), primes[j]);
    }
  }

  /** Turns to a value, and returns its size over the modulus, to within 2^-37. */
  select(value: i32): f64 {
    const primes = this.primes;
    let sum: f64 = 0;
    for (let j = 0; j < primes.length; j++) {
      const weight = multiply(this.residues.images[j][value], this.factors[j], primes[j]);
      this.weights[j] = weight;
      sum += <f64>weight / <f64>primes[j];
    }
    this.weightSum = sum;
    return abs(sum - nearest(sum));
  }

  /** The size of the selected value's representative that lies nearest to zero. */
  combine(target: Natural): void {
    const length = this.modulus.length;
    const count = this.primes.length;
    target.resize(length + 4);
    let carry: u64 = 0;
    for (let place = 0; place <= length; place += 4) {
      sumProducts(this.limbTable.address(place * count), this.weights.data, count);
      for (let lane = 0; lane < 4; lane++) {
        const highSum = load<u64>(HIGH_SUMS + (lane << 3));
        carry += load<u64>(WRAPPED_SUMS + (lane << 3)) - (highSum << 32);
        target[place + lane] = <u32>carry;
        carry = (carry >> 32) + highSum;
      }
    }
    const top = target[length] - subtractMultiple(target, 0, this.modulus, <u64>nearest(this.weightSum));
    target.length = length;
    this.isNegative = top !== 0;
    if (this.isNegative) negate(target);
    trim(target);
  }

  private tabulate(): void {
    const primes = this.primes;
    const count = primes.length;
    this.cofactorInverses.resize(count);
    this.factors.resize(count);
    this.weights.resize(count);
    this.limbTable.length = 0;
    this.limbTable.resize((this.modulus.length + 4) * count);
    for (let j = 0; j < count; j++) {
      const cofactor = this.cofactors[j];
      this.cofactorInverses[j] = invert(remainderByWord(cofactor, primes[j]), primes[j]);
      for (let place = 0; place < cofactor.length; place++) {
        this.limbTable[(place & ~3) * count + 4 * j + (place & 3)] = cofactor[place];
      }
    }
  }
}

/** For four places, sums the products of limbs and weights modulo 2^64, and their high words apart. */
function sumProducts(limbs: usize, weights: usize, count: i32): void {
  let first = i64x2.splat(0);
  let second = first;
  let firstHigh = first;
  let secondHigh = first;
  for (let at: usize = 0, end = (<usize>count) << 2; at < end; at += 4) {
    const low = i64x2.extmul_low_i32x4_u(v128.load(limbs + 4 * at), v128.load32_splat(weights + at));
    const high = i64x2.extmul_high_i32x4_u(v128.load(limbs + 4 * at), v128.load32_splat(weights + at));
    first = i64x2.add(first, low);
    second = i64x2.add(second, high);
    firstHigh = i64x2.add(firstHigh, i64x2.shr_u(low, 32));
    secondHigh = i64x2.add(secondHigh, i64x2.shr_u(high, 32));
  }
  v128.store(WRAPPED_SUMS, first);
  v128.store(WRAPPED_SUMS, second, 16);
  v128.store(HIGH_SUMS, firstHigh);
  v128.store(HIGH_SUMS, secondHigh, 16);
}

/** In two's complement. */
function negate(n: Natural): void {
  let carry: u64 = 1;
  for (let place = 0; place < n.length; place++, carry >>= 32) {
    carry += ~n[place];
    n[place] = <u32>carry;
  }
}
