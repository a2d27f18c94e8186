import { Echelon, type SparseVector } from "../../linear/echelon.js";
import { moved, type Point } from "../lattices/lattice.js";
import { extentOf } from "../sources/source.js";
import type { CompletedSystem, InitialCone, Rule } from "../system.js";
import { isForm, type Value, type Values } from "../values.js";
import { FarPoints } from "./far-points.js";
import {
  InitialData,
  type InitialItem,
  inconsistent,
  isCone,
  samplePoints,
  type UnknownNames,
} from "./initial-data.js";
import { isCanonical } from "./order-choice.js";
import { Recurrences } from "./recurrences.js";
import { Sweep } from "./sweep.js";

/** A value that is given, where a rule would give it too. */
interface Obligation {
  readonly item: InitialItem;
  readonly point: Point;
  readonly rule: Rule;
}

/**
 * The solution with some initial values. Ask for values, call `settle`, and then `resolve` each value.
 * A given value is used wherever it stands. Outside the canonical set it is also an equation for the free symbols.
 */
export class Solution {
  readonly recurrences: Recurrences;
  readonly data: InitialData;
  /** What the given values demand of the user's own symbols. Each must be zero. */
  readonly demands: Value[] = [];
  private readonly sweep: Sweep;
  private readonly far: FarPoints;
  private readonly constraints: Echelon;
  private readonly obligations: Obligation[] = [];

  constructor(
    readonly system: CompletedSystem,
    readonly initialSet: readonly InitialCone[],
    items: readonly InitialItem[],
    readonly values: Values,
    private readonly names: UnknownNames,
  ) {
    this.data = new InitialData(items, values, names);
    this.data.checkConesAgree(system.lattice);
    this.sweep = new Sweep(system, values, (unknown, point, rule) => this.startingValue(unknown, point, rule));
    this.recurrences = new Recurrences(system, initialSet);
    this.far = new FarPoints(system.lattice, this.recurrences, this.sweep, values);
    this.constraints = new Echelon(values.field, (form) => this.pivotOf(form));
  }

  /** The free initial values that the given ones have determined, once settled. */
  get determined(): { unknown: number; point: Point }[] {
    return [...this.constraints.rows.keys()].flatMap((key) => this.values.symbols[key].initial ?? []);
  }

  /** At a point of the lattice. */
  valueAt(unknown: number, point: Point): Value {
    const next = this.sweep.step(unknown, point);
    if (next !== undefined) return next;
    return this.sweep.remember(unknown, point, this.farValueAt(unknown, point.map(BigInt)));
  }

  farValueAt(unknown: number, point: readonly bigint[]): Value {
    return this.far.valueAt(unknown, this.system.lattice.farExponents(point) as bigint[]);
  }

  /** Checks the given values that the answers have used, all given points, and the start of each cone. */
  settle(): void {
    for (const item of this.data.items) {
      if (isCanonical(this.system, item)) continue;
      const origin = item.origin.map(Number);
      if (isCone(item)) {
        for (const point of samplePoints(item, this.reachOf(item), this.system.lattice))
          this.sweep.step(item.unknown, point);
      } else if (origin.every(Number.isSafeInteger)) {
        this.sweep.step(item.unknown, origin);
      } else {
        this.require(item, item.origin, item.at(origin) as Value, this.farValueAt(item.unknown, item.origin));
      }
    }
    const distance = ({ point }: Obligation): number => extentOf([point]);
    for (const { item, point, rule } of this.obligations.splice(0).sort((a, b) => distance(a) - distance(b))) {
      const operands = rule.positions.map((position, i) => this.valueAt(position, moved(point, rule.offsets[i])));
      this.require(item, point, item.at(point) as Value, this.values.combination(rule.coefficients, operands));
    }
  }

  /** A value in the symbols that are still free. */
  resolve(value: Value): Value {
    return isForm(value) ? this.values.simplified(this.constraints.reduce(value)) : value;
  }

  private startingValue(unknown: number, point: Point, rule: Rule | undefined): Value | undefined {
    const item = this.data.itemAt(unknown, point);
    if (item && rule) this.obligations.push({ item, point, rule });
    if (item) return item.at(point);
    if (rule) return undefined;
    const [text, name] = [this.names.spellPoint(unknown, point), this.names.unknowns[unknown]];
    return this.values.symbol({ text, name, point, initial: { unknown, point } });
  }

  /** With finitely many initial values, a cone that holds this far holds for ever. Otherwise it is a generous guess. */
  private reachOf(item: InitialItem): number {
    const sources = this.system.given.sources.reduce(
      (sum, { order = 0, support }) => sum + order + extentOf(support),
      0,
    );
    const depth = extentOf([item.origin.map(Number)]);
    return (depth + 2) * (this.initialSet.length + sources + this.data.reach);
  }

  private require(item: InitialItem, point: readonly (number | bigint)[], given: Value, derived: Value): void {
    const { values } = this;
    const rest = this.constraints.insert(values.asForm(values.difference(given, derived)));
    if (!rest || rest.size === 0) return;
    if (isForm(values.simplified(rest))) {
      this.demands.push(rest);
      return;
    }
    const text = this.names.spellPoint(item.unknown, point);
    const [stated, implied] = [given, this.resolve(derived)].map((value) => abbreviated(values.spell(value)));
    throw inconsistent(
      item,
      text,
      `${text} is given as ${stated}, but the equations and the other initial values make it ${implied}.`,
    );
  }

  /** The farthest free initial value, so that answers are in the nearest ones. */
  private pivotOf(form: SparseVector): number | undefined {
    const free = [...form.keys()].filter((key) => this.values.symbols[key]?.initial);
    return free.length > 0 ? free.reduce((best, key) => (this.values.compare(key, best) > 0 ? key : best)) : undefined;
  }
}

function abbreviated(text: string): string {
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}
