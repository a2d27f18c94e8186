import type { ConeIndex, JanetForest } from "../kernel/forest.js";
import type { Monomial, MonomialTable } from "../kernel/monomials.js";
import type { ClassDivision, Division, RankingDivision, RuleDivision } from "./divisions.js";
import type { Exponents } from "./exponents.js";
import { degreeOf } from "./exponents.js";
import { JanetLikeTree } from "./janet-like.js";
import { byPosition, forestOver, minimalGenerators } from "./space.js";

/** Keeps a forest in step with a set, for one kind of division. It hears of each change after the set has made it. */
export interface ForestUpdater {
  readonly forest: ConeIndex;
  /** Takes in the whole set at once. */
  rebuild(): void;
  added(monomial: Monomial): void;
  removed(monomial: Monomial): void;
}

export function updaterFor(
  table: MonomialTable,
  { definition, variables }: Division,
  members: ReadonlySet<Monomial>,
): ForestUpdater {
  const reading = { table, variables, members };
  if ("blocksPowers" in definition) return new JanetLikeUpdater(reading);
  if ("degreeSign" in definition) return new ClassUpdater(reading, definition);
  return "ranking" in definition ? new RankingUpdater(reading, definition) : new RuleUpdater(reading, definition);
}

interface Reading {
  readonly table: MonomialTable;
  readonly variables: readonly number[];
  readonly members: ReadonlySet<Monomial>;
}

function read({ table, variables }: Reading, monomial: Monomial): Exponents {
  const exponents = table.exponents(monomial);
  return variables.map((variable) => exponents[variable]);
}

class ClassUpdater implements ForestUpdater {
  readonly forest: JanetForest;
  /** The minimal generators from the highest rank down, where the division has ancestors. */
  private ancestors: Monomial[] = [];

  constructor(
    private readonly reading: Reading,
    private readonly division: ClassDivision,
  ) {
    this.forest = forestOver(reading.table, reading.variables, true);
  }

  rebuild(): void {
    const { table, members } = this.reading;
    if (this.division.byAncestor) this.ancestors = this.highestFirst(minimalGenerators(table, members));
    this.forest.clear();
    for (const member of members) this.added(member);
  }

  added(monomial: Monomial): void {
    const { table } = this.reading;
    const { byAncestor, degreeSign } = this.division;
    const ancestor = byAncestor ? this.ancestors.findIndex((candidate) => table.divides(candidate, monomial)) : 0;
    const degree = degreeSign === 0 ? 0 : degreeOf(table.exponents(monomial, table.variableCount));
    // A new minimal generator can change every member's ancestor.
    if (ancestor < 0) this.rebuild();
    else this.forest.add(monomial, -ancestor, degreeSign * degree);
  }

  removed(monomial: Monomial): void {
    if (this.ancestors.includes(monomial)) this.rebuild();
    else this.forest.remove(monomial);
  }

  private highestFirst(monomials: readonly Monomial[]): Monomial[] {
    const keyed = monomials.map((monomial) => {
      const exponents = read(this.reading, monomial);
      return { monomial, key: [this.division.degreeSign * degreeOf(exponents), ...exponents] };
    });
    keyed.sort((a, b) => {
      const place = a.key.findIndex((value, i) => value !== b.key[i]);
      return place < 0 ? 0 : b.key[place] - a.key[place];
    });
    return keyed.map(({ monomial }) => monomial);
  }
}

class JanetLikeUpdater implements ForestUpdater {
  readonly forest: JanetLikeTree;

  constructor(private readonly reading: Reading) {
    this.forest = new JanetLikeTree(reading.table, reading.variables);
  }

  rebuild(): void {
    this.forest.clear();
    for (const member of this.reading.members) this.forest.add(member);
  }

  added(monomial: Monomial): void {
    this.forest.add(monomial);
  }

  removed(): void {
    this.rebuild();
  }
}

class RuleUpdater implements ForestUpdater {
  readonly forest: JanetForest;

  constructor(
    private readonly reading: Reading,
    private readonly division: RuleDivision,
  ) {
    this.forest = forestOver(reading.table, reading.variables, false);
  }

  rebuild(): void {
    this.forest.clear();
    for (const member of this.reading.members) this.forest.add(member);
    this.applyRule();
  }

  added(monomial: Monomial): void {
    this.forest.add(monomial);
    this.applyRule();
  }

  removed(monomial: Monomial): void {
    this.forest.remove(monomial);
    this.applyRule();
  }

  private applyRule(): void {
    const { table, variables, members } = this.reading;
    for (const group of byPosition(table, members)) {
      const set = group.map((member) => read(this.reading, member));
      const multiplicative = this.division.multiplicativeIn(set);
      for (const [index, member] of group.entries()) {
        const open = multiplicative(set[index]).map((place) => variables[place]);
        this.forest.setMultiplicative(member, open);
      }
    }
  }
}

/** For sets of monomials, not for modules. */
class RankingUpdater implements ForestUpdater {
  readonly forest: JanetForest;
  private readonly exponents = new Map<Monomial, Exponents>();

  constructor(
    private readonly reading: Reading,
    private readonly division: RankingDivision,
  ) {
    this.forest = forestOver(reading.table, reading.variables, false);
  }

  rebuild(): void {
    this.forest.clear();
    this.exponents.clear();
    for (const member of this.reading.members) this.added(member);
  }

  added(monomial: Monomial): void {
    const exponents = read(this.reading, monomial);
    this.forest.add(monomial);
    for (const [other, otherExponents] of this.exponents) {
      if (this.division.ranking(exponents, otherExponents) > 0) this.block(exponents, other, otherExponents);
      else this.block(otherExponents, monomial, exponents);
    }
    this.exponents.set(monomial, exponents);
  }

  removed(): void {
    this.rebuild();
  }

  private block(higher: Exponents, lower: Monomial, lowerExponents: Exponents): void {
    const place = higher.findIndex((exponent, i) => exponent > lowerExponents[i]);
    const open = this.forest.multiplicative(lower).filter((variable) => variable !== this.reading.variables[place]);
    this.forest.setMultiplicative(lower, open);
  }
}
