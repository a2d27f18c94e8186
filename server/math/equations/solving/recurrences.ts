import { type Univariate, UnivariateRing } from "../../domains/univariate.js";
import { monomialAt } from "../../monomials/space.js";
import { isAlongAxes } from "../lattices/lattice.js";
import { farthest } from "../sources/source.js";
import type { CompletedSystem, InitialCone } from "../system.js";

/** From `start` steps on, every solution has this homogeneous recurrence along a step. Its polynomial is monic. */
export interface Recurrence {
  readonly polynomial: Univariate;
  readonly start: number;
}

/** With infinitely many initial values there may be no recurrence, so the search for one is short. */
const SHORT_SEARCH = 32;

/** Finds recurrences in one direction that hold whatever the initial values are. */
export class Recurrences {
  private readonly found = new Map<string, Recurrence | undefined>();
  private readonly maxDegree: number;

  constructor(
    private readonly system: CompletedSystem,
    initialSet: readonly InitialCone[],
  ) {
    const isFiniteSet = initialSet.every(({ steps }) => steps.length === 0);
    this.maxDegree = Math.min(
      system.ring.context.limits.recurrenceOrder,
      isFiniteSet ? initialSet.length : SHORT_SEARCH,
    );
  }

  along(unknown: number, variable: number): Recurrence | undefined {
    if (this.system.given.functions) return undefined;
    const key = `${unknown},${variable}`;
    if (!this.found.has(key)) this.found.set(key, this.find(unknown, variable));
    return this.found.get(key);
  }

  /** The unknown's own polynomial leaves a sum of sources, and their recurrences then remove that. */
  private find(unknown: number, variable: number): Recurrence | undefined {
    const { ring, basis, lattice, given } = this.system;
    const start = monomialAt(
      ring,
      lattice.steps.map(() => 0),
      unknown,
    );
    const own = basis.quotient.minimalPolynomial({
      start,
      variable,
      maxDegree: this.maxDegree,
      ignoredFrom: given.unknownCount,
    });
    if (!own) return undefined;

    const terms = this.system.termsOf(own.rest);
    const sources = [...new Set(terms.map(({ position }) => given.sources[position - given.unknownCount]))];
    const univariate = new UnivariateRing(ring.field);
    let common: Univariate = [ring.field.one];
    for (const source of sources) {
      const recurrence = source.recurrence(lattice.steps[variable]);
      if (!recurrence) return undefined;
      common = univariate.lcm(common, recurrence);
    }
    const polynomial = univariate.product(own.polynomial, common);
    const support = sources.flatMap((source) => source.support);
    if (support.length === 0) return { polynomial, start: 0 };
    if (!this.leavesTablesBehind()) return undefined;
    return {
      polynomial,
      start: 1 + farthest([lattice.origin]) + farthest(support) + farthest(terms.map(({ shift }) => shift)),
    };
  }

  /** Whether a point with a large exponent is always far from the origin. */
  private leavesTablesBehind(): boolean {
    const { lattice } = this.system;
    return isAlongAxes(lattice) || lattice.steps.every((step) => step.every((value) => value >= 0));
  }
}
