// The hypergeometric solutions of a recurrence with polynomial coefficients (Petkovšek 1992).

import { fallingFactorials } from "../../arithmetic/integers.js";
import { largest, range } from "../../base/lists.js";
import { univariateRing } from "../../domains/fast-univariate.js";
import type { Coefficient, Field } from "../../domains/field.js";
import { divide, subtract } from "../../domains/field.js";
import type { Univariate, UnivariateRing } from "../../domains/univariate.js";
import type { RationalFunction } from "../../fields/rational-functions.js";
import type { Kernel } from "../../kernel/kernel.js";
import { Echelon } from "../../linear/echelon.js";
import { UnivariateFactoring } from "../../polynomials/factor/factor.js";
import { fromUnivariate, toUnivariate } from "../../polynomials/sparse/main-variable.js";
import { SparseRing } from "../../polynomials/sparse/ring.js";
import type { Sparse } from "../../polynomials/sparse/terms.js";
import type { ScalarRecurrence } from "../pointwise/far-values.js";
import { integerRoots } from "../pointwise/solution.js";
import type { Value, Values } from "../values.js";
import { fitSequences, noClosedForm } from "./fitting.js";

/** polynomial(n)·base^(n - from)·Π above(k)/below(k), over k from `from` to n - 1. The lists hold monic irreducible factors. */
export interface HypergeometricTerm {
  readonly polynomial: Univariate;
  readonly base: Coefficient;
  readonly above: readonly Univariate[];
  readonly below: readonly Univariate[];
}

/** For a solution that satisfies the recurrence at each index from `start` on. `valuesFrom` gives resolved values. */
export function hypergeometricForm(
  values: Values,
  recurrence: ScalarRecurrence,
  start: number,
  valuesFrom: (first: number, count: number) => Value[],
): { from: number; terms: (HypergeometricTerm & { weight: Value })[] } {
  const { field } = values;
  const { functions } = recurrence;
  const ring = functions.numerators.over(field);
  const { coefficients, divisors } = homogeneous(recurrence);
  const polynomials = functions
    .clearDenominators(coefficients)
    .map((numerator) => toUnivariate(ring, functions.overConstants(numerator), 0));
  const solutions = new Petkovsek(ring.kernel, field, polynomials).solutions();

  // From there on, the first values determine a solution, and no term has a zero or a pole.
  const special = [
    polynomials[polynomials.length - 1],
    ...divisors.map((divisor) => toUnivariate(ring, functions.overConstants(divisor), 0)),
    ...solutions.flatMap(({ above, below }) => [...above, ...below]),
  ];
  const roots = special.flatMap((polynomial) => integerRoots(ring, fromUnivariate(ring, polynomial, 0)));
  const from = largest(
    roots.map(({ root }) => root + 1),
    start,
  );
  const order = polynomials.length - 1;
  const line = univariateRing(ring.kernel, field);
  const sequences = solutions.map(({ polynomial, base, above, below }) => {
    let product = field.one;
    return range(order).map((i) => {
      const at = (factor: Univariate): Coefficient => line.valueAt(factor, field.fromInteger(BigInt(from + i)));
      const value = field.multiply(at(polynomial), product);
      product = field.multiply(
        field.multiply(product, base),
        divide(field, at(line.productOf(above)), at(line.productOf(below))),
      );
      return value;
    });
  });
  const weights = fitSequences(values, sequences, valuesFrom(from, order));
  if (!weights) throw noClosedForm(`The solution is no sum of hypergeometric terms over ${field.name}.`);
  return { from, terms: solutions.map((term, i) => ({ ...term, weight: weights[i] })) };
}

/** With the lowest shift at 0. Each term of the right side is removed by the operator of order 1 that annihilates it. */
function homogeneous({ functions, coefficients: given, others, offset }: ScalarRecurrence): {
  coefficients: RationalFunction[];
  divisors: Sparse[];
} {
  const next = (f: RationalFunction): RationalFunction => functions.shifted(f, 0, 1);
  let coefficients = [...given];
  let rest = [...others];
  const divisors = [...given, ...others.map(({ factor }) => factor)].map(({ denominator }) => denominator);
  for (let term = rest.pop(); term; term = rest.pop()) {
    const ratio = divide(
      functions,
      functions.multiply(functions.fromConstant(term.base), next(term.factor)),
      term.factor,
    );
    const less = (raised: RationalFunction, own: RationalFunction): RationalFunction =>
      subtract(functions, raised, functions.multiply(ratio, own));
    coefficients = [functions.zero, ...coefficients.map(next)].map((raised, i) =>
      less(raised, coefficients[i] ?? functions.zero),
    );
    rest = rest.map(({ factor, base }) => ({
      base,
      factor: less(functions.multiply(functions.fromConstant(base), next(factor)), factor),
    }));
    divisors.push(ratio.denominator);
  }
  const back = (f: RationalFunction): RationalFunction => functions.shifted(f, 0, -offset);
  return {
    coefficients: coefficients.map(back),
    divisors: divisors.map((divisor) => back(functions.fromPolynomial(divisor)).numerator),
  };
}

class Petkovsek {
  private readonly line: UnivariateRing;
  private readonly factoring: UnivariateFactoring;
  private readonly order: number;

  /** Polynomial i is the coefficient of s(n + i). */
  constructor(
    private readonly kernel: Kernel,
    private readonly field: Field,
    private readonly polynomials: readonly Univariate[],
  ) {
    this.line = univariateRing(kernel, field);
    this.factoring = new UnivariateFactoring(kernel, field);
    this.order = polynomials.length - 1;
  }

  /** They span all hypergeometric solutions, and the simplest come first. */
  solutions(): HypergeometricTerm[] {
    const { line, order, polynomials } = this;
    const belows = this.divisors(this.shifted(polynomials[order], 1 - order));
    const aboves = this.divisors(polynomials[0]);
    this.kernel.context.require(
      "closedFormTrials",
      aboves.length * belows.length,
      "A closed form has too many candidates.",
    );
    const terms = aboves.flatMap((above) =>
      belows.flatMap((below) => {
        const [a, b] = [line.productOf(above), line.productOf(below)];
        const moved = polynomials.map((p, i) =>
          line.productOf([p, ...range(order).map((j) => this.shifted(j < i ? a : b, j))]),
        );
        const top = largest(moved.map((p) => p.length)) - 1;
        return this.roots(line.trimmed(moved.map((p) => p[top] ?? this.field.zero)))
          .filter((base) => !this.field.isZero(base))
          .flatMap((base) =>
            this.polynomialSolutions(moved.map((p, i) => line.scaled(p, this.field.power(base, i)))).map(
              (polynomial) => ({ polynomial, base, above, below }),
            ),
          );
      }),
    );
    const sizeOfTerm = ({ polynomial, above, below }: HypergeometricTerm): number =>
      2 * (above.length + below.length) + polynomial.length;
    return terms.sort((s, t) => sizeOfTerm(s) - sizeOfTerm(t));
  }

  private shifted(polynomial: Univariate, steps: number): Univariate {
    return this.line.shifted(polynomial, this.field.fromInteger(BigInt(steps)));
  }

  private roots(polynomial: Univariate): Coefficient[] {
    const linear = this.factoring.irreducibleFactors(polynomial).filter(({ factor }) => factor.length === 2);
    return linear.map(({ factor }) => this.field.negate(factor[0]));
  }

  /** The monic ones, each as its irreducible factors. */
  private divisors(polynomial: Univariate): Univariate[][] {
    let divisors: Univariate[][] = [[]];
    for (const { factor, multiplicity } of this.factoring.irreducibleFactors(polynomial)) {
      divisors = divisors.flatMap((divisor) =>
        range(multiplicity + 1).map((count) => [...divisor, ...range(count).map(() => factor)]),
      );
      this.kernel.context.require("closedFormTrials", divisors.length, "A closed form has too many candidates.");
    }
    return divisors;
  }

  /** A basis. In differences, the top terms of the operator show which degrees a solution can have. */
  private polynomialSolutions(operator: readonly Univariate[]): Univariate[] {
    const { line, field } = this;
    const inDifferences = operator.map((_, j) =>
      line.combination(
        operator,
        operator.map((_, i) => field.fromInteger(fallingFactorials([i], [j]) / fallingFactorials([j], [j]))),
      ),
    );
    const excess = largest(
      inDifferences.map((q, j) => (q.length > 0 ? q.length - j : Number.NEGATIVE_INFINITY)),
      Number.NEGATIVE_INFINITY,
    );
    const falling = inDifferences.map((_, j) =>
      line.productOf(range(j).map((i) => [field.fromInteger(BigInt(-i)), field.one])),
    );
    const indicial = line.combination(
      falling,
      inDifferences.map((q, j) => q[excess + j - 1] ?? field.zero),
    );
    const ring = new SparseRing(this.kernel, field, 1);
    const degree = largest(
      integerRoots(ring, fromUnivariate(ring, indicial, 0)).map(({ root }) => root),
      -1,
    );
    this.kernel.context.require("recurrenceOrder", degree, "A closed form may need a polynomial of too high a degree.");

    const echelon = new Echelon(field);
    return range(degree + 1).flatMap((power) => {
      const monomial = [...line.zeros(power), field.one];
      const image = line.sumOfProducts(
        operator,
        operator.map((_, i) => this.shifted(monomial, i)),
      );
      const relation = echelon.insert(
        new Map([...image.entries(), [-1 - power, field.one] as const].filter(([, c]) => !field.isZero(c))),
      );
      return relation ? [range(power + 1).map((k) => relation.get(-1 - k) ?? field.zero)] : [];
    });
  }
}
