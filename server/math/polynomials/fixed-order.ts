// A total order that no random choice on the way to an answer can change.
import type { Coefficient, Field } from "../domains/field.js";
import { descending } from "./arithmetic.js";
import type { Polynomial, Ring } from "./ring.js";

export function comparePolynomials(ring: Ring, first: Polynomial, second: Polynomial): number {
  const [a, b] = [descending(ring, first), descending(ring, second)];
  return (
    lexicographic(a.monomials, b.monomials, (u, v) => ring.monomials.compare(u, v)) ||
    lexicographic(a.coefficients, b.coefficients, (c, d) => compareCoefficients(ring.field, c, d))
  );
}

export function compareLists(ring: Ring, first: readonly Polynomial[], second: readonly Polynomial[]): number {
  return lexicographic(first, second, (a, b) => comparePolynomials(ring, a, b));
}

function lexicographic<T>(a: ArrayLike<T>, b: ArrayLike<T>, compare: (a: T, b: T) => number): number {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const sign = compare(a[i], b[i]);
    if (sign !== 0) return sign;
  }
  return a.length - b.length;
}

/** Numbers by their size, and anything else by its terms as a text. */
function compareCoefficients(field: Field, first: Coefficient, second: Coefficient): number {
  const [a, b] = [field.express(first), field.express(second)];
  if ("numerator" in a && "numerator" in b)
    return Math.sign(Number(a.numerator * b.denominator - b.numerator * a.denominator));
  const [s, t] = [a, b].map((value) =>
    JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}` : part)),
  );
  return Number("dividend" in a) - Number("dividend" in b) || Number(s > t) - Number(s < t);
}
