import { addMultiple, norm, normalized, type Vector } from "../dense/rows.js";
import { prolonged } from "../involutive-form.js";
import type { ScaledSystem } from "../scaling.js";
import { derivative, distanceFrom, type Equation, highestDegree } from "../system.js";
import type { RealRadical } from "./rounds.js";

/** How far a rough answer may be from the true one, as a multiple of its tolerance. */
const MARGIN = 10;

/**
 * The system with those of its derivatives that lie in a rough real radical, if any do. Noise ε moves an m-fold
 * component by ε^(1/m), but the derivatives of order m − 1 have it once, and so fix it to about ε.
 */
export function deflated(system: ScaledSystem, rough: RealRadical): ScaledSystem | undefined {
  const { monomials, equations } = system;
  const ideal = prolonged(monomials, rough.space, highestDegree(equations));
  // Each order of the variables gives the same derivative, so they are taken in one.
  const derivativesInIdeal = (equation: Equation, firstVariable: number): Equation[] => {
    const found: Equation[] = [];
    for (let variable = firstVariable; variable < monomials.variableCount; variable++) {
      const next = derivative(system, equation, variable);
      if (!next) continue;
      if (distanceFrom(ideal, next) <= MARGIN * rough.tolerance)
        found.push(next, ...derivativesInIdeal(next, variable));
    }
    return found;
  };
  const added = equations.flatMap((equation) => derivativesInIdeal(equation, 0));
  return added.length > 0 ? { ...system, equations: [...equations, ...added] } : undefined;
}

/** Whether an answer is a rough one with more digits. */
export function refines({ generators, tolerance }: RealRadical, rough: RealRadical): boolean {
  const isNear = (generator: Vector, index: number): boolean => {
    const other = rough.generators[index];
    if (generator.length !== other.length) return false;
    return norm(addMultiple(normalized(generator), normalized(other), -1)) <= MARGIN * rough.tolerance;
  };
  return tolerance < rough.tolerance && generators.length === rough.generators.length && generators.every(isNear);
}
