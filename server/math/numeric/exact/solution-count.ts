import { seededRandom } from "../../base/context.js";
import type { Ideal } from "../../ideals/ideal.js";
import { DependenceFinder } from "../../linear/echelon.js";
import { extentOf } from "../../monomials/hilbert-series.js";
import { product, sum, term } from "../../polynomials/arithmetic.js";
import { UnivariateFactoring } from "../../polynomials/factor/factor.js";
import { termsAsVector } from "../../polynomials/ring.js";

const GREATEST_WEIGHT = 2 ** 24;

/** Of finitely many complex solutions. */
export interface SolutionCount {
  readonly withMultiplicity: number;
  readonly distinct: number;
}

/** Whether the input, taken exactly, has this many complex solutions. */
export function hasSolutions(input: Ideal, count: SolutionCount): boolean {
  return input.invariant((basis) => {
    if (solutionsOf(basis) !== count.withMultiplicity) return false;
    // Solutions that floating point tells apart are distinct.
    return count.distinct === count.withMultiplicity || count.distinct === distinctSolutions(basis);
  });
}

/** Whether the input, taken exactly, has further complex solutions. */
export function hasMoreSolutions(input: Ideal, count: SolutionCount): boolean {
  return input.invariant((basis) => solutionsOf(basis) > count.withMultiplicity);
}

function solutionsOf(basis: Ideal): number {
  const { ring } = basis;
  const { dimension, degree } = extentOf([basis.leads().map((lead) => ring.exponents(lead))], ring.variables.length);
  return dimension > 0 ? Number.POSITIVE_INFINITY : Number(degree);
}

/** They are as many as the distinct roots of the minimal polynomial of a random linear form. */
function distinctSolutions(basis: Ideal): number {
  const { ring } = basis;
  const { field, monomials: table } = ring;
  const random = seededRandom();
  const weighted = ring.variables.map((_, variable) =>
    term(ring, field.fromInteger(BigInt(random(GREATEST_WEIGHT))), table.variablePower(variable, 1)),
  );
  const form = sum(ring, weighted);
  const finder = new DependenceFinder(field);
  let power = term(ring, field.one, table.one);
  for (;;) {
    const relation = finder.addOrRelate(termsAsVector(power));
    if (relation)
      return new UnivariateFactoring(ring.kernel, field).squareFreePart([...relation, field.one]).length - 1;
    [power] = basis.normalForms([product(ring, power, form)]);
  }
}
