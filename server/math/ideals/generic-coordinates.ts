import { seededRandom } from "../base/context.js";
import { range } from "../base/lists.js";
import { leadsModuloPrime } from "../bases/matrix-engine.js";
import type { Monomial } from "../kernel/monomials.js";
import { DIVISIONS } from "../monomials/divisions.js";
import { notQuasiStable, type Obstruction, obstructions } from "../monomials/quasi-stability.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";
import { type Shear, shearing } from "../polynomials/ring-map.js";
import { Ideal } from "./ideal.js";

/** Generators after a change of variables, with the leads of their reduced basis. */
export interface Coordinates {
  readonly shears: readonly Shear[];
  readonly generators: readonly Polynomial[];
  readonly leads: readonly Monomial[];
}

const FACTORS = [1, -1, 2, -2, 3, 5];
/** Changes of all variables at once that are tried when no single shear helps. A small field needs many. */
const DENSE_TRIES = 40;
const MOST_DENSE_FACTOR = 1000;

/**
 * Finds a change of variables after which the leading ideal is quasi-stable. It adds one shear at a time, each
 * against an obstruction, and keeps it if the leading ideal grows towards the generic one, so the change stays sparse.
 */
export function quasiStableCoordinates(
  ring: Ring,
  generators: readonly Polynomial[],
  variables: readonly number[],
): Coordinates {
  const search = new Search(ring, variables);
  let current = search.apply({ shears: [], generators, leads: [] }, []);
  for (
    let [obstruction] = search.obstructionsOf(current);
    obstruction;
    [obstruction] = search.obstructionsOf(current)
  ) {
    const better = search.improve(current);
    if (!better) throw notQuasiStable(ring, obstruction, search.explainFailure());
    current = better;
  }
  return current;
}

class Search {
  private readonly random = seededRandom();

  constructor(
    private readonly ring: Ring,
    private readonly variables: readonly number[],
  ) {}

  obstructionsOf({ leads }: Coordinates): Iterable<Obstruction> {
    return obstructions(this.ring, leads, this.variables);
  }

  apply(from: Coordinates, shears: readonly Shear[]): Coordinates {
    const { ring } = this;
    const generators = from.generators.map(shearing(ring, shears));
    const division = { definition: DIVISIONS.janet, variables: this.variables };
    // One prime is enough to guide the search. The basis in the chosen coordinates is computed, and checked, anew.
    const leads = ring.field.fractions
      ? leadsModuloPrime(ring, generators)
      : new Ideal(ring, generators, { division }).leads();
    return { shears: [...from.shears, ...shears], generators, leads };
  }

  improve(current: Coordinates): Coordinates | undefined {
    for (const shears of this.candidates(current)) {
      const next = this.apply(current, shears);
      const [obstruction] = this.obstructionsOf(next);
      if (!obstruction || this.isMoreGeneric(next.leads, current.leads)) return next;
    }
    return undefined;
  }

  explainFailure(): string {
    const { field, definition } = this.ring;
    const isDefaultSetting =
      definition.order.length === 1 &&
      definition.order[0].order === "degrevlex" &&
      this.variables.every((variable, level) => variable === definition.order[0].variables[level]);
    const failure = `No change of variables over ${field.name} was found that mends it`;
    if (!isDefaultSetting)
      return `${failure}. Try degrevlex with the default "divisionOrder", where a large field always has one.`;
    const isSmall = field.characteristic !== 0n && field.characteristic < MOST_DENSE_FACTOR;
    return isSmall ? `${failure}: the field is too small. Use a larger one, or another division.` : `${failure}.`;
  }

  private *candidates(current: Coordinates): Generator<Shear[]> {
    const { field } = this.ring;
    const pairs = new Map(Array.from(this.obstructionsOf(current), (o) => [`${o.replaces},${o.variable}`, o]));
    const prime = field.characteristic === 0n ? Number.POSITIVE_INFINITY : Number(field.characteristic);
    for (const factor of FACTORS.filter((value) => -prime < 2 * value && 2 * value <= prime)) {
      for (const { replaces, variable } of pairs.values()) yield [{ variable: replaces, addend: variable, factor }];
    }
    for (let tries = 1; tries <= DENSE_TRIES; tries++)
      yield this.denseShears(Math.min(prime, tries ** 2 + 2, MOST_DENSE_FACTOR), tries);
  }

  /** Every other try also adds later variables to earlier ones, which a small field can need. */
  private denseShears(bound: number, tries: number): Shear[] {
    const pairs = range(this.variables.length).flatMap((level) =>
      range(level).map((earlier) => ({ variable: this.variables[level], addend: this.variables[earlier] })),
    );
    const reversed =
      tries % 2 === 0 ? pairs.map(({ variable, addend }) => ({ variable: addend, addend: variable })) : [];
    const shears = [...reversed, ...pairs].map((pair) => ({ ...pair, factor: this.random(bound) }));
    return shears.filter(({ factor }) => factor !== 0);
  }

  /** In the least degree where the minimal generators differ, the generic ideal has the larger ones. */
  private isMoreGeneric(leads: readonly Monomial[], than: readonly Monomial[]): boolean {
    const table = this.ring.monomials;
    const precedence = (a: Monomial, b: Monomial): number => table.degree(a) - table.degree(b) || table.compare(b, a);
    const [mine, theirs] = [leads.toSorted(precedence), than.toSorted(precedence)];
    const place = mine.findIndex((lead, i) => lead !== theirs[i]);
    return place >= 0 && (place >= theirs.length || precedence(mine[place], theirs[place]) < 0);
  }
}
