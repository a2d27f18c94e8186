import type { ClosedForm } from "../../../syntax/equations/closed-forms.js";
import type { Rational } from "../../arithmetic/fractions.js";
import { rational } from "../../arithmetic/fractions.js";
import { RATIONALS as Q } from "../../domains/rationals.js";
import type { Ring } from "../../polynomials/ring.js";
import type { Point } from "../lattices/lattice.js";
import { type WrittenTerm, writtenOut } from "./exponential.js";
import type { Source } from "./source.js";

type Complex = readonly [real: Rational, imaginary: Rational];

const ZERO = rational(0n);

function times([a, b]: Complex, [c, d]: Complex): Complex {
  return [Q.add(Q.multiply(a, c), Q.negate(Q.multiply(b, d))), Q.add(Q.multiply(a, d), Q.multiply(b, c))];
}

function power(base: Complex, exponent: number): Complex {
  if (exponent === 0) return [Q.one, ZERO];
  const root = power(base, exponent >> 1);
  return exponent % 2 === 0 ? times(root, root) : times(times(root, root), base);
}

/** n (n - 1) ... with `count` factors. */
export function fallingFactorial(n: number, count: number): bigint {
  let product = 1n;
  for (let factor = n - count + 1; factor <= n; factor++) product *= BigInt(factor);
  return product;
}

/** The derivatives at 0 of polynomials times complex exponentials, whose sum is real. A point lists the orders. */
export class TaylorSource implements Source {
  readonly order: number;
  readonly support = [];
  private readonly terms: WrittenTerm[];

  /** The ring's last variable is the imaginary unit. */
  constructor(
    readonly name: string,
    ring: Ring,
    form: ClosedForm,
  ) {
    this.terms = writtenOut(ring, form);
    this.order = this.terms.reduce((order, { degree }) => order + degree + 1, 0);
  }

  at(orders: Point): Rational {
    let total = ZERO;
    for (const { exponential, monomials } of this.terms) {
      const rates = exponential as readonly Rational[];
      for (const { exponents, coefficient } of monomials) {
        if (orders.some((order, i) => order < exponents[i])) continue;
        let value = times([coefficient as Rational, ZERO], power([ZERO, Q.one], exponents[orders.length]));
        for (const [i, order] of orders.entries()) {
          value = times(value, [rational(fallingFactorial(order, exponents[i])), ZERO]);
          value = times(value, power([rates[i], rates[orders.length + i]], order - exponents[i]));
        }
        total = Q.add(total, value[0]);
      }
    }
    return total;
  }

  /** A series never asks for far points. */
  recurrence(): undefined {
    return undefined;
  }
}
