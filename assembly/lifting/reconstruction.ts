import { List } from "../support/list";
import { Cancellation } from "./cancellation";
import { Euclid } from "./euclid";
import { isOne, Natural, setProduct, setSmall } from "./natural";
import { Remainders } from "./remainders";
import { Residues } from "./residues";

/** An integer is believed once it is this small beside the modulus. */
const MARGIN: f64 = 1.0 / 4294967296.0;

/**
 * Rational reconstruction, one polynomial after another. Neighbouring coefficients mostly share a denominator,
 * and times that they are integers, which need half the primes and no Euclid.
 */
@unmanaged
export class Reconstruction {
  readonly remainders: Remainders;
  readonly fractions: Cancellation;
  private euclid: Euclid;
  private denominator: Natural = new List<u32>();
  private one: Natural = new List<u32>();
  private value: Natural = new List<u32>();

  constructor(residues: Residues) {
    this.remainders = new Remainders(residues);
    const euclid = new Euclid();
    this.euclid = euclid;
    this.fractions = new Cancellation(euclid);
    setSmall(this.one, 1);
    setSmall(this.denominator, 1);
  }

  /** Adds to `fractions` the values from `start` on. Returns the first that the primes do not determine, or `end`. */
  lift(start: i32, end: i32): i32 {
    const remainders = this.remainders;
    remainders.setScale(this.denominator);
    for (let value = start; value < end; value++) {
      if (remainders.select(value) < MARGIN) {
        remainders.combine(this.value);
        this.fractions.add(this.value, remainders.isNegative);
      } else if (!this.reconstruct(value)) {
        return value;
      }
    }
    return end;
  }

  /** Ends a polynomial. The next begins with the largest denominator that was left. */
  finish(): void {
    this.fractions.flush();
    this.denominator.assign(this.fractions.largestDenominator);
    this.fractions.begin(this.denominator);
    setSmall(this.fractions.largestDenominator, 1);
  }

  /** Tries a multiple of the running denominator first, and then one that has nothing to do with it. */
  private reconstruct(value: i32): bool {
    const euclid = this.euclid;
    const remainders = this.remainders;
    let known = this.denominator;
    if (!this.findFraction()) {
      if (isOne(known)) return false;
      known = this.one;
      remainders.setScale(known);
      remainders.select(value);
      if (!this.findFraction()) return false;
    }
    const isNegative = remainders.isNegative !== euclid.isCofactorNegative;
    setProduct(this.value, known, euclid.cofactor);
    this.denominator.assign(this.value);
    this.value.assign(euclid.smaller);
    this.fractions.begin(this.denominator);
    this.fractions.add(this.value, isNegative);
    remainders.setScale(this.denominator);
    return true;
  }

  private findFraction(): bool {
    this.remainders.combine(this.value);
    return this.euclid.findFraction(this.value, this.remainders.modulus);
  }
}
