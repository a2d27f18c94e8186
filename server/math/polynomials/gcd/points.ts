// Where values for variables come from: the field itself, or an extension of one that has too few elements.

import { ExtensionField } from "../../domains/extension.js";
import { univariateRing } from "../../domains/fast-univariate.js";
import type { Coefficient, Field } from "../../domains/field.js";
import type { Univariate, UnivariateRing } from "../../domains/univariate.js";
import type { Kernel } from "../../kernel/kernel.js";
import { isFunctionField } from "../sparse/denominators.js";
import { fromUnivariate } from "../sparse/main-variable.js";

/** The number of elements, unless it is infinite. */
export function sizeOf(field: Field): bigint | undefined {
  if (field.characteristic === 0n || isFunctionField(field)) return undefined;
  if (!(field instanceof ExtensionField)) return field.characteristic;
  const size = sizeOf(field.base);
  return size && size ** BigInt(field.degree);
}

/** An element that is drawn from all of a finite field, and from at least 2^bits of an infinite one. */
export function randomElement(kernel: Kernel, field: Field, bits: number): Coefficient {
  const { context } = kernel;
  const draw = (base: Field, length: number): Coefficient[] =>
    Array.from({ length }, () => randomElement(kernel, base, bits));
  if (field.words) return field.words.wrap([context.randomWord() % field.words.prime])[0];
  if (field.characteristic === 0n) return field.fromInteger(BigInt.asIntN(bits, randomInteger(kernel, bits)));
  if (field instanceof ExtensionField) {
    return field.polynomials.trimmed(draw(field.base, sizeOf(field) ? field.degree : 1));
  }
  if (isFunctionField(field)) {
    const constants = field.numerators.field as Field;
    const length = Math.ceil(bits / Math.log2(Number(sizeOf(constants) ?? 2 ** bits))) || 1;
    return field.fromPolynomial(fromUnivariate(field.numerators, draw(constants, length), 0));
  }
  return field.fromInteger(randomInteger(kernel, field.characteristic.toString(2).length + 8));
}

function randomInteger({ context }: Kernel, bits: number): bigint {
  let value = 0n;
  for (let drawn = 0; drawn < bits; drawn += 32) value = (value << 32n) | BigInt(context.randomWord());
  return value;
}

export function randomUnit(kernel: Kernel, field: Field, bits: number): Coefficient {
  for (;;) {
    const element = randomElement(kernel, field, bits);
    if (!field.isZero(element)) return element;
  }
}

/** A field that holds another one. */
export interface Enlargement {
  readonly field: Field;
  embed(element: Coefficient): Coefficient;
  /** Undefined for an element outside the smaller field. */
  retract(element: Coefficient): Coefficient | undefined;
}

const extensions = new WeakMap<Field, Map<number, Univariate>>();

/** The field itself if it has 2^bits elements, and otherwise an extension that has. */
export function enlarged(kernel: Kernel, field: Field, bits: number): Enlargement {
  const size = sizeOf(field);
  if (size === undefined || Number(size) >= 2 ** bits) return { field, embed: (c) => c, retract: (c) => c };
  const degree = Math.ceil(bits / Math.log2(Number(size)));
  const moduli = extensions.get(field) ?? new Map<number, Univariate>();
  const modulus = moduli.get(degree) ?? randomIrreducible(kernel, field, size, degree);
  extensions.set(field, moduli.set(degree, modulus));
  const extension = new ExtensionField(kernel, field, modulus);
  return {
    field: extension,
    embed: (c) => extension.fromBase(c),
    retract: (c: Univariate) => (c.length > 1 ? undefined : (c[0] ?? field.zero)),
  };
}

function randomIrreducible(kernel: Kernel, field: Field, size: bigint, degree: number): Univariate {
  const ring = univariateRing(kernel, field);
  for (;;) {
    const candidate = [...Array.from({ length: degree }, () => randomElement(kernel, field, 0)), field.one];
    if (hasNoSmallFactor(ring, candidate, size)) return candidate;
  }
}

/** Ben-Or's test: x^(q^i) - x is the product of the irreducible polynomials whose degrees divide i. */
function hasNoSmallFactor(ring: UnivariateRing, polynomial: Univariate, size: bigint): boolean {
  let power = ring.variable;
  for (let degree = 1; 2 * degree < polynomial.length; degree++) {
    power = ring.powerModulo(power, size, polynomial);
    if (ring.gcd(polynomial, ring.difference(power, ring.variable)).length > 1) return false;
  }
  return true;
}
