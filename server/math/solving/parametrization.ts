// The rational univariate representation (Rouillier 1999).

import { seededRandom } from "../base/context.js";
import { MathError } from "../base/errors.js";
import { range } from "../base/lists.js";
import type { Question } from "../bases/f4/trace.js";
import { univariateRing } from "../domains/fast-univariate.js";
import type { Univariate } from "../domains/univariate.js";
import { UnivariateRing } from "../domains/univariate.js";
import { functionsIn } from "../fields/algebraic-extension.js";
import { extentOfIdeal } from "../ideals/decomposition/localisation.js";
import type { ZeroDimensionalRadical } from "../ideals/decomposition/radical.js";
import { zeroDimensionalRadical } from "../ideals/decomposition/radical.js";
import type { Ideal } from "../ideals/ideal.js";
import { saturation } from "../ideals/operations.js";
import type { ParametrizationFailure } from "../kernel/solving.js";
import { parametrizeImages } from "../kernel/solving.js";
import { degreeOf } from "../monomials/exponents.js";
import type { BlockOrder } from "../monomials/orders.js";
import { plainOrder } from "../monomials/orders.js";
import { sum, term } from "../polynomials/arithmetic.js";
import { UnivariateFactoring } from "../polynomials/factor/factor.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";
import { inclusion } from "../polynomials/ring-map.js";
import { SparseView } from "../polynomials/sparse/conversion.js";
import { fromUnivariate, toUnivariate } from "../polynomials/sparse/main-variable.js";

/** The solutions are x_i = g_i(T) / f'(T) at the roots of f, which are simple. */
export interface Parametrization {
  /** T, as the integer weight of each variable. */
  readonly form: readonly number[];
  /** f, which is monic. */
  readonly polynomial: Univariate;
  /** The g_i. */
  readonly numerators: readonly Univariate[];
  /** Unless all solutions are simple: the numerator that gives their multiplicities as one more coordinate. */
  readonly multiplicities?: Univariate;
  /** Where they are known: for each variable, the polynomial that has its values as simple roots. */
  readonly eliminants?: readonly Univariate[];
}

/** Linear forms to try in turn. The first few keep the numbers small. */
function formNumber(attempt: number, variableCount: number): number[] {
  if (attempt === 0) return range(variableCount).map((variable) => Number(variable === variableCount - 1));
  // Sums of distinct powers of 2 differ, which separates the solutions of a symmetric system.
  if (attempt === 1) return range(variableCount).map((variable) => 2 ** (variable % 12));
  const random = seededRandom();
  const bound = 2 ** Math.min(2 * attempt + 2, 30);
  return range(variableCount + attempt)
    .map(() => 1 + random(bound))
    .slice(attempt);
}

/** The same solutions, with the value of a form as their last coordinate. */
function withForm(ideal: Ideal, generators: readonly Polynomial[], form: readonly number[], order: BlockOrder): Ideal {
  const { ring } = ideal;
  const isThere = form[ring.variables.length - 1] === 1 && degreeOf(form) === 1;
  const variables = isThere ? ring.variables : [...ring.variables, "T"];
  const wide = ring.with({ variables, order: plainOrder(order, variables.length), grading: undefined });
  const terms = [
    ...form.map((weight, i) => scaledVariable(wide, weight, i)),
    scaledVariable(wide, -1, variables.length - 1),
  ];
  return ideal.related(wide, [...generators.map(inclusion(ring, wide)), sum(wide, terms)]);
}

function scaledVariable(ring: Ring, weight: number, variable: number): Polynomial {
  return term(ring, ring.field.fromInteger(BigInt(weight)), ring.monomials.variablePower(variable, 1));
}

/** For an ideal with finitely many solutions, and at least one. The values of `further` become more coordinates. */
export function parametrize(ideal: Ideal, further: readonly Polynomial[] = []): Parametrization {
  const { ring } = ideal;
  const count = ring.variables.length;
  if (further.length > 0) {
    const variables = [...ring.variables, ...further.map((_, i) => `w${i}`)];
    const wide = ring.with({ variables, order: plainOrder("degrevlex", variables.length) });
    const links = further.map((value, i) =>
      sum(wide, [scaledVariable(wide, -1, count + i), inclusion(ring, wide)(value)]),
    );
    return parametrizeBy(ideal.related(wide, [...ideal.generators.map(inclusion(ring, wide)), ...links]), count);
  }
  return parametrizeBy(ideal, count);
}

/** T is a form in the first `count` variables. */
function parametrizeBy(ideal: Ideal, count: number): Parametrization {
  const { ring, options } = ideal;
  const mustBeExact = options.certify || options.strategy === "prolongation" || count === 0;
  return ring.field.fractions && !mustBeExact ? byKrylovSequences(ideal, count) : byShapeBasis(ideal, count);
}

class Failed extends Error {
  constructor(readonly failure: ParametrizationFailure) {
    super();
  }
}

/** Over Q, lifted from primes. No basis is lifted on the way. */
function byKrylovSequences(ideal: Ideal, count: number): Parametrization {
  const variableCount = ideal.ring.variables.length;
  let usesTrace = false;
  for (let attempt = 0; ; attempt++) {
    const form = formNumber(attempt, count);
    const formed = withForm(ideal, ideal.generators, form, "degrevlex");
    for (let isRetry = true; isRetry; ) {
      const question: Question = ({ run, basis }) => {
        const found = parametrizeImages(run, formed.ring.monomials, basis, { variableCount, usesTrace });
        if (typeof found === "string") throw new Failed(found);
        return found;
      };
      try {
        const line = new UnivariateRing(ideal.ring.field);
        const [polynomial, ...numerators] = formed
          .lift(question)
          .map(({ coefficients }) => line.trimmed(Array.from(coefficients).reverse()));
        return {
          form,
          polynomial,
          multiplicities: numerators[variableCount],
          numerators: numerators.slice(0, variableCount),
        };
      } catch (error) {
        if (!(error instanceof Failed)) throw error;
        // Multiple solutions can also look like a form that does not separate.
        isRetry = !usesTrace && (error.failure === "not-radical" || attempt > 0);
        usesTrace ||= isRetry;
      }
    }
  }
}

/** A small field may have no form that separates. */
const FORMS_TRIED = 30;

/** Over any field, from the lex basis of the radical. */
function byShapeBasis(ideal: Ideal, count: number): Parametrization {
  const { ring } = ideal;
  const line = univariateRing(ring.kernel, ring.field);
  const isRadical = (radical: Ideal): boolean => extentOfIdeal(radical).degree === extentOfIdeal(ideal).degree;
  let radical: ZeroDimensionalRadical | undefined = ring.field.fractions ? zeroDimensionalRadical(ideal) : undefined;

  for (let attempt = 0; attempt < FORMS_TRIED; attempt++) {
    const form = formNumber(attempt, count);
    const formed = withForm(ideal, (radical?.ideal ?? ideal).generators, form, "lex");
    const shape = shapeOf(formed);
    const derivative = line.derivative(shape?.polynomial ?? []);
    if (!shape || new UnivariateFactoring(ring.kernel, ring.field).gcd(shape.polynomial, derivative).length > 1) {
      // The form may do for the radical.
      if (!radical) attempt--;
      radical ??= zeroDimensionalRadical(ideal);
      continue;
    }
    const { polynomial } = shape;
    // Where the discriminant vanishes, solutions meet, or T no longer tells them apart.
    if (functionsIn(ring.field)?.assumptions) line.inverseModulo(derivative, polynomial);
    const numerators = ring.variables.map((_, i) => line.productModulo(shape.coordinates[i], derivative, polynomial));
    const hasMultiple = ring.field.fractions && radical && !isRadical(radical.ideal);
    const multiplicities = hasMultiple
      ? multiplicityNumerator(withForm(ideal, ideal.generators, form, "degrevlex"), polynomial)
      : undefined;
    return { form, polynomial, numerators, multiplicities, eliminants: radical?.eliminants };
  }
  throw new MathError(
    "invalid-request",
    `No linear form over ${ring.field.name} was found that separates the solutions.`,
  );
}

/** If the lex basis gives each variable as a polynomial in the last one: those, and the last one's own. */
function shapeOf(ideal: Ideal): { polynomial: Univariate; coordinates: Univariate[] } | undefined {
  const { ring } = ideal;
  const last = ring.variables.length - 1;
  const view = new SparseView(ring);
  const leads = ideal.leads().map((lead) => ring.exponents(lead));
  if (leads.length !== last + 1 || leads.slice(1).some((lead) => degreeOf(lead) !== 1)) return undefined;
  const [first, ...others] = ideal.groebner().map((element) => view.fromRing(element));
  const tails = others.reverse().map((element, i) => view.subtract(view.variable(i), element));
  return {
    polynomial: toUnivariate(view, first, last),
    coordinates: [...tails, view.variable(last)].map((tail) => toUnivariate(view, tail, last)),
  };
}

/** Conjugate solutions share their multiplicity: the dimension of their part of the quotient, over their number. */
function multiplicityNumerator(formed: Ideal, polynomial: Univariate): Univariate {
  const { ring } = formed;
  const line = univariateRing(ring.kernel, ring.field);
  const view = new SparseView(ring);
  const total = extentOfIdeal(formed).degree;
  const parts = new UnivariateFactoring(ring.kernel, ring.field).irreducibleFactors(polynomial).map(({ factor }) => {
    const vanishing = view.toRing(fromUnivariate(view, factor, ring.variables.length - 1));
    const others = formed.related(ring, saturation(formed, [vanishing]));
    const multiplicity = (total - extentOfIdeal(others).degree) / BigInt(factor.length - 1);
    return line.scaled(
      line.product(line.derivative(factor), line.quotient(polynomial, factor)),
      ring.field.fromInteger(multiplicity),
    );
  });
  return parts.reduce((a, b) => line.sum(a, b));
}
