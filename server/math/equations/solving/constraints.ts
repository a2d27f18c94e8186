import type { Rational } from "../../arithmetic/fractions.js";
import { rational } from "../../arithmetic/fractions.js";
import type { SparseVector } from "../../linear/echelon.js";
import { Echelon } from "../../linear/echelon.js";
import type { Point } from "../lattices/lattice.js";
import type { Value, Values } from "../values.js";
import { isForm } from "../values.js";
import type { InitialItem } from "./initial-data.js";
import { inconsistent } from "./initial-data.js";

/** What given values, and equations that give no value, say of the symbols. */
export class Constraints {
  /** What they demand of the user's own symbols. Each must be zero. */
  readonly demands: Value[] = [];
  private readonly echelon: Echelon;

  constructor(private readonly values: Values) {
    this.echelon = new Echelon(values.field, (form) => this.pivotOf(form));
  }

  /** The free initial values that have been determined. */
  get determined(): { unknown: number; point: Point }[] {
    return [...this.echelon.rows.keys()].flatMap((key) => this.values.symbols[key].initial ?? []);
  }

  /** False if the value is a number other than zero. */
  requireZero(value: Value): boolean {
    const rest = this.echelon.insert(this.values.asForm(value));
    if (!rest || rest.size === 0) return true;
    return isForm(this.values.simplified(rest)) && this.demands.push(rest) > 0;
  }

  /** `place` spells the point. */
  requireGiven(item: InitialItem, place: () => string, given: Value, derived: Value): void {
    const { values } = this;
    if (this.requireZero(values.difference(given, derived))) return;
    const [stated, implied] = [given, derived].map((value) => abbreviated(values.spell(this.resolve(value))));
    throw inconsistent(
      item,
      place(),
      `${place()} is given as ${stated}, but the equations and the other initial values make it ${implied}.`,
    );
  }

  /** In the symbols that are still free, and in lowest terms. */
  resolve(value: Value): Value {
    if (isForm(value)) return this.values.simplified(this.echelon.reduce(value));
    return this.values.field.fractions
      ? rational((value as Rational).numerator, (value as Rational).denominator)
      : value;
  }

  /** The points of the free initial values that some values still have. */
  openPoints(values: Iterable<Value>): { unknown: number; point: Point }[] {
    const keys = new Set<number>();
    for (const value of values) {
      if (isForm(value)) for (const key of this.echelon.reduce(value).keys()) keys.add(key);
    }
    return [...keys]
      .sort((a, b) => this.values.compare(a, b))
      .flatMap((key) => this.values.symbols[key]?.initial ?? []);
  }

  /** The farthest free initial value, so that answers are in the nearest ones. */
  private pivotOf(form: SparseVector): number | undefined {
    const free = [...form.keys()].filter((key) => this.values.symbols[key]?.initial);
    return free.length > 0 ? free.reduce((best, key) => (this.values.compare(key, best) > 0 ? key : best)) : undefined;
  }
}

export function abbreviated(text: string): string {
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}
