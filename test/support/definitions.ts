// The divisions straight from their definitions, with no tree and no shortcut.

export type Exponents = readonly number[];
export type Ranking = (a: Exponents, b: Exponents) => number;

export const degree = (u: Exponents) => u.reduce((sum, exponent) => sum + exponent, 0);
export const divides = (u: Exponents, w: Exponents) => u.every((exponent, i) => exponent <= w[i]);
export const same = (u: Exponents, w: Exponents) => u.every((exponent, i) => exponent === w[i]);
export const times = (u: Exponents, variable: number) => u.with(variable, u[variable] + 1);

export const lex: Ranking = (a, b) => a.map((exponent, i) => exponent - b[i]).find((gap) => gap !== 0) ?? 0;
export const reverseLex: Ranking = (a, b) => lex(b.toReversed(), a.toReversed());
export const deglex: Ranking = (a, b) => degree(a) - degree(b) || lex(a, b);
export const degrevlex: Ranking = (a, b) => degree(a) - degree(b) || reverseLex(a, b);
export const alex: Ranking = (a, b) => degree(b) - degree(a) || lex(a, b);

export const distinct = (set: readonly Exponents[]) => set.filter((u, i) => set.findIndex((v) => same(u, v)) === i);

export function minimalGenerators(set: readonly Exponents[]) {
  return distinct(set).filter((u) => !set.some((v) => divides(v, u) && !same(u, v)));
}

function byAncestors(ranking: Ranking, set: readonly Exponents[]): Ranking {
  const generators = minimalGenerators(set).sort(ranking);
  const ancestor = (u: Exponents) => generators.findLast((generator) => divides(generator, u)) as Exponents;
  return (a, b) => ranking(ancestor(a), ancestor(b)) || ranking(a, b);
}

function blockingRule(division: string, set: readonly Exponents[]): (u: Exponents, i: number) => boolean {
  if (division === "janet") return (u, i) => set.some((v) => v[i] > u[i] && same(v.slice(0, i), u));
  if (division === "pommaret") return (u, i) => u.slice(i + 1).some((exponent) => exponent > 0);
  if (division === "thomas") return (u, i) => set.some((v) => v[i] > u[i]);
  const plain = { lex, deglex, alex }[division.replace("-gb", "")] as Ranking;
  const ranking = division.endsWith("-gb") ? byAncestors(plain, set) : plain;
  return (u, i) => set.some((v) => v.findIndex((exponent, j) => exponent > u[j]) === i && ranking(v, u) > 0);
}

/** Each member's multiplicative variables. */
export function multiplicative(division: string, set: readonly Exponents[]): number[][] {
  const isBlocked = blockingRule(division, set);
  return set.map((u) => [...u.keys()].filter((i) => !isBlocked(u, i)));
}

export function inCone(w: Exponents, apex: Exponents, variables: readonly number[]) {
  return apex.every((exponent, i) => w[i] === exponent || (w[i] > exponent && variables.includes(i)));
}

export function uncoveredProlongations(division: string, set: readonly Exponents[]) {
  const variables = multiplicative(division, set);
  const prolongations = set.flatMap((u, k) =>
    [...u.keys()].filter((i) => !variables[k].includes(i)).map((i) => times(u, i)),
  );
  return prolongations.filter((w) => !set.some((u, k) => inCone(w, u, variables[k])));
}

/** Ascending in degrevlex, or undefined past the limit. */
export function completion(division: string, start: readonly Exponents[], limit = 120) {
  const set = distinct(start);
  while (set.length <= limit) {
    const [smallest] = uncoveredProlongations(division, set).sort(degrevlex);
    if (!smallest) return set.sort(degrevlex);
    set.push(smallest);
  }
  return undefined;
}
