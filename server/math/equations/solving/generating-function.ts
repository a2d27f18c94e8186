import { range } from "../../base/lists.js";
import type { Coefficient } from "../../domains/field.js";
import { UnivariateRing } from "../../domains/univariate.js";
import type { Kernel } from "../../kernel/kernel.js";
import { UnivariateFactoring } from "../../polynomials/factor/factor.js";
import { isForm, type Value } from "../values.js";
import type { CompletedSolution, SequenceSolution } from "./solution.js";

/** Longer ones are of no use to a reader, and slow to cancel. */
const MOST_TERMS = 200;

/** Coefficients from the constant one up. The denominator starts with 1. */
export interface GeneratingFunction {
  readonly numerator: readonly Value[];
  readonly denominator: readonly Coefficient[];
}

/** Σ w(n) z^n over n >= 0, for one index. It asks the solution for values, so it comes before `settle`. */
export function generatingFunction(solution: CompletedSolution, unknown: number): GeneratingFunction | undefined {
  const recurrence = solution.initialSet.length <= MOST_TERMS ? solution.recurrences.along(unknown, 0) : undefined;
  if (!recurrence) return undefined;
  const denominator = recurrence.polynomial.toReversed();
  const length = recurrence.start + denominator.length - 1;
  if (length > MOST_TERMS) return undefined;
  const terms = range(length).map((n) => solution.valueAt(unknown, [n]));
  const numerator = terms.map((_, n) =>
    solution.values.combination(denominator.slice(0, n + 1), terms.slice(0, n + 1).reverse()),
  );
  return { numerator, denominator };
}

/** After `settle`: with the symbols resolved, and in lowest terms if none is left. */
export function resolvedFunction(
  kernel: Kernel,
  solution: SequenceSolution,
  written: GeneratingFunction,
): GeneratingFunction {
  const { field } = solution.values;
  const univariate = new UnivariateRing(field);
  const numerator = written.numerator.map((value) => solution.constraints.resolve(value));
  const denominator = univariate.trimmed(written.denominator);
  if (numerator.some(isForm)) return { numerator, denominator };
  const numbers = univariate.trimmed(numerator as Coefficient[]);
  const common = new UnivariateFactoring(kernel, field).gcd(numbers, denominator);
  const divisor = univariate.product(common, [field.invert(common[0])]);
  return {
    numerator: univariate.divide(numbers, divisor).quotient,
    denominator: univariate.divide(denominator, divisor).quotient,
  };
}
