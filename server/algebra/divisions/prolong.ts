import TinyQueue from "tinyqueue";
import type { Monomial } from "../../kernel/monomials.js";
import type { InvolutiveSet } from "./involutive-set.js";

/** A prolongation that lies in no cone, or did when it was last looked at. */
interface Gap {
  readonly product: Monomial;
  readonly degree: number;
  readonly monomial: Monomial;
  readonly variable: number;
}

/** Keeps adding a smallest prolongation that lies in no cone. False, with the set incomplete, if it would pass `limit`. */
export function completeByProlonging(set: InvolutiveSet, limit: number): boolean {
  const { table, forest } = set;
  const variables = Array.from({ length: table.variableCount }, (_, variable) => table.variablePower(variable, 1));
  const gaps = new TinyQueue<Gap>([], (a, b) => a.degree - b.degree || table.compare(a.product, b.product));
  /** By a member, the prolongations that were found in its cone, as flat pairs. Cones shrink, so they may fall out again. */
  const covered = new Map<Monomial, number[]>();
  const examine = (monomial: Monomial, variable: number): void => {
    const divisor = forest.prolongationDivisor(monomial, variable);
    if (divisor === undefined) {
      const product = table.product(monomial, variables[variable]);
      gaps.push({ product, degree: table.degree(product), monomial, variable });
    } else if (covered.has(divisor)) {
      covered.get(divisor)?.push(monomial, variable);
    } else {
      covered.set(divisor, [monomial, variable]);
    }
  };

  forest.takeLosses();
  for (const [member, variable] of set.prolongations()) examine(member, variable);
  for (let gap = gaps.pop(); gap; gap = gaps.pop()) {
    if (set.members.has(gap.product)) continue;
    if (forest.divisor(gap.product) !== undefined) {
      examine(gap.monomial, gap.variable);
      continue;
    }
    if (set.members.size >= limit) return false;
    set.add(gap.product);
    for (const [member, variable] of forest.takeLosses()) {
      examine(member, variable);
      const shaken = covered.get(member) ?? [];
      covered.delete(member);
      for (let i = 0; i < shaken.length; i += 2) examine(shaken[i], shaken[i + 1]);
    }
  }
  return true;
}
