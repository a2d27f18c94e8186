// Real root isolation by Descartes' rule of signs in the Bernstein basis, with coefficients that are known only to a
// precision (Eigenwillig, Kettner, Krandick, Mehlhorn, Schmitt and Wolpert, 2005).

import { log2 } from "../../arithmetic/integers.js";
import { Bernstein } from "../../kernel/bernstein.js";
import type { Kernel } from "../../kernel/kernel.js";
import { type Ball, ballOfFloats, exactBall, negated, sum } from "./ball.js";
import type { Evaluator } from "./evaluator.js";
import { IsolatedRoot } from "./root.js";

/** What `estimateWithin` mostly gets right, beyond the interval itself. */
const ESTIMATED_BITS = 36;

/** The `index`-th of the 2^depth equal parts of [0, 1]. */
interface Interval {
  readonly index: bigint;
  readonly depth: number;
}

/** The real roots of a square-free integer polynomial that has no rational one. */
export function realRoots(kernel: Kernel, polynomial: Evaluator): IsolatedRoot[] {
  const roots: IsolatedRoot[] = [];
  const { coefficients, degree } = polynomial;
  const binomials = [1n];
  for (let j = 0; j < degree; j++) binomials.push((binomials[j] * BigInt(degree - j)) / BigInt(j + 1));
  const logs = coefficients.map(log2);
  const octaves = octavesWithRoots(logs);

  for (const isNegative of [true, false]) {
    const signed = coefficients.map((coefficient, j) => (isNegative && j % 2 === 1 ? -coefficient : coefficient));
    if (mostVariations(signed.filter((coefficient) => coefficient !== 0n).map(Number)) === 0) continue;
    for (const octave of octaves) {
      const largestTerm = Math.ceil(logs.reduce((most, log, j) => Math.max(most, log + j * octave), -Infinity));
      const placed = (ball: Ball): Ball => ({
        ...(isNegative ? negated(ball) : ball),
        exponent: ball.exponent + octave,
      });
      const found = ({ index, depth }: Interval, signedLogs: Float64Array): void => {
        const region = { re: 2n * index + 1n, im: 0n, radius: 1n, exponent: -depth - 1 };
        const estimate = sum(exactBall(index, 0n, -depth), ballOfFloats(estimateWithin(signedLogs), 0, -depth));
        roots.push(new IsolatedRoot(polynomial, placed(region), placed(estimate), depth + ESTIMATED_BITS));
      };
      // The polynomial in x / 2^octave has the roots of this octave in [1/2, 1].
      let undecided: Interval[] = [{ index: 1n, depth: 1 }];
      for (let precision = 128 + 1.5 * degree; undecided.length > 0; precision *= 2) {
        const shift = Math.ceil(precision) + degree - largestTerm;
        const scaled = signed.map((coefficient, j) => (coefficient << BigInt(shift + j * octave)) / binomials[j]);
        undecided = subdivide(Bernstein.fromPowers(kernel, scaled), undecided, found);
      }
    }
  }
  return roots;
}

/** Isolates the roots in some intervals, and returns the parts of them for which the precision is too low. */
function subdivide(
  whole: Bernstein,
  intervals: readonly Interval[],
  found: (interval: Interval, signedLogs: Float64Array) => void,
): Interval[] {
  const undecided: Interval[] = [];
  // `targets` are the intervals that lie strictly inside a node on the way down to them.
  const stack = [{ index: 0n, depth: 0, coefficients: whole, targets: intervals }];
  for (let node = stack.pop(); node; node = stack.pop()) {
    const { index, depth, coefficients, targets } = node;
    if (targets.length === 0) {
      const signedLogs = coefficients.signedLogs();
      const hasSignsAtEnds = signedLogs[0] !== 0 && signedLogs.at(-1) !== 0;
      const variations = hasSignsAtEnds ? mostVariations(signedLogs) : 0;
      if (!hasSignsAtEnds) undecided.push({ index, depth });
      if (variations === 1) found(node, signedLogs);
      if (variations <= 1) {
        coefficients.dispose();
        continue;
      }
    }
    for (const [side, half] of coefficients.halves().entries()) {
      const child = { index: 2n * index + BigInt(side), depth: depth + 1, coefficients: half };
      const inside = targets.filter((target) => target.index >> BigInt(target.depth - child.depth) === child.index);
      if (targets.length > 0 && inside.length === 0) half.dispose();
      else stack.push({ ...child, targets: inside.filter((target) => target.depth > child.depth) });
    }
  }
  return undecided;
}

/** The most changes of sign that a list allows, where 0 stands for an unknown sign. */
function mostVariations(values: Iterable<number>): number {
  let [endingPositive, endingNegative] = [-1, -1];
  for (const value of values) {
    const positive = value < 0 ? -Infinity : Math.max(endingPositive, endingNegative + 1);
    endingNegative = value > 0 ? -Infinity : Math.max(endingNegative, endingPositive + 1);
    endingPositive = positive;
  }
  return Math.max(endingPositive, endingNegative);
}

/** Each k for which 2^(k−1) ≤ |x| ≤ 2^k may hold a root: none does where one term outweighs all others (Pellet). */
function octavesWithRoots(logs: readonly number[]): number[] {
  const degree = logs.length - 1;
  const dominantTerm = (octave: number): number | undefined => {
    const terms = logs.map((log, j) => log + j * octave);
    const largest = terms.reduce((most, term) => Math.max(most, term));
    const total = terms.reduce((size, term) => size + 2 ** (term - largest), 0);
    return total < 1.99 ? terms.indexOf(largest) : undefined;
  };
  const between = (low: number, high: number, lowTerm?: number, highTerm?: number): number[] => {
    if (lowTerm !== undefined && lowTerm === highTerm) return [];
    if (high - low === 1) return [high];
    const middle = Math.floor((low + high) / 2);
    const term = dominantTerm(middle);
    return [...between(low, middle, lowTerm, term), ...between(middle, high, term, highTerm)];
  };
  // Cauchy's bound.
  const bound = Math.ceil(logs.reduce((most, log) => Math.max(most, log))) + 2;
  return between(-bound, bound, 0, degree);
}

/**
 * The root in [0, 1] of Bernstein coefficients with one change of sign. In s = log(x / (1 − x)), the logarithms of the
 * positive terms' sum and of the negative terms' are nearly straight, and Newton's method finds where they meet.
 */
function estimateWithin(signedLogs: Float64Array): number {
  const degree = signedLogs.length - 1;
  let binomialLog = 0;
  const logs = signedLogs.map((log, j) => {
    if (j > 0) binomialLog += Math.log((degree + 1 - j) / j);
    return Math.abs(log) * Math.LN2 + binomialLog;
  });
  const change = signedLogs.findIndex((log) => log * signedLogs[0] < 0);
  const logSum = (start: number, end: number, s: number): { value: number; slope: number } => {
    let [largest, total, moment] = [-Infinity, 0, 0];
    for (let j = start; j < end; j++) largest = Math.max(largest, logs[j] + j * s);
    for (let j = start; j < end; j++) {
      const log = logs[j] + j * s - largest;
      const weight = log < -40 ? 0 : Math.exp(log);
      total += weight;
      moment += weight * j;
    }
    return { value: largest + Math.log(total), slope: moment / total };
  };
  let [s, low, high] = [0, -40, 40];
  for (let count = 0; count < 50; count++) {
    const [before, after] = [logSum(0, change, s), logSum(change, degree + 1, s)];
    const step = (before.value - after.value) / (after.slope - before.slope);
    if (step > 0) low = s;
    else high = s;
    s = s + step >= low && s + step <= high ? s + step : (low + high) / 2;
    if (Math.abs(step) < 1e-8) break;
  }
  return 1 / (1 + Math.exp(-s));
}
