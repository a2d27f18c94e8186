// Irreducible factors over every field that coefficients may lie in. Over an infinite extension they come from
// those of a norm (Trager 1976).

import { unlucky, untilLucky } from "../../base/luck.js";
import { ExtensionField } from "../../domains/extension.js";
import type { Coefficient } from "../../domains/field.js";
import type { Univariate } from "../../domains/univariate.js";
import type { Kernel } from "../../kernel/kernel.js";
import { polynomialGcd, primitive } from "../gcd/gcd.js";
import { hasModularImages } from "../gcd/images.js";
import { randomUnit, sizeOf } from "../gcd/points.js";
import { withoutDenominators } from "../sparse/denominators.js";
import { degreeIn, fromUnivariate, shift, toUnivariate } from "../sparse/main-variable.js";
import { SparseRing } from "../sparse/ring.js";
import { resultant } from "../sparse/subresultants.js";
import type { Domain, Sparse } from "../sparse/terms.js";
import { variablesOf } from "../sparse/terms.js";
import { FiniteFieldFactoring } from "./finite-field.js";
import { factorOverIntegers } from "./integers.js";
import { factorByPlane, factorByPoint } from "./multivariate.js";
import type { Power, SeparablePower } from "./square-free.js";
import { separablePowers } from "./square-free.js";

/** Of a polynomial that is not zero, without its constant. They are monic, or primitive over the integers. */
export function irreducibleFactors<C extends Coefficient>(ring: SparseRing<C>, polynomial: Sparse<C>): Power<C>[] {
  return splitInto(ring, polynomial, (over, { polynomial, main }) => factorSeparable(over, polynomial, main));
}

/** The same, as far as gcds go: coprime factors that have no multiple ones. */
export function squareFreeFactors<C extends Coefficient>(ring: SparseRing<C>, polynomial: Sparse<C>): Power<C>[] {
  return splitInto(ring, polynomial, (_, part) => [part.polynomial]);
}

export function squareFreePart<C extends Coefficient>(ring: SparseRing<C>, polynomial: Sparse<C>): Sparse<C> {
  return ring.productOf(squareFreeFactors(ring, polynomial).map((power) => power.polynomial));
}

/** The same three for dense polynomials in one variable. */
export class UnivariateFactoring<C extends Coefficient = Coefficient> {
  private readonly ring: SparseRing<C>;

  constructor(kernel: Kernel, domain: Domain<C>) {
    this.ring = new SparseRing(kernel, domain, 1);
  }

  irreducibleFactors(polynomial: Univariate<C>): { factor: Univariate<C>; multiplicity: number }[] {
    return irreducibleFactors(this.ring, this.sparse(polynomial)).map((power) => this.densePower(power));
  }

  squareFreeFactors(polynomial: Univariate<C>): { factor: Univariate<C>; multiplicity: number }[] {
    return squareFreeFactors(this.ring, this.sparse(polynomial)).map((power) => this.densePower(power));
  }

  squareFreePart(polynomial: Univariate<C>): Univariate<C> {
    return toUnivariate(this.ring, squareFreePart(this.ring, this.sparse(polynomial)), 0);
  }

  /** Far faster than Euclid's algorithm where coefficients grow. */
  gcd(a: Univariate<C>, b: Univariate<C>): Univariate<C> {
    return toUnivariate(this.ring, polynomialGcd(this.ring, this.sparse(a), this.sparse(b)), 0);
  }

  private sparse(polynomial: Univariate<C>): Sparse<C> {
    return fromUnivariate(this.ring, polynomial, 0);
  }

  private densePower({ polynomial, multiplicity }: Power<C>): { factor: Univariate<C>; multiplicity: number } {
    return { factor: toUnivariate(this.ring, polynomial, 0), multiplicity };
  }
}

function splitInto<C extends Coefficient>(
  ring: SparseRing<C>,
  polynomial: Sparse<C>,
  split: (ring: SparseRing, part: SeparablePower) => Sparse[],
): Power<C>[] {
  const cleared = withoutDenominators(ring);
  const over = cleared?.ring ?? ring;
  const powers = separablePowers(over, cleared?.clear(polynomial) ?? polynomial).flatMap((part) => {
    // What has only parameters is a constant.
    if (variablesOf(part.polynomial)[0] >= ring.variableCount) return [];
    return split(over, part).map((factor) => ({
      polynomial: primitive(ring, cleared?.restore(factor) ?? (factor as Sparse<C>)),
      multiplicity: part.multiplicity,
    }));
  });
  return powers.filter((power) => !ring.isConstant(power.polynomial));
}

function factorSeparable(ring: SparseRing, polynomial: Sparse, main: number): Sparse[] {
  if (degreeIn(polynomial, main) === 1) return [polynomial];
  const { kernel, field } = ring;
  const isFiniteField = field !== undefined && sizeOf(field) !== undefined;
  if (variablesOf(polynomial).length > 1) {
    if (isFiniteField) return factorByPlane(ring, polynomial, main);
    if (hasModularImages(ring)) return factorByPoint(ring, polynomial, main, factorSeparable);
  }
  if (field instanceof ExtensionField && !isFiniteField) return factorByNorm(ring, field, polynomial, main);
  const dense = toUnivariate(ring, ring.normalize(polynomial), main);
  const factors: Univariate[] = field
    ? new FiniteFieldFactoring(kernel, field, dense).factors()
    : factorOverIntegers(kernel, dense as Univariate<bigint>);
  return factors.map((factor) => fromUnivariate(ring, factor, main));
}

/** After a shift that leaves the norm without multiple factors, each of those holds one factor of the polynomial. */
function factorByNorm(ring: SparseRing, field: ExtensionField, polynomial: Sparse, main: number): Sparse[] {
  const { kernel, variableCount } = ring;
  const wide = new SparseRing(kernel, field.base, variableCount + 1);
  const modulus = fromUnivariate(wide, field.modulus, variableCount);
  return untilLucky((attempt) => {
    const offset = field.multiply(field.generator, field.fromBase(randomUnit(kernel, field.base, 3 + attempt)));
    const shifted = shift(ring, polynomial, main, offset);
    const norm = resultant(wide, modulus, withGeneratorAsVariable(wide, shifted as Sparse<Univariate>), variableCount);
    const powers = irreducibleFactors(wide, norm);
    if (powers.some(({ multiplicity }) => multiplicity > 1)) unlucky();
    if (powers.length === 1) return [polynomial];
    return powers.map(({ polynomial: { exponents, coefficients } }) => {
      const factor = {
        exponents: exponents.map((term) => term.slice(0, -1)),
        coefficients: coefficients.map((c) => field.fromBase(c)),
      };
      return shift(ring, polynomialGcd(ring, shifted, factor), main, field.negate(offset));
    });
  });
}

function withGeneratorAsVariable(wide: SparseRing, { exponents, coefficients }: Sparse<Univariate>): Sparse {
  const terms = coefficients.flatMap((element, i) => element.map((_, power) => [...exponents[i], power]));
  return wide.fromTerms(terms, coefficients.flat());
}
