import { degreeOf } from "../../monomials/exponents.js";
import { norm, normalized, type Vector } from "../dense/rows.js";
import type { ScaledSystem } from "../scaling.js";
import type { Equation } from "../system.js";
import { movedEquation } from "./frame.js";
import { Newton } from "./newton.js";
import type { RealRadical } from "./rounds.js";
import { Witnesses } from "./witnesses.js";

/** Further out, the error of the generators may move their solutions a long way. */
const NEAR = 4;
/** Terms that cancel no better than this do not vanish, even at a multiple solution that noise has moved. */
const LOST_RESIDUAL = 0.1;
/** The same, where only rounding has moved it. */
const EXACT_LOST_RESIDUAL = 0.002;
const FLAT_RESIDUAL = 1e-13;
const MARGIN = 10;

/** A move of the origin magnifies some terms and shrinks others, which may remove a real solution or add one. */
export function survivesMove(input: ScaledSystem, radical: RealRadical, witnesses: Witnesses): boolean {
  const holdsAtWitnesses = ({ degree, coefficients }: Equation): boolean =>
    witnesses.satisfy({ degree, basis: [coefficients] }, radical.tolerance);
  const [given, found] = balancedSystems(input, radical);
  return generatorEquations(input, radical).every(holdsAtWitnesses) && !addsSolution(given, found, radical);
}

/** Whether Newton's method finds a real solution that only one of the input and the answer has. */
export function differsFromInput(input: ScaledSystem, radical: RealRadical): boolean {
  const [given, found] = balancedSystems(input, radical);
  if (input.enlargement > 1) {
    if (addsSolution(given, found, radical)) return true;
    if (greatestResidual(found, new Witnesses(given).points) > LOST_RESIDUAL) return true;
  }
  return input.isExact === true && !radical.count && radical.rounds.length > 1 && hidesSolution(given, found, radical);
}

/** A curve draws nearly all starts to itself, so this search shuns the solutions that the answer has. */
function hidesSolution(given: ScaledSystem, found: ScaledSystem, { tolerance }: RealRadical): boolean {
  const [onInput, onAnswer] = [given, found].map((system) => new Newton(system));
  return new Witnesses(given, onAnswer).points.some((point) => {
    if (onAnswer.residual(point) <= Math.max(EXACT_LOST_RESIDUAL, MARGIN * tolerance)) return false;
    // Around a flat zero all points pass for solutions, and then so do those between them.
    const nearest = onAnswer.solveFrom(point, Number.POSITIVE_INFINITY);
    return !nearest || onInput.residual(point.map((coordinate, i) => (coordinate + nearest[i]) / 2)) > FLAT_RESIDUAL;
  });
}

function addsSolution(given: ScaledSystem, found: ScaledSystem, { tolerance }: RealRadical): boolean {
  const points = new Witnesses(found).points.filter((point) => norm(point) <= NEAR);
  return greatestResidual(given, points) > Math.sqrt(tolerance);
}

function greatestResidual(system: ScaledSystem, points: readonly Vector[]): number {
  const newton = new Newton(system);
  return Math.max(0, ...points.map((point) => newton.residual(point)));
}

/** The input and the answer in the units that balance the coefficients. Larger ones make small terms look like 0. */
function balancedSystems(input: ScaledSystem, radical: RealRadical): ScaledSystem[] {
  const { monomials, enlargement } = input;
  const origin = new Float64Array(monomials.variableCount);
  return [input.equations, generatorEquations(input, radical)].map((equations) => ({
    ...input,
    equations: equations.map((equation) => movedEquation(monomials, equation, origin, 1 / enlargement)),
  }));
}

function generatorEquations({ monomials }: ScaledSystem, { generators }: RealRadical): Equation[] {
  return generators.map((generator) => {
    const degree = degreeOf(monomials.exponents[generator.length - 1]);
    const coefficients = new Float64Array(monomials.count(degree));
    coefficients.set(normalized(generator));
    return { degree, coefficients };
  });
}
