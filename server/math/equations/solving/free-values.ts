import type { LatticePlace } from "../lattices/lattice.js";
import { moved, type Point } from "../lattices/lattice.js";
import type { InitialCone } from "../system.js";
import { type InitialItem, isCone } from "./initial-data.js";
import { isCanonical } from "./order-choice.js";
import type { CompletedSolution } from "./solution.js";

/** A cone of the initial set in which some values are still free. */
export interface FreeCone extends InitialCone {
  /** The parts of it that are given or determined. */
  readonly except: readonly LatticePlace[];
  /** Whether a cone that is given elsewhere ties its values together. */
  readonly isConstrained: boolean;
}

/** What a settled solution leaves open. */
export function freeCones(solution: CompletedSolution): FreeCone[] {
  const { system, data, initialSet } = solution;
  const { lattice } = system;
  const hasOutsideCone = data.items.some((item) => isCone(item) && !isCanonical(system, item));
  const { determined } = solution.constraints;
  const determinedKeys = new Set(determined.map(({ unknown, point }) => `${unknown}:${point}`));

  const holds = ({ at, steps }: InitialCone, point: Point): boolean => {
    const [apex, exponents] = [lattice.exponents(at) as number[], lattice.exponents(point)];
    return exponents?.every((exponent, i) => (steps.includes(i) ? exponent >= apex[i] : exponent === apex[i])) ?? false;
  };
  const meets = (cone: InitialCone, { origin, isFree }: InitialItem): boolean =>
    holds(
      cone,
      origin.map((offset, i) => (isFree[i] ? cone.at[i] : Number(offset))),
    );
  // A cone may start late, as w(i+1,0) does, and points may then fill its start.
  const isGiven = (unknown: number, at: Point, steps: readonly number[], fuel: number): boolean => {
    const item = data.itemAt(unknown, at);
    if (!item) return false;
    const isAlong = (given: InitialItem, step: number): boolean =>
      lattice.steps[step].every((value, i) => value === 0 || given.isFree[i]);
    if (steps.every((step) => isAlong(item, step))) return true;
    const [first, ...rest] = steps;
    return (
      fuel > 0 && isGiven(unknown, at, rest, fuel) && isGiven(unknown, moved(at, lattice.steps[first]), steps, fuel - 1)
    );
  };

  return initialSet.flatMap((cone) => {
    const { unknown, at, steps } = cone;
    if (isGiven(unknown, at, steps, Math.min(data.items.length, 1000))) return [];
    if (steps.length === 0)
      return determinedKeys.has(`${unknown}:${at}`) ? [] : [{ ...cone, except: [], isConstrained: false }];
    const given = data.items
      .filter((item) => item.unknown === unknown && meets(cone, item))
      .map(({ origin, isFree }) => origin.map((offset, i) => ({ offset, isFree: isFree[i] })));
    const inside = hasOutsideCone
      ? []
      : determined.filter((value) => value.unknown === unknown && holds(cone, value.point));
    return [
      {
        ...cone,
        except: [...given, ...inside.map(({ point }) => point.map((offset) => ({ isFree: false, offset })))],
        isConstrained: hasOutsideCone,
      },
    ];
  });
}
