import { ReducerList, ReducerSource } from "../matrix/reducers";
import { reducedMultiples } from "../matrix/reduction";
import { exponentAt, setExponent, writeCopy } from "../monomials/exponents";
import { ABSENT, MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { Run } from "../run";
import { List } from "../support/list";
import { ascendingKeys } from "../support/radix-sort";
import { JanetForest } from "./forest";

/**
 * The polynomial m - NF(m) for each monomial m of `cones`, an involutive basis of the leading ideal that `forest` holds.
 * The elements of the reduced basis `groebner` are among them as the same objects.
 */
export function involutiveBasis(
  run: Run,
  forest: JanetForest,
  cones: List<i32>,
  groebner: List<Polynomial>,
): List<Polynomial> {
  const table = forest.reading.table;
  const tails = new Tails(table, forest, groebner);
  const degrees = new List<u64>();
  for (let i = 0; i < cones.length; i++) degrees.push(table.degree(cones[i]));
  const byDegree = ascendingKeys(degrees, 1, cones.length);

  // A degree at a time, so that each element is one step from a finished one.
  const batch = new List<i32>();
  for (let i = 0; i < byDegree.length; i++) {
    if (!tails.sources[cones[byDegree[i]]]) batch.push(cones[byDegree[i]]);
    const degreeEnds = i + 1 === byDegree.length || degrees[byDegree[i + 1]] !== degrees[byDegree[i]];
    if (degreeEnds && batch.length > 0) {
      tails.finish(run, batch);
      batch.length = 0;
    }
  }
  const basis = new List<Polynomial>();
  for (let i = 0; i < cones.length; i++) basis.push(tails.sources[cones[i]] as Polynomial);
  degrees.dispose();
  byDegree.dispose();
  batch.dispose();
  tails.dispose();
  return basis;
}

class Tails implements ReducerSource {
  /** By a cone's monomial: its polynomial, or while that is being made, a finished one whose lead divides it. */
  readonly sources: List<Polynomial | null>;
  private groebner: ReducerList;

  constructor(
    private table: MonomialTable,
    private forest: JanetForest,
    groebner: List<Polynomial>,
  ) {
    this.sources = new List<Polynomial | null>(table.size);
    this.groebner = ReducerList.of(table, groebner);
    for (let i = 0; i < groebner.length; i++) this.sources.set(groebner[i].lead, groebner[i]);
  }

  find(exponents: usize): Polynomial | null {
    const cone = this.forest.divisor(exponents, false);
    if (cone === ABSENT) return null;
    const source = this.sources[cone];
    return source ? source : this.groebner.find(exponents);
  }

  finish(run: Run, batch: List<i32>): void {
    const parents = new List<Polynomial>();
    for (let i = 0; i < batch.length; i++) {
      parents.push(this.parentOf(batch[i]));
      this.sources.set(batch[i], parents[i]);
    }
    const finished = reducedMultiples(run, this.table, this, parents, batch);
    for (let i = 0; i < batch.length; i++) this.sources.set(batch[i], finished[i]);
    parents.dispose();
    finished.dispose();
  }

  dispose(): void {
    this.sources.dispose();
    this.groebner.dispose();
  }

  /** A finished element that properly divides a monomial that is no minimal generator. Late variables disturb a tail least. */
  private parentOf(monomial: i32): Polynomial {
    const space = this.table.space;
    const divisor = this.table.scratch;
    writeCopy(divisor, this.table.exponents(monomial), space.bytes);
    let parent: Polynomial | null = null;
    for (let variable = space.width - 1; !parent; variable--) {
      const exponent = exponentAt(divisor, variable);
      if (exponent === 0) continue;
      setExponent(divisor, variable, exponent - 1);
      parent = this.find(divisor);
      setExponent(divisor, variable, exponent);
    }
    return parent as Polynomial;
  }
}
