import { LIMITS, limitExceeded } from "../../../limits.js";
import { moved, type Point } from "../lattices/lattice.js";
import { PointMap } from "../lattices/point-map.js";
import { extentOf } from "../sources/source.js";
import type { CompletedSystem, Rule } from "../system.js";
import { isForm, type Value, type Values } from "../values.js";

/** An unknown's value where it needs no rule. `rule` is the one that would apply. */
export type StartingValue = (unknown: number, point: Point, rule: Rule | undefined) => Value | undefined;

const FAR_POINT_COST = 50;

/** Applies the rules point by point, each once, going down the term order to values that are known. */
export class Sweep {
  private readonly known = new PointMap<Value>();
  private readonly operands: Value[] = [];
  private work = 0;

  constructor(
    private readonly system: CompletedSystem,
    private readonly values: Values,
    private readonly startingValue: StartingValue,
  ) {}

  valueAt(position: number, point: Point): Value {
    const positions = [position];
    const points = [point];
    // A sweep from this far can only end if it finds a short way, so it is given up much sooner.
    const cost = extentOf([point]) > LIMITS.sweepPoints ? FAR_POINT_COST : 1;
    const defer = (missingPosition: number, missingPoint: Point): void => {
      this.spend(cost);
      positions.push(missingPosition);
      points.push(missingPoint);
    };
    for (let top = 0; top >= 0; top = points.length - 1) {
      if (this.step(positions[top], points[top], defer) === undefined) continue;
      positions.pop();
      points.pop();
    }
    return this.known.get(position, point) as Value;
  }

  /** The value, if it needs only values that are known. Otherwise `onMissing` hears of those that are not. */
  step(position: number, point: Point, onMissing?: (position: number, point: Point) => void): Value | undefined {
    const known = this.known.get(position, point);
    if (known !== undefined) return known;
    const { unknownCount, sources } = this.system.given;
    if (position >= unknownCount) return this.remember(position, point, sources[position - unknownCount].at(point));
    const rule = this.system.ruleAt(position, point);
    const value = this.startingValue(position, point, rule) ?? this.apply(rule as Rule, point, onMissing);
    return value === undefined ? undefined : this.remember(position, point, value);
  }

  remember(position: number, point: Point, value: Value): Value {
    if (isForm(value)) this.spend(value.size);
    this.known.set(position, point, value);
    return value;
  }

  private apply(rule: Rule, point: Point, onMissing?: (position: number, point: Point) => void): Value | undefined {
    const { positions, offsets, coefficients } = rule;
    const { unknownCount, sources } = this.system.given;
    let isComplete = true;
    for (let i = 0; i < positions.length; i++) {
      const isSource = positions[i] >= unknownCount;
      const operand = isSource
        ? sources[positions[i] - unknownCount].at(moved(point, offsets[i]))
        : this.known.get(positions[i], point, offsets[i]);
      if (operand === undefined) onMissing?.(positions[i], moved(point, offsets[i]));
      else this.operands[i] = operand;
      isComplete &&= operand !== undefined;
    }
    return isComplete ? this.values.combination(coefficients, this.operands) : undefined;
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work <= LIMITS.sweepPoints) return;
    throw limitExceeded(
      "sweepPoints",
      "The values asked for depend on too many others.",
      "Ask for nearer points, or give more initial values.",
    );
  }
}
