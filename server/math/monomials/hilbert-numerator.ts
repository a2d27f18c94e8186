import type { Context } from "../base/context.js";
import type { Monomial, MonomialTable } from "../kernel/monomials.js";
import type { Exponents } from "./exponents.js";
import { type Measure, measureQuotient } from "./pivot-splitting.js";
import { byPosition, unitOf } from "./space.js";

/** A polynomial in t, as its non-zero coefficients by degree. */
export type Numerator = ReadonlyMap<number, bigint>;

class OverBudget extends Error {}

/**
 * The numerator, over Π (1 - t^weight), of the Hilbert series of a monomial ideal or submodule, from its minimal
 * generators. Undefined if that takes more steps than `budget`.
 */
export function leadingNumerator(
  table: MonomialTable,
  generators: readonly Monomial[],
  budget = Number.POSITIVE_INFINITY,
): Numerator | undefined {
  const numerators = new Numerators(table.order.grading, budget);
  let total: Numerator = new Map();
  try {
    for (const group of byPosition(table, generators)) {
      const unit = unitOf(table, group[0]);
      const exponents = group.map((generator) => table.exponents(table.quotient(generator, unit)));
      const ideal = numerators.addShifted(numerators.ofRing, measureQuotient(exponents, numerators), 0, -1n);
      total = numerators.addShifted(total, ideal, table.degree(unit), 1n);
    }
    return total;
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}

/** The numerator, over Π (1 - t^degree), of the Hilbert series of the sum of the quotients by some monomial ideals. */
export function quotientNumerator(
  context: Context,
  ideals: readonly (readonly Exponents[])[],
  degrees: readonly number[],
): Numerator {
  const numerators = new Numerators(degrees, Number.POSITIVE_INFINITY, context);
  const parts = ideals.map((ideal) => measureQuotient(ideal, numerators));
  return parts.reduce((total, part) => numerators.addShifted(total, part, 0, 1n));
}

export function requireTerms(context: Context, count: number): void {
  context.require("hilbertTerms", count, "The numerator of the Hilbert series has too many terms.");
}

/** The least degree in which two Hilbert functions differ. */
export function firstDifference(a: Numerator, b: Numerator): number {
  let least = Number.POSITIVE_INFINITY;
  for (const degree of [...a.keys(), ...b.keys()]) {
    if (a.get(degree) !== b.get(degree)) least = Math.min(least, degree);
  }
  return least;
}

class Numerators implements Measure<Numerator> {
  readonly ofRing: Numerator = new Map([[0, 1n]]);

  constructor(
    private readonly weights: readonly number[],
    private budget: number,
    /** With it, the number of terms is limited. */
    private readonly context?: Context,
  ) {}

  withIsolated(rest: Numerator, generator: Exponents): Numerator {
    const degree = generator.reduce((sum, e, variable) => sum + e * this.weights[variable], 0);
    return this.addShifted(rest, rest, degree, -1n);
  }

  product(a: Numerator, b: Numerator): Numerator {
    if (a.size > b.size) return this.product(b, a);
    let total: Numerator = new Map();
    for (const [degree, coefficient] of a) total = this.addShifted(total, b, degree, coefficient);
    return total;
  }

  joined(sum: Numerator, quotient: Numerator, variable: number, exponent: number): Numerator {
    return this.addShifted(sum, quotient, exponent * this.weights[variable], 1n);
  }

  addShifted(a: Numerator, b: Numerator, shift: number, factor: bigint): Numerator {
    this.spend(4 * (a.size + b.size));
    const sum = new Map(a);
    for (const [degree, coefficient] of b) {
      const total = (sum.get(degree + shift) ?? 0n) + factor * coefficient;
      if (total === 0n) sum.delete(degree + shift);
      else sum.set(degree + shift, total);
    }
    if (this.context) requireTerms(this.context, sum.size);
    return sum;
  }

  spend(steps: number): void {
    this.budget -= steps;
    if (this.budget < 0) throw new OverBudget();
  }
}
