// Schoolbook polynomial arithmetic and Buchberger's algorithm, sharing nothing with the product.

import { deglex, degrevlex, divides, type Exponents, lex, type Ranking } from "./definitions.js";

type Fraction = readonly [bigint, bigint];

export interface Term {
  exponents: Exponents;
  position: number;
  coefficient: Fraction;
}

/** Descending. A polynomial is a vector with all terms at position 0. */
export type Vector = Term[];

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

export const ORDERS = { lex, deglex, degrevlex };

export class ReferenceRing {
  constructor(
    readonly variables: string[],
    readonly characteristic: bigint,
    readonly order: Ranking = degrevlex,
    readonly moduleOrder = "top",
  ) {}

  private normal(numerator: bigint, denominator: bigint): Fraction {
    const p = this.characteristic;
    if (p === 0n) {
      const divisor = gcd(numerator, denominator);
      const sign = denominator / divisor < 0n ? -1n : 1n;
      return [(sign * numerator) / divisor, (sign * denominator) / divisor];
    }
    let value = numerator % p;
    for (let [base, rest] = [denominator % p, p - 2n]; denominator !== 1n && rest > 0n; rest /= 2n) {
      if (rest % 2n) value = (value * base) % p;
      base = (base * base) % p;
    }
    return [(value + p) % p, 1n];
  }

  compare = (a: Omit<Term, "coefficient">, b: Omit<Term, "coefficient">) => {
    const [byTerm, byPosition] = [this.order(a.exponents, b.exponents), b.position - a.position];
    return this.moduleOrder === "top" ? byTerm || byPosition : byPosition || byTerm;
  };

  sum(...vectors: Vector[]): Vector {
    const total: Vector = [];
    for (const term of vectors.flat().sort((a, b) => this.compare(b, a))) {
      const last = total.at(-1);
      const [a, b] = last && this.compare(last, term) === 0 ? (total.pop() as Term).coefficient : [0n, 1n];
      const [c, d] = term.coefficient;
      total.push({ ...term, coefficient: this.normal(a * d + c * b, b * d) });
    }
    return total.filter(({ coefficient }) => coefficient[0] !== 0n);
  }

  multiple(vector: Vector, [c, d]: Fraction, shift: Exponents = this.variables.map(() => 0)): Vector {
    return vector.map(({ exponents, position, coefficient: [a, b] }) => ({
      exponents: exponents.map((exponent, i) => exponent + shift[i]),
      position,
      coefficient: this.normal(a * c, b * d),
    }));
  }

  /** The sum of each factor times its vector. */
  combination(factors: Vector[], vectors: Vector[]): Vector {
    const products = factors.flatMap((factor, i) =>
      factor.map((t) => this.multiple(vectors[i], t.coefficient, t.exponents)),
    );
    return this.sum(...products);
  }

  /** Reads the spelling of replies: a polynomial, or a list of them. */
  read = (text: string | string[]): Vector => {
    const entries = typeof text === "string" ? [text] : text;
    const termsOf = (entry: string) => entry.replaceAll(" ", "").split(/(?=[+-])/);
    return this.sum(entries.flatMap((entry, position) => termsOf(entry).map((term) => this.readTerm(term, position))));
  };

  private readTerm(text: string, position: number): Term {
    const exponents = this.variables.map(() => 0);
    let [numerator, denominator] = [text.startsWith("-") ? -1n : 1n, 1n];
    for (const factor of text.replace(/^[+-]/, "").split("*")) {
      const [base, second = "1"] = factor.split(/[/^]/);
      if (this.variables.includes(base)) exponents[this.variables.indexOf(base)] += Number(second);
      else [numerator, denominator] = [numerator * BigInt(base), BigInt(second)];
    }
    return { exponents, position, coefficient: [numerator, denominator] };
  }

  /** The multiple of `vector` that cancels `term`. */
  private cancelling(term: Term, vector: Vector): Vector {
    const [[a, b], [c, d]] = [term.coefficient, vector[0].coefficient];
    const shift = term.exponents.map((exponent, i) => exponent - vector[0].exponents[i]);
    return this.multiple(vector, [-a * d, b * c], shift);
  }

  normalForm(vector: Vector, basis: Vector[]): Vector {
    const remainder: Vector = [];
    for (let rest = vector; rest.length > 0; ) {
      const [term] = rest;
      const divisor = basis.find(
        ([lead]) => lead.position === term.position && divides(lead.exponents, term.exponents),
      );
      if (!divisor) remainder.push(term);
      rest = divisor ? this.sum(rest, this.cancelling(term, divisor)) : rest.slice(1);
    }
    return remainder;
  }

  /** The reduced Gröbner basis, ascending. Undefined if it takes too long for a quick test. */
  groebner(generators: Vector[]): Vector[] | undefined {
    const basis: Vector[] = [];
    const queue = generators.filter((generator) => generator.length > 0).map((vector) => ({ lead: vector[0], vector }));
    while (queue.length > 0) {
      const { vector } = queue.sort((a, b) => this.compare(b.lead, a.lead)).pop() as (typeof queue)[number];
      const remainder = this.normalForm(vector, basis);
      if (remainder.length === 0) continue;
      const element = this.multiple(remainder, [remainder[0].coefficient[1], remainder[0].coefficient[0]]);
      if (basis.length > 18 || element.length > 25 || element.some((term) => term.coefficient[1] > 10n ** 40n))
        return undefined;
      for (const other of basis.filter(([lead]) => lead.position === element[0].position)) {
        const lcm = {
          ...element[0],
          exponents: other[0].exponents.map((e, i) => Math.max(e, element[0].exponents[i])),
        };
        const difference = this.sum(
          this.cancelling(lcm, element),
          this.multiple(this.cancelling(lcm, other), [-1n, 1n]),
        );
        queue.push({ lead: lcm, vector: difference });
      }
      basis.push(element);
    }
    const isMinimal = (element: Vector) =>
      !basis.some(
        (v) => v !== element && v[0].position === element[0].position && divides(v[0].exponents, element[0].exponents),
      );
    const minimal = basis.filter(isMinimal).sort((a, b) => this.compare(a[0], b[0]));
    return minimal.map(([lead, ...tail]) => [lead, ...this.normalForm(tail, minimal)]);
  }
}
