import type { ConeIndex, Prolongation } from "../kernel/forest.js";
import type { Monomial, MonomialTable } from "../kernel/monomials.js";
import type { Division } from "./divisions.js";
import { type ForestUpdater, updaterFor } from "./forest-updates.js";

/** Monomials under a division, whose multiplicative variables stay right as they arrive and leave. */
export class InvolutiveSet {
  private readonly own: Set<Monomial>;
  private readonly updater: ForestUpdater;

  constructor(
    readonly table: MonomialTable,
    readonly division: Division,
    monomials: Iterable<Monomial> = [],
  ) {
    this.own = new Set(monomials);
    this.updater = updaterFor(table, division, this.own);
    this.updater.rebuild();
  }

  /** In the order of their arrival. */
  get members(): ReadonlySet<Monomial> {
    return this.own;
  }

  /** For questions. Changes go through `add` and `remove`. */
  get forest(): ConeIndex {
    return this.updater.forest;
  }

  add(monomial: Monomial): void {
    if (this.own.has(monomial)) return;
    this.own.add(monomial);
    this.updater.added(monomial);
  }

  remove(monomial: Monomial): void {
    if (this.own.delete(monomial)) this.updater.removed(monomial);
  }

  /** Faster than changing the members one by one. */
  replace(monomials: Iterable<Monomial>): void {
    this.own.clear();
    for (const monomial of monomials) this.own.add(monomial);
    this.updater.rebuild();
  }

  /** What a member is prolonged by in a variable: the variable, or the power of it that is blocked. */
  multiplier(member: Monomial, variable: number): Monomial {
    return this.table.variablePower(variable, this.forest.blocked?.(member)[variable] ?? 1);
  }

  *prolongations(): Generator<Prolongation> {
    for (const member of this.own) {
      const multiplicative = new Set(this.forest.multiplicative(member));
      for (const variable of this.division.variables) {
        if (!multiplicative.has(variable)) yield [member, variable];
      }
    }
  }

  /** Whether the cones cover the ideal. */
  isInvolutive(): boolean {
    for (const [member, variable] of this.prolongations()) {
      if (this.forest.prolongationDivisor(member, variable) === undefined) return false;
    }
    return true;
  }

  nonMultiplicativeCount(): number {
    let count = 0;
    for (const member of this.own) count += this.table.variableCount - this.forest.multiplicative(member).length;
    return count;
  }
}
