import type { Coefficient } from "../../domains/field.js";
import type { Univariate } from "../../domains/univariate.js";
import type { Point } from "../lattices/lattice.js";
import { PointMap } from "../lattices/point-map.js";
import type { Value, Values } from "../values.js";
import type { ClosedForm } from "./closed-form.js";

/** A function on the lattice that is not an unknown: a table, a closed form, or a sequence of symbols. */
export interface Source {
  readonly name: string;
  at(point: Point): Value;
  /** Away from `support` it has a linear recurrence of at most this order along each step. Undefined for symbols. */
  readonly order: number | undefined;
  readonly support: readonly Point[];
  /** For a sequence that is one. */
  readonly form?: ClosedForm;
  /** Without this, it is defined everywhere. */
  isDefinedAt?(point: Point): boolean;
  /** Such a recurrence, where it is known. */
  recurrence(step: Point): Univariate | undefined;
}

export function tableSource(name: string, entries: readonly (readonly [Point, Coefficient])[], values: Values): Source {
  const table = new PointMap<Coefficient>();
  for (const [point, value] of entries) table.set(0, point, value);
  return {
    name,
    at: (point) => table.get(0, point) ?? values.zero,
    order: 0,
    support: entries.map(([point]) => point),
    recurrence: () => [values.field.one],
  };
}

export function symbolicSource(name: string, spell: (point: Point) => string, values: Values): Source {
  return {
    name,
    at: (point) => values.symbol({ text: spell(point), name, point }),
    order: undefined,
    support: [],
    recurrence: () => undefined,
  };
}

/** The largest coordinate, in size, of any of the points. */
export function farthest(points: readonly Point[]): number {
  return points.reduce((most, point) => Math.max(most, ...point.map(Math.abs)), 0);
}
