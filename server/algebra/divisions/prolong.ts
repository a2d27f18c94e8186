import type { Monomial } from "../../kernel/monomials.js";
import { MonomialQueue } from "../rings/monomial-queue.js";
import type { InvolutiveSet } from "./involutive-set.js";

/** In place of a variable: the monomial is the prolongation itself. */
const AS_IT_IS = -1;

/** Keeps adding a smallest prolongation that lies in no cone. False, with the set incomplete, if it would pass `limit`. */
export function completeByProlonging(set: InvolutiveSet, limit: number): boolean {
  const { table, forest } = set;
  const variables = Array.from({ length: table.variableCount }, (_, variable) => table.variablePower(variable, 1));
  /** The prolongations that lay in no cone when they were last looked at. */
  const gaps = new MonomialQueue(table, "ascending");
  const isGap = new Set<Monomial>();
  /** By a member, the prolongations found in its cone, as flat pairs. Cones shrink, so they may fall out again. */
  const covered = new Map<Monomial, number[]>();

  const watch = (divisor: Monomial, monomial: Monomial, variable: number): void => {
    const watched = covered.get(divisor);
    if (watched) watched.push(monomial, variable);
    else covered.set(divisor, [monomial, variable]);
  };

  const examine = (monomial: Monomial, variable: number): void => {
    const divisor = variable === AS_IT_IS ? forest.divisor(monomial) : forest.prolongationDivisor(monomial, variable);
    if (divisor !== undefined) {
      watch(divisor, monomial, variable);
      return;
    }
    const gap = variable === AS_IT_IS ? monomial : table.product(monomial, variables[variable]);
    if (!isGap.has(gap)) gaps.push(gap);
    isGap.add(gap);
  };

  forest.takeLosses();
  for (const [member, variable] of set.prolongations()) examine(member, variable);
  for (let gap = gaps.pop(); gap !== undefined; gap = gaps.pop()) {
    isGap.delete(gap);
    const divisor = forest.divisor(gap);
    if (divisor !== undefined) {
      watch(divisor, gap, AS_IT_IS);
      continue;
    }
    if (set.members.size >= limit) return false;
    set.add(gap);
    for (const [member, variable] of forest.takeLosses()) {
      const shaken = covered.get(member) ?? [];
      covered.delete(member);
      examine(member, variable);
      for (let i = 0; i < shaken.length; i += 2) examine(shaken[i], shaken[i + 1]);
    }
  }
  return true;
}
