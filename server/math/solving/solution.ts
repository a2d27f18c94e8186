import type { Rational } from "../arithmetic/fractions.js";
import type { Univariate } from "../domains/univariate.js";
import type { Coordinate, SharedValue } from "./coordinate.js";
import type { Ball } from "./roots/ball.js";
import * as balls from "./roots/ball.js";
import { accuracyOf, ballOfRational, excludesZero, floatsOf, ZERO_BALL } from "./roots/ball.js";
import { Evaluator } from "./roots/evaluator.js";
import { IsolatedRoot } from "./roots/root.js";

const GUARD_BITS = 24;

/** A coordinate of a solution. A part that is exactly zero is left out. */
export interface Value {
  readonly real?: Ball;
  readonly imaginary?: Ball;
}

/** One solution of a parametrization, whose coordinates are computed to any accuracy. */
export class Solution {
  private readonly known: (Ball | undefined)[] = [];
  private readonly rationals = new Map<number, Rational | undefined>();
  private last: { precision: number; point: Ball; slope: Ball } | undefined;
  private conjugateOf: Solution | undefined;

  constructor(
    private readonly f: Evaluator,
    private readonly coordinates: readonly Coordinate[],
    private readonly root: IsolatedRoot | Rational,
  ) {}

  get isReal(): boolean {
    return !(this.root instanceof IsolatedRoot) || this.root.isReal;
  }

  conjugate(): Solution {
    const other = new Solution(this.f, this.coordinates, this.root);
    other.conjugateOf = this;
    return other;
  }

  /** Undefined if the coordinate is irrational. */
  exact(variable: number): Rational | undefined {
    if (this.conjugateOf) return this.conjugateOf.exact(variable);
    if (!this.rationals.has(variable)) this.rationals.set(variable, this.findExact(variable));
    return this.rationals.get(variable);
  }

  /** A ball about the coordinate, with so many bits right. */
  ball(variable: number, accuracy: number): Ball {
    if (this.conjugateOf) return balls.conjugate(this.conjugateOf.ball(variable, accuracy));
    const exact = this.exact(variable);
    if (exact) return exact.numerator === 0n ? ZERO_BALL : ballOfRational(exact, accuracy + GUARD_BITS);
    return balls.rounded(this.approximate(variable, accuracy), accuracy + GUARD_BITS);
  }

  /** Of a coordinate that is known to be a positive integer. */
  integer(variable: number): number {
    if (this.conjugateOf) return this.conjugateOf.integer(variable);
    if (!(this.root instanceof IsolatedRoot)) return Number(this.coordinates[variable].exactAt(this.root).numerator);
    return Math.round(floatsOf(this.approximate(variable, 40))[0]);
  }

  /** Of a real solution. */
  sign(variable: number): number {
    return Math.sign(Number(this.ball(variable, 4).re));
  }

  /** Of some coprime polynomials, the one that has the coordinate as a root. */
  vanishingOne(variable: number, polynomials: readonly Univariate<bigint>[]): Univariate<bigint> {
    let candidates = polynomials;
    for (let precision = 128; candidates.length > 1; precision *= 2) {
      const value = this.ball(variable, precision);
      candidates = candidates.filter((polynomial) => !excludesZero(new Evaluator(polynomial).at(value, precision)));
    }
    return candidates[0];
  }

  private findExact(variable: number): Rational | undefined {
    const { root } = this;
    const coordinate = this.coordinates[variable];
    if (!(root instanceof IsolatedRoot)) return coordinate.exactAt(root);
    return coordinate.sharedRationalValues().find((shared) => this.has(root, variable, shared))?.value;
  }

  /** Exactly one of the two factors vanishes at the root, so the other one shows a sign in the end. */
  private has(root: IsolatedRoot, variable: number, { value, having, lacking }: SharedValue): boolean {
    this.known[variable] ??= this.evaluate(root, variable, 64);
    if (excludesZero(balls.difference(this.known[variable], ballOfRational(value, 128)))) return false;
    for (let precision = root.cancellation + 64; ; precision *= 2) {
      const point = root.ball(precision);
      if (excludesZero(having.at(point, precision))) return false;
      if (excludesZero(lacking.at(point, precision))) return true;
    }
  }

  /** The coordinate must not be zero. */
  private approximate(variable: number, accuracy: number): Ball {
    let ball = this.known[variable];
    for (let bits = accuracy; !ball || accuracyOf(ball) < accuracy; bits = 2 * bits + GUARD_BITS) {
      ball = this.evaluate(this.root as IsolatedRoot, variable, bits);
    }
    this.known[variable] = ball;
    return ball;
  }

  /** Right to about so many bits, unless the coordinate is small. All coordinates share the root's refinement. */
  private evaluate(root: IsolatedRoot, variable: number, bits: number): Ball {
    const least = Math.ceil(root.cancellation + bits + 2 * Math.log2(this.f.degree));
    for (let precision = least + 4 * GUARD_BITS; !this.last || this.last.precision < least; precision *= 2) {
      const point = root.ball(precision);
      const slope = this.f.derivative.at(point, precision);
      if (accuracyOf(slope) > 8) this.last = { precision, point, slope };
    }
    const { point, slope, precision } = this.last;
    return this.coordinates[variable].at(point, slope, precision);
  }
}
