import { LIMITS, limitExceeded } from "../limits.js";
import { multisets } from "../math/monomials/exponents.js";
import type { Polynomial, Ring } from "../math/polynomials/ring.js";

const MOST_BITS = LIMITS.digits * Math.log2(10) + 1;
/** A product of terms counts once more for each so many bits of its coefficient, and each so many variables. */
const BITS_PER_PRODUCT = 1024;
const VARIABLES_PER_PRODUCT = 64;
/** A term that comes from applying relations costs about as much as this many. */
const REORDERING_PRODUCTS = 10;

/** Upper bounds on a polynomial's size. */
interface Extent {
  readonly terms: number;
  readonly degrees: readonly number[];
  readonly totalDegree: number;
}

/** Refuses a product or power, before it is expanded, if it would take one request past the limits. */
export class ExpansionBudget {
  private productsLeft: number = LIMITS.expansionProducts;

  constructor(private readonly ring: Ring) {}

  chargeProduct(a: Polynomial, b: Polynomial): void {
    const bits = this.checkDigits(a) + this.checkDigits(b);
    const products = a.monomials.length * b.monomials.length;
    if (products <= 1 && bits < BITS_PER_PRODUCT) return;
    if (products > LIMITS.expansionTerms) {
      const [left, right] = [this.extentOf(a), this.extentOf(b)];
      const degrees = left.degrees.map((degree, variable) => degree + right.degrees[variable]);
      checkTerms(monomialsWithin(degrees, left.totalDegree + right.totalDegree));
    }
    this.charge(products, bits);
  }

  chargePower(base: Polynomial, exponent: number): void {
    const extent = this.extentOf(base);
    if (extent.degrees.some((degree) => degree * exponent > LIMITS.exponent)) {
      throw limitExceeded("exponent", "This power has too large an exponent.");
    }
    const coefficientBits = this.checkDigits(base) * exponent;
    if (extent.terms <= 1) {
      if (coefficientBits > MOST_BITS) throw tooManyDigits();
      if (coefficientBits >= BITS_PER_PRODUCT) this.charge(1, coefficientBits);
      return;
    }
    checkTerms(termsOfPower(extent, exponent));
    const multinomialBits = this.ring.field.characteristic === 0n ? exponent * Math.log2(extent.terms) : 0;
    // `power` forms each power of all terms but the first, and each binomial coefficient as an integer.
    const rest = { ...extent, terms: extent.terms - 1 };
    this.charge(exponent, exponent);
    for (let k = 0; k <= exponent; k++)
      this.charge(termsOfPower(rest, k) * extent.terms, coefficientBits + multinomialBits);
  }

  /** In a non-commutative product, which cannot be estimated beforehand: for the product of two terms. */
  chargeReordering(product: Polynomial): void {
    this.charge(REORDERING_PRODUCTS * product.monomials.length, this.checkDigits(product));
  }

  /** Returns the bits of the largest coefficient. */
  checkDigits({ coefficients }: Polynomial): number {
    let bits = 0;
    for (let i = 0; i < coefficients.length; i++) bits = Math.max(bits, this.ring.field.growth(coefficients[i]));
    if (bits > MOST_BITS) throw tooManyDigits();
    return bits;
  }

  private charge(products: number, bits: number): void {
    const variables = this.ring.variables.length;
    this.productsLeft -=
      products * (1 + Math.floor(bits / BITS_PER_PRODUCT) + Math.floor(variables / VARIABLES_PER_PRODUCT));
    if (this.productsLeft < 0)
      throw limitExceeded("expansionProducts", "Multiplying out the input takes too many products.");
  }

  private extentOf({ monomials }: Polynomial): Extent {
    const degrees = new Array<number>(this.ring.monomials.width).fill(0);
    let totalDegree = 0;
    for (let i = 0; i < monomials.length; i++) {
      const exponents = this.ring.monomials.exponents(monomials[i]);
      let sum = 0;
      for (let variable = 0; variable < degrees.length; variable++) {
        degrees[variable] = Math.max(degrees[variable], exponents[variable]);
        sum += exponents[variable];
      }
      totalDegree = Math.max(totalDegree, sum);
    }
    return { terms: monomials.length, degrees, totalDegree };
  }
}

function tooManyDigits(): Error {
  return limitExceeded("digits", "A coefficient grows to too many digits.");
}

function checkTerms(terms: number): void {
  if (terms > LIMITS.expansionTerms) throw limitExceeded("expansionTerms", "Multiplied out, this has too many terms.");
}

function termsOfPower({ terms, degrees, totalDegree }: Extent, exponent: number): number {
  const powerDegrees = degrees.map((degree) => degree * exponent);
  return Math.min(multisets(terms, exponent), monomialsWithin(powerDegrees, totalDegree * exponent));
}

function monomialsWithin(degrees: readonly number[], totalDegree: number): number {
  const occurring = degrees.filter((degree) => degree > 0);
  const box = occurring.reduce((count, degree) => count * (degree + 1), 1);
  return Math.min(box, multisets(occurring.length + 1, totalDegree));
}
