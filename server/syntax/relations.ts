import type { Relation } from "../math/algebras/solvable.js";
import type { Rational } from "../math/arithmetic/fractions.js";
import { range } from "../math/base/lists.js";
import { assumeNonZero } from "../math/fields/algebraic-extension.js";
import { degreeOf } from "../math/monomials/exponents.js";
import { descending, negated, product, scaled, sum, variableOf, ZERO } from "../math/polynomials/arithmetic.js";
import { isConstant, isZero, leadOf, type Polynomial, type Ring } from "../math/polynomials/ring.js";
import { Problem } from "../problem.js";
import { Expansion } from "./expansion.js";
import type { Semantics } from "./parser.js";
import { Printer } from "./printer.js";
import { NAME_SEPARATOR } from "./ring-names.js";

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

/** `weyl(x, d)` and `shift(n, S)` written out, and any other relation as it is. */
export function expandShortName(relation: string): string {
  const match = SHORT_NAME.exec(relation);
  const names = match?.[2].split(NAME_SEPARATOR);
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
    return swaps.length === 0 && isConstant(this.ring, ordered);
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

function notSolvable(detail: string): Problem {
  return new Problem("not-solvable-type", detail);
}

/** Solves a relation, read over the commutative ring, for its product out of order, and checks its leading term. */
export function solveRelation(ring: Ring, { ordered, swaps }: WrittenSum): Relation {
  const [swap] = swaps;
  if (!swap || swaps.some(({ earlier, later }) => earlier !== swap.earlier || later !== swap.later)) throw outOfOrder();
  const factors = swaps.map((written) => written.factor);
  const factor = sum(ring, factors);
  if (isZero(factor)) throw outOfOrder();

  const { earlier, later } = swap;
  const { field, monomials: table, variables } = ring;
  const value = descending(ring, scaled(ring, ordered, field.negate(field.invert(factor.coefficients[0]))));
  const commuted = table.product(table.variablePower(earlier, 1), table.variablePower(later, 1));
  if (leadOf(value) !== commuted) {
    const [a, b] = [variables[earlier], variables[later]];
    const found = `This relation gives ${b}*${a} = ${new Printer(ring).toText(value)}.`;
    throw notSolvable(`${found} Under the term order, that must lead with a non-zero multiple of ${a}*${b}.`);
  }
  assumeNonZero(field, value.coefficients[0]);
  const terms = Array.from(value.monomials, (monomial, i) => ({
    exponents: ring.exponents(monomial),
    coefficient: value.coefficients[i],
  }));
  return { earlier, later, terms };
}

/** Checks a relation against those before it in the list. Any fault then shows at the last relation that has a part in it. */
export function checkAgainstEarlier(ring: Ring, relations: readonly Relation[], index: number): void {
  const { earlier, later } = relations[index];
  const placeOf = (a: number, b: number): number => relations.findIndex((r) => r.earlier === a && r.later === b);
  const first = placeOf(earlier, later);
  if (first < index) {
    throw notSolvable(`Relation ${first} already says what ${ring.variables[later]}*${ring.variables[earlier]} is.`);
  }
  for (const third of range(ring.variables.length)) {
    if (third === earlier || third === later) continue;
    const [i, j, k] = [earlier, later, third].sort((a, b) => a - b);
    if (Math.max(placeOf(i, j), placeOf(i, k), placeOf(j, k)) === index) checkAssociative(ring, [k, j, i]);
  }
}

function checkAssociative(ring: Ring, triple: readonly number[]): void {
  const [a, b, c] = triple.map((variable) => variableOf(ring, variable));
  const left = product(ring, product(ring, a, b), c);
  const right = product(ring, a, product(ring, b, c));
  const difference = sum(ring, [left, negated(ring, right)]);
  if (isZero(difference)) return;
  const [x, y, z] = triple.map((variable) => ring.variables[variable]);
  const value = new Printer(ring).toText(descending(ring, difference));
  throw notSolvable(`The relations are not associative: (${x}*${y})*${z} - ${x}*(${y}*${z}) is ${value}, not 0.`);
}
