import { groupBy, range } from "../../base/lists.js";
import type { Coefficient } from "../../domains/field.js";
import type { RationalFunction, RationalFunctions } from "../../fields/rational-functions.js";
import type { Point } from "../lattices/lattice.js";
import { moved } from "../lattices/lattice.js";
import type { Axis, ProductLattice } from "../lattices/product.js";
import type { InitialItem } from "../solving/initial-data.js";
import { indexPermutations } from "../solving/order-choice.js";
import type { Rule, RuleBook } from "../solving/sweep.js";
import { ruleFrom } from "../solving/sweep.js";
import { IndexPolynomial } from "../sources/exponential.js";
import type { Equation, Equations } from "../system.js";

/** An equation at one index. */
export interface Instance {
  /** Its place among the equations. */
  readonly equation: number;
  readonly at: Point;
  readonly terms: Equation;
  /** The term whose point comes last. */
  readonly leader: number;
}

/** An equation without denominators. It says nothing where the one that it had vanishes. */
export interface ClearedEquation {
  readonly terms: readonly {
    readonly position: number;
    readonly shift: Point;
    readonly coefficient: IndexPolynomial;
  }[];
  readonly denominator: IndexPolynomial;
}

export function clearedEquation(functions: RationalFunctions, equation: Equation): ClearedEquation {
  const collected = [...groupBy(equation, ({ position, shift }) => `${position}:${shift}`).values()]
    .map((group) => ({
      ...group[0],
      sum: group.map(({ coefficient }) => coefficient as RationalFunction).reduce((a, b) => functions.add(a, b)),
    }))
    .filter(({ sum }) => !functions.isZero(sum));
  const [denominator, ...numerators] = functions.clearDenominators([functions.one, ...collected.map(({ sum }) => sum)]);
  return {
    terms: collected.map(({ position, shift }, i) => ({
      position,
      shift,
      coefficient: new IndexPolynomial(functions, numerators[i]),
    })),
    denominator: new IndexPolynomial(functions, denominator),
  };
}

/** Points rank lexicographically, by the indices in `axes`, each away from 0 on Z. Ties go to the earlier of `unknowns`. */
export interface PointOrder {
  readonly axes: readonly number[];
  readonly unknowns: readonly number[];
}

/** The equations as they are written, each at every index at which it holds. */
export class Instances implements RuleBook {
  /** By unknown, the terms that lead their equation somewhere. */
  readonly leaders: { equation: number; term: number; isSure: boolean; fixed?: { terms: Equation; rule: Rule } }[][];

  constructor(
    readonly given: Equations,
    readonly equations: readonly ClearedEquation[],
    readonly lattice: ProductLattice,
    readonly order: PointOrder,
  ) {
    this.leaders = range(given.unknownCount).map(() => []);
    for (const [equation, { terms }] of equations.entries()) {
      const own = range(terms.length).filter((term) => terms[term].position < given.unknownCount);
      const candidates = own.filter((term) => !own.some((other) => this.compare(terms[other], terms[term]) > 0));
      const constant = terms.map((term) => ({ ...term, coefficient: term.coefficient.constant as Coefficient }));
      const isFixed = constant.every(({ coefficient }) => coefficient !== undefined);
      for (const term of candidates) {
        const fixed = isFixed ? { terms: constant, rule: ruleFrom(given.field, constant, term) } : undefined;
        this.leaders[terms[term].position].push({ equation, term, isSure: candidates.length === 1, fixed });
      }
    }
  }

  /** The first of them whose leading coefficient does not vanish gives the value. */
  ledBy(unknown: number, point: Point): (Instance & { rule?: Rule })[] {
    const found: (Instance & { rule?: Rule })[] = [];
    for (const { equation, term, isSure, fixed } of this.leaders[unknown]) {
      const { terms } = this.equations[equation];
      const at = moved(point, terms[term].shift, -1);
      if (!this.holdsAt(equation, at)) continue;
      const isBelow = (other: (typeof terms)[number]): boolean =>
        other.position >= this.given.unknownCount || this.compare(other, terms[term], at) <= 0;
      if (isSure || terms.every(isBelow))
        found.push({
          equation,
          at,
          leader: term,
          terms: fixed?.terms ?? this.termsAt(equation, at),
          rule: fixed?.rule,
        });
    }
    return found;
  }

  /** Those of the equations that have no unknown. */
  withoutUnknowns(at: Point): Instance[] {
    return this.equations.flatMap(({ terms }, equation) => {
      const isBare = terms.every(({ position }) => position >= this.given.unknownCount);
      return isBare && this.holdsAt(equation, at)
        ? [{ equation, at, leader: 0, terms: this.termsAt(equation, at) }]
        : [];
    });
  }

  canGive({ terms, leader }: Instance): boolean {
    return !this.given.field.isZero(terms[leader].coefficient);
  }

  ruleAt(unknown: number, point: Point): Rule | undefined {
    const instance = this.ledBy(unknown, point).find((candidate) => this.canGive(candidate));
    return instance && (instance.rule ?? ruleFrom(this.given.field, instance.terms, instance.leader));
  }

  private termsAt(equation: number, at: Point): Equation {
    return this.equations[equation].terms.map(({ position, shift, coefficient }) => ({
      position,
      shift,
      coefficient: coefficient.at(at),
    }));
  }

  private holdsAt(equation: number, at: Point): boolean {
    const { lattice, given } = this;
    const { terms, denominator } = this.equations[equation];
    if (!lattice.has(at) || given.field.isZero(denominator.at(at))) return false;
    for (const { position, shift } of terms) {
      if (
        !lattice.has(at, shift) ||
        given.sources[position - given.unknownCount]?.isDefinedAt?.(moved(at, shift)) === false
      )
        return false;
    }
    return true;
  }

  /** Of two terms at an index. Without one it is 0 where that depends on the index. */
  private compare(a: { position: number; shift: Point }, b: { position: number; shift: Point }, at?: Point): number {
    const axis = this.order.axes.find((index) => a.shift[index] !== b.shift[index]);
    if (axis === undefined) return this.order.unknowns.indexOf(b.position) - this.order.unknowns.indexOf(a.position);
    if (this.lattice.axes[axis].low > Number.NEGATIVE_INFINITY) return a.shift[axis] - b.shift[axis];
    return at ? rankOnZ(at[axis] + a.shift[axis]) - rankOnZ(at[axis] + b.shift[axis]) : 0;
  }
}

/** 0, 1, -1, 2, -2, ... */
export function rankOnZ(coordinate: number): number {
  return coordinate > 0 ? 2 * coordinate - 1 : -2 * coordinate;
}

/** The order under which the fewest given cones have rules. An index with two ends goes last, where it can. */
export function choosePointOrder(
  given: Equations,
  equations: readonly ClearedEquation[],
  lattice: ProductLattice,
  items: readonly InitialItem[],
  fixedAxes: readonly number[] | undefined,
): Instances {
  const hasData = (unknown: number): number => Number(items.some((item) => item.unknown === unknown));
  const unknowns = range(given.unknownCount).sort((a, b) => hasData(a) - hasData(b));
  const lateness = ({ low, high }: Axis): number => (Number.isFinite(high) ? 2 : Number(!Number.isFinite(low)));
  const preferred = range(lattice.axes.length).sort((a, b) => lateness(lattice.axes[a]) - lateness(lattice.axes[b]));

  const scored = (fixedAxes ? [fixedAxes] : indexPermutations(preferred)).map((axes) => {
    const instances = new Instances(given, equations, lattice, { axes, unknowns });
    // Along an index without end, each point of a cone that has a rule is one more equation, and they never stop.
    const isRuled = ({ unknown, origin, isFree }: InitialItem): boolean => {
      const inside = lattice.axes.map(({ low, high }, i) =>
        isFree[i]
          ? Math.min(Math.max(low, 0) + FAR_INSIDE, Math.floor((Math.max(low, 0) + high) / 2))
          : Number(origin[i]),
      );
      const endsAhead = Number.isFinite(lattice.axes[axes[0]].high) || !isFree[axes[0]];
      return (
        isFree.includes(true) && endsAhead && lattice.has(inside) && instances.ruleAt(unknown, inside) !== undefined
      );
    };
    return { instances, misfit: items.filter(isRuled).length };
  });
  return scored.reduce((best, other) => (other.misfit < best.misfit ? other : best)).instances;
}

/** Past the start of any likely equation. */
const FAR_INSIDE = 101;
