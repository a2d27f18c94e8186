// Refinement of an isolated root by Newton's method, whose result the interval Newton test proves (Moore, 1966).

import {
  accuracyOf,
  atExponent,
  type Ball,
  centerOf,
  difference,
  excludesZero,
  liesWithin,
  quotient,
  rounded,
  sizeLog,
} from "./ball.js";
import type { Evaluator } from "./evaluator.js";

const GUARD_BITS = 16;

/** A simple root, not 0, of an integer polynomial. */
export class IsolatedRoot {
  private enclosure: Ball | undefined;
  private loss = 0;

  /**
   * `region` holds this root and no other. For a real root it is an interval, which may span complex roots. `estimate`
   * is thought to have `estimatedBits` right. Newton's method must converge from it, unless the root is real.
   */
  constructor(
    private readonly polynomial: Evaluator,
    private region: Ball,
    private estimate: Ball,
    private estimatedBits: number,
  ) {}

  get isReal(): boolean {
    return this.region.im === 0n;
  }

  /** About how many bits cancel when the derivative, or a polynomial like it, is evaluated here. */
  get cancellation(): number {
    if (!this.enclosure && this.loss === 0) this.slopeAt(this.estimate, GUARD_BITS);
    return this.loss;
  }

  /** A ball about the root with this many bits right. */
  ball(accuracy: number): Ball {
    for (let bisections = 4; !this.enclosure || accuracyOf(this.enclosure) < accuracy; bisections *= 2) {
      const found = this.newton(Math.max(accuracy + bisections, accuracyOf(this.region) + GUARD_BITS));
      if (found) this.enclosure = found;
      else if (this.isReal) this.enclosure = this.bisect(bisections);
    }
    return rounded(this.enclosure, accuracy + GUARD_BITS);
  }

  /** Undefined if the steps do not shrink fast, or lead elsewhere. */
  private newton(accuracy: number): Ball | undefined {
    const degreeBits = Math.log2(this.polynomial.degree + 1);
    for (let last = Number.NEGATIVE_INFINITY; ; ) {
      // The bound on the derivative across a ball knows of no cancellation, so the ball must be that much smaller.
      const goal = Math.max(accuracy, this.loss + 2 * degreeBits + GUARD_BITS);
      if (this.estimatedBits >= goal + 2) return this.proved(goal);
      let wanted = goal + GUARD_BITS;
      while (wanted > 2 * this.estimatedBits + GUARD_BITS) wanted = wanted / 2 + GUARD_BITS / 2;
      const slope = this.slopeAt(this.estimate, Math.max(GUARD_BITS, wanted - this.estimatedBits + GUARD_BITS));
      if (!excludesZero(slope)) return undefined;
      const step = quotient(this.polynomial.at(this.estimate, this.loss + wanted), slope, wanted);
      const shown = Math.min(wanted, sizeLog(this.estimate) - sizeLog(step));
      this.estimate = centerOf(rounded(difference(this.estimate, centerOf(step)), wanted));
      if (this.isReal && !(shown > last + 1 && liesWithin(this.estimate, this.region))) return undefined;
      // The bits beyond those of the region's size double.
      const gained = shown - Math.max(0, accuracyOf(this.region)) - degreeBits;
      this.estimatedBits = Math.min(wanted - 2, shown + Math.max(0, gained));
      last = Math.min(shown, this.estimatedBits - 2);
    }
  }

  private proved(accuracy: number): Ball | undefined {
    const exponent = Math.floor(sizeLog(this.estimate) - accuracy) - GUARD_BITS;
    const center = centerOf(atExponent(this.estimate, exponent));
    const ball = { ...center, radius: 1n << BigInt(GUARD_BITS) };
    const slope = this.polynomial.derivative.at(ball, this.loss + GUARD_BITS);
    if (excludesZero(slope) && liesWithin(ball, this.region)) {
      const step = quotient(this.polynomial.at(center, this.loss + accuracy + GUARD_BITS), slope, GUARD_BITS);
      if (liesWithin(difference(center, step), ball)) return ball;
    }
    this.estimatedBits = Math.max(GUARD_BITS, this.estimatedBits / 2);
    return undefined;
  }

  private slopeAt(point: Ball, accuracy: number): Ball {
    const { derivative } = this.polynomial;
    if (this.loss > 0) derivative.loss = this.loss;
    const slope = derivative.accurately(point, accuracy, derivative.exactPrecision(point) + accuracy);
    this.loss = Math.max(1, derivative.loss);
    return slope;
  }

  /** The polynomial has no rational root, so each sign shows at some precision. */
  private bisect(times: number): Ball {
    const isPositive = (point: Ball): boolean => this.polynomial.accurately(centerOf(point), 2).re > 0n;
    const startsPositive = isPositive({ ...this.region, re: this.region.re - this.region.radius });
    for (let count = 0; count < times; count++) {
      const { re, radius, exponent } = this.region;
      const isAbove = isPositive(this.region) === startsPositive;
      this.region = { re: 2n * re + (isAbove ? radius : -radius), im: 0n, radius, exponent: exponent - 1 };
    }
    this.estimate = centerOf(this.region);
    this.estimatedBits = Math.max(1, accuracyOf(this.region));
    return this.region;
  }
}
