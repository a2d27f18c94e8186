import type { Rational } from "../../arithmetic/fractions.js";
import { range } from "../../base/lists.js";
import type { Univariate } from "../../domains/univariate.js";
import { assumeNonZero } from "../../fields/algebraic-extension.js";
import type { Polynomial, Ring } from "../../polynomials/ring.js";
import { SparseView } from "../../polynomials/sparse/conversion.js";
import type { Cleared } from "../../polynomials/sparse/denominators.js";
import { withoutDenominators } from "../../polynomials/sparse/denominators.js";
import { countingPolynomial, simpleSystems } from "./decomposition.js";
import type { Ranked } from "./ranked.js";
import { RankedRing } from "./ranked.js";
import { ThomasSystem } from "./system.js";

/** Its polynomials ascend by their leaders. */
export interface SimpleSystem {
  readonly equations: Polynomial[];
  readonly nonzero: Polynomial[];
  readonly counting: Univariate<Rational>;
}

/** In characteristic 0. An earlier variable ranks higher. */
export function decomposeAlgebraically(
  ring: Ring,
  equations: readonly Polynomial[],
  nonzero: readonly Polynomial[],
): SimpleSystem[] {
  const view = new SparseView(ring);
  const cleared: Cleared = withoutDenominators(view) ?? { ring: view, clear: (p) => p, restore: (p) => p };
  const count = ring.variables.length;
  const variables = range(cleared.ring.variableCount).map((place) => (place < count ? place : count - 1 - place));
  const ranked = new RankedRing(ring.kernel, cleared.ring.domain, (a, b) => b - a);
  const restore = (polynomial: Ranked): Polynomial =>
    view.toRing(cleared.restore(ranked.termsOver(variables, polynomial)));

  const constraints = [equations, nonzero].flatMap((list) =>
    list.map((given) => ({
      polynomial: ranked.from(variables, cleared.clear(view.fromRing(given))),
      isEquation: list === equations,
    })),
  );
  const onAssumed = (polynomial: Ranked): void => assumeNonZero(ring.field, restore(polynomial).coefficients[0]);
  return Array.from(
    simpleSystems(new ThomasSystem(ranked, undefined, constraints), { splitsFactors: true, onAssumed }),
    (system) => ({
      equations: system.polynomials(true).reverse().map(restore),
      nonzero: system.polynomials(false).reverse().map(restore),
      counting: countingPolynomial(system, count),
    }),
  );
}
