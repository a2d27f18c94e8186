// FGLM (Faugère, Gianni, Lazard and Mora 1993), over any field.

import { range } from "../base/lists.js";
import type { Route } from "../base/race.js";
import type { Monomial } from "../kernel/monomials.js";
import type { SparseVector } from "../linear/echelon.js";
import { DependenceFinder } from "../linear/echelon.js";
import { MonomialQueue } from "../monomials/queue.js";
import { divisorIndex } from "../monomials/space.js";
import { term } from "../polynomials/arithmetic.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";
import { termsAsVector, withoutZeros } from "../polynomials/ring.js";
import type { QuotientAlgebra } from "./quotient-algebra.js";

/** An algebra of finite dimension that the variables generate. */
export interface FiniteAlgebra<T> {
  readonly one: T;
  times(element: T, variable: number): T;
  vectorOf(element: T): SparseVector;
}

/** The reduced basis in `target` of the ideal behind a quotient of finite dimension. */
export function changeOrder(quotient: QuotientAlgebra, target: Ring): Route<Polynomial[]> {
  const source = quotient.ring;
  return findRelations(target, {
    one: quotient.normalForm(term(source, source.field.one, source.monomials.one)),
    times: (form, variable) => quotient.times(source.monomials.variablePower(variable, 1), form),
    vectorOf: termsAsVector,
  });
}

/** The reduced basis of the polynomials that vanish in an algebra. It pauses after each monomial. */
export function* findRelations<T>(ring: Ring, algebra: FiniteAlgebra<T>): Route<Polynomial[]> {
  const { field, monomials: table } = ring;
  const finder = new DependenceFinder(field);
  const leads = divisorIndex(table);
  const standard: Monomial[] = [];
  const result: Polynomial[] = [];
  const values = new Map([[table.one, (): T => algebra.one]]);
  const queue = new MonomialQueue(table, "ascending");
  queue.push(table.one);

  for (let monomial = queue.pop(); monomial !== undefined; monomial = queue.pop()) {
    if (leads.divisor(monomial) !== undefined) continue;
    const value = (values.get(monomial) as () => T)();
    const relation = finder.addOrRelate(algebra.vectorOf(value));
    if (relation) {
      result.push(
        withoutZeros(field, {
          monomials: [monomial, ...standard.toReversed()],
          coefficients: [field.one, ...relation.reverse()],
        }),
      );
      leads.add(monomial);
      continue;
    }
    standard.push(monomial);
    for (const variable of range(table.width)) {
      const multiple = table.product(monomial, table.variablePower(variable, 1));
      if (!values.has(multiple)) queue.push(multiple);
      values.set(multiple, () => algebra.times(value, variable));
    }
    yield 0;
  }
  return result;
}
