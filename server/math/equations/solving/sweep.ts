import type { ClearedFractions, Rational } from "../../arithmetic/fractions.js";
import { clearDenominators } from "../../arithmetic/fractions.js";
import { gcd } from "../../arithmetic/integers.js";
import type { Coefficient, Field } from "../../domains/field.js";
import { RATIONALS } from "../../domains/rationals.js";
import type { Point } from "../lattices/lattice.js";
import { moved } from "../lattices/lattice.js";
import { PointMap } from "../lattices/point-map.js";
import type { Source } from "../sources/source.js";
import { farthest } from "../sources/source.js";
import type { Value, Values } from "../values.js";
import { isForm } from "../values.js";

/** Gives an unknown at a point from values that come earlier in some order. */
export interface Rule {
  readonly positions: readonly number[];
  readonly offsets: readonly Point[];
  readonly coefficients: readonly Coefficient[];
}

/** An equation, solved for one of its terms. */
export function ruleFrom(
  field: Field,
  terms: readonly { position: number; shift: Point; coefficient: Coefficient }[],
  leader: number,
): Rule {
  const factor = field.negate(field.invert(terms[leader].coefficient));
  const others = terms.filter(({ coefficient }, i) => i !== leader && !field.isZero(coefficient));
  return {
    positions: others.map(({ position }) => position),
    offsets: others.map(({ shift }) => moved(shift, terms[leader].shift, -1)),
    coefficients: others.map(({ coefficient }) => field.multiply(coefficient, factor)),
  };
}

export interface RuleBook {
  readonly given: { readonly unknownCount: number; readonly sources: readonly Source[]; readonly functions?: unknown };
  ruleAt(unknown: number, point: Point): Rule | undefined;
}

/** An unknown's value where it needs no rule. `rule` is the one that would apply. */
export type StartingValue = (unknown: number, point: Point, rule: Rule | undefined) => Value | undefined;

const FAR_POINT_COST = 50;

/** A value whose rule waits for its operands. */
interface Waiting {
  readonly position: number;
  readonly point: Point;
  readonly rule: Rule;
  /** The operands before this one are known. */
  next: number;
}

/** Applies the rules point by point, each once, going down the order to values that are known. */
export class Sweep {
  private readonly known = new PointMap<Value>();
  private readonly operands: Value[] = [];
  private readonly unreduced: UnreducedSums | undefined;
  private work = 0;

  /** `simplify` is applied to each value that has symbols. */
  constructor(
    private readonly book: RuleBook,
    private readonly values: Values,
    private readonly startingValue: StartingValue,
    private readonly simplify: (value: Value) => Value = (value) => value,
  ) {
    this.unreduced = values.field.fractions && !book.given.functions ? new UnreducedSums() : undefined;
  }

  valueAt(position: number, point: Point): Value {
    // A sweep from this far can only end if it finds a short way, so it is given up much sooner.
    const cost = farthest([point]) > this.values.context.limits.sweepPoints ? FAR_POINT_COST : 1;
    const stack: Waiting[] = [];
    if (this.known.get(position, point) === undefined) this.begin(position, point, stack);
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      const { positions, offsets } = top.rule;
      while (top.next < positions.length && this.isAtHand(positions[top.next], top.point, offsets[top.next]))
        top.next++;
      if (top.next === positions.length) {
        stack.pop();
        this.remember(top.position, top.point, this.apply(top.rule, top.point));
      } else {
        this.spend(cost);
        this.begin(positions[top.next], moved(top.point, offsets[top.next]), stack);
      }
    }
    return this.known.get(position, point) as Value;
  }

  /** The value, if it needs only values that are known. */
  step(position: number, point: Point): Value | undefined {
    const stack: Waiting[] = [];
    const value = this.known.get(position, point) ?? this.begin(position, point, stack);
    if (value !== undefined) return value;
    const [{ rule }] = stack;
    const isReady = rule.positions.every((other, i) => this.isAtHand(other, point, rule.offsets[i]));
    return isReady ? this.remember(position, point, this.apply(rule, point)) : undefined;
  }

  remember(position: number, point: Point, given: Value): Value {
    const value = isForm(given) ? this.simplify(given) : given;
    if (isForm(value)) this.spend(value.size);
    this.known.set(position, point, value);
    return value;
  }

  /** A value that needs no rule. Otherwise its rule goes on the stack. */
  private begin(position: number, point: Point, stack: Waiting[]): Value | undefined {
    const { unknownCount, sources } = this.book.given;
    if (position >= unknownCount) return this.remember(position, point, sources[position - unknownCount].at(point));
    const rule = this.book.ruleAt(position, point);
    const value = this.startingValue(position, point, rule);
    if (value !== undefined) return this.remember(position, point, value);
    stack.push({ position, point, rule: rule as Rule, next: 0 });
    return undefined;
  }

  private isAtHand(position: number, point: Point, offset: Point): boolean {
    return position >= this.book.given.unknownCount || this.known.get(position, point, offset) !== undefined;
  }

  private apply({ positions, offsets, coefficients }: Rule, point: Point): Value {
    const { unknownCount, sources } = this.book.given;
    const { operands } = this;
    let hasSymbols = false;
    for (let i = 0; i < positions.length; i++) {
      const isSource = positions[i] >= unknownCount;
      operands[i] = isSource
        ? sources[positions[i] - unknownCount].at(moved(point, offsets[i]))
        : (this.known.get(positions[i], point, offsets[i]) as Value);
      hasSymbols ||= isForm(operands[i]);
    }
    if (hasSymbols || !this.unreduced) return this.values.combination(coefficients, operands);
    return this.unreduced.sum(coefficients as Rational[], operands as Rational[]);
  }

  private spend(work: number): void {
    this.work += work;
    const advice = "Ask for nearer points, or give more initial values.";
    this.values.context.require("sweepPoints", this.work, "The values asked for depend on too many others.", advice);
  }
}

/**
 * Combinations of fractions that are not brought to lowest terms. Under constant coefficients, neighbours share a
 * denominator, and a gcd would cost many times the sum.
 */
class UnreducedSums {
  private readonly cleared = new WeakMap<readonly Rational[], ClearedFractions>();

  sum(factors: readonly Rational[], operands: readonly Rational[]): Rational {
    let weights = this.cleared.get(factors);
    if (!weights) {
      weights = clearDenominators(factors);
      this.cleared.set(factors, weights);
    }
    let [numerator, denominator] = [0n, 1n];
    for (let i = 0; i < factors.length; i++) {
      const operand = operands[i];
      if (operand.numerator === 0n) continue;
      const term = weights.numerators[i] === 1n ? operand.numerator : weights.numerators[i] * operand.numerator;
      if (numerator === 0n || operand.denominator === denominator) {
        numerator = numerator === 0n ? term : numerator + term;
        denominator = operand.denominator;
      } else {
        const common = gcd(denominator, operand.denominator);
        numerator = numerator * (operand.denominator / common) + term * (denominator / common);
        denominator *= operand.denominator / common;
      }
    }
    if (numerator === 0n) return RATIONALS.zero;
    return { numerator, denominator: weights.denominator === 1n ? denominator : denominator * weights.denominator };
  }
}
