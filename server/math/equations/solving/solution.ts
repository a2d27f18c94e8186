import { quote } from "../../base/errors.js";
import type { Point } from "../lattices/lattice.js";
import { moved } from "../lattices/lattice.js";
import { farthest } from "../sources/source.js";
import type { CompletedSystem, InitialCone } from "../system.js";
import type { Value, Values } from "../values.js";
import { Constraints } from "./constraints.js";
import { FarPoints } from "./far-points.js";
import type { InitialData, InitialItem } from "./initial-data.js";
import { isCone, mostReach, samplePoints } from "./initial-data.js";
import { isCanonical } from "./order-choice.js";
import { Recurrences } from "./recurrences.js";
import type { Rule } from "./sweep.js";
import { Sweep } from "./sweep.js";

/** A solution with some initial values. Ask for values, call `settle` with them, and then resolve each. */
export interface SequenceSolution {
  readonly values: Values;
  readonly data: InitialData;
  readonly constraints: Constraints;
  /** At a point of the lattice. */
  valueAt(unknown: number, point: Point): Value;
  farValueAt(unknown: number, point: readonly bigint[]): Value;
  settle(answers: () => Iterable<Value>): void;
}

/** A value that is given, where a rule would give it too. */
interface Obligation {
  readonly item: InitialItem;
  readonly point: Point;
  readonly rule: Rule;
}

/** A given value is used wherever it stands. Outside the canonical set it is also an equation for the free symbols. */
export class CompletedSolution implements SequenceSolution {
  readonly recurrences: Recurrences;
  readonly values: Values;
  readonly constraints: Constraints;
  private readonly sweep: Sweep;
  private readonly far: FarPoints;
  private readonly obligations: Obligation[] = [];

  constructor(
    readonly system: CompletedSystem,
    readonly initialSet: readonly InitialCone[],
    readonly data: InitialData,
  ) {
    const { values } = data;
    this.values = values;
    this.constraints = new Constraints(values);
    this.sweep = new Sweep(system, values, (unknown, point, rule) => this.startingValue(unknown, point, rule));
    this.recurrences = new Recurrences(system, initialSet);
    this.far = new FarPoints(system.lattice, this.recurrences, this.sweep, values);
    for (const { item, point, given, other } of data.clashes) {
      this.constraints.requireGiven(item, () => data.names.spellPoint(item.unknown, point), given, other);
    }
  }

  valueAt(unknown: number, point: Point): Value {
    const next = this.sweep.step(unknown, point);
    if (next !== undefined) return next;
    return this.sweep.remember(unknown, point, this.farValueAt(unknown, point.map(BigInt)));
  }

  farValueAt(unknown: number, point: readonly bigint[]): Value {
    return this.far.valueAt(unknown, this.system.lattice.farExponents(point) as bigint[]);
  }

  /** Uses the given values that the answers have met, all given points, and each cone as far as it can bear on the answers. */
  settle(answers: () => Iterable<Value>): void {
    const { system, data, constraints } = this;
    const outside = data.items.filter((item) => !isCanonical(system, item));
    for (const item of outside) {
      const origin = item.origin.map(Number);
      if (isCone(item)) this.visit(item, this.reachOf(item));
      else if (origin.every(Number.isSafeInteger)) this.sweep.step(item.unknown, origin);
      else this.require(item, item.origin, item.at(origin) as Value, this.farValueAt(item.unknown, item.origin));
    }
    this.discharge();

    const cones = outside.filter(isCone);
    const open = cones.length > 0 ? constraints.openPoints(answers()) : [];
    if (open.length === 0) return;
    // Each step of a rule moves by at most its span, so no point of a cone beyond this is the first to name an open value.
    const span = farthest(system.patterns.flat().flatMap(({ terms }) => terms.map(({ shift }) => shift)));
    const reach = (span + 1) * (system.lattice.origin.length * farthest(open.map(({ point }) => point)) + 1);
    for (const item of cones) {
      if (reach > mostReach(item)) {
        const cause = `${quote(item.text)} lies outside the canonical set, and too many of its values may bear on the answer.`;
        throw this.values.context.exceeded("sweepPoints", cause, 'Another "order" may fit it.');
      }
      this.visit(item, reach);
    }
    this.discharge();
  }

  private visit(cone: InitialItem, reach: number): void {
    for (const point of samplePoints(cone, reach, this.system.lattice)) this.sweep.step(cone.unknown, point);
  }

  private discharge(): void {
    const distance = ({ point }: Obligation): number => farthest([point]);
    for (const { item, point, rule } of this.obligations.splice(0).sort((a, b) => distance(a) - distance(b))) {
      const operands = rule.positions.map((position, i) => this.valueAt(position, moved(point, rule.offsets[i])));
      this.require(item, point, item.at(point) as Value, this.values.combination(rule.coefficients, operands));
    }
  }

  private startingValue(unknown: number, point: Point, rule: Rule | undefined): Value | undefined {
    const item = this.data.itemAt(unknown, point);
    if (item && rule) this.obligations.push({ item, point, rule });
    if (item) return item.at(point);
    return rule ? undefined : this.data.freeValue(unknown, point);
  }

  /** With finitely many initial values, a cone that holds this far holds for ever. */
  private reachOf(item: InitialItem): number {
    const sources = this.system.given.sources.reduce(
      (sum, { order = 0, support }) => sum + order + farthest(support),
      0,
    );
    return (farthest([item.origin.map(Number)]) + 2) * (this.initialSet.length + sources + this.data.reach);
  }

  private require(item: InitialItem, point: readonly (number | bigint)[], given: Value, derived: Value): void {
    this.constraints.requireGiven(item, () => this.data.names.spellPoint(item.unknown, point), given, derived);
  }
}
