/** A value of a grid: exact, a float, or null outside the lattice. */
export type Cell = string | number | null;

/** A number as its sign and the logarithm of its size, since an exact value can be far beyond the range of floats. */
export interface Magnitude {
  readonly sign: number;
  readonly log: number;
}

const NUMBER = /^(-?)(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?(?:\/(\d+))?$/;
const LEADING_DIGITS = 15;

function logOf(digits: string): number {
  const significant = digits.replace(/^0+/, "");
  return Math.log10(Number(significant.slice(0, LEADING_DIGITS))) + Math.max(0, significant.length - LEADING_DIGITS);
}

/** It is undefined for a value with symbols in it. */
export function magnitudeOf(cell: Cell): Magnitude | undefined {
  const match = NUMBER.exec(String(cell));
  if (!match) return undefined;
  const [, minus, whole, decimals = "", exponent = "0", denominator = "1"] = match;
  const log = logOf(whole + decimals) - decimals.length + Number(exponent) - logOf(denominator);
  return { sign: Number.isFinite(log) ? Number(`${minus}1`) : 0, log };
}

export interface Scale {
  /** The logarithms of the least and the greatest size that is not 0. */
  readonly least: number;
  readonly most: number;
  readonly hasSizes: boolean;
  readonly hasNegatives: boolean;
}

export function scaleOf(magnitudes: readonly (Magnitude | undefined)[]): Scale {
  let [least, most, hasNegatives] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, false];
  for (const { sign, log } of magnitudes.filter((magnitude) => magnitude !== undefined)) {
    if (sign === 0) continue;
    [least, most] = [Math.min(least, log), Math.max(most, log)];
    hasNegatives ||= sign < 0;
  }
  const hasSizes = least <= most;
  return { least: hasSizes ? least : 0, most: hasSizes ? most : 0, hasSizes, hasNegatives };
}

/** So that the least size on a logarithmic scale does not look like 0. */
const FAINTEST = 0.1;

/** From 0 to 1. */
export function strengthOf({ sign, log }: Magnitude, { least, most }: Scale, isLogarithmic: boolean): number {
  if (sign === 0) return 0;
  if (!isLogarithmic || least === most) return 10 ** (log - most);
  return FAINTEST + ((1 - FAINTEST) * (log - least)) / (most - least);
}

/** The size with this logarithm, to three digits. */
export function sizeText(log: number): string {
  if (Math.abs(log) < 6) return String(Number((10 ** log).toPrecision(3)));
  return `${(10 ** (log - Math.floor(log))).toFixed(2)}e${Math.floor(log)}`;
}
