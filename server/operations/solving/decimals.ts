import type { Rational } from "../../math/arithmetic/fractions.js";
import { abs, log2 } from "../../math/arithmetic/integers.js";
import type { Ball } from "../../math/solving/roots/ball.js";
import { boundsOf } from "../../math/solving/roots/ball.js";

/** Outside these powers of ten, a number is written with an exponent. */
const LEAST_PLAIN = -6;
const MOST_PLAIN = 20;

/** Rounded to so many significant digits, with a half going away from zero. `isExact` drops zeros that end an exact one. */
export function decimalText({ numerator, denominator }: Rational, digits: number, isExact = false): string {
  if (numerator === 0n) return "0";
  const size = abs(numerator);
  let exponent = Math.floor((log2(size) - log2(denominator)) * Math.log10(2)) - 1;
  for (; ; exponent++) {
    const scale = 10n ** BigInt(Math.abs(digits - 1 - exponent));
    const [above, below] = digits - 1 >= exponent ? [size * scale, denominator] : [size, denominator * scale];
    const mantissa = String((2n * above + below) / (2n * below));
    if (mantissa.length > digits) continue;
    const isWhole = isExact && above % below === 0n;
    return (numerator < 0n ? "-" : "") + placed(isWhole ? mantissa.replace(/0+$/, "") : mantissa, exponent, isWhole);
  }
}

/** Zeros are added before the point only where they are right. */
function placed(mantissa: string, exponent: number, isWhole: boolean): string {
  const withPoint = (before: number): string =>
    mantissa.slice(0, before) + (before < mantissa.length ? `.${mantissa.slice(before)}` : "");
  if (exponent < LEAST_PLAIN || (exponent >= mantissa.length && (!isWhole || exponent > MOST_PLAIN)))
    return `${withPoint(1)}e${exponent}`;
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${mantissa}`;
  return withPoint(exponent + 1).padEnd(exponent + 1, "0");
}

/** A part that is still this near to a half of its last digit may be exactly there, and either rounding is right. */
const MOST_EXTRA_BITS = 1024;

export function bitsFor(digits: number): number {
  return Math.ceil(digits * Math.log2(10)) + 8;
}

/** `ballAt` gives the number to some accuracy, or nothing for zero. */
export function roundedText(
  first: Ball | undefined,
  ballAt: (accuracy: number) => Ball | undefined,
  digits: number,
): string {
  for (let [ball, extra] = [first, 128]; ball; [ball, extra] = [ballAt(bitsFor(digits) + extra), 2 * extra]) {
    const [low, high] = boundsOf(ball).map((bound) => decimalText(bound, digits));
    if (low === high || extra > MOST_EXTRA_BITS) return low;
  }
  return "0";
}
