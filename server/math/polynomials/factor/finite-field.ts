// Factoring in one variable over a finite field (Cantor and Zassenhaus 1981).

import { range } from "../../base/lists.js";
import { univariateRing } from "../../domains/fast-univariate.js";
import type { Coefficient, Field } from "../../domains/field.js";
import type { Combine, Univariate, UnivariateRing } from "../../domains/univariate.js";
import type { Kernel } from "../../kernel/kernel.js";
import { randomElement, randomUnit, sizeOf } from "../gcd/points.js";

/** The product of all the irreducible factors of one degree. */
export interface EqualDegreePart<C extends Coefficient = Coefficient> {
  readonly product: Univariate<C>;
  readonly degree: number;
}

/** Factors a monic polynomial without multiple roots. */
export class FiniteFieldFactoring<C extends Coefficient> {
  private readonly line: UnivariateRing<C>;
  private readonly size: bigint;
  /** The q-th power of each power of the variable. The q-th power of a polynomial is a combination of them. */
  private readonly frobenius: Univariate<C>[];
  readonly parts: EqualDegreePart<C>[];

  constructor(
    private readonly kernel: Kernel,
    private readonly field: Field<C>,
    polynomial: Univariate<C>,
  ) {
    const line = univariateRing(kernel, field);
    this.line = line;
    this.size = sizeOf(field) as bigint;
    const step = line.powerModulo(line.variable, this.size, polynomial);
    this.frobenius = [line.one];
    while (this.frobenius.length < polynomial.length - 1) {
      this.frobenius.push(line.productModulo(step, this.frobenius[this.frobenius.length - 1], polynomial));
    }
    this.parts = line.withRows(this.frobenius, (raise) => this.byDegree(polynomial, raise));
  }

  /** The degree of each irreducible factor. */
  degrees(): number[] {
    return this.parts.flatMap(({ product, degree }) => range((product.length - 1) / degree).map(() => degree));
  }

  factors(): Univariate<C>[] {
    return this.line.withRows(this.frobenius, (raise) => this.parts.flatMap((part) => this.split(part, raise)));
  }

  private byDegree(polynomial: Univariate<C>, raise: Combine<C>): EqualDegreePart<C>[] {
    const { line } = this;
    const parts: EqualDegreePart<C>[] = [];
    let rest = polynomial;
    let power = line.variable;
    for (let degree = 1; 2 * degree < rest.length; degree++) {
      power = raise(power);
      const product = line.gcd(rest, line.difference(power, line.variable));
      if (product.length === 1) continue;
      parts.push({ product, degree });
      rest = line.quotient(rest, product);
    }
    return rest.length > 1 ? [...parts, { product: rest, degree: rest.length - 1 }] : parts;
  }

  private split({ product, degree }: EqualDegreePart<C>, raise: Combine<C>): Univariate<C>[] {
    const { line } = this;
    let factors = [product];
    while (factors.length * degree < product.length - 1) {
      let conjugate = line.trimmed(product.slice(1).map(() => randomElement(this.kernel, this.field, 0) as C));
      let trace = conjugate;
      for (let i = 1; i < degree; i++) {
        conjugate = raise(conjugate);
        trace = line.sum(trace, conjugate);
      }
      factors = factors.flatMap((factor) => (factor.length - 1 === degree ? [factor] : halves(line, factor, trace)));
    }
    return factors;
  }
}

/** Splits a polynomial by a residue that is a random constant modulo each of its irreducible factors. */
function halves<C extends Coefficient>(
  line: UnivariateRing<C>,
  product: Univariate<C>,
  residue: Univariate<C>,
): Univariate<C>[] {
  const size = sizeOf(line.field) as bigint;
  let test = line.remainder(residue, product);
  if (size % 2n === 1n) {
    test = line.difference(line.powerModulo(test, size / 2n, product), line.one);
  } else {
    for (let square = test, rest = size; rest > 2n; rest /= 2n) {
      square = line.productModulo(square, square, product);
      test = line.sum(test, square);
    }
  }
  const half = line.gcd(product, test);
  return [half, line.quotient(product, half)].filter((part) => part.length > 1);
}

/** The distinct roots, in a finite field, of a polynomial that is not zero. */
export function rootsInField<C extends Coefficient>(kernel: Kernel, field: Field<C>, polynomial: Univariate<C>): C[] {
  const line = univariateRing(kernel, field);
  const power = line.powerModulo(line.variable, sizeOf(field) as bigint, polynomial);
  const pending = [line.gcd(polynomial, line.difference(power, line.variable))];
  const roots: C[] = [];
  for (let product = pending.pop(); product; product = pending.pop()) {
    if (product.length === 2) roots.push(field.negate(product[0]));
    if (product.length <= 2) continue;
    const residue = [randomElement(kernel, field, 0), randomUnit(kernel, field, 0)] as C[];
    pending.push(...halves(line, product, residue));
  }
  return roots;
}
