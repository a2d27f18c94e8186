// Minimal primes: by the factors of basis elements as far as they go, and then over the fractions in independent
// variables (Gianni, Trager and Zacharias 1988), with Kemper's step (2002) where that is inseparable.

import { MathError } from "../../base/errors.js";
import { range } from "../../base/lists.js";
import type { Coefficient } from "../../domains/field.js";
import { functionsIn } from "../../fields/algebraic-extension.js";
import { degrevlexBlocks, plainOrder } from "../../monomials/orders.js";
import { negated, power, product, sum, term, variableOf } from "../../polynomials/arithmetic.js";
import { irreducibleFactors } from "../../polynomials/factor/factor.js";
import { factorization } from "../../polynomials/factor/in-ring.js";
import type { Power } from "../../polynomials/factor/square-free.js";
import { compareLists } from "../../polynomials/fixed-order.js";
import { randomElement, sizeOf } from "../../polynomials/gcd/points.js";
import type { Polynomial, Ring } from "../../polynomials/ring.js";
import { isZero } from "../../polynomials/ring.js";
import { inclusion, monomialMap } from "../../polynomials/ring-map.js";
import { SparseView } from "../../polynomials/sparse/conversion.js";
import { coefficientsIn, degreeIn } from "../../polynomials/sparse/main-variable.js";
import type { Ideal } from "../ideal.js";
import { elimination } from "../operations.js";
import type { Localisation } from "./localisation.js";
import { contains, extended, extentOfIdeal, localise, valueModulo } from "./localisation.js";

/** They descend by dimension, and then by degree. */
export function minimalPrimes(ideal: Ideal): Ideal[] {
  const primes: Ideal[] = [];
  const visit = (part: Ideal, avoided: readonly Polynomial[]): void => {
    const basis = part.groebner();
    const isCovered = primes.some((prime) => contains(part, prime.groebner()));
    if (isCovered || extentOfIdeal(part).dimension < 0 || avoided.some((factor) => contains(part, [factor]))) return;
    let factors = splittingFactors(part.ring, basis);
    if (!factors) {
      const { independent } = extentOfIdeal(part);
      const local = localise(part, independent);
      primes.push(...genericPrimes(local, independent));
      factors = contains(part, local.contraction.groebner()) ? [] : local.exceptions;
    }
    // A prime that holds an earlier factor has been found under that one.
    for (const [i, factor] of factors.entries()) visit(extended(part, [factor]), [...avoided, ...factors.slice(0, i)]);
  };
  visit(ideal, []);
  const minimal: Ideal[] = [];
  for (const prime of primes.sort(byDimension))
    if (!minimal.some((other) => contains(prime, other.groebner()))) minimal.push(prime);
  return minimal;
}

export function byDimension(a: Ideal, b: Ideal): number {
  const [first, second] = [extentOfIdeal(a), extentOfIdeal(b)];
  return (
    second.dimension - first.dimension ||
    Number(second.degree - first.degree) ||
    compareLists(a.ring, a.groebner(), b.groebner())
  );
}

/** Those of the first element that is not irreducible. */
function splittingFactors(ring: Ring, basis: readonly Polynomial[]): readonly Polynomial[] | undefined {
  for (const element of basis) {
    const { powers } = factorization(ring, element);
    if (powers.length > 1 || powers[0].multiplicity > 1) return powers.map((power) => power.polynomial);
  }
  return undefined;
}

/** The primes of an ideal that has finitely many solutions over the fractions in the independent variables. */
function genericPrimes({ contraction: ideal, degree }: Localisation, independent: readonly number[]): Ideal[] {
  if (degree === 1) return [ideal];
  const { ring } = ideal;
  for (const element of trialElements(ring, independent)) {
    const { view, factors } = minimalPolynomialFactors(ideal, independent, element);
    const last = ring.variables.length;
    if (factors.length > 1 || factors[0].multiplicity > 1) {
      return factors.flatMap(({ polynomial }) => {
        const coefficients = coefficientsIn(view, polynomial, last).map((c) =>
          inclusion(view.ring, ring)(view.toRing(c)),
        );
        const part = localise(extended(ideal, [valueModulo(ideal, coefficients, element)]), independent);
        return part.degree === degreeIn(polynomial, last) ? [part.contraction] : genericPrimes(part, independent);
      });
    }
    const [{ polynomial }] = factors;
    if (degreeIn(polynomial, last) === degree) return [ideal];
    if (view.isZero(view.derivative(polynomial, last))) return primesOverRoots(ideal, independent);
  }
  throw new Error("The trial elements have no end.");
}

/** The variables, then linear forms, and over a small field polynomials of growing degree. */
function* trialElements(ring: Ring, independent: readonly number[]): Generator<Polynomial> {
  const { field, kernel } = ring;
  const dependent = range(ring.variables.length).filter((variable) => !independent.includes(variable));
  yield* dependent.toReversed().map((variable) => variableOf(ring, variable));
  const isSmall = field.characteristic !== 0n && field.characteristic < 100n;
  for (let round = 0; ; round++) {
    const weight = (): Coefficient =>
      sizeOf(field)
        ? randomElement(kernel, field, 0)
        : field.fromInteger(BigInt(kernel.context.randomWord() % (8 << Math.min(round, 20))));
    const linearForm = (variables: readonly number[]): Polynomial =>
      sum(
        ring,
        variables.map((variable) => term(ring, weight(), ring.monomials.variablePower(variable, 1))),
      );
    let element = linearForm(dependent);
    for (let degree = 1; isSmall && degree < round; degree++) {
      element = sum(ring, [product(ring, element, linearForm(range(ring.variables.length))), linearForm(dependent)]);
    }
    if (!isZero(element)) yield element;
  }
}

/** Over the fractions in the independent variables. The element is the last variable of `view`. */
function minimalPolynomialFactors(
  ideal: Ideal,
  independent: readonly number[],
  element: Polynomial,
): { view: SparseView; factors: Power[] } {
  const { ring } = ideal;
  const last = ring.variables.length;
  const dependent = range(last).filter((variable) => !independent.includes(variable));
  const wide = ring.with({
    variables: [...ring.variables, "T"],
    order: degrevlexBlocks([dependent, [last], independent]),
  });
  const link = sum(wide, [variableOf(wide, last), negated(wide, inclusion(ring, wide)(element))]);
  const [least] = ideal.related(wide, [...ideal.groebner().map(inclusion(ring, wide)), link]).groebner();
  const view = new SparseView(wide);
  return {
    view,
    factors: irreducibleFactors(view, view.fromRing(least)).filter(({ polynomial }) => degreeIn(polynomial, last) > 0),
  };
}

/** With p-th roots of the independent variables. That extension is purely inseparable, so the primes correspond. */
function primesOverRoots(ideal: Ideal, independent: readonly number[]): Ideal[] {
  const { ring } = ideal;
  if (functionsIn(ring.field)) {
    const detail = `Over ${ring.field.name} this ideal is inseparable. Make the parameters variables to decompose it.`;
    throw new MathError("invalid-request", detail);
  }
  const prime = Number(ring.field.characteristic);
  const raise = monomialMap(ring, ring, (exponents) =>
    exponents.map((e, variable) => (independent.includes(variable) ? e * prime : e)),
  );
  const raised = ideal.related(ring, ideal.groebner().map(raise));

  const count = ring.variables.length;
  const roots = independent.map((_, i) => count + i);
  const variables = [...ring.variables, ...roots.map((root) => `r${root}`)];
  const wide = ring.with({ variables, order: plainOrder("degrevlex", variables.length) });
  const asRoots = monomialMap(ring, wide, (exponents) => [
    ...exponents.map((e, variable) => (independent.includes(variable) ? 0 : e)),
    ...independent.map((variable) => exponents[variable]),
  ]);
  const links = independent.map((variable, i) =>
    sum(wide, [power(wide, variableOf(wide, roots[i]), prime), negated(wide, variableOf(wide, variable))]),
  );
  return genericPrimes(localise(raised, independent), independent).map((part) => {
    const graph = ideal.related(wide, [...part.groebner().map(asRoots), ...links]);
    return ideal.withBasis(elimination(graph, roots).map(inclusion(wide, ring)));
  });
}
