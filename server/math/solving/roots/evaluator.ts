import { log2, smallGcd } from "../../arithmetic/integers.js";
import { accuracyOf, type Ball, exactBall, logOfSum, power, product, radiusLog, sizeLog } from "./ball.js";

/** Covers the rounding of the logarithms, which are floats. */
const LOG_MARGIN = 2 ** -20;

/** Evaluates an integer polynomial on balls by Horner's rule, keeping only the bits that can reach the result. */
export class Evaluator {
  readonly degree: number;
  /** The bits that cancelled in the last accurate value. Nearby points mostly lose as many. */
  loss = 0;
  /** The polynomial is x^offset times one in x^stride, with these coefficients. Symmetric systems give such gaps. */
  private readonly packed: readonly bigint[];
  private readonly logs: readonly number[];
  private readonly offset: number;
  private readonly stride: number;
  private slope: Evaluator | undefined;

  /** The constant coefficient comes first. */
  constructor(readonly coefficients: readonly bigint[]) {
    const support = coefficients.flatMap((coefficient, j) => (coefficient === 0n ? [] : j));
    this.degree = support.at(-1) ?? 0;
    this.offset = support[0] ?? 0;
    this.stride = support.reduce((stride, j) => smallGcd(j - this.offset, stride), 0) || 1;
    this.packed = coefficients.filter((_, j) => j >= this.offset && (j - this.offset) % this.stride === 0);
    this.logs = this.packed.map(log2);
  }

  get derivative(): Evaluator {
    this.slope ??= new Evaluator(this.coefficients.slice(1).map((coefficient, j) => coefficient * BigInt(j + 1)));
    return this.slope;
  }

  /** Rounding adds an error of about 2^-precision of the largest term. */
  at(point: Ball, precision: number): Ball {
    const bits = Math.ceil(precision + Math.log2(this.degree + 1));
    const value = this.horner(power(point, this.stride, bits + 2 * Math.log2(this.degree + 1)), bits);
    return this.offset === 0 ? value : product(value, power(point, this.offset, bits), bits);
  }

  /** The value at a point, to some accuracy if `mostPrecision` allows it. */
  accurately(point: Ball, accuracy: number, mostPrecision = Number.POSITIVE_INFINITY): Ball {
    for (let precision = this.loss + accuracy + 32; ; ) {
      const value = this.at(point, Math.min(precision, mostPrecision));
      const reached = accuracyOf(value);
      if (reached >= accuracy) this.loss = Math.max(0, Math.ceil(Math.min(precision, mostPrecision) - reached));
      if (reached >= accuracy || precision >= mostPrecision) return value;
      precision += reached > 0 ? accuracy - reached + 8 : precision;
    }
  }

  /** A precision at which the value at a point shows, unless it is 0. */
  exactPrecision(point: Ball): number {
    const height = this.logs.reduce((most, log) => Math.max(most, log), 0);
    return height + this.degree * (Math.abs(point.exponent) + Math.abs(sizeLog(point))) + 128;
  }

  private horner(point: Ball, precision: number): Ball {
    const { packed, logs } = this;
    const count = packed.length;
    const reach = logOfSum(sizeLog(point), radiusLog(point)) + LOG_MARGIN;
    if (count <= 1 || reach === Number.NEGATIVE_INFINITY) return exactBall(packed[0] ?? 0n);
    let largestTerm = Number.NEGATIVE_INFINITY;
    for (let j = 0; j < count; j++) largestTerm = Math.max(largestTerm, logs[j] + j * reach);
    if (largestTerm === Number.NEGATIVE_INFINITY) return exactBall(0n);

    // The sum from term j on is kept in the unit that the power x^j takes to 2^-precision of the largest term.
    const isReal = point.im === 0n;
    let [re, im] = [0n, 0n];
    let unit = Math.floor(largestTerm - precision - count * reach);
    for (let j = count - 1; j >= 0; j--) {
      const nextUnit = Math.floor(largestTerm - precision - j * reach);
      const shift = BigInt(nextUnit - unit - point.exponent);
      const term = packed[j] >> BigInt(nextUnit);
      unit = nextUnit;
      if (isReal) {
        re = ((re * point.re) >> shift) + term;
      } else {
        const nextRe = ((re * point.re - im * point.im) >> shift) + term;
        im = (re * point.im + im * point.re) >> shift;
        re = nextRe;
      }
    }
    // Across the ball, term j moves by at most j·radius/reach of the largest term.
    const spread = Math.ceil(largestTerm + radiusLog(point) - reach + 2 * Math.log2(count) - unit);
    const radius = BigInt(8 * count) + (spread > 0 ? 1n << BigInt(spread) : 1n);
    return { re, im, radius, exponent: unit };
  }
}
