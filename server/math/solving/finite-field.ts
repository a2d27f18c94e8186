import { groupBy, range } from "../base/lists.js";
import { univariateRing } from "../domains/fast-univariate.js";
import type { Coefficient } from "../domains/field.js";
import { extentOfIdeal } from "../ideals/decomposition/localisation.js";
import { primaryComponentAt } from "../ideals/decomposition/primary.js";
import type { Ideal } from "../ideals/ideal.js";
import { Echelon } from "../linear/echelon.js";
import { plainOrder } from "../monomials/orders.js";
import { sum, term, variableOf } from "../polynomials/arithmetic.js";
import { rootsInField } from "../polynomials/factor/finite-field.js";
import { inclusion } from "../polynomials/ring-map.js";
import { SparseView } from "../polynomials/sparse/conversion.js";
import { toUnivariate } from "../polynomials/sparse/main-variable.js";
import { variablesOf } from "../polynomials/sparse/terms.js";

/** A solution with its coordinates in the field. */
export interface RationalPoint {
  readonly coordinates: readonly Coefficient[];
  readonly multiplicity: number;
}

/** Over a finite field, of an ideal with finitely many solutions: from the lex basis, one variable after another. */
export function rationalPoints(ideal: Ideal): RationalPoint[] {
  const { ring } = ideal;
  const { kernel, field, variables } = ring;
  const lex = ring.with({ order: plainOrder("lex", variables.length) });
  const view = new SparseView(lex);
  const line = univariateRing(kernel, field);
  const basis = ideal
    .related(lex, ideal.generators.map(inclusion(ring, lex)))
    .groebner()
    .map((element) => view.fromRing(element));
  const byFirstVariable = groupBy(basis, (element) => variablesOf(element)[0]);

  let points: (Coefficient | undefined)[][] = [variables.map(() => undefined)];
  for (const variable of range(variables.length).reverse()) {
    points = points.flatMap((point) => {
      const conditions = (byFirstVariable.get(variable) ?? []).map((element) =>
        toUnivariate(view, view.evaluate(element, point), variable),
      );
      const common = conditions.reduce((a, b) => line.gcd(a, b));
      return rootsInField(kernel, field, common).map((root) => point.with(variable, root));
    });
  }
  const gradients = ideal.generators.map((generator) => {
    const sparse = new SparseView(ring).fromRing(generator);
    return variables.map((_, variable) => view.derivative(sparse, variable));
  });
  return (points as Coefficient[][]).map((coordinates) => {
    const tangents = new Echelon(field);
    for (const gradient of gradients) {
      const row = gradient.map((part, i): [number, Coefficient] => [i, view.valueAt(part, coordinates)]);
      tangents.insert(new Map(row.filter(([, value]) => !field.isZero(value))));
    }
    return {
      coordinates,
      multiplicity: tangents.rows.size === variables.length ? 1 : localDimension(ideal, coordinates),
    };
  });
}

/** What the quotient loses when the point is taken away. */
function localDimension(ideal: Ideal, point: readonly Coefficient[]): number {
  const { ring } = ideal;
  const maximal = point.map((value, i) =>
    sum(ring, [variableOf(ring, i), term(ring, ring.field.negate(value), ring.monomials.one)]),
  );
  return Number(extentOfIdeal(primaryComponentAt(ideal, ideal.related(ring, maximal))).degree);
}
