import type { Rational } from "../rings/field.js";
import type { Polynomial } from "../rings/ring.js";
import { type PrimeSource, randomPrimes, reduceAtNextPrime } from "./primes.js";

/**
 * Answers a question about polynomials over Q whose answer has no coefficients, and so needs no lift.
 * It is asked modulo one random prime after another, until two give the same JSON.
 */
export function agreedAtTwoPrimes<T>(
  polynomials: readonly Polynomial[],
  source: PrimeSource | undefined,
  ask: (prime: number, reduced: Polynomial<number>[]) => T,
): T {
  const primes = source ?? randomPrimes();
  const earlier = new Set<string>();
  for (;;) {
    const { prime, residues } = reduceAtNextPrime(polynomials as Polynomial<Rational>[], primes);
    const reduced = polynomials.map(({ monomials }, index) => ({ monomials, coefficients: residues[index] }));
    const answer = ask(prime, reduced);
    const text = JSON.stringify(answer);
    if (earlier.has(text)) return answer;
    earlier.add(text);
  }
}
