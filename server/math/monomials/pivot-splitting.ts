import { largest } from "../base/lists.js";
import { divides, type Exponents } from "./exponents.js";

/** A figure of P/I that follows from those of P/(I + p) and P/(I : p), for a power p of a variable. */
export interface Measure<T> {
  /** Its value for the zero ideal. */
  readonly ofRing: T;
  /** Its value after a generator is added that shares no variable with the rest. */
  withIsolated(rest: T, generator: Exponents): T;
  /** Its value for the sum of two ideals that share no variable. */
  product(a: T, b: T): T;
  joined(sum: T, quotient: T, variable: number, exponent: number): T;
  /** Hears of the work done, and may throw to end it. */
  spend?(steps: number): void;
}

/** Generators are likely to fall apart only if no variable is in more than one of so many. */
const SPARSENESS = 4;

/** Measures the quotient by a monomial ideal, from its minimal generators. The pivot is a power of the commonest variable. */
export function measureQuotient<T>(generators: readonly Exponents[], measure: Measure<T>): T {
  if (generators.length === 0) return measure.ofRing;
  measure.spend?.(generators.length * generators[0].length);
  const occurrences = occurrencesIn(generators);
  const isolated: Exponents[] = [];
  const entangled: Exponents[] = [];
  for (const generator of generators) (isIsolated(generator, occurrences) ? isolated : entangled).push(generator);

  let result = measure.ofRing;
  if (entangled.length > 0) result = measureEntangled(entangled, occurrences, measure);
  for (const generator of isolated) result = measure.withIsolated(result, generator);
  return result;
}

function measureEntangled<T>(generators: readonly Exponents[], occurrences: readonly number[], measure: Measure<T>): T {
  const most = largest(occurrences);
  const part = SPARSENESS * most <= generators.length ? connectedToFirst(generators) : undefined;
  if (part && part.size < generators.length) {
    const rest = generators.filter((generator) => !part.has(generator));
    return measure.product(measureQuotient([...part], measure), measureQuotient(rest, measure));
  }
  // The middle one of equals cuts a chain of generators in half.
  const commonest = [...occurrences.keys()].filter((variable) => occurrences[variable] === most);
  return split(generators, commonest[commonest.length >> 1], measure);
}

function connectedToFirst(generators: readonly Exponents[]): Set<Exponents> {
  const part = new Set([generators[0]]);
  const visited = new Set<number>();
  for (const member of part) {
    for (const [variable, exponent] of member.entries()) {
      if (exponent === 0 || visited.has(variable)) continue;
      visited.add(variable);
      for (const generator of generators) if (generator[variable] > 0) part.add(generator);
    }
  }
  return part;
}

function occurrencesIn(generators: readonly Exponents[]): number[] {
  const occurrences = generators[0].map(() => 0);
  for (const generator of generators) {
    for (let variable = 0; variable < generator.length; variable++) {
      if (generator[variable] > 0) occurrences[variable]++;
    }
  }
  return occurrences;
}

function isIsolated(generator: Exponents, occurrences: readonly number[]): boolean {
  for (let variable = 0; variable < generator.length; variable++) {
    if (generator[variable] > 0 && occurrences[variable] > 1) return false;
  }
  return true;
}

function split<T>(generators: readonly Exponents[], variable: number, measure: Measure<T>): T {
  const median = medianExponent(generators, variable);
  const sum: Exponents[] = [generators[0].map((_, i) => (i === variable ? median : 0))];
  const quotient: Exponents[] = [];
  const freed: Exponents[] = [];
  const without: Exponents[] = [];
  for (const generator of generators) {
    const exponent = generator[variable];
    if (exponent < median) sum.push(generator);
    if (exponent === 0) without.push(generator);
    else (exponent > median ? quotient : freed).push(lowered(generator, variable, median));
  }
  // In the quotient, only a generator that has just lost the variable can have come to divide another one.
  measure.spend?.((freed.length + without.length) * freed.length);
  for (const generator of freed.concat(without)) {
    if (!hasOtherDivisor(generator, freed)) quotient.push(generator);
  }
  return measure.joined(measureQuotient(sum, measure), measureQuotient(quotient, measure), variable, median);
}

/** The lower median is below the exponent of a pure power among the generators, so both parts are simpler. */
function medianExponent(generators: readonly Exponents[], variable: number): number {
  const exponents: number[] = [];
  for (const generator of generators) if (generator[variable] > 0) exponents.push(generator[variable]);
  return exponents.sort((a, b) => a - b)[(exponents.length - 1) >> 1];
}

function lowered(generator: Exponents, variable: number, by: number): Exponents {
  const copy = generator.slice();
  copy[variable] = Math.max(0, copy[variable] - by);
  return copy;
}

function hasOtherDivisor(generator: Exponents, divisors: readonly Exponents[]): boolean {
  for (const divisor of divisors) {
    if (divisor !== generator && divides(divisor, generator)) return true;
  }
  return false;
}
