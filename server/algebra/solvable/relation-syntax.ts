import { Problem } from "../../problem.js";
import { ZERO } from "../rings/arithmetic.js";
import type { Rational } from "../rings/field.js";
import { isZero, type Polynomial, type Ring } from "../rings/ring.js";
import { degreeOf } from "../structure/monomial-ideals.js";
import { Expansion } from "../syntax/expansion.js";
import type { Semantics } from "../syntax/parser.js";

/** A multiple of later * earlier, as it was written. `factor` is a constant. */
export interface Swap {
  readonly earlier: number;
  readonly later: number;
  readonly factor: Polynomial;
}

/** One side of a relation: terms whose variables stand in order, and products of two that do not. */
export interface WrittenSum {
  readonly ordered: Polynomial;
  readonly swaps: readonly Swap[];
}

const SHORT_NAME = /^\s*(weyl|shift)\s*\((.*)\)\s*$/is;
/** The comma between two names, which is in none of their indices. */
const SEPARATOR = /,(?=\s*[\p{L}_])/u;

/** `weyl(x, d)` and `shift(n, S)` written out, and any other relation as it is. */
export function expandShortName(relation: string): string {
  const match = SHORT_NAME.exec(relation);
  const names = match?.[2].split(SEPARATOR);
  if (!match || names?.length !== 2) return relation;
  const [variable, operator] = names.map((name) => `(${name})`);
  const tail = match[1].toLowerCase() === "weyl" ? "1" : operator;
  return `${operator}*${variable} = ${variable}*${operator} + ${tail}`;
}

/** Reads a relation over the commutative ring, and keeps apart what was written out of order. */
export class RelationSemantics implements Semantics<WrittenSum> {
  private readonly plain: Expansion;

  constructor(private readonly ring: Ring) {
    this.plain = new Expansion(ring);
  }

  number(value: Rational): WrittenSum {
    return { ordered: this.plain.number(value), swaps: [] };
  }

  variable(variable: number): WrittenSum {
    return { ordered: this.plain.variable(variable), swaps: [] };
  }

  sum(terms: readonly WrittenSum[]): WrittenSum {
    return { ordered: this.plain.sum(terms.map(({ ordered }) => ordered)), swaps: terms.flatMap(({ swaps }) => swaps) };
  }

  negate(value: WrittenSum): WrittenSum {
    return this.map(value, (part) => this.plain.negate(part));
  }

  divide(dividend: WrittenSum, divisor: WrittenSum): WrittenSum {
    if (divisor.swaps.length > 0) throw new Problem("syntax-error", "A divisor must be a constant.");
    return this.map(dividend, (part) => this.plain.divide(part, divisor.ordered));
  }

  multiply(left: WrittenSum, right: WrittenSum): WrittenSum {
    if (this.isConstant(left)) return this.map(right, (part) => this.plain.multiply(left.ordered, part));
    if (this.isConstant(right)) return this.multiply(right, left);
    if (left.swaps.length + right.swaps.length > 0) throw outOfOrder();
    return this.sum(termsOf(left.ordered).flatMap((a) => termsOf(right.ordered).map((b) => this.multiplyTerms(a, b))));
  }

  power(base: WrittenSum, exponent: number): WrittenSum {
    if (exponent === 1) return base;
    const variables = new Set(termsOf(base.ordered).flatMap((term) => this.variablesOf(term)));
    if (base.swaps.length > 0 || variables.size > 1) throw outOfOrder();
    return { ordered: this.plain.power(base.ordered, exponent), swaps: [] };
  }

  private multiplyTerms(left: Polynomial, right: Polynomial): WrittenSum {
    const later = this.variablesOf(left).at(-1) ?? 0;
    const earlier = this.variablesOf(right).at(0) ?? later;
    const product = this.plain.multiply(left, right);
    if (later <= earlier) return { ordered: product, swaps: [] };
    const degree = degreeOf(this.ring.exponents(product.monomials[0]));
    if (degree > 2) throw outOfOrder();
    const factor = { monomials: [this.ring.monomials.one], coefficients: product.coefficients };
    return { ordered: ZERO, swaps: [{ earlier, later, factor }] };
  }

  private map({ ordered, swaps }: WrittenSum, change: (part: Polynomial) => Polynomial): WrittenSum {
    return { ordered: change(ordered), swaps: swaps.map((swap) => ({ ...swap, factor: change(swap.factor) })) };
  }

  private isConstant({ ordered, swaps }: WrittenSum): boolean {
    const hasNoVariable =
      isZero(ordered) || (ordered.monomials.length === 1 && ordered.monomials[0] === this.ring.monomials.one);
    return swaps.length === 0 && hasNoVariable;
  }

  private variablesOf(term: Polynomial): number[] {
    return this.ring.exponents(term.monomials[0]).flatMap((exponent, variable) => (exponent > 0 ? [variable] : []));
  }
}

function termsOf({ monomials, coefficients }: Polynomial): Polynomial[] {
  return Array.from(monomials, (monomial, i) => ({ monomials: [monomial], coefficients: [coefficients[i]] }));
}

export function outOfOrder(): Problem {
  const rule = "A relation has one product of two variables against their declared order, as in d*x = x*d + 1.";
  return new Problem("not-solvable-type", `${rule} Write all its other terms with the variables in order.`);
}
