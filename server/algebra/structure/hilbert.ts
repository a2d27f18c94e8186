import type { Monomial, MonomialTable } from "../../kernel/monomials.js";
import { byPosition, unitOf } from "../rings/vectors.js";

type Exponents = readonly number[];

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
  const splitting = new PivotSplitting(table.order.grading, budget);
  let total: Numerator = new Map();
  try {
    for (const group of byPosition(table, generators)) {
      const unit = unitOf(table, group[0]);
      const quotient = splitting.numerator(group.map((generator) => table.exponents(table.quotient(generator, unit))));
      const ideal = splitting.addShifted(new Map([[0, 1n]]), quotient, 0, -1n);
      total = splitting.addShifted(total, ideal, table.degree(unit), 1n);
    }
    return total;
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}

/** The least degree in which two Hilbert functions differ. */
export function firstDifference(a: Numerator, b: Numerator): number {
  let least = Number.POSITIVE_INFINITY;
  for (const degree of [...a.keys(), ...b.keys()]) {
    if (a.get(degree) !== b.get(degree)) least = Math.min(least, degree);
  }
  return least;
}

/** The numerator N of a quotient. It uses N(I) = N(I + p) + t^deg(p) N(I : p) for a pivot p, a power of the commonest variable. */
class PivotSplitting {
  constructor(
    private readonly weights: readonly number[],
    private budget: number,
  ) {}

  numerator(generators: readonly Exponents[]): Numerator {
    this.spend(generators.length * this.weights.length);
    const occurrences = this.weights.map((_, variable) => generators.filter((g) => g[variable] > 0).length);
    const isIsolated = (g: Exponents): boolean => g.every((e, variable) => e === 0 || occurrences[variable] === 1);
    const entangled = generators.filter((g) => !isIsolated(g));

    let result: Numerator = new Map([[0, 1n]]);
    if (entangled.length > 0) result = this.split(entangled, occurrences.indexOf(Math.max(...occurrences)));
    for (const generator of generators.filter(isIsolated)) {
      const degree = generator.reduce((sum, e, variable) => sum + e * this.weights[variable], 0);
      result = this.addShifted(result, result, degree, -1n);
    }
    return result;
  }

  private split(generators: readonly Exponents[], variable: number): Numerator {
    const exponents = generators.map((g) => g[variable]).filter((e) => e > 0);
    // The lower median is below the exponent of a pure power among the generators, so both parts are simpler.
    const median = exponents.sort((a, b) => a - b)[(exponents.length - 1) >> 1];
    const pivot = this.weights.map((_, i) => (i === variable ? median : 0));
    const sum = [pivot, ...generators.filter((g) => g[variable] < median)];
    const quotient = this.minimal(
      generators.map((g) => g.with(variable, Math.max(0, g[variable] - median))),
      variable,
    );
    return this.addShifted(this.numerator(sum), this.numerator(quotient), median * this.weights[variable], 1n);
  }

  /** Only a generator that has lost `variable` altogether can have come to divide another one. */
  private minimal(generators: readonly Exponents[], variable: number): Exponents[] {
    const divisors = generators.filter((g) => g[variable] === 0);
    this.spend(generators.length * divisors.length);
    return generators.filter((g) => !divisors.some((d) => d !== g && d.every((e, i) => e <= g[i])));
  }

  addShifted(a: Numerator, b: Numerator, shift: number, sign: bigint): Numerator {
    this.spend(4 * (a.size + b.size));
    const sum = new Map(a);
    for (const [degree, coefficient] of b) {
      const total = (sum.get(degree + shift) ?? 0n) + sign * coefficient;
      if (total === 0n) sum.delete(degree + shift);
      else sum.set(degree + shift, total);
    }
    return sum;
  }

  private spend(steps: number): void {
    this.budget -= steps;
    if (this.budget < 0) throw new OverBudget();
  }
}
