import { completeBySlices } from "../../kernel/forest.js";
import type { Monomial, MonomialTable } from "../../kernel/monomials.js";
import { LIMITS, limitExceeded } from "../../limits.js";
import type { Problem } from "../../problem.js";
import type { Ring } from "../rings/ring.js";
import { byPosition } from "../rings/vectors.js";
import { DIVISIONS, type Division } from "./definitions.js";
import { minimalGenerators } from "./divisibility.js";
import { InvolutiveSet } from "./involutive-set.js";
import { completeByProlonging } from "./prolong.js";
import { requireQuasiStable } from "./quasi-stability.js";

/** The most elements that a basis in so many variables may have. */
export function sizeLimit({ variableCount }: MonomialTable): number {
  return Math.min(LIMITS.basisElements, Math.floor(LIMITS.basisExponents / variableCount));
}

export function tooManyElements(table: MonomialTable, advice: string): Problem {
  const limit = sizeLimit(table) < LIMITS.basisElements ? "basisExponents" : "basisElements";
  return limitExceeded(limit, "The involutive basis is too large.", advice);
}

/** The least involutive set that holds the monomials, or undefined if it has more than `limit` elements. */
export function complete(
  ring: Ring,
  monomials: readonly Monomial[],
  division: Division,
  limit: number,
): InvolutiveSet | undefined {
  const table = ring.monomials;
  const { definition, variables } = division;
  const generators = minimalGenerators(table, monomials);
  const isMinimal = generators.length === new Set(monomials).size;
  if (definition === DIVISIONS.pommaret) requireQuasiStable(ring, generators, variables);

  let set: InvolutiveSet;
  let isComplete = true;
  if (
    definition === DIVISIONS.thomas ||
    definition === DIVISIONS.pommaret ||
    (definition === DIVISIONS.janet && isMinimal)
  ) {
    const sliced = slicedCompletion(table, generators, monomials, division, limit);
    if (!sliced) return undefined;
    // On a minimal basis, all three divisions agree with Janet's, which the kernel keeps by itself.
    const kept = isMinimal ? { definition: DIVISIONS.janet, variables } : division;
    set = new InvolutiveSet(table, kept, isMinimal ? sliced : [...sliced, ...monomials]);
  } else {
    set = new InvolutiveSet(table, division, monomials);
    isComplete = completeByProlonging(set, limit);
  }
  if (isComplete && set.members.size <= limit) return set;
  set.forest.clear();
  return undefined;
}

/** A finite Pommaret basis is the minimal Janet basis. A Thomas basis fills the box of all the monomials given. */
function slicedCompletion(
  table: MonomialTable,
  generators: readonly Monomial[],
  monomials: readonly Monomial[],
  { definition, variables }: Division,
  limit: number,
): Monomial[] | undefined {
  const given = new Map(byPosition(table, monomials).map((group) => [table.position(group[0]), group]));
  const parts: Monomial[][] = [];
  let room = limit;
  for (const group of byPosition(table, generators)) {
    const all = given.get(table.position(group[0])) as Monomial[];
    const box = definition === DIVISIONS.thomas ? all.reduce((lcm, monomial) => table.lcm(lcm, monomial)) : table.one;
    const part = completeBySlices(table, variables, group, { box, limit: room });
    if (!part) return undefined;
    parts.push(part);
    room -= part.length;
  }
  return parts.flat();
}
