import type { Rational } from "../arithmetic/fractions.js";
import { rational } from "../arithmetic/fractions.js";
import { ExtensionField } from "../domains/extension.js";
import type { Coefficient, Field, SymbolicQuotient, SymbolicTerm } from "../domains/field.js";
import type { Univariate } from "../domains/univariate.js";
import type { Kernel } from "../kernel/kernel.js";
import { polynomialLcm, primitive } from "../polynomials/gcd/gcd.js";
import type { RationalFunction } from "./rational-functions.js";
import { RationalFunctions } from "./rational-functions.js";

/** A simple extension whose generator has a name. Its base is Q, GF(p), or rational functions over one of them. */
export class AlgebraicExtension extends ExtensionField {
  override readonly name: string;
  override readonly symbols: readonly string[];

  constructor(kernel: Kernel, base: Field, modulus: Univariate, generatorName: string) {
    super(kernel, base, modulus);
    this.name = `${base.name}[${generatorName}]`;
    this.symbols = [generatorName, ...base.symbols];
  }

  /** A polynomial in the generator, over a denominator that is free of it. */
  override express(element: Univariate): Rational | SymbolicQuotient {
    const { base } = this;
    const denominator =
      base instanceof RationalFunctions ? commonDenominator(base, element as RationalFunction[]) : base.one;
    const dividend = element
      .flatMap((c, power) => termsAt(base, base.multiply(c, denominator), power).reverse())
      .reverse();
    const divisor = termsAt(base, denominator, 0);
    const isNumber = (terms: readonly SymbolicTerm[]): boolean =>
      terms.every((term) => !Array.from(term.exponents).some(Boolean));
    if (!isNumber(divisor)) return { dividend, divisor };
    return isNumber(dividend) ? (dividend[0]?.number ?? rational(0n)) : { dividend };
  }
}

/** It has no factor that is a number. */
function commonDenominator(field: RationalFunctions, elements: readonly RationalFunction[]): RationalFunction {
  const ring = field.numerators;
  const common = elements.reduce((lcm, { denominator }) => polynomialLcm(ring, lcm, denominator), ring.one);
  return field.fromPolynomial(primitive(ring, common));
}

/** The terms of an element without a denominator, times a power of the generator. */
function termsAt(base: Field, element: Coefficient, power: number): SymbolicTerm[] {
  if (base.isZero(element)) return [];
  const expression = base.express(element);
  const terms =
    "dividend" in expression ? expression.dividend : [{ number: expression, exponents: base.symbols.map(() => 0) }];
  return terms.map(({ number, exponents }) => ({ number, exponents: [power, ...Array.from(exponents)] }));
}

/** The element that one of a field's `symbols` stands for. */
export function symbolOf(field: Field, place: number): Coefficient {
  if (field instanceof RationalFunctions) return field.symbol(place);
  if (!(field instanceof AlgebraicExtension)) throw new Error(`${field.name} has no symbols.`);
  return place === 0 ? field.generator : field.fromBase(symbolOf(field.base, place - 1));
}

/** The rational functions that a field is, or extends. */
export function functionsIn(field: Field): RationalFunctions | undefined {
  if (field instanceof ExtensionField) return functionsIn(field.base);
  return field instanceof RationalFunctions ? field : undefined;
}

/** Notes, if assumptions are being collected, that an answer needs this element not to vanish. */
export function assumeNonZero(field: Field, element: Coefficient): void {
  if (functionsIn(field)?.assumptions) field.invert(element);
}
