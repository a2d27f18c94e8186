import type { MathError } from "../base/errors.js";
import { completeBySlices } from "../kernel/forest.js";
import type { Monomial, MonomialTable } from "../kernel/monomials.js";
import { DIVISIONS, type Division } from "./divisions.js";
import { InvolutiveSet } from "./involutive-set.js";
import { janetLikeCompletion } from "./janet-like.js";
import { requireQuasiStable } from "./quasi-stability.js";
import { MonomialQueue } from "./queue.js";
import { byPosition, type MonomialSpace, minimalGenerators } from "./space.js";

/** The most elements that a basis in so many variables may have. */
export function sizeLimit({ kernel, variableCount }: MonomialTable): number {
  const { limits } = kernel.context;
  return Math.min(limits.basisElements, Math.floor(limits.basisExponents / variableCount));
}

export function tooManyElements(table: MonomialTable, advice: string): MathError {
  const { context } = table.kernel;
  const limit = sizeLimit(table) < context.limits.basisElements ? "basisExponents" : "basisElements";
  return context.exceeded(limit, "The involutive basis is too large.", advice);
}

/** The least involutive set that holds the monomials, or undefined if it has more than `limit` elements. */
export function complete(
  space: MonomialSpace,
  monomials: readonly Monomial[],
  division: Division,
  limit: number,
): InvolutiveSet | undefined {
  const table = space.monomials;
  const { definition, variables } = division;
  const generators = minimalGenerators(table, monomials);
  const isMinimal = generators.length === new Set(monomials).size;
  if (definition === DIVISIONS.pommaret) requireQuasiStable(space, generators, variables);

  let set: InvolutiveSet;
  let isComplete = true;
  if (definition === DIVISIONS["janet-like"]) {
    const members: Monomial[] = [];
    for (const group of byPosition(table, new Set(monomials))) {
      for (const exponents of janetLikeCompletion(
        group.map((monomial) => table.exponents(monomial)),
        variables,
      )) {
        if (members.push(table.intern(exponents)) > limit) return undefined;
      }
    }
    set = new InvolutiveSet(table, division, members);
  } else if (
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
