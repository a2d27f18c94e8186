import { invert, multiply } from "../field/prime";
import { List } from "../support/list";
import { addMultiple, multiplyByWord, Natural, remainderByWord, setSmall, subtractMultiple, trim } from "./natural";
import { Residues } from "./residues";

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
    if (this.cofactorInverses.length < primes.length) {
      this.cofactorInverses.resize(primes.length);
      this.factors.resize(primes.length);
      this.weights.resize(primes.length);
      for (let j = 0; j < primes.length; j++) {
        this.cofactorInverses[j] = invert(remainderByWord(this.cofactors[j], primes[j]), primes[j]);
      }
    }
    for (let j = 0; j < primes.length; j++) {
      this.factors[j] = multiply(this.cofactorInverses[j], remainderByWord(scale, primes[j]), primes[j]);
    }
  }

  /** Turns to a value, and returns its size over the modulus, to within 2^-38. */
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
    target.length = 0;
    target.resize(length + 1);
    for (let j = 0; j < this.primes.length; j++) {
      const cofactor = this.cofactors[j];
      let carry = <u64>addMultiple(target, 0, cofactor, this.weights[j]);
      for (let place = cofactor.length; carry > 0; place++, carry >>= 32) {
        carry += target[place];
        target[place] = <u32>carry;
      }
    }
    const top = target[length] - subtractMultiple(target, 0, this.modulus, <u64>nearest(this.weightSum));
    target.length = length;
    this.isNegative = top !== 0;
    if (this.isNegative) negate(target);
    trim(target);
  }
}

/** In two's complement. */
function negate(n: Natural): void {
  let carry: u64 = 1;
  for (let place = 0; place < n.length; place++, carry >>= 32) {
    carry += ~n[place];
    n[place] = <u32>carry;
  }
}
