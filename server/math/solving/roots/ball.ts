// Ball arithmetic (van der Hoeven, 2010) on dyadic complex numbers. Each result holds every value that its operands allow.

import type { Rational } from "../../arithmetic/fractions.js";
import { rational } from "../../arithmetic/fractions.js";
import { abs, log2 } from "../../arithmetic/integers.js";

/** The disc about (re + i·im)·2^exponent, of radius radius·2^exponent. */
export interface Ball {
  readonly re: bigint;
  readonly im: bigint;
  readonly radius: bigint;
  readonly exponent: number;
}

/** The bits of a radius that are kept, and so the bits of a centre that are kept below its accuracy. */
const RADIUS_BITS = 30;

export const ZERO_BALL = exactBall(0n);

export function exactBall(re: bigint, im = 0n, exponent = 0): Ball {
  return { re, im, radius: 0n, exponent };
}

export function centerOf(ball: Ball): Ball {
  return { ...ball, radius: 0n };
}

/** The floats (re + i·im), times 2^exponent, as a point that keeps about 52 bits of the larger part. */
export function ballOfFloats(re: number, im: number, exponent = 0): Ball {
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (size < 2 ** -900) return ZERO_BALL;
  const shift = 52 - Math.ceil(Math.log2(size));
  return exactBall(BigInt(Math.round(re * 2 ** shift)), BigInt(Math.round(im * 2 ** shift)), exponent - shift);
}

/** The centre as floats, which may overflow or underflow. */
export function floatsOf({ re, im, exponent }: Ball): [re: number, im: number] {
  const shift = Math.max(0, Math.ceil(Math.max(log2(re), log2(im))) - 64);
  const scale = 2 ** (exponent + shift);
  return [Number(re >> BigInt(shift)) * scale, Number(im >> BigInt(shift)) * scale];
}

export function ballOfRational({ numerator, denominator }: Rational, precision: number): Ball {
  return denominator === 1n ? exactBall(numerator) : quotient(exactBall(numerator), exactBall(denominator), precision);
}

/** The binary logarithm of the centre's size. */
export function sizeLog({ re, im, exponent }: Ball): number {
  return exponent + (im === 0n ? log2(re) : logOfSum(2 * log2(re), 2 * log2(im)) / 2);
}

export function radiusLog({ radius, exponent }: Ball): number {
  return exponent + log2(radius);
}

/** log2(2^a + 2^b). */
export function logOfSum(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === Number.NEGATIVE_INFINITY ? larger : larger + Math.log2(1 + 2 ** -Math.abs(a - b));
}

/** How many leading bits of the centre are right. */
export function accuracyOf(ball: Ball): number {
  return ball.radius === 0n ? Number.POSITIVE_INFINITY : sizeLog(ball) - radiusLog(ball);
}

/** True only if 0 lies outside. */
export function excludesZero({ re, im, radius }: Ball): boolean {
  return abs(re) > radius || abs(im) > radius;
}

/** True only if all of `inner` lies inside `outer`. */
export function liesWithin(inner: Ball, outer: Ball): boolean {
  const exponent = Math.min(inner.exponent, outer.exponent);
  const offset = difference(atExponent(inner, exponent), atExponent(centerOf(outer), exponent), exponent);
  return upperSize(offset) + offset.radius < atExponent(outer, exponent).radius;
}

/** The same ball in other units. Larger units widen it. */
export function atExponent(ball: Ball, exponent: number): Ball {
  if (exponent === ball.exponent) return ball;
  const shift = BigInt(exponent - ball.exponent);
  const radius = (ball.radius >> shift) + (shift > 0n ? 3n : 0n);
  return { re: ball.re >> shift, im: ball.im >> shift, radius, exponent };
}

/** Drops the bits past a precision, and those that the radius makes meaningless. */
export function rounded(ball: Ball, precision: number): Ball {
  const exponent = Math.floor(Math.max(sizeLog(ball) - precision, radiusLog(ball) - RADIUS_BITS));
  return exponent > ball.exponent ? atExponent(ball, exponent) : ball;
}

export function negated({ re, im, radius, exponent }: Ball): Ball {
  return { re: -re, im: -im, radius, exponent };
}

export function conjugate(ball: Ball): Ball {
  return { ...ball, im: -ball.im };
}

export function realPart(ball: Ball): Ball {
  return { ...ball, im: 0n };
}

export function imaginaryPart(ball: Ball): Ball {
  return { ...ball, re: ball.im, im: 0n };
}

/** In the smaller of the two units, so that nothing is rounded. */
export function sum(a: Ball, b: Ball, exponent = Math.min(a.exponent, b.exponent)): Ball {
  const [left, right] = [atExponent(a, exponent), atExponent(b, exponent)];
  return { re: left.re + right.re, im: left.im + right.im, radius: left.radius + right.radius, exponent };
}

export function difference(a: Ball, b: Ball, exponent?: number): Ball {
  return sum(a, negated(b), exponent);
}

export function product(a: Ball, b: Ball, precision: number): Ball {
  const re = a.re * b.re - a.im * b.im;
  const im = a.re * b.im + a.im * b.re;
  const radius = upperSize(a) * b.radius + (upperSize(b) + b.radius) * a.radius;
  return rounded({ re, im, radius, exponent: a.exponent + b.exponent }, precision);
}

export function power(base: Ball, exponent: number, precision: number): Ball {
  if (exponent <= 1) return exponent === 0 ? exactBall(1n) : base;
  const half = power(base, exponent >> 1, precision);
  const square = product(half, half, precision);
  return exponent % 2 === 0 ? square : product(square, base, precision);
}

/** The divisor must exclude 0. */
export function quotient(dividend: Ball, divisor: Ball, precision: number): Ball {
  const a = rounded(dividend, precision + RADIUS_BITS);
  const short = rounded(divisor, precision + RADIUS_BITS);
  const b = excludesZero(short) ? short : divisor;
  const least = (abs(b.re) > abs(b.im) ? abs(b.re) : abs(b.im)) - b.radius;
  if (least <= 0n) throw new Error("A ball that may hold 0 is no divisor.");
  const shift = Math.max(0, Math.ceil(precision + log2(upperSize(b)) - log2(upperSize(a) + a.radius + 1n)));
  const scale = BigInt(shift);
  const norm = b.re * b.re + b.im * b.im;
  const center = exactBall(
    ((a.re * b.re + a.im * b.im) << scale) / norm,
    ((a.im * b.re - a.re * b.im) << scale) / norm,
  );
  // |a'/b' − a/b| ≤ (|a' − a| + |a/b|·|b' − b|) / |b'|
  const radius = ((a.radius << scale) + (upperSize(center) + 2n) * b.radius) / least + 3n;
  return rounded({ ...center, radius, exponent: a.exponent - b.exponent - shift }, precision);
}

function upperSize({ re, im }: Ball): bigint {
  return abs(re) + abs(im);
}

/** Groups items by real intervals, so that intervals in different groups do not meet. The groups ascend. */
export function overlappingRuns<T>(items: readonly T[], intervalOf: (item: T) => Ball): T[][] {
  const exponent = items.reduce((least, item) => Math.min(least, intervalOf(item).exponent), 0);
  const spans = items.map((item) => {
    const { re, radius } = atExponent(intervalOf(item), exponent);
    return { item, start: re - radius, end: re + radius };
  });
  const runs: T[][] = [];
  let reached: bigint | undefined;
  for (const { item, start, end } of spans.sort((a, b) => Number(a.start - b.start))) {
    if (reached === undefined || start > reached) runs.push([]);
    runs[runs.length - 1].push(item);
    if (reached === undefined || end > reached) reached = end;
  }
  return runs;
}

/** The ends of a real ball. */
export function boundsOf({ re, radius, exponent }: Ball): [Rational, Rational] {
  const scaled = (n: bigint): Rational =>
    exponent >= 0 ? rational(n << BigInt(exponent)) : rational(n, 1n << BigInt(-exponent));
  return [scaled(re - radius), scaled(re + radius)];
}
