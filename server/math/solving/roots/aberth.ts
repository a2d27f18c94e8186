// The complex roots of a polynomial by Aberth's iteration (Aberth, 1973), started from the Newton polygon (Bini, 1996).

import { log2 } from "../../arithmetic/integers.js";
import {
  accuracyOf,
  atExponent,
  type Ball,
  ballOfFloats,
  centerOf,
  conjugate,
  difference,
  excludesZero,
  floatsOf,
  logOfSum,
  product,
  quotient,
  radiusLog,
  rounded,
  sizeLog,
} from "./ball.js";
import type { Evaluator } from "./evaluator.js";
import { IsolatedRoot } from "./root.js";

const STEP_BITS = 40;
/** Floats tell the distance of two points only above this part of their size, */
const FLOAT_RESOLUTION = 2 ** -30;
/** and only for sizes within this many binary orders of 1. */
const FLOAT_RANGE = 400;

/** An approximation to a root. */
class Node {
  x = 0;
  y = 0;
  /** Holds f/f' at the point, so a root lies within degree times its size. */
  private newtonStep: Ball | undefined;
  private loss = 0;

  constructor(public point: Ball) {
    this.moveTo(point);
  }

  moveTo(point: Ball): void {
    this.point = point.im < 0n ? conjugate(point) : point;
    [this.x, this.y] = Math.abs(sizeLog(point)) < FLOAT_RANGE ? floatsOf(this.point) : [Number.NaN, Number.NaN];
    this.newtonStep = undefined;
  }

  step(polynomial: Evaluator): Ball {
    while (!this.newtonStep) {
      const { derivative } = polynomial;
      const bits = sizeLog(this.point) - this.point.exponent;
      if (this.loss > 0) derivative.loss = this.loss;
      const slope = derivative.accurately(this.point, STEP_BITS, derivative.exactPrecision(this.point));
      this.loss = derivative.loss;
      if (accuracyOf(slope) < 2) this.moveTo({ ...this.point, re: this.point.re + 1n });
      else this.newtonStep = quotient(polynomial.at(this.point, this.loss + bits + STEP_BITS), slope, STEP_BITS);
    }
    return this.newtonStep;
  }
}

/** The roots above the real axis of a square-free integer polynomial, given all its real roots. None may be 0. */
export function upperRoots(polynomial: Evaluator, real: readonly IsolatedRoot[]): IsolatedRoot[] {
  const { degree } = polynomial;
  const fixed = real.map((root) => new Node(centerOf(root.ball(64))));
  const nodes = startingPoints(polynomial, fixed).map((point) => new Node(point));
  // With steps this small against all distances, the discs are disjoint, and Newton's method converges in each.
  const isolated = 1 / (32 * degree * degree);
  for (let moving = nodes, isFullSweep = true; moving.length > 0; ) {
    const moved = moving.filter((node) => {
      const step = node.step(polynomial);
      const { re, im, largest } = repulsion(node, step, nodes, fixed);
      if (largest < isolated) return false;
      node.moveTo(aberthMove(node.point, step, 1 - re, -im));
      return true;
    });
    if (moved.length === 0 && isFullSweep) break;
    isFullSweep = moved.length === 0;
    moving = isFullSweep ? nodes : moved;
  }
  return nodes.map((node) => {
    const reach = Math.ceil(reachLog(node.step(polynomial)) + Math.log2(degree)) + 1;
    const center = atExponent(node.point, Math.min(reach, node.point.exponent));
    const region = { ...center, radius: 1n << BigInt(reach - center.exponent) };
    return new IsolatedRoot(polynomial, region, node.point, sizeLog(node.point) - reach + Math.log2(degree));
  });
}

function reachLog(ball: Ball): number {
  return logOfSum(sizeLog(ball), radiusLog(ball));
}

/** The sum of step / (node − other) over all other approximations and conjugates, and the size of its largest term. */
function repulsion(
  node: Node,
  step: Ball,
  nodes: readonly Node[],
  fixed: readonly Node[],
): { re: number; im: number; largest: number } {
  const { x, y, point } = node;
  const leastSquare = (x * x + y * y) * FLOAT_RESOLUTION ** 2;
  let [sumRe, sumIm, nearestSquare] = [0, 0, Infinity];
  const close: Ball[] = [];
  const add = (other: Node, sign: number): void => {
    const dx = x - other.x;
    const dy = y - sign * other.y;
    const square = dx * dx + dy * dy;
    if (square > leastSquare) {
      sumRe += dx / square;
      sumIm -= dy / square;
      nearestSquare = Math.min(nearestSquare, square);
    } else {
      close.push(difference(point, sign > 0 ? other.point : conjugate(other.point)));
    }
  };
  for (const other of fixed) add(other, 1);
  for (const other of nodes) {
    if (other !== node) add(other, 1);
    add(other, -1);
  }
  let [re, im] = floatsOf(product(centerOf(step), ballOfFloats(sumRe, sumIm), STEP_BITS));
  let nearestLog = Math.log2(nearestSquare) / 2;
  for (const offset of close) {
    nearestLog = Math.min(nearestLog, sizeLog(offset));
    if (!excludesZero(offset)) continue;
    const [termRe, termIm] = floatsOf(quotient(centerOf(step), offset, STEP_BITS));
    re += termRe;
    im += termIm;
  }
  return { re, im, largest: 2 ** (reachLog(step) - nearestLog) };
}

/** point − step / (re + i·im), with as many bits as the move has changed. */
function aberthMove(point: Ball, step: Ball, re: number, im: number): Ball {
  const size = Math.hypot(re, im);
  const divisor = size > 2 ** -100 && size < 2 ** 900 ? ballOfFloats(re, im) : ballOfFloats(1, 1);
  // A slight turn breaks any symmetry that would hold the points on a line.
  const turned = product(centerOf(step), ballOfFloats(1, 2 ** -20), STEP_BITS);
  const move = centerOf(quotient(centerOf(turned), divisor, STEP_BITS));
  const moved = difference(point, move);
  const bits = sizeLog(moved) - Math.min(sizeLog(moved), reachLog(step)) + STEP_BITS;
  const result = centerOf(rounded(moved, bits));
  return result.im === 0n ? { ...result, im: 1n } : result;
}

/** The Newton polygon tells the sizes of all roots. Those that the real roots leave are spread over half circles. */
function startingPoints({ coefficients, degree }: Evaluator, real: readonly Node[]): Ball[] {
  const logs = coefficients.map(log2);
  const sizes: number[] = [];
  for (let corner = 0; corner < degree; ) {
    const sizeTo = (j: number): number => (logs[corner] - logs[j]) / (j - corner);
    let next = degree;
    for (let j = degree - 1; j > corner; j--) if (sizeTo(j) < sizeTo(next)) next = j;
    for (const size = sizeTo(next); corner < next; corner++) sizes.push(size);
  }
  for (const { point } of real) {
    const size = sizeLog(point);
    const nearest = sizes.reduce(
      (best, other, j) => (Math.abs(other - size) < Math.abs(sizes[best] - size) ? j : best),
      0,
    );
    sizes.splice(nearest, 1);
  }
  const goldenRatio = (Math.sqrt(5) - 1) / 2;
  return Array.from({ length: sizes.length / 2 }, (_, j) => {
    const size = (sizes[2 * j] + sizes[2 * j + 1]) / 2;
    const angle = Math.PI * (((j + 1) * goldenRatio) % 1);
    const fraction = 2 ** (size - Math.floor(size));
    return ballOfFloats(fraction * Math.cos(angle), fraction * Math.sin(angle), Math.floor(size));
  });
}
