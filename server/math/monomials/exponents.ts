import { range } from "../base/lists.js";
import type { Monomial } from "../kernel/monomials.js";
import { type MonomialSpace, rankOf } from "./space.js";

export type Exponents = readonly number[];

/** What an ideal holds, in the later variables, above the powers of one variable from `from` to before `until`. */
export interface Slice {
  readonly from: number;
  /** Undefined for the last slice, which has no end. */
  readonly until: number | undefined;
  readonly slice: readonly Exponents[];
}

/** The generators of a monomial submodule, as one ideal for each position. */
export function idealsByPosition(space: MonomialSpace, leads: readonly Monomial[]): Exponents[][] {
  const ideals = Array.from({ length: rankOf(space) }, (): Exponents[] => []);
  for (const lead of leads) ideals[space.monomials.position(lead)].push(space.exponents(lead));
  return ideals;
}

/** Generators that are minimal in the variables from `variable` on give slices that are minimal in those after it. */
export function* slicesOf(generators: readonly Exponents[], variable: number): Generator<Slice> {
  const steps = [...new Set([0, ...generators.map((generator) => generator[variable])])].sort((a, b) => a - b);
  let slice: Exponents[] = [];
  for (const [index, step] of steps.entries()) {
    const newcomers = generators.filter((generator) => generator[variable] === step);
    const isReplaced = (older: Exponents): boolean =>
      newcomers.some((newcomer) => divides(newcomer, older, variable + 1));
    const isUnit = newcomers.length === 1 && isOneFrom(newcomers[0], variable + 1);
    slice = isUnit ? newcomers : [...slice.filter((older) => !isReplaced(older)), ...newcomers];
    yield { from: step, until: steps.at(index + 1), slice };
  }
}

export function degreeOf(exponents: Exponents): number {
  return exponents.reduce((sum, exponent) => sum + exponent, 0);
}

/** -1 for the monomial 1. */
export function lastVariable(exponents: Exponents): number {
  return exponents.findLastIndex((exponent) => exponent > 0);
}

export function isOneFrom(exponents: Exponents, start: number): boolean {
  for (let variable = start; variable < exponents.length; variable++) {
    if (exponents[variable] > 0) return false;
  }
  return true;
}

/** The variables before `start` are ignored. */
export function divides(divisor: Exponents, multiple: Exponents, start = 0): boolean {
  for (let variable = start; variable < divisor.length; variable++) {
    if (divisor[variable] > multiple[variable]) return false;
  }
  return true;
}

export function compareLex(a: Exponents, b: Exponents): number {
  const variable = a.findIndex((exponent, place) => exponent !== b[place]);
  return variable < 0 ? 0 : a[variable] - b[variable];
}

/** The number of monomials of at most this degree, as a float. */
export function monomialCount(variableCount: number, degree: number): number {
  if (degree < 0) return 0;
  let count = 1;
  for (let i = 1; i <= variableCount; i++) count = (count * (degree + i)) / i;
  return Math.round(count);
}

/** The exponents of the monomials of at most this degree, ascending in degrevlex. */
export function exponentsUpToDegree(variableCount: number, degree: number): number[][] {
  return variableCount === 0 ? [[]] : range(degree + 1).flatMap((total) => exponentsOfDegree(variableCount, total));
}

function exponentsOfDegree(variableCount: number, total: number): number[][] {
  if (variableCount === 1) return [[total]];
  if (total === 0) return [new Array<number>(variableCount).fill(0)];
  return range(total + 1).flatMap((rest) =>
    exponentsOfDegree(variableCount - 1, rest).map((first) => [...first, total - rest]),
  );
}

export function compareDegrevlex(a: Exponents, b: Exponents): number {
  const variable = a.findLastIndex((exponent, place) => exponent !== b[place]);
  return variable < 0 ? 0 : degreeOf(a) - degreeOf(b) || b[variable] - a[variable];
}

/** The ways to choose `size` items of so many kinds, as a float that may be infinite. */
export function multisets(kinds: number, size: number): number {
  const [few, many] = [Math.min(kinds - 1, size), Math.max(kinds - 1, size)];
  let count = 1;
  for (let i = 1; i <= few && count < Number.POSITIVE_INFINITY; i++) count = (count * (many + i)) / i;
  return count;
}
