// The heuristic gcd (Char, Geddes and Gonnet 1989): the digits of the gcd of two values are the gcd's coefficients.

import { abs, bitLength, gcd } from "../../arithmetic/integers.js";
import type { Exponents } from "../../monomials/exponents.js";
import type { SparseRing } from "../sparse/ring.js";
import { degreesOf, type Sparse } from "../sparse/terms.js";

/** Past this size of the values, interpolation is faster. */
const MOST_BITS = 12_000;
/** Room for a factor that the two cofactors' values share by chance. */
const SPARE_BITS = 12;

/** A multiple of what may be the gcd, if its degrees are the given ones. Undefined for polynomials that are too large. */
export function heuristicGcd(
  ring: SparseRing<bigint>,
  a: Sparse<bigint>,
  b: Sparse<bigint>,
  degrees: Exponents,
): Sparse<bigint> | undefined {
  const height = ({ coefficients }: Sparse<bigint>): bigint =>
    coefficients.reduce((most, c) => (abs(c) > most ? abs(c) : most), 0n);
  const [left, right] = [degreesOf(a), degreesOf(b)];
  const bits = degrees.map(() => 0);
  let size = 0;
  for (
    let i = degrees.length - 1, next = Math.min(bitLength(height(a)), bitLength(height(b))) + SPARE_BITS;
    i >= 0;
    i--
  ) {
    bits[i] = degrees[i] === 0 ? SPARE_BITS : next;
    if (degrees[i] > 0) next = next * (degrees[i] + 1) + 1;
    size += bits[i] * Math.max(left[i], right[i]);
  }
  if (size > MOST_BITS) return undefined;

  // Each base is a little above a power of 2, by a random amount, so that no relation holds among them.
  const { context } = ring.kernel;
  const bases = bits.map((count) => (1n << BigInt(count)) + BigInt(context.randomWord() % 2 ** (SPARE_BITS - 4)));
  const candidate = { exponents: [] as Exponents[], coefficients: [] as bigint[] };
  const expand = (value: bigint, term: Exponents, variable: number): void => {
    if (value === 0n) return;
    if (variable === degrees.length) {
      candidate.exponents.push(term);
      candidate.coefficients.push(value);
      return;
    }
    const digits = balancedDigits(value, bases[variable], degrees[variable] + 1);
    for (let power = digits.length - 1; power >= 0; power--)
      expand(digits[power], term.with(variable, power), variable + 1);
  };
  expand(gcd(valueAt(a, bases, 0, 0, a.exponents.length), valueAt(b, bases, 0, 0, b.exponents.length)), ring.origin, 0);
  return candidate.exponents.length > 0 ? candidate : undefined;
}

/** The last digit takes all that is left. */
function balancedDigits(value: bigint, base: bigint, count: number): bigint[] {
  const digits: bigint[] = [];
  const half = base >> 1n;
  let rest = value;
  while (digits.length < count - 1) {
    const higher = (rest < 0n ? rest - half : rest + half) / base;
    digits.push(rest - higher * base);
    rest = higher;
  }
  return [...digits, rest];
}

/** Horner's rule, on terms that agree in the variables before the given one. */
function valueAt(a: Sparse<bigint>, point: bigint[], variable: number, start: number, end: number): bigint {
  if (variable === point.length) return a.coefficients[start];
  let value = 0n;
  for (let first = start, next = start; first < end; first = next) {
    const exponent = a.exponents[first][variable];
    while (next < end && a.exponents[next][variable] === exponent) next++;
    value += valueAt(a, point, variable + 1, first, next);
    const gap = exponent - (next < end ? a.exponents[next][variable] : 0);
    if (gap > 0) value *= gap === 1 ? point[variable] : point[variable] ** BigInt(gap);
  }
  return value;
}
