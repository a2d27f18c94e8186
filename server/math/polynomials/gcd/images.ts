// Computing in another field: modulo primes for the integers and number fields (Brown 1971; Encarnación 1995),
// and in an extension for a small field.

import { clearDenominators, type Rational, rational } from "../../arithmetic/fractions.js";
import { abs, smallFraction } from "../../arithmetic/integers.js";
import { randomPrimes } from "../../arithmetic/primes.js";
import { Unlucky, unlucky } from "../../base/luck.js";
import { ExtensionField } from "../../domains/extension.js";
import { univariateRing } from "../../domains/fast-univariate.js";
import type { Coefficient, Field } from "../../domains/field.js";
import { WordField } from "../../domains/prime-fields.js";
import type { Univariate, UnivariateRing } from "../../domains/univariate.js";
import type { Kernel } from "../../kernel/kernel.js";
import type { SparseRing } from "../sparse/ring.js";
import { compareExponents, type Sparse } from "../sparse/terms.js";
import { enlarged, randomUnit } from "./points.js";

/** The size of the set that an attempt draws its points from. */
export function pointBits(attempt: number): number {
  return 10 + 2 * attempt;
}

/** A homomorphic image of a ring, over a field. */
export class FieldImage {
  readonly ring: SparseRing;
  readonly line: UnivariateRing;

  constructor(
    source: SparseRing,
    readonly field: Field,
    readonly coefficient: (c: Coefficient) => Coefficient,
    private readonly bits: number,
  ) {
    this.ring = source.over(field);
    this.line = univariateRing(source.kernel, field);
  }

  of(polynomial: Sparse): Sparse {
    return this.ring.map(polynomial, (c) => this.coefficient(c));
  }

  randomUnit(): Coefficient {
    return randomUnit(this.ring.kernel, this.field, this.bits);
  }

  randomPoint(): Coefficient[] {
    return this.ring.origin.map(() => this.randomUnit());
  }
}

function isNumberField(field: Field | undefined): field is ExtensionField<Rational> {
  return field instanceof ExtensionField && field.base.fractions !== undefined;
}

export function hasModularImages({ field }: SparseRing): boolean {
  return !field || isNumberField(field);
}

/** The primes of a first attempt. Every result is checked, so they need not be random, and are found only once. */
const usualPrimes: WordField[] = [];

function* primeFields(kernel: Kernel, attempt: number): Generator<WordField, never> {
  const fields = attempt === 0 ? usualPrimes : [];
  const primes = randomPrimes(kernel.context);
  for (let i = 0; ; i++) {
    while (i === fields.length) {
      const prime = primes();
      if (fields.every((field) => field.prime !== prime)) fields.push(new WordField(prime));
    }
    yield fields[i];
  }
}

/** Over a number field, the image is a product of fields, which throws if it ever meets a divisor of zero. */
function modularImage(ring: SparseRing, residues: WordField): FieldImage {
  const { kernel, field } = ring;
  if (!isNumberField(field)) return new FieldImage(ring, residues, (n) => residues.fromInteger(n as bigint), 0);
  const line = univariateRing(kernel, residues);
  const reduce = (element: Univariate<Rational>): Univariate<number> => {
    if (element.some(({ denominator }) => denominator % residues.characteristic === 0n)) throw new Unlucky();
    return line.trimmed(element.map((c) => residues.fromRational(c)));
  };
  const modulus = reduce(field.modulus);
  if (line.gcd(modulus, line.derivative(modulus)).length > 1) throw new Unlucky();
  return new FieldImage(
    ring,
    new ExtensionField(kernel, residues, modulus),
    (c) => reduce(c as Univariate<Rational>),
    0,
  );
}

/** An image with enough points. No polynomials that are coprime in it have a common factor of the same degrees. */
export function someImage(ring: SparseRing, attempt: number): FieldImage {
  if (hasModularImages(ring)) return modularImage(ring, primeFields(ring.kernel, attempt).next().value);
  const { field, embed } = enlarged(ring.kernel, ring.field as Field, pointBits(attempt));
  return new FieldImage(ring, field, embed, pointBits(attempt));
}

/** Polynomials that are known through their images. */
export interface Recovery<T> {
  /** The polynomials in an image, up to constant factors. */
  inImage(image: FieldImage): Sparse[];
  /** What follows from them, or undefined if they are wrong. They are monic, or primitive over the integers. */
  check(polynomials: Sparse[]): T | undefined;
  /** Over the integers: a multiple of each one's first coefficient. */
  readonly leadMultiple?: bigint;
}

export function recover<T>(ring: SparseRing, attempt: number, recovery: Recovery<T>): T {
  if (hasModularImages(ring)) return recoverFromPrimes(ring, attempt, recovery);
  const { field, embed, retract } = enlarged(ring.kernel, ring.field as Field, pointBits(attempt));
  const image = new FieldImage(ring, field, embed, pointBits(attempt));
  const polynomials = recovery.inImage(image).map((found) => {
    return ring.map(image.ring.normalize(found), (c) => retract(c) ?? unlucky());
  });
  return recovery.check(polynomials) ?? unlucky();
}

/** The remainders are turned into numbers whenever the primes have grown by this factor. */
const RECONSTRUCTION_GROWTH = 1.2;

function recoverFromPrimes<T>(ring: SparseRing, attempt: number, recovery: Recovery<T>): T {
  const fields = primeFields(ring.kernel, attempt);
  let remainders: Remainders[] | undefined;
  for (let count = 1, due = 1; ; count++) {
    const field = fields.next().value;
    const image = modularImage(ring, field);
    const polynomials = recovery.inImage(image).map((found) => image.ring.normalize(found));
    remainders ??= polynomials.map(({ exponents }) => new Remainders(exponents));
    if (remainders.length !== polynomials.length) unlucky();
    for (const [i, polynomial] of polynomials.entries()) remainders[i].add(image, field, polynomial);
    if (count < due) continue;
    due = count * RECONSTRUCTION_GROWTH;
    const candidates = remainders.map((values) => values.reconstruct(ring, recovery.leadMultiple));
    if (!candidates.every((candidate) => candidate !== undefined)) continue;
    const result = recovery.check(candidates.map(({ polynomial }) => polynomial));
    if (result !== undefined) return result;
    if (candidates.every(({ isSure }) => isSure)) unlucky();
  }
}

/** A fraction is believed once it is this much smaller than the modulus would allow. Integers are tried sooner. */
const MARGIN = 2n ** 28n;
const INTEGER_MARGIN = 8n;

/** The coordinates over Q of a monic polynomial's coefficients, modulo a growing product of primes (Garner's rule). */
class Remainders {
  private modulus = 1n;
  private values: bigint[] = [];

  constructor(private readonly exponents: Sparse["exponents"]) {}

  add({ field }: FieldImage, residues: WordField, { exponents, coefficients }: Sparse): void {
    if (exponents.length !== this.exponents.length) unlucky();
    if (exponents.some((term, i) => compareExponents(term, this.exponents[i]) !== 0)) unlucky();
    const coordinates =
      field instanceof ExtensionField ? coefficients.flatMap((c) => field.coordinates(c as Univariate)) : coefficients;
    const inverse = residues.invert(residues.fromInteger(this.modulus));
    this.values = (coordinates as number[]).map((residue, i) => {
      const known = this.values[i] ?? 0n;
      const gap = residues.add(residue, residues.negate(residues.fromInteger(known)));
      return known + this.modulus * BigInt(residues.multiply(gap, inverse));
    });
    this.modulus *= residues.characteristic;
  }

  reconstruct(ring: SparseRing, leadMultiple = 1n): { polynomial: Sparse; isSure: boolean } | undefined {
    const fractions = this.fractions();
    const coordinates = fractions ?? this.fractionsOver(leadMultiple);
    if (!coordinates) return undefined;
    const { field } = ring;
    const coefficients = isNumberField(field)
      ? this.exponents.map((_, i) =>
          field.polynomials.trimmed(coordinates.slice(i * field.degree, (i + 1) * field.degree)),
        )
      : clearDenominators(coordinates).numerators;
    return { polynomial: { exponents: this.exponents, coefficients }, isSure: fractions !== undefined };
  }

  private symmetric(value: bigint): bigint {
    const residue = value % this.modulus;
    return 2n * residue > this.modulus ? residue - this.modulus : residue;
  }

  private fractionsOver(denominator: bigint): Rational[] | undefined {
    const largest = this.modulus / INTEGER_MARGIN;
    if (abs(denominator) > largest) return undefined;
    const numerators = this.values.map((value) => this.symmetric(value * abs(denominator)));
    return numerators.every((n) => abs(n) <= largest)
      ? numerators.map((n) => rational(n, abs(denominator)))
      : undefined;
  }

  private fractions(): Rational[] | undefined {
    const fractions: [bigint, bigint][] = [];
    const largest = this.modulus / MARGIN;
    let denominator = 1n;
    for (const value of this.values) {
      let numerator = this.symmetric(value * denominator);
      if (abs(numerator) > largest) {
        const fraction = smallFraction((value * denominator) % this.modulus, this.modulus, MARGIN);
        if (!fraction) return undefined;
        numerator = fraction[0];
        denominator *= fraction[1];
      }
      fractions.push([numerator, denominator]);
    }
    return fractions.map(([numerator, common]) => rational(numerator, common));
  }
}
