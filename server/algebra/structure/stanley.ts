import type { Monomial } from "../../kernel/monomials.js";
import type { Ring } from "../rings/ring.js";
import { rankOf } from "../rings/vectors.js";

type Exponents = readonly number[];

/** The multiples of one monomial by the free variables. */
export interface StanleyCone {
  readonly position: number;
  readonly exponents: Exponents;
  /** Ascending. */
  readonly free: readonly number[];
}

/**
 * Disjoint cones that hold exactly the monomials that no lead divides: the gaps in the Janet tree of the completion,
 * which is never built. They come one at a time, so that the caller can stop at its limit. No lead may divide another.
 */
export function* stanleyCones(ring: Ring, leads: readonly Monomial[]): Generator<StanleyCone> {
  const groups = Array.from({ length: rankOf(ring) }, (): Exponents[] => []);
  for (const lead of leads) groups[ring.monomials.position(lead)].push(ring.exponents(lead));
  for (const [position, generators] of groups.entries()) {
    yield* conesOfSlice(generators, { position, exponents: [], free: [] }, ring.variables.length);
  }
}

/** `generators` generate, minimally in the variables after those of `prefix`, what the ideal holds above that prefix. */
function* conesOfSlice(generators: readonly Exponents[], prefix: StanleyCone, width: number): Generator<StanleyCone> {
  const exponents = [...prefix.exponents];
  const free = [...prefix.free];
  if (generators.some((generator) => isOneFrom(generator, exponents.length))) return;
  while (exponents.length < width && generators.every((generator) => generator[exponents.length] === 0)) {
    free.push(exponents.push(0) - 1);
  }
  const variable = exponents.length;
  if (variable === width) {
    yield { ...prefix, exponents, free };
    return;
  }

  const steps = [...new Set([0, ...generators.map((generator) => generator[variable])])].sort((a, b) => a - b);
  let slice: Exponents[] = [];
  for (const [index, step] of steps.entries()) {
    const newcomers = generators.filter((generator) => generator[variable] === step);
    const isReplaced = (older: Exponents): boolean =>
      newcomers.some((newcomer) => dividesFrom(newcomer, older, variable + 1));
    slice = [...slice.filter((older) => !isReplaced(older)), ...newcomers];
    if (index === steps.length - 1) {
      yield* conesOfSlice(slice, { ...prefix, exponents: [...exponents, step], free: [...free, variable] }, width);
    }
    for (let exponent = step; exponent < steps[index + 1]; exponent++) {
      yield* conesOfSlice(slice, { ...prefix, exponents: [...exponents, exponent], free }, width);
    }
  }
}

function isOneFrom(exponents: Exponents, start: number): boolean {
  return exponents.findLastIndex((exponent) => exponent > 0) < start;
}

function dividesFrom(divisor: Exponents, multiple: Exponents, start: number): boolean {
  return divisor.every((exponent, variable) => variable < start || exponent <= multiple[variable]);
}
