import type { MonomialTable } from "../../kernel/monomials.js";
import { gcd } from "../numbers/euclid.js";
import type { Rational } from "../rings/field.js";
import { RATIONALS, rational } from "../rings/rationals.js";
import type { Polynomial } from "../rings/ring.js";
import { IntegerTerms, type Term, type Workspace } from "./workspace.js";

interface ClearedCoefficients {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** Integers over one denominator, so that a gcd is taken for each row and not for each term. */
export class RationalWorkspace implements Workspace<Rational> {
  private readonly terms: IntegerTerms;
  private readonly cleared = new WeakMap<ArrayLike<Rational>, ClearedCoefficients>();
  private denominator = 1n;

  constructor(table: MonomialTable) {
    this.terms = new IntegerTerms(table);
  }

  add({ monomials, coefficients }: Polynomial<Rational>, factor: Rational, skipped = -1): void {
    const { numerators, denominator } = this.clear(coefficients);
    const multiplier = factor.numerator * this.extendDenominator(factor.denominator * denominator);
    this.terms.add(monomials, numerators, multiplier, skipped);
  }

  takeLargest(): Term<Rational> | undefined {
    return this.terms.takeLargest(RATIONALS, (integer) => rational(integer, this.denominator));
  }

  /** Makes the common denominator a multiple of `needed`, and returns their quotient. */
  private extendDenominator(needed: bigint): bigint {
    if (this.terms.isEmpty) this.denominator = 1n;
    const scale = needed / gcd(this.denominator, needed);
    if (scale !== 1n) {
      this.terms.scale(scale);
      this.denominator *= scale;
    }
    return this.denominator / needed;
  }

  private clear(coefficients: ArrayLike<Rational>): ClearedCoefficients {
    let cleared = this.cleared.get(coefficients);
    if (!cleared) {
      const fractions = Array.from(coefficients);
      const denominator = fractions.reduce((lcm, c) => lcm * (c.denominator / gcd(lcm, c.denominator)), 1n);
      cleared = { numerators: fractions.map((c) => c.numerator * (denominator / c.denominator)), denominator };
      this.cleared.set(coefficients, cleared);
    }
    return cleared;
  }
}
