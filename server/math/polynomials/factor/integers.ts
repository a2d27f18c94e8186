// Factoring in one variable over the integers: modulo a prime, lifted, and recombined (Zassenhaus 1969).

import { bitLength, gcd } from "../../arithmetic/integers.js";
import { isWordPrime } from "../../arithmetic/primes.js";
import { largest, range } from "../../base/lists.js";
import { WordUnivariateRing } from "../../domains/fast-univariate.js";
import { WordField } from "../../domains/prime-fields.js";
import type { Univariate } from "../../domains/univariate.js";
import type { Kernel } from "../../kernel/kernel.js";
import { FiniteFieldFactoring } from "./finite-field.js";
import type { ResidueRing } from "./hensel.js";
import { liftFactors } from "./hensel.js";
import { KnapsackLattice, logarithmicDerivativeBits } from "./knapsack.js";

type Integers = Univariate<bigint>;

const PRIMES_TRIED = 3;
/** Small primes make the powers of the Frobenius map cheap. */
const FIRST_PRIME = 101;

/** Of a primitive polynomial without multiple roots. Each factor is primitive. */
export function factorOverIntegers(kernel: Kernel, polynomial: Integers): Integers[] {
  if (polynomial.length <= 2) return [polynomial];
  if (polynomial[0] === 0n) return [[0n, 1n], ...factorOverIntegers(kernel, polynomial.slice(1))];
  const modular = fewestModularFactors(kernel, polynomial);
  if (!modular) return [polynomial];

  const { line, factors } = modular;
  const lattice = new KnapsackLattice(factors.length);
  // Mignotte's bound for a factor of at most half the degree, times the leading coefficient.
  const bits = polynomial.length / 2 + largest(polynomial.map(bitLength)) + Math.log2(polynomial.length) + 2;
  for (let exponent = Math.ceil(bits / Math.log2(line.field.prime)); ; exponent *= 2) {
    const { ring, lifted } = liftFactors(line, polynomial, factors, exponent);
    const attempt = (): Integers[] | undefined => {
      const classes = lattice.classes();
      return (
        classes &&
        divideOut(
          ring,
          polynomial,
          classes.map((places) => places.map((place) => lifted[place])),
        )
      );
    };
    for (const _ of refinements(lattice, ring, polynomial, lifted)) {
      const found = attempt();
      if (found) return found;
    }
  }
}

/** Undefined if the degrees modulo a few primes show that the polynomial is irreducible. */
function fewestModularFactors(
  kernel: Kernel,
  polynomial: Integers,
): { line: WordUnivariateRing; factors: Univariate<number>[] } | undefined {
  const tried: { line: WordUnivariateRing; factoring: FiniteFieldFactoring<number> }[] = [];
  /** Bit d says that a proper factor may have degree d. */
  let possible = (1n << BigInt(polynomial.length - 1)) - 2n;
  for (const { line, image } of squareFreeImages(kernel, polynomial, FIRST_PRIME)) {
    const factoring = new FiniteFieldFactoring(kernel, line.field, line.monic(image));
    possible &= factoring.degrees().reduce((sums, degree) => sums | (sums << BigInt(degree)), 1n);
    if (possible === 0n) return undefined;
    if (tried.push({ line, factoring }) === PRIMES_TRIED) break;
  }
  const [{ line, factoring }] = tried.sort((a, b) => a.factoring.degrees().length - b.factoring.degrees().length);
  return { line, factors: factoring.factors() };
}

/** Modulo each prime from the first on that keeps the degree, and the roots apart. */
export function* squareFreeImages(
  kernel: Kernel,
  polynomial: Integers,
  first: number,
): Generator<{ line: WordUnivariateRing; image: Univariate<number> }> {
  for (let prime = first; ; prime += 2) {
    if (!isWordPrime(prime)) continue;
    const line = new WordUnivariateRing(kernel, new WordField(prime));
    const image = line.trimmed(polynomial.map((c) => line.field.fromInteger(c)));
    if (image.length === polynomial.length && line.gcd(image, line.derivative(image)).length === 1)
      yield { line, image };
  }
}

/** Pauses at the start, and whenever the lattice has shrunk. */
function* refinements(
  lattice: KnapsackLattice,
  ring: ResidueRing,
  polynomial: Integers,
  lifted: Integers[],
): Generator<void> {
  yield;
  const bounds = logarithmicDerivativeBits(polynomial);
  const derivatives = lifted.map((factor) => ring.product(ring.quotient(polynomial, factor), ring.derivative(factor)));
  for (const place of range(bounds.length).sort((a, b) => bounds[a] - bounds[b])) {
    const values = derivatives.map((derivative) => derivative[place] ?? 0n);
    yield* lattice.constrain(values, ring.modulus, bounds[place]);
  }
  yield;
}

/** The factors that the groups stand for, if each stands for one. That of the highest degree is what the others leave. */
function divideOut(ring: ResidueRing, polynomial: Integers, groups: Integers[][]): Integers[] | undefined {
  const degreeOfGroup = (group: Integers[]): number => group.reduce((sum, factor) => sum + factor.length - 1, 0);
  const factors: Integers[] = [];
  let rest: Integers | undefined = polynomial;
  for (const group of groups.sort((a, b) => degreeOfGroup(a) - degreeOfGroup(b)).slice(0, -1)) {
    const lead: bigint = rest[rest.length - 1];
    const multiple = ring.productOf(group).map((c) => ring.balanced(c * lead));
    const content = multiple.reduce(gcd);
    const factor = multiple.map((c) => c / content);
    rest = exactQuotient(rest, factor);
    if (!rest) return undefined;
    factors.push(factor);
  }
  return [...factors, rest];
}

/** Undefined if there is a remainder. Neither constant coefficient is zero. */
export function exactQuotient(dividend: Integers, divisor: Integers): Integers | undefined {
  if (divisor[0] === 0n || dividend[0] % divisor[0] !== 0n) return undefined;
  const degree = divisor.length - 1;
  const rest = dividend.slice();
  for (let top = rest.length - 1; top >= degree; top--) {
    if (rest[top] % divisor[degree] !== 0n) return undefined;
    rest[top] /= divisor[degree];
    for (let i = 0; i < degree; i++) rest[top - degree + i] -= rest[top] * divisor[i];
  }
  return rest.slice(0, degree).every((c) => c === 0n) ? rest.slice(degree) : undefined;
}
