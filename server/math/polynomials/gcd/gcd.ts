// Greatest common divisors. However a candidate was found, it counts only if it divides both polynomials
// and meets proved bounds on the gcd's degrees.

import { gcd as integerGcd } from "../../arithmetic/integers.js";
import { largest } from "../../base/lists.js";
import { untilLucky } from "../../base/luck.js";
import type { Coefficient } from "../../domains/field.js";
import type { Exponents } from "../../monomials/exponents.js";
import { withoutDenominators } from "../sparse/denominators.js";
import { degreeIn, leadingCoefficientIn, powersIn } from "../sparse/main-variable.js";
import type { SparseRing } from "../sparse/ring.js";
import { commonMonomial, compareExponents, degreesOf, type Sparse } from "../sparse/terms.js";
import { heuristicGcd } from "./heuristic.js";
import { recover, someImage } from "./images.js";
import { degreeBounds, interpolateGcd } from "./modular.js";

/** The two polynomials are gcd * left and gcd * right. */
export interface Cofactors<C extends Coefficient = Coefficient> {
  readonly gcd: Sparse<C>;
  readonly left: Sparse<C>;
  readonly right: Sparse<C>;
}

/** Monic over a field. Over the integers it has the gcd of the coefficients, and a positive first one. */
export function polynomialGcd<C extends Coefficient>(ring: SparseRing<C>, a: Sparse<C>, b: Sparse<C>): Sparse<C> {
  return cofactors(ring, a, b).gcd;
}

export function gcdOfAll<C extends Coefficient>(ring: SparseRing<C>, polynomials: readonly Sparse<C>[]): Sparse<C> {
  let common = ring.zero;
  for (const polynomial of polynomials.toSorted((a, b) => a.exponents.length - b.exponents.length)) {
    if (ring.isOne(common)) break;
    common = polynomialGcd(ring, common, polynomial);
  }
  return common;
}

export function polynomialLcm<C extends Coefficient>(ring: SparseRing<C>, a: Sparse<C>, b: Sparse<C>): Sparse<C> {
  return ring.normalize(ring.multiply(a, cofactors(ring, a, b).right));
}

/** The gcd of the coefficients of the variable's powers. */
export function contentIn<C extends Coefficient>(ring: SparseRing<C>, a: Sparse<C>, variable: number): Sparse<C> {
  return gcdOfAll(ring, [...powersIn(a, variable).values()]);
}

/** Monic over a field. Over the integers it has coprime coefficients, and a positive first one. */
export function primitive<C extends Coefficient>(ring: SparseRing<C>, a: Sparse<C>): Sparse<C> {
  if (ring.field || ring.isZero(a)) return ring.normalize(a);
  return ring.normalize(ring.quotient(a, ring.constant(commonNumber(ring, a.coefficients))));
}

export function cofactors<C extends Coefficient>(ring: SparseRing<C>, a: Sparse<C>, b: Sparse<C>): Cofactors<C> {
  if (a === ring.one || b === ring.one) return { gcd: ring.one, left: a, right: b };
  if (ring.isZero(a) && ring.isZero(b)) return { gcd: a, left: a, right: b };
  if (ring.isZero(a) || ring.isZero(b)) return dividedBy(ring, a, b, ring.normalize(ring.add(a, b)));
  if (a.exponents.length === 1 || b.exponents.length === 1) return dividedBy(ring, a, b, commonTerm(ring, [a, b]));

  const terms = [commonTerm(ring, [a]), commonTerm(ring, [b])];
  const outer = cofactors(ring, terms[0], terms[1]);
  const inner = cofactorsWithoutTerms(ring, ring.quotient(a, terms[0]), ring.quotient(b, terms[1])) as Cofactors<C>;
  if (inner.gcd === ring.one && outer.gcd === ring.one) return { gcd: ring.one, left: a, right: b };
  return {
    gcd: ring.multiply(outer.gcd, inner.gcd),
    left: ring.multiply(outer.left, inner.left),
    right: ring.multiply(outer.right, inner.right),
  };
}

function dividedBy<C extends Coefficient>(
  ring: SparseRing<C>,
  a: Sparse<C>,
  b: Sparse<C>,
  gcd: Sparse<C>,
): Cofactors<C> {
  return { gcd, left: ring.quotient(a, gcd), right: ring.quotient(b, gcd) };
}

function commonNumber<C extends Coefficient>(ring: SparseRing<C>, numbers: readonly C[], start = ring.domain.zero): C {
  if (ring.field) return ring.field.one;
  let common = start as Coefficient as bigint;
  for (let i = 0; i < numbers.length && common !== 1n; i++)
    common = integerGcd(numbers[i] as Coefficient as bigint, common);
  return common as Coefficient as C;
}

/** The largest term that divides all of some polynomials, which are not zero. */
function commonTerm<C extends Coefficient>(ring: SparseRing<C>, polynomials: readonly Sparse<C>[]): Sparse<C> {
  const shortestFirst = polynomials[0].exponents.length > 1 ? polynomials.toReversed() : polynomials;
  let number = ring.domain.zero;
  for (const { coefficients } of shortestFirst) number = commonNumber(ring, coefficients, number);
  const hasConstant = ({ exponents }: Sparse<C>): boolean =>
    compareExponents(exponents[exponents.length - 1], ring.origin) === 0;
  if (polynomials.some(hasConstant)) return ring.constant(number);
  const monomial = commonMonomial(polynomials.map(({ exponents }) => commonMonomial(exponents)));
  return compareExponents(monomial, ring.origin) === 0 ? ring.constant(number) : ring.term(number, monomial);
}

/** For polynomials that no term but a unit divides. */
function cofactorsWithoutTerms(ring: SparseRing, a: Sparse, b: Sparse): Cofactors {
  if (ring.equals(a, b)) return dividedBy(ring, a, b, ring.normalize(a));
  requireDense(ring, a);
  requireDense(ring, b);
  const cleared = withoutDenominators(ring);
  if (!cleared) return untilLucky((attempt) => attemptCofactors(ring, a, b, attempt));
  const found = cofactors(cleared.ring, cleared.clear(a), cleared.clear(b));
  const gcd = ring.normalize(cleared.restore(found.gcd));
  if (ring.isConstant(gcd)) return { gcd: ring.one, left: a, right: b };
  const withLead = (cofactor: Sparse, { coefficients }: Sparse): Sparse => {
    const restored = cleared.restore(cofactor);
    return ring.scale(restored, ring.domain.multiply(ring.normalizer(restored), coefficients[0]));
  };
  return { gcd, left: withLead(found.left, a), right: withLead(found.right, b) };
}

function attemptCofactors(ring: SparseRing, a: Sparse, b: Sparse, attempt: number): Cofactors {
  const bounds = degreeBounds(someImage(ring, attempt), a, b);
  if (bounds.every((bound) => bound === 0)) return { gcd: ring.one, left: a, right: b };
  const meetsBounds = (polynomial: Sparse): boolean => compareExponents(degreesOf(polynomial), bounds) === 0;
  const tryDivisor = (gcd: Sparse): Cofactors | undefined => {
    const left = ring.divide(a, gcd);
    const right = left && ring.divide(b, gcd);
    return left && right && { gcd, left, right };
  };

  const guess =
    [a, b].find(meetsBounds) ??
    (ring.field
      ? undefined
      : heuristicGcd(ring as SparseRing<bigint>, a as Sparse<bigint>, b as Sparse<bigint>, bounds));
  const guessed = guess && meetsBounds(guess) && tryDivisor(primitive(ring, guess));
  if (guessed) return guessed;

  const main = mainVariable(a, b, bounds);
  const found = recover(ring, attempt, {
    inImage: (image) => [interpolateGcd(image, [image.of(a), image.of(b)], main, bounds)],
    check: ([divisor]) => (degreeIn(divisor, main) === bounds[main] ? tryDivisor(divisor) : undefined),
    leadMultiple: ring.field ? undefined : integerGcd(a.coefficients[0] as bigint, b.coefficients[0] as bigint),
  });
  if (meetsBounds(found.gcd)) return found;
  // What the cofactors still share is free of the main variable.
  const content = gcdOfAll(ring, [...powersIn(found.left, main).values(), ...powersIn(found.right, main).values()]);
  return { ...dividedBy(ring, found.left, found.right, content), gcd: ring.multiply(found.gcd, content) };
}

/** A high degree spreads the terms over many coefficients, and so takes few images. */
function mainVariable(a: Sparse, b: Sparse, bounds: Exponents): number {
  const highest = Math.max(...bounds);
  const leadTerms = (variable: number): number =>
    Math.min(leadingCoefficientIn(a, variable).exponents.length, leadingCoefficientIn(b, variable).exponents.length);
  const candidates = bounds.flatMap((bound, variable) => (bound === highest ? [variable] : []));
  return candidates.reduce((best, variable) => (leadTerms(variable) < leadTerms(best) ? variable : best));
}

/** Gcds and factors take memory in proportion to the degrees. */
export function requireDense({ kernel }: SparseRing, polynomial: Sparse): void {
  if (polynomial.exponents.length <= 1) return;
  kernel.context.require(
    "denseDegree",
    largest(degreesOf(polynomial)),
    "The degree is too large for a gcd or factors.",
  );
}
