import { range } from "../base/lists.js";
import type { Exponents } from "./exponents.js";

// A division sees exponents in the order in which it reads the variables.

/** A pairwise division whose ranking is by a class and then by lex. It runs on the kernel's Janet forest. */
export interface ClassDivision {
  /** 1 ranks a higher degree higher, -1 a lower one, and 0 leaves the degree out. */
  readonly degreeSign: -1 | 0 | 1;
  /** Whether monomials first compare by their ancestors: the highest minimal generators that divide them. */
  readonly byAncestor: boolean;
}

/** A pairwise division from any total ranking: positive if `a` ranks above `b`, and negative if below. */
export interface RankingDivision {
  readonly ranking: (a: Exponents, b: Exponents) => number;
}

/** Any division: for a set, the function that gives a member's multiplicative variables, as places from 0. */
export interface RuleDivision {
  readonly multiplicativeIn: (set: readonly Exponents[]) => (member: Exponents) => readonly number[];
}

/** It forbids a power of a variable, where the others forbid the variable. */
export interface JanetLikeDivision {
  readonly blocksPowers: true;
}

export type DivisionDefinition = JanetLikeDivision | ClassDivision | RankingDivision | RuleDivision;

function placesWhere(exponents: Exponents, holds: (exponent: number, place: number) => boolean): number[] {
  return exponents.flatMap((exponent, place) => (holds(exponent, place) ? [place] : []));
}

const POMMARET: RuleDivision = {
  multiplicativeIn: () => (member) => {
    const last = member.findLastIndex((exponent) => exponent > 0);
    return placesWhere(member, (_, place) => place >= last);
  },
};

const THOMAS: RuleDivision = {
  multiplicativeIn: (set) => {
    const highest = set.reduce((most, member) => most.map((exponent, place) => Math.max(exponent, member[place])));
    return (member) => placesWhere(member, (exponent, place) => exponent === highest[place]);
  },
};

export const DIVISIONS = {
  janet: { degreeSign: 0, byAncestor: false },
  pommaret: POMMARET,
  thomas: THOMAS,
  deglex: { degreeSign: 1, byAncestor: false },
  alex: { degreeSign: -1, byAncestor: false },
  "lex-gb": { degreeSign: 0, byAncestor: true },
  "deglex-gb": { degreeSign: 1, byAncestor: true },
  "alex-gb": { degreeSign: -1, byAncestor: true },
  "janet-like": { blocksPowers: true },
} as const satisfies Record<string, DivisionDefinition>;

export type DivisionName = keyof typeof DIVISIONS;

export const DIVISION_NAMES = Object.keys(DIVISIONS) as DivisionName[];

export interface Division {
  readonly definition: DivisionDefinition;
  /** The places of the ring's variables, in the order in which the division reads them. */
  readonly variables: readonly number[];
}

/** Janet's, with the variables read as they are declared. */
export function janetDivision(variableCount: number): Division {
  return { definition: DIVISIONS.janet, variables: range(variableCount) };
}
