// Whether an ideal has finitely many real points. A real point at which a component is smooth has infinitely many
// beside it, and one exists exactly if the distance to a point is critical at one (Rouillier, Roy and Safey El Din 2000).

import { seededRandom } from "../base/context.js";
import { range } from "../base/lists.js";
import { divide } from "../domains/field.js";
import { extended, extentOfIdeal, intersectionOfAll } from "../ideals/decomposition/localisation.js";
import { minimalPrimes } from "../ideals/decomposition/primes.js";
import type { Ideal } from "../ideals/ideal.js";
import { saturation } from "../ideals/operations.js";
import { plainOrder } from "../monomials/orders.js";
import { negated, product, sum, term, variableOf } from "../polynomials/arithmetic.js";
import { distinctFactors } from "../polynomials/factor/in-ring.js";
import type { Polynomial } from "../polynomials/ring.js";
import { isZero, leadOf } from "../polynomials/ring.js";
import { inclusion } from "../polynomials/ring-map.js";
import { SparseView } from "../polynomials/sparse/conversion.js";
import type { Sparse } from "../polynomials/sparse/terms.js";
import { parametrize } from "./parametrization.js";
import type { Solution } from "./solution.js";
import { SolutionSet } from "./solution-set.js";

/** Over Q: an ideal with the same real points and finitely many complex ones. Undefined if the real ones are infinite. */
export function withFinitelyManyPoints(ideal: Ideal): Ideal | undefined {
  if (extentOfIdeal(ideal).dimension <= 0) return ideal;
  const parts: Ideal[] = [];
  for (const prime of minimalPrimes(ideal)) {
    const part = extentOfIdeal(prime).dimension > 0 ? singularPart(prime) : prime;
    if (!part) return undefined;
    parts.push(part);
  }
  return intersectionOfAll(ideal, parts);
}

export function realSolutions(ideal: Ideal): { set: SolutionSet; solutions: Solution[] } | undefined {
  if (extentOfIdeal(ideal).dimension < 0) return undefined;
  const set = new SolutionSet(ideal.ring.kernel, parametrize(ideal));
  return { set, solutions: set.real };
}

function singularPart(prime: Ideal): Ideal | undefined {
  const { ring } = prime;
  const { equations, pivots } = localEquations(prime);
  const factors = distinctFactors(ring, pivots);
  const boundary = factors.reduce((a, b) => product(ring, a, b), term(ring, ring.field.one, ring.monomials.one));
  if (meetsSomeSlice(prime, boundary) || hasRealPointOff(prime, equations, boundary)) return undefined;
  return withFinitelyManyPoints(extended(prime, [boundary]));
}

/** Gaussian elimination in the Jacobian matrix, modulo the prime. Where no pivot vanishes, these equations suffice. */
function localEquations(prime: Ideal): { equations: Polynomial[]; pivots: Polynomial[] } {
  const { ring } = prime;
  const view = new SparseView(ring);
  const reduced = (entry: Polynomial): Polynomial => prime.quotient.normalForm(entry);
  const done: { equation: Polynomial; row: Polynomial[]; column: number }[] = [];
  for (const equation of prime.groebner()) {
    let row = ring.variables.map((_, variable) =>
      reduced(view.toRing(view.derivative(view.fromRing(equation), variable))),
    );
    for (const earlier of done) {
      const [pivot, factor] = [earlier.row[earlier.column], negated(ring, row[earlier.column])];
      if (!isZero(factor))
        row = row.map((entry, i) =>
          reduced(sum(ring, [product(ring, pivot, entry), product(ring, factor, earlier.row[i])])),
        );
    }
    const columns = range(row.length).filter((column) => !isZero(row[column]));
    const [column] = columns.sort((a, b) => ring.monomials.compare(leadOf(row[a]), leadOf(row[b])));
    if (column !== undefined) done.push({ equation, row, column });
  }
  return { equations: done.map(({ equation }) => equation), pivots: done.map(({ row, column }) => row[column]) };
}

const SLICES_TRIED = 6;

/** Far cheaper than the critical points, and mostly enough: a real point with given independent coordinates. */
function meetsSomeSlice(prime: Ideal, boundary: Polynomial): boolean {
  const { ring } = prime;
  const random = seededRandom();
  return range(SLICES_TRIED).some((round) => {
    const planes = extentOfIdeal(prime).independent.map((variable) => {
      const value = divide(
        ring.field,
        ring.field.fromInteger(BigInt(random(9) - 4)),
        ring.field.fromInteger(BigInt(7 - round)),
      );
      return sum(ring, [variableOf(ring, variable), term(ring, value, ring.monomials.one)]);
    });
    const slice = prime.withBasis(saturation(extended(prime, planes), [boundary]));
    return extentOfIdeal(slice).dimension === 0 && (realSolutions(slice)?.solutions.length ?? 0) > 0;
  });
}

/** With t·boundary = 1, the points off the boundary are a closed manifold, so each part of it has a nearest one. */
function hasRealPointOff(prime: Ideal, equations: readonly Polynomial[], boundary: Polynomial): boolean {
  const { ring } = prime;
  const count = ring.variables.length + 1;
  const variables = range(count + equations.length + 1).map((variable) => `v${variable}`);
  const wide = ring.with({ variables, order: plainOrder("degrevlex", variables.length) });
  const view = new SparseView(wide);
  const moved = (polynomial: Polynomial): Sparse => view.fromRing(inclusion(ring, wide)(polynomial));
  const constraints = [
    ...equations.map(moved),
    view.subtract(view.multiply(view.variable(count - 1), moved(boundary)), view.one),
  ];
  const lagrangian = constraints.reduce(
    (total, c, j) => view.add(total, view.multiply(view.variable(count + j), c)),
    view.zero,
  );

  const random = seededRandom();
  for (let bound = 16; ; bound *= 4) {
    const critical = range(count).map((variable) => {
      const offset = view.add(view.variable(variable), view.constant(ring.field.fromInteger(BigInt(random(bound)))));
      return view.add(offset, view.derivative(lagrangian, variable));
    });
    const system = [...prime.groebner().map(moved), constraints[equations.length], ...critical];
    const ideal = prime.related(
      wide,
      system.map((polynomial) => view.toRing(polynomial)),
    );
    if (extentOfIdeal(ideal).dimension <= 0) return (realSolutions(ideal)?.solutions.length ?? 0) > 0;
  }
}
