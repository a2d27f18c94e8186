// The rational roots of an integer polynomial, by Newton's iteration on its roots modulo a prime (Loos 1983).

import type { Rational } from "../../arithmetic/fractions.js";
import { rational } from "../../arithmetic/fractions.js";
import { abs, inverseModulo, smallFraction } from "../../arithmetic/integers.js";
import type { Univariate } from "../../domains/univariate.js";
import type { Kernel } from "../../kernel/kernel.js";
import { rootsInField } from "../../polynomials/factor/finite-field.js";
import { ResidueRing } from "../../polynomials/factor/hensel.js";
import { exactQuotient, squareFreeImages } from "../../polynomials/factor/integers.js";

const PRIMES_TRIED = 8;
const FIRST_PRIME = 4099;
const MARGIN = 2n ** 28n;

/** Of a polynomial without multiple roots. `rest` has the other roots. */
export function splitRationalRoots(
  kernel: Kernel,
  polynomial: Univariate<bigint>,
): { roots: Rational[]; rest: Univariate<bigint> } {
  const hasZero = polynomial[0] === 0n;
  const roots = hasZero ? [rational(0n)] : [];
  let rest = hasZero ? polynomial.slice(1) : polynomial;
  if (rest.length <= 1) return { roots, rest };
  const { prime, residues } = fewestRoots(kernel, rest);
  for (const residue of residues) {
    for (const candidate of candidates(rest, BigInt(prime), BigInt(residue))) {
      const quotient = exactQuotient(rest, [-candidate.numerator, candidate.denominator]);
      if (!quotient) continue;
      roots.push(candidate);
      rest = quotient;
      break;
    }
  }
  return { roots, rest };
}

function fewestRoots(kernel: Kernel, polynomial: Univariate<bigint>): { prime: number; residues: number[] } {
  let best: { prime: number; residues: number[] } | undefined;
  let tried = 0;
  for (const { line, image } of squareFreeImages(kernel, polynomial, FIRST_PRIME)) {
    const residues = rootsInField(kernel, line.field, image);
    if (!best || residues.length < best.residues.length) best = { prime: line.field.prime, residues };
    if (++tried === PRIMES_TRIED || residues.length === 0) break;
  }
  return best as { prime: number; residues: number[] };
}

/** If the root is rational, it is among these. */
function* candidates(polynomial: Univariate<bigint>, prime: bigint, residue: bigint): Generator<Rational> {
  const lead = polynomial[polynomial.length - 1];
  // The root's numerator divides the constant coefficient, and its denominator the leading one.
  const bound = 2n * abs(lead * polynomial[0]);
  let [root, modulus] = [residue, prime];
  while (modulus <= bound) {
    const lower = modulus;
    modulus *= modulus;
    let [value, slope] = [0n, 0n];
    for (let i = polynomial.length - 1; i >= 0; i--) {
      slope = (slope * root + value) % lower;
      value = (value * root + polynomial[i]) % modulus;
    }
    root = (((root - value * inverseModulo((slope + lower) % lower, lower)) % modulus) + modulus) % modulus;
    const small = smallFraction(root, modulus, MARGIN);
    if (small) yield rational(...small);
  }
  yield rational(new ResidueRing(modulus).balanced(root * lead), lead);
}
