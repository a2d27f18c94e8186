import { JanetForest } from "../kernel/forest.js";
import type { Monomial, MonomialTable } from "../kernel/monomials.js";
import { range } from "./orders.js";

/** A forest that reads a module's position first, so that different positions never block each other's variables. */
export function forestOver(table: MonomialTable, variables: readonly number[], isPairwise: boolean): JanetForest {
  const positionWords = range(table.width).slice(table.variableCount);
  return new JanetForest(table, [...positionWords, ...variables], { isPairwise });
}

/** A forest in which every variable is multiplicative, so that it finds ordinary divisors. */
export function divisorIndex(table: MonomialTable, monomials: Iterable<Monomial> = []): JanetForest {
  const index = forestOver(table, range(table.variableCount), false);
  for (const monomial of monomials) index.add(monomial);
  return index;
}

/** The monomials that no other one divides, ascending. */
export function minimalGenerators(table: MonomialTable, monomials: Iterable<Monomial>): Monomial[] {
  const index = divisorIndex(table);
  const minimal = table.ascending([...monomials]).filter((monomial) => {
    const isMinimal = index.divisor(monomial) === undefined;
    if (isMinimal) index.add(monomial);
    return isMinimal;
  });
  index.clear();
  return minimal;
}
