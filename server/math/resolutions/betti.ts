import { groupBy, largest } from "../base/lists.js";
import type { Coefficient } from "../domains/field.js";
import type { Ideal } from "../ideals/ideal.js";
import type { Monomial } from "../kernel/monomials.js";
import { lastVariable } from "../monomials/exponents.js";
import { monomialAt } from "../monomials/space.js";
import { scaled, term, termsWhere } from "../polynomials/arithmetic.js";
import { leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import { Workspace } from "../polynomials/workspace.js";
import { BY_FALLING_DEGREE, type Step, schreyerResolution } from "./schreyer.js";

export type BettiNumber = [step: number, degree: number, count: number];

/**
 * The non-zero graded Betti numbers, ascending, of the quotient by homogeneous generators under degrevlex. They count the
 * generators of a Schreyer resolution, less the ranks of the constant parts of its maps, so nothing is minimised.
 */
export function bettiNumbers(basis: Ideal): BettiNumber[] {
  const steps = schreyerResolution(basis.ring, withoutRegularVariables(basis), BY_FALLING_DEGREE);
  const groups = steps.map(indicesByDegree);
  const counts = groups.map((group) => new Map([...group].map(([degree, indices]) => [degree, indices.length])));
  for (let step = 1; step < steps.length; step++) {
    for (const [degree, indices] of groups[step]) {
      // Two maps in a row compose to zero, so this one's rank is at most what the other has left.
      const room = counts[step - 1].get(degree) ?? 0;
      if (room === 0) continue;
      const counter = new RankCounter(steps[step - 1].ring);
      const units = unitsOf(steps[step - 1], groups[step - 1].get(degree) as number[]);
      for (const index of indices) {
        counter.add(termsWhere(steps[step].image(index), (monomial) => units.has(monomial)));
        if (counter.rank === room) break;
      }
      counts[step - 1].set(degree, room - counter.rank);
      counts[step].set(degree, indices.length - counter.rank);
    }
  }
  const all = counts.flatMap((byDegree, step) => [...byDegree].map((entry): BettiNumber => [step, ...entry]));
  return all.filter(([, , count]) => count > 0).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** Under degrevlex, the last variables that no lead has are a regular sequence. Setting them to 0 keeps the Betti numbers. */
function withoutRegularVariables(basis: Ideal): Polynomial[] {
  const lastOf = (monomial: Monomial): number => lastVariable(basis.ring.exponents(monomial));
  const elements = reducedElements(basis);
  const last = largest(elements.map((element) => lastOf(leadOf(element))));
  return elements.map((element) => termsWhere(element, (monomial) => lastOf(monomial) <= last));
}

function indicesByDegree({ generators }: Step): Map<number, number[]> {
  return groupBy(generators.keys(), (index) => generators[index].degree);
}

function unitsOf({ ring, generators }: Step, indices: readonly number[]): Set<Monomial> {
  return new Set(indices.map((index) => monomialAt(ring, generators[index].total, index)));
}

/** The rank of some vectors. It never substitutes back, and adds rows in a workspace, so it is faster than an `Echelon`. */
class RankCounter {
  private readonly workspace: Workspace;
  /** By pivot: the rest of its row, divided by minus the pivot's coefficient. */
  private readonly rows = new Map<Monomial, Polynomial>();

  constructor(private readonly ring: Ring) {
    this.workspace = new Workspace(ring);
  }

  get rank(): number {
    return this.rows.size;
  }

  add(vector: Polynomial): void {
    const { workspace } = this;
    const { field } = this.ring;
    const monomials: Monomial[] = [];
    const coefficients: Coefficient[] = [];
    workspace.add(vector, field.one);
    for (let top = workspace.takeLargest(); top; top = workspace.takeLargest()) {
      const row = this.rows.get(top.monomial);
      if (row) {
        workspace.add(row, top.coefficient);
        continue;
      }
      monomials.push(top.monomial);
      coefficients.push(top.coefficient);
    }
    if (monomials.length === 0) return;
    const rest = { monomials: monomials.slice(1), coefficients: coefficients.slice(1) };
    this.rows.set(monomials[0], scaled(this.ring, rest, field.negate(field.invert(coefficients[0]))));
  }
}

/** The reduced Gröbner basis. Monomials need no engine for it, so their resolution is exact and never waits for one. */
export function reducedElements(basis: Ideal): readonly Polynomial[] {
  const { ring } = basis;
  return basis.isMonomial ? basis.leads().map((lead) => term(ring, ring.field.one, lead)) : basis.groebner();
}
