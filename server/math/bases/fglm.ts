import { range } from "../base/lists.js";
import type { Route } from "../base/race.js";
import type { Monomial } from "../kernel/monomials.js";
import { DependenceFinder } from "../linear/echelon.js";
import { MonomialQueue } from "../monomials/queue.js";
import { divisorIndex } from "../monomials/space.js";
import { leftMultiple, term } from "../polynomials/arithmetic.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";
import { termsAsVector } from "../polynomials/ring.js";
import type { QuotientAlgebra } from "./quotient-algebra.js";

/**
 * FGLM (Faugère, Gianni, Lazard and Mora) over any field: the reduced basis in `target` of the ideal behind a
 * quotient of finite dimension. It pauses after each monomial.
 */
export function* changeOrder(quotient: QuotientAlgebra, target: Ring): Route<Polynomial[]> {
  const { field, monomials: table } = target;
  const source = quotient.ring;
  const finder = new DependenceFinder(field);
  const leads = divisorIndex(table);
  const standard: Monomial[] = [];
  const result: Polynomial[] = [];
  /** For each monomial that has been queued, something in `source` with the same normal form. */
  const values = new Map([[table.one, term(source, field.one, source.monomials.one)]]);
  const queue = new MonomialQueue(table, "ascending");
  queue.push(table.one);

  for (let monomial = queue.pop(); monomial !== undefined; monomial = queue.pop()) {
    if (leads.divisor(monomial) !== undefined) continue;
    const form = quotient.normalForm(values.get(monomial) as Polynomial);
    const relation = finder.addOrRelate(termsAsVector(form));
    if (relation) {
      const places = range(relation.length)
        .filter((place) => !field.isZero(relation[place]))
        .reverse();
      result.push({
        monomials: [monomial, ...places.map((place) => standard[place])],
        coefficients: [field.one, ...places.map((place) => relation[place])],
      });
      leads.add(monomial);
      continue;
    }
    standard.push(monomial);
    for (const variable of range(table.width)) {
      const multiple = table.product(monomial, table.variablePower(variable, 1));
      if (!values.has(multiple)) queue.push(multiple);
      values.set(multiple, leftMultiple(source, source.monomials.variablePower(variable, 1), form));
    }
    yield 0;
  }
  return result;
}
