import { groupBy } from "../../math/base/lists.js";
import type { Coefficient } from "../../math/domains/field.js";
import type { Lattice, Point } from "../../math/equations/lattices/lattice.js";
import type { InitialItem } from "../../math/equations/solving/initial-data.js";
import { countedFromOne, InitialData } from "../../math/equations/solving/initial-data.js";
import type { ClosedForm } from "../../math/equations/sources/closed-form.js";
import type { Source } from "../../math/equations/sources/source.js";
import { farthest } from "../../math/equations/sources/source.js";
import type { Value } from "../../math/equations/values.js";
import { Problem } from "../../problem.js";
import type { LinearTerm } from "../../syntax/equations/linear.js";
import type { Reference } from "../../syntax/equations/tree.js";
import type { Setting } from "./setting.js";
import { pointInLattice } from "./setting.js";
import type { Statement } from "./statements.js";

interface GivenTerm {
  readonly reference: Reference;
  readonly coefficient: Coefficient;
}

/** `hasStart` marks the indices that do not run over Z. */
export function readInitialData(setting: Setting, lattice: Lattice, hasStart: readonly boolean[]): InitialData {
  const items = setting.reader
    .statements("initial")
    .map((statement) => statement.within(() => readItem(setting, lattice, hasStart, statement)));
  const isSequence = setting.names.kind === "difference";
  const isFromZero = hasStart.map((has, i) => has && lattice.origin[i] === 0);
  return new InitialData(isSequence ? countedFromOne(items, isFromZero) : items, setting.values, setting, {
    lattice,
    pointsOverride: isSequence,
  });
}

function readItem(setting: Setting, lattice: Lattice, hasStart: readonly boolean[], statement: Statement): InitialItem {
  const { names, values } = setting;
  const { field } = values;
  const { terms: written, rest } = setting.linear(statement);
  const terms = collected(setting, written);
  const target = targetOf(setting, terms, statement.isEquation);
  const others = terms.filter((term) => term !== target);
  const { coordinates } = target.reference;
  requireExactIndices(setting, target.reference, others, rest);

  const factor = field.negate(field.invert(target.coefficient));
  const factors = [factor, ...others.map(({ coefficient }) => field.multiply(coefficient, factor))];
  const closed = setting.closedSource("", rest);
  const named = others.map(({ reference }) => setting.namedSource(reference.name));
  const at = (point: Point): Value | undefined => {
    // Both sides of a function's value are differentiated along the free variables alone.
    const index = coordinates.map(({ isFree, offset }, i) =>
      isFree ? point[i] - Number(offset) : names.kind === "difference" ? Number(offset) : 0,
    );
    if (
      index.some((value, i) => value < lattice.origin[i] && hasStart[i] && coordinates[i].isFree) ||
      closed.isDefinedAt?.(index) === false
    )
      return undefined;
    const operands = others.map(({ reference }, i) => valueAt(setting, lattice, reference, named[i], index));
    return operands.includes(undefined)
      ? undefined
      : values.combination(factors, [closed.at(index), ...(operands as Value[])]);
  };

  const isFree = coordinates.map((coordinate) => coordinate.isFree);
  if (!isFree.includes(true) && at(pointInLattice(setting, lattice, target.reference).map(Number)) === undefined) {
    throw new Problem(
      "invalid-request",
      "This initial value names a point outside the lattice, or divides by zero there.",
    );
  }
  const { pointer, text } = statement.source;
  const reach = (closed.order ?? 0) + named.reduce((sum, { support }) => sum + 1 + farthest(support), 0);
  return {
    unknown: names.unknowns.indexOf(target.reference.name),
    text: text.trim(),
    pointer,
    origin: coordinates.map(({ offset }) => offset),
    isFree,
    at,
    reach,
  };
}

function collected(
  { forms, names, values: { field } }: Setting,
  terms: readonly LinearTerm<ClosedForm>[],
): GivenTerm[] {
  const keyOf = ({ name, coordinates }: Reference): string =>
    coordinates.length > 0 ? names.spell(name, coordinates) : name;
  return Array.from(
    groupBy(terms, ({ reference }) => keyOf(reference)),
    ([text, group]) => {
      const [{ reference }] = group;
      const coefficient = forms.asConstant(forms.sum(group.flatMap((term) => term.coefficient)));
      if (coefficient !== undefined) return { reference, coefficient };
      throw new Problem(
        "not-constant-coefficient",
        `In an initial value, the coefficient of ${text} must be constant.`,
        { position: reference.position },
      );
    },
  ).filter(({ coefficient }) => !field.isZero(coefficient));
}

function targetOf({ names }: Setting, terms: readonly GivenTerm[], isEquation: boolean): GivenTerm {
  const [target, second] = terms.filter(({ reference }) => names.unknowns.includes(reference.name));
  if (second) {
    const [a, b] = [target, second].map(({ reference }) => names.spell(reference.name, reference.coordinates));
    throw new Problem(
      "invalid-request",
      `An initial value gives one value of an unknown, but this ties ${a} to ${b}. Write both in terms of a symbol.`,
    );
  }
  if (target && isEquation) return target;
  throw new Problem(
    "invalid-request",
    `An initial value must be an equation for one of the unknowns: ${names.unknowns.join(", ")}.`,
  );
}

/** Sources are read at points of floats, so only a single point with a constant value can lie beyond their integers. */
function requireExactIndices(
  { forms }: Setting,
  target: Reference,
  others: readonly GivenTerm[],
  closed: ClosedForm,
): void {
  const references = others.map(({ reference }) => reference);
  const isHuge = ({ coordinates }: Reference): boolean =>
    coordinates.some(({ offset }) => !Number.isSafeInteger(Number(offset)));
  const varies = ({ coordinates }: Reference): boolean => coordinates.some(({ isFree }) => isFree);
  const usesIndices = [target, ...references].some(varies) || forms.asConstant(closed) === undefined;
  if (references.some(isHuge) || (isHuge(target) && usesIndices)) {
    throw new Problem("invalid-request", "Beyond 2^53, an initial value must be one point with a constant value.");
  }
}

/** Undefined outside the lattice. */
function valueAt(
  { names, values }: Setting,
  lattice: Lattice,
  { name, coordinates }: Reference,
  source: Source,
  index: Point,
): Value | undefined {
  // A function is constant in a variable that it is taken at a fixed place of, and a symbol is in all.
  if (names.kind === "differential" && index.some((order, i) => order > 0 && !coordinates[i]?.isFree))
    return values.zero;
  if (coordinates.length === 0) return values.symbol({ text: name, name });
  const point = coordinates.map(({ isFree, offset }, i) => Number(offset) + (isFree ? index[i] : 0));
  return lattice.exponents(point) && source.at(point);
}
