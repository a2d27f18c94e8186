import { Problem } from "../../problem.js";
import { descending, negated, product, scaled, sum, variableOf } from "../rings/arithmetic.js";
import { range } from "../rings/orders.js";
import { isZero, leadOf, type Ring } from "../rings/ring.js";
import { Printer } from "../syntax/printer.js";
import type { Relation } from "./algebra.js";
import { outOfOrder, type WrittenSum } from "./relation-syntax.js";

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
