// What a completed determining system says of its solutions: those that are polynomials, and the structure constants,
// which need no solution (Reid, Lisle, Boulton and Wittkopf 1992).

import { fallingFactorials } from "../../arithmetic/integers.js";
import { seededRandom } from "../../base/context.js";
import { groupBy, range } from "../../base/lists.js";
import type { Coefficient } from "../../domains/field.js";
import { divide, subtract } from "../../domains/field.js";
import type { RationalFunction, RationalFunctions } from "../../fields/rational-functions.js";
import type { Monomial } from "../../kernel/monomials.js";
import type { SparseVector } from "../../linear/echelon.js";
import { addEntry, DependenceFinder, Echelon } from "../../linear/echelon.js";
import type { Exponents } from "../../monomials/exponents.js";
import { divides, exponentsUpToDegree, monomialCount } from "../../monomials/exponents.js";
import { monomialAt } from "../../monomials/space.js";
import { term } from "../../polynomials/arithmetic.js";
import type { Polynomial } from "../../polynomials/ring.js";
import { termsAsVector } from "../../polynomials/ring.js";
import { box, moved } from "../lattices/lattice.js";
import type { OperatorSystem } from "../operator-system.js";

/** A coefficient for each variable. */
export type VectorField = RationalFunction[];

/** [X_i, X_j] has `value` times X_k. */
export interface StructureConstant {
  readonly i: number;
  readonly j: number;
  readonly k: number;
  readonly value: Coefficient;
}

/** A basis of the solutions that are polynomials up to a degree, ascending by their highest terms. */
export function polynomialSolutions(system: OperatorSystem, field: RationalFunctions, degree: number): VectorField[] {
  const { ring } = system;
  const count = ring.variables.length;
  ring.context.require(
    "symmetryTerms",
    count * monomialCount(count, degree),
    "There are too many terms up to this degree.",
  );
  const ansatz = exponentsUpToDegree(count, degree).flatMap((exponents) =>
    range(count).map((position) => ({ position, exponents })),
  );
  const termsByPosition = groupBy(
    system.ideal.groebner().flatMap((element, row) => clearedTerms(system, field, element, row)),
    (term) => term.position,
  );

  const keys = new Map<string, number>();
  const echelon = new Echelon(field);
  const relations = ansatz.flatMap(({ position, exponents }, place) => {
    const image = new Map<number, Coefficient>([[-1 - place, field.one]]);
    for (const { row, offsets, power, coefficient } of termsByPosition.get(position) ?? []) {
      if (!divides(offsets, exponents)) continue;
      const key = `${row}:${exponents.map((exponent, i) => exponent - offsets[i] + power[i])}`;
      if (!keys.has(key)) keys.set(key, keys.size);
      addEntry(
        field,
        image,
        keys.get(key) as number,
        field.multiply(coefficient, field.fromInteger(fallingFactorials(exponents, offsets))),
      );
    }
    const relation = echelon.insert(image);
    return relation ? [relation] : [];
  });
  return relations.map((relation) => {
    const solution = range(count).map(() => field.zero);
    for (const [key, weight] of relation) {
      const { position, exponents } = ansatz[-1 - key];
      const monomial = field.fromPolynomial(
        field.numerators.term(
          1n,
          field.symbols.map((_, i) => exponents[i] ?? 0),
        ),
      );
      solution[position] = field.add(solution[position], field.multiply(weight as RationalFunction, monomial));
    }
    return solution;
  });
}

/** An element without denominators, by its powers of the variables. What is left of a coefficient is in the parameters. */
function clearedTerms(
  system: OperatorSystem,
  field: RationalFunctions,
  element: Polynomial,
  row: number,
): { row: number; position: number; offsets: Exponents; power: Exponents; coefficient: RationalFunction }[] {
  const count = system.ring.variables.length;
  const terms = system.termsOf(element);
  return field
    .clearDenominators(terms.map(({ coefficient }) => coefficient as RationalFunction))
    .flatMap(({ exponents, coefficients }, k) =>
      exponents.map((term, i) => ({
        ...terms[k],
        row,
        power: term.slice(0, count),
        coefficient: field.fromPolynomial(
          field.numerators.term(
            coefficients[i],
            term.map((e, symbol) => (symbol < count ? 0 : e)),
          ),
        ),
      })),
    );
}

/**
 * For a finite dimension. Without `basis`, solution k is the one whose k-th parametric derivative is 1 at `point`,
 * and the others 0.
 */
export function structureConstants(
  system: OperatorSystem,
  field: RationalFunctions,
  basis: readonly VectorField[] | undefined,
): { point: number[]; constants: StructureConstant[] } {
  const { ring } = system;
  const point = regularPoint(system, field);
  const at = (value: Coefficient): RationalFunction =>
    valueAtPoint(field, value as RationalFunction, point) as RationalFunction;
  const parametric = system.parametric();

  const known = new Map<Monomial, RationalFunction[]>();
  /** A derivative of a coefficient at the point, for each solution. */
  const valuesOf = (position: number, orders: Exponents): RationalFunction[] => {
    const monomial = monomialAt(ring, orders, position);
    if (!known.has(monomial)) {
      const form = basis ? undefined : termsAsVector(system.ideal.quotient.normalForm(term(ring, field.one, monomial)));
      const values =
        basis?.map((solution) => partialDerivative(field, solution[position], orders)) ??
        parametric.map((p) => form?.get(p) ?? field.zero);
      known.set(monomial, values.map(at));
    }
    return known.get(monomial) as RationalFunction[];
  };
  const coordinates = (entryAt: (position: number, orders: Exponents) => RationalFunction): SparseVector => {
    const values = parametric.map((p, k): [number, RationalFunction] => [
      k,
      entryAt(ring.monomials.position(p), ring.exponents(p)),
    ]);
    return new Map(values.filter(([, value]) => !field.isZero(value)));
  };
  /** Leibniz's rule for a derivative of Σ_b X_i^b ∂_b X_j^a. */
  const action = (i: number, j: number, position: number, orders: Exponents): RationalFunction => {
    let total = field.zero;
    for (const first of box(
      orders.map(() => 0),
      orders,
    )) {
      const weight = field.fromInteger(fallingFactorials(orders, first) / fallingFactorials(first, first));
      const rest = moved(orders, first, -1);
      for (const b of range(orders.length)) {
        const left = valuesOf(b, first)[i];
        if (!field.isZero(left))
          total = field.add(
            total,
            field.multiply(field.multiply(weight, left), valuesOf(position, rest.with(b, rest[b] + 1))[j]),
          );
      }
    }
    return total;
  };

  const finder = new DependenceFinder(field);
  for (const k of parametric.keys())
    finder.addOrRelate(coordinates((position, orders) => valuesOf(position, orders)[k]));
  const constants = range(parametric.length).flatMap((i) =>
    range(parametric.length)
      .slice(i + 1)
      .flatMap((j) => {
        const opposite = coordinates((position, orders) =>
          subtract(field, action(j, i, position, orders), action(i, j, position, orders)),
        );
        const weights = finder.addOrRelate(opposite) as RationalFunction[];
        return weights.flatMap((value, k) => (field.isZero(value) ? [] : [{ i, j, k, value }]));
      }),
  );
  return { point, constants };
}

function partialDerivative(field: RationalFunctions, f: RationalFunction, orders: Exponents): RationalFunction {
  return orders
    .flatMap((order, variable) => range(order).map(() => variable))
    .reduce((g, variable) => field.derivative(g, variable), f);
}

/** Undefined where the denominator vanishes. The parameters stay. */
function valueAtPoint(
  field: RationalFunctions,
  { numerator, denominator }: RationalFunction,
  point: readonly number[],
): RationalFunction | undefined {
  const [above, below] = [numerator, denominator].map((part) => field.numerators.evaluate(part, point.map(BigInt)));
  return field.numerators.isZero(below)
    ? undefined
    : divide(field, field.fromPolynomial(above), field.fromPolynomial(below));
}

/** The origin, or else small integers at which the basis has no pole. */
function regularPoint({ ideal, ring }: OperatorSystem, field: RationalFunctions): number[] {
  const coefficients = ideal.groebner().flatMap((element) => Array.from(element.coefficients)) as RationalFunction[];
  const random = seededRandom();
  for (let bound = 1; ; bound++) {
    const point = ring.variables.map(() => random(bound));
    if (coefficients.every((coefficient) => valueAtPoint(field, coefficient, point))) return point;
  }
}
