import type { Point } from "../../math/equations/lattices/lattice.js";
import type { InitialItem } from "../../math/equations/solving/initial-data.js";
import { extentOf, type Source } from "../../math/equations/sources/source.js";
import type { Value } from "../../math/equations/values.js";
import { blaming, Problem } from "../../problem.js";
import {
  type Coordinate,
  type Dialect,
  type Expression,
  type Reference,
  readExpression,
} from "../../syntax/equations/expressions.js";
import type { Source as Text } from "../reading/variables.js";
import { namedSource, pointInLattice, type Setting } from "./setting.js";

/** The value of an unknown that an entry gives. */
type Target = Reference & { readonly coordinates: readonly Coordinate[] };

export function readInitialValues(setting: Setting, texts: readonly Text[]): readonly InitialItem[] {
  const items = texts.map((text) => blaming(text.pointer, () => readItem(setting, text)));
  return setting.dialect.asMeant(items, setting.startsLater);
}

function readItem(setting: Setting, { pointer, text }: Text): InitialItem {
  const { dialect } = setting;
  const { references, closed } = readExpression(dialect, text);
  const target = targetOf(dialect, references, text);
  const rest = { references: references.filter((reference) => reference !== target), closed };
  requireExactIndices(dialect, target, rest);

  const origin = target.coordinates.map(({ offset }) => offset);
  const isFree = target.coordinates.map((coordinate) => coordinate.isFree);
  const { at, reach } = solvedFor(setting, target, rest);
  if (!isFree.includes(true) && at(pointInLattice(setting, target).map(Number)) === undefined) {
    throw new Problem("invalid-request", "This initial value names a point outside the lattice.");
  }
  return { unknown: dialect.unknowns.indexOf(target.name), text: text.trim(), pointer, origin, isFree, at, reach };
}

function targetOf({ unknowns, forms }: Dialect, references: readonly Reference[], text: string): Target {
  const [target, second] = references.filter(({ name }) => unknowns.includes(name));
  if (second) {
    const cause = `An initial value gives one value of an unknown, but this ties ${target.text} to ${second.text}.`;
    throw new Problem("invalid-request", `${cause} Write both in terms of a symbol.`);
  }
  if (!target || !text.includes("=") || forms.ring.field.isZero(target.coefficient)) {
    const detail = `An initial value must be an equation for one of the unknowns: ${unknowns.join(", ")}.`;
    throw new Problem("invalid-request", detail);
  }
  return target as Target;
}

/** Sources are read at points of floats, so only a single point with a constant value can lie beyond their integers. */
function requireExactIndices({ forms }: Dialect, target: Target, { references, closed }: Expression): void {
  const isHuge = ({ coordinates = [] }: Reference): boolean =>
    coordinates.some(({ offset }) => !Number.isSafeInteger(Number(offset)));
  const varies = ({ coordinates = [] }: Reference): boolean => coordinates.some(({ isFree }) => isFree);
  const usesIndices = [target, ...references].some(varies) || forms.asConstant(closed) === undefined;
  if (references.some(isHuge) || (isHuge(target) && usesIndices)) {
    throw new Problem("invalid-request", "Beyond 2^53, an initial value must be one point with a constant value.");
  }
}

/** The target's values, where it and the rest sum to zero. */
function solvedFor(setting: Setting, target: Target, rest: Expression): Pick<InitialItem, "at" | "reach"> {
  const { dialect, values, startsLater } = setting;
  const { field } = values;
  const factor = field.negate(field.invert(target.coefficient));
  const factors = [factor, ...rest.references.map(({ coefficient }) => field.multiply(coefficient, factor))];
  const closed = setting.closedSource("", rest.closed);
  const named = rest.references.map(({ name }) => namedSource(setting, name));
  return {
    at(point) {
      const index = dialect.indexAt(target.coordinates, point);
      if (index.some((value, i) => value < 0 && startsLater[i] && target.coordinates[i].isFree)) return undefined;
      const operands = rest.references.map((reference, i) => valueAt(setting, reference, named[i], index));
      if (operands.includes(undefined)) return undefined;
      return values.combination(factors, [closed.at(index), ...(operands as Value[])]);
    },
    reach: (closed.order ?? 0) + named.reduce((sum, { support }) => sum + 1 + extentOf(support), 0),
  };
}

/** Undefined outside the lattice. */
function valueAt(setting: Setting, { name, coordinates }: Reference, source: Source, index: Point): Value | undefined {
  const { dialect, lattice, values } = setting;
  if (!coordinates) return values.symbol({ text: name, name });
  if (dialect.vanishes(coordinates, index)) return values.zero;
  const point = coordinates.map(({ isFree, offset }, i) => Number(offset) + (isFree ? index[i] : 0));
  return lattice.exponents(point) && source.at(point);
}
