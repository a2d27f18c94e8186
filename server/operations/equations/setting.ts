import type { Lattice } from "../../math/equations/lattices/lattice.js";
import { type Source, symbolicSource } from "../../math/equations/sources/source.js";
import type { Values } from "../../math/equations/values.js";
import { Problem } from "../../problem.js";
import type { ClosedForm } from "../../syntax/equations/closed-forms.js";
import type { Dialect, Reference } from "../../syntax/equations/expressions.js";
import { placeAt } from "../../syntax/equations/spelling.js";

/** What one kind of equations means by its names and points. */
export interface Setting {
  readonly dialect: Dialect;
  readonly values: Values;
  /** Under any order: only its points are used. */
  readonly lattice: Lattice;
  /** The indices along which an equation with backward shifts starts later. */
  readonly startsLater: readonly boolean[];
  readonly tables: readonly Source[];
  closedSource(name: string, form: ClosedForm): Source;
}

/** The table of this name, or else a sequence of symbols. */
export function namedSource({ dialect, tables, values }: Setting, name: string): Source {
  return (
    tables.find((table) => table.name === name) ??
    symbolicSource(name, (point) => dialect.spell(name, placeAt(point)), values)
  );
}

/** The point of a reference whose coordinates are all fixed. */
export function pointInLattice({ lattice }: Setting, { coordinates = [], text }: Reference): bigint[] {
  const point = coordinates.map(({ offset }) => offset);
  if (lattice.farExponents(point)) return point;
  throw new Problem(
    "invalid-request",
    `${text} is not in the lattice. Another "lattice", such as "Z", has more points.`,
  );
}
