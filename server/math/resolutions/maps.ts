import { range } from "../base/lists.js";
import type { Ideal } from "../ideals/ideal.js";
import type { Monomial } from "../kernel/monomials.js";
import { compareLex, type Exponents, isOneFrom } from "../monomials/exponents.js";
import { monomialAt } from "../monomials/space.js";
import { monic, termsWhere } from "../polynomials/arithmetic.js";
import { Reducer } from "../polynomials/reducer.js";
import { entriesOf, isZero, leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import type { Step } from "./schreyer.js";
import { schreyerResolution } from "./schreyer.js";

export interface Resolution {
  /** For each step, the generators of the Schreyer resolution that are left, by ascending degree. */
  readonly kept: readonly (readonly number[])[];
  /** For each step after 0, a row for each generator: its image, as descending polynomials. */
  readonly maps: readonly Polynomial[][][];
}

export function requireWritable({ context }: Ring, ranks: readonly number[]): void {
  const entries = ranks.reduce((sum, rank, step) => sum + rank * (ranks[step + 1] ?? 0), 0);
  context.require("matrixEntries", entries, "The maps of the resolution are too large.");
}

/** Writes the maps in `ring`. With `minimize`, each pair of generators that a constant entry joins is cancelled first. */
export function resolutionMaps(ring: Ring, steps: readonly Step[], minimize: boolean): Resolution {
  const alive = steps.map(({ generators }) => new Set(byAscendingDegree(generators)));
  const maps = steps.slice(1).map((source, index) => new FreeMap(ring, source, steps[index], alive[index]));
  if (minimize) {
    for (const [index, map] of maps.entries()) map.cancelConstants(alive[index + 1]);
  }
  const kept = alive.map((indices) => [...indices]);
  while (kept.at(-1)?.length === 0) kept.pop();
  requireWritable(
    ring,
    kept.map((indices) => indices.length),
  );
  return { kept, maps: kept.slice(1).map((indices, index) => indices.map((source) => maps[index].row(source))) };
}

/** Ties keep their order, so that step 0 has that of the vectors. */
function byAscendingDegree(generators: Step["generators"]): number[] {
  return range(generators.length).sort((a, b) => generators[a].degree - generators[b].degree);
}

/**
 * A map into a module that is ordered by position, with the generators of higher degree first. A homogeneous image with a
 * constant entry then leads with one, and to cancel that is to reduce the other images by it.
 */
class FreeMap {
  private readonly module: Ring;
  /** By position, a monic image that leads with the unit vector there. */
  private readonly pivots = new Map<number, Polynomial>();
  private readonly reducer: Reducer;
  private readonly converted = new Map<Monomial, Monomial>();

  /** `targets` are the generators of the target that are not cancelled, by ascending degree. */
  constructor(
    private readonly ring: Ring,
    private readonly source: Step,
    private readonly target: Step,
    private readonly targets: Set<number>,
  ) {
    const priorities = target.generators.map(() => 0);
    for (const [place, index] of [...targets].entries()) priorities[index] = place;
    this.module = ring.with({ module: { priorities, shifts: priorities.map(() => 0) } });
    this.reducer = new Reducer(this.module, (monomial) => this.pivots.get(this.module.monomials.position(monomial)));
  }

  /** Removes the cancelled generators from `sources` and from the targets. */
  cancelConstants(sources: Set<number>): void {
    const { module } = this;
    const isConstant = (monomial: Monomial): boolean => isOneFrom(module.exponents(monomial), 0);
    for (const index of sources) {
      const image = this.image(index);
      if (!Array.from(image.monomials).some(isConstant)) continue;
      const reduced = this.reducer.normalForm(image);
      if (isZero(reduced) || !isConstant(leadOf(reduced))) continue;
      const position = module.monomials.position(leadOf(reduced));
      this.pivots.set(position, monic(module, reduced));
      this.reducer.forgetDivisors();
      this.targets.delete(position);
      sources.delete(index);
    }
  }

  row(index: number): Polynomial[] {
    const entries = entriesOf(this.module, this.reducer.normalForm(this.image(index)), this.ring);
    return Array.from(this.targets, (position) => entries[position]);
  }

  /** Without the entries at generators that the map before this one cancelled. */
  private image(index: number): Polynomial {
    const { monomials, coefficients } = termsWhere(this.source.image(index), (monomial) => {
      const position = this.target.ring.monomials.position(monomial);
      return this.targets.has(position) || this.pivots.has(position);
    });
    return { monomials: Array.from(monomials, (monomial) => this.convert(monomial)), coefficients };
  }

  private convert(stored: Monomial): Monomial {
    const known = this.converted.get(stored);
    if (known !== undefined) return known;
    const { ring, generators } = this.target;
    const position = ring.monomials.position(stored);
    const exponents = ring
      .exponents(stored)
      .map((exponent, variable) => exponent - generators[position].total[variable]);
    const monomial = monomialAt(this.module, exponents, position);
    this.converted.set(stored, monomial);
    return monomial;
  }
}

/**
 * The resolution of a Janet basis. With the leads ascending in lex, the syzygies that lead at an element are exactly its
 * prolongations by the non-multiplicative variables.
 */
export function involutiveResolution(janet: Ideal): Step[] {
  const { variables } = janet.options.division;
  const elements = janet.involutive();
  const prolongations = elements.reduce((sum, { multiplicative }) => sum + variables.length - multiplicative.length, 0);
  requireWritable(janet.ring, [elements.length, prolongations]);
  const asRead = (exponents: Exponents): Exponents => variables.map((variable) => exponents[variable]);
  const polynomials = elements.map(({ polynomial }) => polynomial);
  return schreyerResolution(janet.ring, polynomials, (a, b) => compareLex(asRead(a), asRead(b)));
}
