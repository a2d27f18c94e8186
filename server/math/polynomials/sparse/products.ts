// Products and exact quotients, on monomials that are packed into one number each (Kronecker's substitution).

import TinyQueue from "tinyqueue";
import type { Coefficient } from "../../domains/field.js";
import type { Exponents } from "../../monomials/exponents.js";
import { addExponents, type Domain, degreesOf, type Sparse, subtractExponents } from "./terms.js";

/** A packed monomial. It is a bigint where a float would not be exact, which `+`, `<` and a Map treat alike. */
type Key = number;

/** Numbers the monomials up to given degrees, in the lexicographic order, so that a product has the sum of the keys. */
class Packing {
  readonly size: number;
  private readonly radices: number[];

  constructor(degrees: Exponents) {
    this.radices = degrees.map((degree) => degree + 1);
    this.size = this.radices.reduce((size, radix) => size * radix, 1);
  }

  pack(exponents: Exponents): Key {
    const { radices } = this;
    if (this.size > Number.MAX_SAFE_INTEGER) {
      return exponents.reduce((key, exponent, i) => key * BigInt(radices[i]) + BigInt(exponent), 0n) as unknown as Key;
    }
    let key = 0;
    for (let i = 0; i < radices.length; i++) key = key * radices[i] + exponents[i];
    return key;
  }

  unpack(key: Key): Exponents {
    const exponents = this.radices.slice();
    if (this.size > Number.MAX_SAFE_INTEGER) {
      for (let i = exponents.length - 1, rest = BigInt(key); i >= 0; rest /= BigInt(this.radices[i--])) {
        exponents[i] = Number(rest % BigInt(this.radices[i]));
      }
      return exponents;
    }
    for (let i = exponents.length - 1, rest = key; i >= 0; i--) {
      const higher = Math.floor(rest / exponents[i]);
      exponents[i] = (rest - higher * exponents[i]) | 0;
      rest = higher;
    }
    return exponents;
  }
}

/** A sum of terms under construction, which gives them up from the top. Nothing is added above a term once taken. */
interface TermSum<C> {
  /** Adds factor * coefficients[i] at shift + keys[i], for each i from `start`. */
  add(keys: readonly Key[], coefficients: readonly C[], start: number, shift: Key, factor: C): void;
  /** Removes the largest term that is not zero. */
  take(): { key: Key; coefficient: C } | undefined;
}

class ArraySum<C extends Coefficient> implements TermSum<C> {
  private readonly entries: (C | undefined)[];
  private top: Key;

  constructor(
    private readonly domain: Domain<C>,
    size: number,
  ) {
    this.entries = new Array(size);
    this.top = size;
  }

  add(keys: readonly Key[], coefficients: readonly C[], start: number, shift: Key, factor: C): void {
    const { domain, entries } = this;
    for (let i = start; i < keys.length; i++) {
      const term = domain.multiply(factor, coefficients[i]);
      const entry = entries[shift + keys[i]];
      entries[shift + keys[i]] = entry === undefined ? term : domain.add(entry, term);
    }
  }

  take(): { key: Key; coefficient: C } | undefined {
    while (this.top > 0) {
      const coefficient = this.entries[--this.top];
      if (coefficient !== undefined && !this.domain.isZero(coefficient)) return { key: this.top, coefficient };
    }
    return undefined;
  }
}

class HashedSum<C extends Coefficient> implements TermSum<C> {
  private readonly terms = new Map<Key, { key: Key; coefficient: C }>();
  private readonly queue = new TinyQueue<{ key: Key; coefficient: C }>([], (a, b) => (a.key > b.key ? -1 : 1));

  constructor(private readonly domain: Domain<C>) {}

  add(keys: readonly Key[], coefficients: readonly C[], start: number, shift: Key, factor: C): void {
    const { domain, terms } = this;
    for (let i = start; i < keys.length; i++) {
      const key = shift + keys[i];
      const coefficient = domain.multiply(factor, coefficients[i]);
      const term = terms.get(key);
      if (term) {
        term.coefficient = domain.add(term.coefficient, coefficient);
      } else {
        const added = { key, coefficient };
        terms.set(key, added);
        this.queue.push(added);
      }
    }
  }

  take(): { key: Key; coefficient: C } | undefined {
    for (let term = this.queue.pop(); term; term = this.queue.pop()) {
      this.terms.delete(term.key);
      if (!this.domain.isZero(term.coefficient)) return term;
    }
    return undefined;
  }
}

/** Passing an empty entry of an array costs about this part of hashing a term. */
const ENTRIES_PER_TERM = 32;
const LARGEST_ARRAY = 2 ** 23;

function termSum<C extends Coefficient>(domain: Domain<C>, { size }: Packing, terms: number): TermSum<C> {
  return size <= Math.min(ENTRIES_PER_TERM * terms, LARGEST_ARRAY) ? new ArraySum(domain, size) : new HashedSum(domain);
}

/** Of two polynomials that are not zero. */
export function packedProduct<C extends Coefficient>(domain: Domain<C>, a: Sparse<C>, b: Sparse<C>): Sparse<C> {
  const packing = new Packing(addExponents(degreesOf(a), degreesOf(b)));
  const keys = b.exponents.map((term) => packing.pack(term));
  const sum = termSum(domain, packing, a.exponents.length * keys.length);
  for (let i = 0; i < a.exponents.length; i++) {
    sum.add(keys, b.coefficients, 0, packing.pack(a.exponents[i]), a.coefficients[i]);
  }
  const product = { exponents: [] as Exponents[], coefficients: [] as C[] };
  for (let term = sum.take(); term; term = sum.take()) {
    product.exponents.push(packing.unpack(term.key));
    product.coefficients.push(term.coefficient);
  }
  return product;
}

/** Of two polynomials that are not zero, if there is no remainder. `overLead` divides by the divisor's first coefficient. */
export function packedQuotient<C extends Coefficient>(
  domain: Domain<C>,
  dividend: Sparse<C>,
  divisor: Sparse<C>,
  overLead: (c: C) => C | undefined,
): Sparse<C> | undefined {
  const degrees = degreesOf(dividend);
  const bounds = subtractExponents(degrees, degreesOf(divisor));
  const isPossible = (term: Exponents): boolean => term.every((exponent, i) => exponent >= 0 && exponent <= bounds[i]);
  const last = subtractExponents(dividend.exponents.at(-1) as Exponents, divisor.exponents.at(-1) as Exponents);
  if (!isPossible(last)) return undefined;

  const packing = new Packing(degrees);
  const keys = divisor.exponents.map((term) => packing.pack(term));
  const lastKey = packing.pack(last);
  const rest = termSum(domain, packing, dividend.exponents.length);
  const dividendKeys = dividend.exponents.map((term) => packing.pack(term));
  rest.add(dividendKeys, dividend.coefficients, 0, packing.pack(degrees.map(() => 0)), domain.one);
  const quotient = { exponents: [] as Exponents[], coefficients: [] as C[] };
  for (let term = rest.take(); term; term = rest.take()) {
    const exponents = subtractExponents(packing.unpack(term.key), divisor.exponents[0]);
    const shift = term.key - keys[0];
    const coefficient = shift >= lastKey && isPossible(exponents) ? overLead(term.coefficient) : undefined;
    if (coefficient === undefined) return undefined;
    quotient.exponents.push(exponents);
    quotient.coefficients.push(coefficient);
    rest.add(keys, divisor.coefficients, 1, shift, domain.negate(coefficient));
  }
  return quotient;
}
