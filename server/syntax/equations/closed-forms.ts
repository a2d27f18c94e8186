import { LIMITS, limitExceeded } from "../../limits.js";
import type { Coefficient } from "../../math/domains/field.js";
import { isZero, type Polynomial, type Ring } from "../../math/polynomials/ring.js";
import { Expansion } from "../expansion.js";
import { PLAIN } from "../notation.js";

/** A polynomial times an exponential, which is described by some numbers: its bases, or its rates. */
export interface ClosedTerm {
  readonly exponential: readonly Coefficient[];
  readonly polynomial: Polynomial;
}

/** No two terms have the same exponential, and none is zero. */
export type ClosedForm = readonly ClosedTerm[];

/** How the numbers of exponentials combine in a product. */
export interface ExponentialLaw {
  readonly unit: readonly Coefficient[];
  combine(a: Coefficient, b: Coefficient): Coefficient;
  inverse(a: Coefficient): Coefficient;
}

/** Sums and products of polynomials times exponentials. */
export class ClosedForms {
  readonly polynomials: Expansion;

  constructor(
    readonly ring: Ring,
    readonly law: ExponentialLaw,
  ) {
    this.polynomials = new Expansion(ring);
  }

  of(polynomial: Polynomial, exponential = this.law.unit): ClosedForm {
    return isZero(polynomial) ? [] : [{ exponential, polynomial }];
  }

  constant(value: Coefficient, exponential = this.law.unit): ClosedForm {
    return this.ring.field.isZero(value)
      ? []
      : this.of({ monomials: [this.ring.monomials.one], coefficients: [value] }, exponential);
  }

  /** The polynomial that a form is, if it has no exponential. */
  asPolynomial(form: ClosedForm): Polynomial | undefined {
    if (form.length === 0) return { monomials: [], coefficients: [] };
    return form.length === 1 && this.keyOf(form[0].exponential) === this.keyOf(this.law.unit)
      ? form[0].polynomial
      : undefined;
  }

  asConstant(form: ClosedForm): Coefficient | undefined {
    const polynomial = this.asPolynomial(form);
    if (!polynomial) return undefined;
    return isZero(polynomial) ? this.ring.field.fromInteger(0n) : this.constantPart(polynomial);
  }

  sum(terms: readonly ClosedTerm[]): ClosedForm {
    const groups = new Map<string, ClosedTerm[]>();
    for (const term of terms) {
      const key = this.keyOf(term.exponential);
      const group = groups.get(key) ?? [];
      group.push(term);
      groups.set(key, group);
    }
    if (groups.size > LIMITS.exponentials)
      throw limitExceeded("exponentials", "This has too many different exponentials.");
    return [...groups.values()].flatMap((group) =>
      this.of(this.polynomials.sum(group.map(({ polynomial }) => polynomial)), group[0].exponential),
    );
  }

  product(left: ClosedForm, right: ClosedForm): ClosedForm {
    const times = (a: ClosedTerm, b: ClosedTerm): ClosedTerm => ({
      exponential: a.exponential.map((value, i) => this.law.combine(value, b.exponential[i])),
      polynomial: this.polynomials.multiply(a.polynomial, b.polynomial),
    });
    return this.sum(left.flatMap((a) => right.map((b) => times(a, b))));
  }

  power(base: ClosedForm, exponent: number): ClosedForm {
    const polynomial = this.asPolynomial(base);
    if (polynomial) return this.of(this.polynomials.power(polynomial, exponent));
    if (exponent === 0) return this.constant(this.ring.field.one);
    const root = this.power(base, exponent >> 1);
    const square = this.product(root, root);
    for (const { exponential } of square) this.polynomials.checked({ monomials: [], coefficients: exponential });
    return exponent % 2 === 0 ? square : this.product(square, base);
  }

  /** Only a constant times an exponential has one. */
  inverse(form: ClosedForm): ClosedForm | undefined {
    const factor = form.length === 1 ? this.constantPart(form[0].polynomial) : undefined;
    if (factor === undefined) return undefined;
    return this.constant(
      this.ring.field.invert(factor),
      form[0].exponential.map((value) => this.law.inverse(value)),
    );
  }

  private constantPart({ monomials, coefficients }: Polynomial): Coefficient | undefined {
    return monomials.length === 1 && monomials[0] === this.ring.monomials.one ? coefficients[0] : undefined;
  }

  private keyOf(exponential: readonly Coefficient[]): string {
    return exponential.map((value) => PLAIN.coefficient(this.ring.field, value)).join();
  }
}
