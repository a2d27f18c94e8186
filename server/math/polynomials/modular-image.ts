import type { Rational } from "../arithmetic/fractions.js";
import type { PrimeSource } from "../arithmetic/primes.js";
import type { Field } from "../domains/field.js";
import { WordField } from "../domains/prime-fields.js";
import type { Polynomial } from "./ring.js";
import { type Ring, withCoefficients } from "./ring.js";

/** Polynomials over Q, modulo a prime that divides no numerator and no denominator. They keep their monomials. */
export interface ModularImage {
  readonly field: WordField;
  readonly polynomials: Polynomial<number>[];
}

function fractionsOf({ field }: Ring): NonNullable<Field["fractions"]> {
  if (!field.fractions) throw new Error(`The elements of ${field.name} are not rational numbers.`);
  return field.fractions;
}

/** The polynomials as ones over Q. The ring's field must have `fractions`. */
export function overRationals(ring: Ring, polynomials: readonly Polynomial[]): Polynomial<Rational>[] {
  return polynomials.map((polynomial) => withCoefficients(polynomial, fractionsOf(ring).unwrap));
}

export function fromRationals(ring: Ring, polynomials: readonly Polynomial<Rational>[]): Polynomial[] {
  return polynomials.map((polynomial) => withCoefficients(polynomial, fractionsOf(ring).wrap));
}

/** Undefined if the prime divides a numerator or a denominator. */
export function imageModulo(polynomials: readonly Polynomial<Rational>[], prime: number): ModularImage | undefined {
  const field = new WordField(prime);
  const images: Polynomial<number>[] = [];
  for (const { monomials, coefficients } of polynomials) {
    const residues: number[] = [];
    for (let term = 0; term < coefficients.length; term++) residues.push(field.fromRational(coefficients[term]));
    if (residues.includes(0)) return undefined;
    images.push({ monomials, coefficients: residues });
  }
  return { field, polynomials: images };
}

/** Modulo the next prime that will do. */
export function nextImage(polynomials: readonly Polynomial<Rational>[], primes: PrimeSource): ModularImage {
  for (;;) {
    const image = imageModulo(polynomials, primes());
    if (image) return image;
  }
}

/**
 * Answers a question whose answer has no coefficients, and so needs no lift. It is asked modulo one random prime
 * after another, until two give the same JSON.
 */
export function agreedAtTwoPrimes<T>(
  polynomials: readonly Polynomial<Rational>[],
  primes: PrimeSource,
  ask: (image: ModularImage) => T,
): T {
  const earlier = new Set<string>();
  for (;;) {
    const answer = ask(nextImage(polynomials, primes));
    const text = JSON.stringify(answer);
    if (earlier.has(text)) return answer;
    earlier.add(text);
  }
}
