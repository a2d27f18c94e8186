import type { Context } from "../base/context.js";
import { compareLex, divides, type Exponents } from "../monomials/exponents.js";
import type { MonomialSpace } from "../monomials/space.js";

/** A generator of one of the free modules of a Schreyer resolution, as far as leading terms tell. */
export interface FrameGenerator {
  /** The generator, one step back, at which its image leads. */
  readonly parent: number;
  /** The product of the leading monomials on the way back to step 0. */
  readonly total: Exponents;
  readonly degree: number;
}

/** The generators at each step. Those of one step ascend by parent. */
export type Frame = readonly (readonly FrameGenerator[])[];

export function frameGenerator(space: MonomialSpace, parent: number, total: Exponents): FrameGenerator {
  return { parent, total, degree: space.gradedDegree(total) };
}

/** Continues two steps until no syzygy is left. A syzygy leads at the earliest generator that it relates. */
export function schreyerFrame(
  space: MonomialSpace,
  units: readonly FrameGenerator[],
  leads: readonly FrameGenerator[],
): Frame {
  const { context } = space;
  const frame = [units];
  let count = leads.length;
  for (let step = leads; step.length > 0; ) {
    frame.push(step);
    const next: FrameGenerator[] = [];
    for (let index = 0; index < step.length; index++) {
      for (const total of syzygyLeads(context, step, index)) next.push(frameGenerator(space, index, total));
      requireSize(context, count + next.length);
    }
    count += next.length;
    step = next;
  }
  return frame;
}

function requireSize(context: Context, generatorCount: number): void {
  context.require("resolutionGenerators", generatorCount, "The resolution is too large.");
}

/** The minimal lcms with the later leads at the same parent. In this order, each further step loses a variable. */
function syzygyLeads(context: Context, step: readonly FrameGenerator[], index: number): Exponents[] {
  const { parent, total } = step[index];
  const powers = new Set<number>();
  let minimal: Exponents[] = [];
  for (let later = index + 1; step[later]?.parent === parent; later++) {
    const other = step[later].total;
    const lcm = total.map((exponent, variable) => Math.max(exponent, other[variable]));
    if (minimal.some((known) => divides(known, lcm))) continue;
    minimal = minimal.filter((known) => !divides(lcm, known));
    minimal.push(lcm);
    // Multipliers that are powers of k different variables lead to at least 2^k generators.
    const variable = lcm.findIndex((exponent, place) => exponent > total[place]);
    if (divides(lcm, total, variable + 1)) powers.add(variable);
    requireSize(context, 2 ** powers.size);
  }
  return minimal.sort((a, b) => compareLex(b, a));
}
