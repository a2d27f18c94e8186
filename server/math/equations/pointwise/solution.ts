import type { MathErrorFields } from "../../base/errors.js";
import { MathError } from "../../base/errors.js";
import { largest, range } from "../../base/lists.js";
import type { Field } from "../../domains/field.js";
import type { RationalFunctions } from "../../fields/rational-functions.js";
import { irreducibleFactors } from "../../polynomials/factor/factor.js";
import { degreeIn } from "../../polynomials/sparse/main-variable.js";
import type { SparseRing } from "../../polynomials/sparse/ring.js";
import type { Sparse } from "../../polynomials/sparse/terms.js";
import { variablesOf } from "../../polynomials/sparse/terms.js";
import type { Point } from "../lattices/lattice.js";
import { box, moved } from "../lattices/lattice.js";
import { abbreviated, Constraints } from "../solving/constraints.js";
import type { InitialData, InitialItem } from "../solving/initial-data.js";
import { isCone } from "../solving/initial-data.js";
import type { SequenceSolution } from "../solving/solution.js";
import type { StartingValue } from "../solving/sweep.js";
import { ruleFrom, Sweep } from "../solving/sweep.js";
import { farthest } from "../sources/source.js";
import type { Value, Values } from "../values.js";
import { stepAlong } from "./far-values.js";
import type { Instance, Instances } from "./instances.js";
import { rankOnZ } from "./instances.js";

/** An equation that no solution satisfies at an index, whatever its initial values. */
export class Contradiction extends MathError {
  constructor(
    readonly instance: Instance,
    detail: string,
    fields: MathErrorFields,
  ) {
    super("inconsistent-initial-values", detail, fields);
  }
}

/** From this far past all that is special, a recurrence in one index is stepped through without keeping its values. */
const NEAR = 2000;

/**
 * Solves recurrences as they are written. A value that no equation gives is a symbol, and each equation that gives no
 * value constrains the symbols. So an implicit scheme is solved by shooting, one level at a time.
 */
export class PointwiseSolution implements SequenceSolution {
  readonly values: Values;
  readonly constraints: Constraints;
  /** All equations that lead in this box have been used. */
  private covered: Box | undefined;
  /** It holds all that is special: the given points, the tables, and where a leading coefficient vanishes. */
  readonly core: Box;
  private readonly sweep: Sweep;
  private readonly span: number;

  constructor(
    readonly instances: Instances,
    readonly data: InitialData,
  ) {
    const { values } = data;
    this.values = values;
    this.constraints = new Constraints(values);
    const startingValue: StartingValue = (unknown, point, rule) =>
      data.itemAt(unknown, point)?.at(point) ?? (rule ? undefined : data.freeValue(unknown, point));
    this.sweep = new Sweep(instances, values, startingValue, (value) => this.constraints.resolve(value));
    this.span = 2 * farthest(instances.equations.flatMap(({ terms }) => terms.map(({ shift }) => shift))) + 1;
    const special = [
      ...data.items.map(({ origin }) => origin.map(Number)),
      ...instances.given.sources.flatMap(({ support }) => support),
    ];
    this.core = this.around([...special, ...singularPoints(instances)]);
    this.cover(this.core);
  }

  /** Call it with the corners of a window before its values, so that each is computed once. */
  prepare(points: readonly Point[]): void {
    this.cover(this.around(points));
  }

  valueAt(unknown: number, point: Point): Value {
    if (!holds(this.covered as Box, point)) this.prepare([point]);
    return this.sweep.valueAt(unknown, point);
  }

  farValueAt(unknown: number, point: readonly bigint[]): Value {
    const near = point.map(Number);
    const start = (this.covered as Box).high[0];
    const far =
      near.length === 1 && near[0] > start + NEAR
        ? stepAlong(this.instances, this.values, start, near[0], (n) => this.constraints.resolve(this.valueAt(0, [n])))
        : undefined;
    return far ?? this.valueAt(unknown, near);
  }

  /** In several indices, a given cone beyond the answers may still determine their symbols. */
  settle(answers: () => Iterable<Value>): void {
    const open = this.constraints.openPoints(answers()).map(({ point }) => point);
    if (open.length === 0 || !this.data.items.some(isCone)) return;
    const reach = Math.ceil(this.span / 2) * (farthest(open) + 1);
    const isSpent = ({ unknown, origin, isFree }: InitialItem): boolean => {
      const outer = origin.map((offset, i) =>
        isFree[i] ? Math.min(reach, this.instances.lattice.axes[i].high) : Number(offset),
      );
      return !this.instances.ruleAt(unknown, outer);
    };
    const ends = this.data.items
      .filter((item) => !isSpent(item))
      .flatMap(({ origin, isFree }) =>
        [-reach, reach].map((end) => origin.map((offset, i) => (isFree[i] ? end : Number(offset)))),
      );
    this.prepare(ends);
  }

  /** The least box about some points and what is covered, with a margin. An index with two ends runs from one to the other. */
  private around(points: readonly Point[]): Box {
    const { axes } = this.instances.lattice;
    const ends = axes.map(({ low, high }, i) => {
      const coordinates = [Math.max(low, 0), ...points.map((point) => point[i])];
      const [least, most] = [
        -largest(
          coordinates.map((c) => -c),
          -coordinates[0],
        ),
        largest(coordinates, coordinates[0]),
      ];
      return [
        Math.min(Number.isFinite(low) ? low : least - this.span, this.covered?.low[i] ?? Number.POSITIVE_INFINITY),
        Math.max(Number.isFinite(high) ? high : most + this.span, this.covered?.high[i] ?? Number.NEGATIVE_INFINITY),
      ];
    });
    return { low: ends.map(([low]) => low), high: ends.map(([, high]) => high) };
  }

  private cover(wanted: Box): void {
    const { instances, covered, values } = this;
    const size = wanted.low.reduce((count, low, i) => count * (wanted.high[i] - low + 1), 1);
    values.context.require(
      "sweepPoints",
      size,
      "The equations must be followed through too many points.",
      "Ask for nearer points.",
    );
    this.covered = wanted;
    const unknowns = instances.order.unknowns.toReversed();
    const hasBareEquation = instances.equations.some(({ terms }) =>
      terms.every(({ position }) => position >= unknowns.length),
    );
    for (const point of ascendingPoints(wanted, instances)) {
      if (covered && holds(covered, point)) continue;
      for (const unknown of unknowns) this.use(unknown, point);
      for (const instance of hasBareEquation ? instances.withoutUnknowns(point) : []) this.require(instance);
    }
  }

  /** Uses the equations that lead at a point, but for the one that gives its value. */
  private use(unknown: number, point: Point): void {
    const { instances, data } = this;
    const led = instances.ledBy(unknown, point);
    const giver = led.find((instance) => instances.canGive(instance));
    const item = giver && data.itemAt(unknown, point);
    if (giver && item) {
      const rule = ruleFrom(this.values.field, giver.terms, giver.leader);
      const operands = rule.positions.map((position, i) => this.sweep.valueAt(position, moved(point, rule.offsets[i])));
      const derived = this.values.combination(rule.coefficients, operands);
      this.constraints.requireGiven(
        item,
        () => data.names.spellPoint(unknown, point),
        item.at(point) as Value,
        derived,
      );
    }
    for (const instance of led) if (instance !== giver) this.require(instance);
  }

  private require(instance: Instance): void {
    const { values, data } = this;
    const terms = instance.terms.filter(({ coefficient }) => !values.field.isZero(coefficient));
    const operands = terms.map(({ position, shift }) => this.sweep.valueAt(position, moved(instance.at, shift)));
    const residual = values.combination(
      terms.map(({ coefficient }) => coefficient),
      operands,
    );
    if (this.constraints.requireZero(residual)) return;
    const [first] = terms.filter(({ position }) => position < this.instances.given.unknownCount);
    const point = first && data.names.spellPoint(first.position, moved(instance.at, first.shift));
    const claim = `${abbreviated(values.spell(this.constraints.resolve(residual)))} = 0`;
    const cause = `At the index ${instance.at}, equation ${instance.equation + 1} gives no new value, and with the initial values it says ${claim}.`;
    throw new Contradiction(instance, `${cause} Correct an initial value, or leave one out.`, {
      point,
      pointer: data.items[0]?.pointer,
    });
  }
}

interface Box {
  readonly low: Point;
  readonly high: Point;
}

function holds({ low, high }: Box, point: Point): boolean {
  for (let i = 0; i < point.length; i++) if (point[i] < low[i] || point[i] > high[i]) return false;
  return true;
}

function* ascendingPoints({ low, high }: Box, { lattice, order: { axes } }: Instances): Generator<Point> {
  const lines = axes.map((axis) => {
    const coordinates = range(high[axis] - low[axis] + 1).map((step) => low[axis] + step);
    return Number.isFinite(lattice.axes[axis].low) ? coordinates : coordinates.sort((a, b) => rankOnZ(a) - rankOnZ(b));
  });
  const levels = low.map((_, axis) => axes.indexOf(axis));
  for (const places of box(
    lines.map(() => 0),
    lines.map((line) => line.length - 1),
  ))
    yield levels.map((level) => lines[level][places[level]]);
}

/** In characteristic 0: a point on each hyperplane, across one index, on which a coefficient that may lead or a divisor vanishes. */
function singularPoints({ equations, leaders, given, lattice }: Instances): Point[] {
  const functions = given.functions as RationalFunctions;
  if (functions.characteristic !== 0n) return [];
  const leading = leaders.flat().map(({ equation, term }) => equations[equation].terms[term].coefficient.terms);
  const divisors = given.sources.flatMap(({ form = [] }) =>
    form.map(({ factor }) => functions.overConstants(factor.denominator)),
  );
  const ring = functions.numerators.over(given.field);
  return [...leading, ...equations.map(({ denominator }) => denominator.terms), ...divisors]
    .flatMap((polynomial) => integerRoots(ring, polynomial))
    .map(({ variable, root }) => lattice.origin.with(variable, root))
    .filter((point) => lattice.has(point));
}

/** The integers at which one variable makes a polynomial vanish, in characteristic 0. */
export function integerRoots(ring: SparseRing, polynomial: Sparse): { variable: number; root: number }[] {
  const field = ring.field as Field;
  return irreducibleFactors(ring, polynomial).flatMap(({ polynomial: factor }) => {
    const [variable, other] = variablesOf(factor);
    if (other !== undefined || degreeIn(factor, variable) > 1) return [];
    const root = field.express(field.negate(factor.coefficients[1] ?? field.zero));
    return "dividend" in root || root.denominator !== 1n ? [] : [{ variable, root: Number(root.numerator) }];
  });
}
