import { ReducerSource } from "../matrix/reducers";
import { reducedMultiples } from "../matrix/reduction";
import { exponentAt, setExponent, writeCopy } from "../monomials/exponents";
import { ascendingPlaces } from "../monomials/ranking";
import { ABSENT, MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { Run } from "../run";
import { indices, List } from "../support/list";
import { sortByKey } from "../support/sort";
import { Slices } from "./slices";
import { JanetTree } from "./tree";

/** The minimal Janet basis of a monomial ideal. Its elements are numbered as they ascend in the term order. */
@unmanaged
export class JanetCones {
  readonly monomials: List<i32> = new List<i32>();
  /** For each element, the place of a minimal generator that divides it. */
  readonly ancestors: List<i32> = new List<i32>();
  readonly tree: JanetTree;

  constructor(
    readonly table: MonomialTable,
    slices: Slices,
  ) {
    this.tree = new JanetTree(table.space.width);
    slices.list();
    const places = ascendingPlaces(table, slices.monomials);
    for (let element = 0; element < places.length; element++) {
      this.monomials.push(slices.monomials[places[element]]);
      this.ancestors.push(slices.ancestors[places[element]]);
      this.tree.insert(table.exponents(this.monomials[element]), element);
    }
    places.dispose();
  }
}

/** Gives each cone its polynomial m - NF(m), a degree at a time, so that each is one step from a finished one. */
export class JanetTails implements ReducerSource {
  /** For each cone, its own polynomial, or until then one whose lead divides the cone's monomial. */
  private sources: List<Polynomial> = new List<Polynomial>();

  /** `groebner` is the reduced basis whose leads gave the cones, in the same order. */
  constructor(
    private cones: JanetCones,
    groebner: List<Polynomial>,
  ) {
    for (let i = 0; i < cones.ancestors.length; i++) this.sources.push(groebner[cones.ancestors[i]]);
  }

  find(exponents: usize, _mask: u64): Polynomial | null {
    const element = this.cones.tree.divisor(exponents);
    return element === ABSENT ? null : this.sources[element];
  }

  /** The polynomials of all cones. Those of the Gröbner basis are the same objects. */
  complete(run: Run): List<Polynomial> {
    const monomials = this.cones.monomials;
    const degrees = new List<i64>();
    for (let i = 0; i < monomials.length; i++) degrees.push(this.cones.table.degree(monomials[i]));
    const byDegree = indices(monomials.length);
    sortByKey(byDegree, degrees);

    const batch = new List<i32>();
    for (let i = 0; i < byDegree.length; i++) {
      const element = byDegree[i];
      if (this.sources[element].lead !== monomials[element]) batch.push(element);
      const degreeEnds = i + 1 === byDegree.length || degrees[byDegree[i + 1]] !== degrees[element];
      if (degreeEnds && batch.length > 0) {
        this.finish(run, batch);
        batch.length = 0;
      }
    }
    degrees.dispose();
    byDegree.dispose();
    batch.dispose();
    return this.sources;
  }

  private finish(run: Run, batch: List<i32>): void {
    const parents = new List<Polynomial>();
    const leads = new List<i32>();
    for (let i = 0; i < batch.length; i++) {
      const lead = this.cones.monomials[batch[i]];
      const parent = this.parentOf(lead);
      this.sources[batch[i]] = parent;
      parents.push(parent);
      leads.push(lead);
    }
    const finished = reducedMultiples(run, this.cones.table, this, parents, leads);
    for (let i = 0; i < batch.length; i++) this.sources[batch[i]] = finished[i];
    parents.dispose();
    leads.dispose();
    finished.dispose();
  }

  /** A finished element that properly divides a monomial that is no minimal generator. Late variables disturb a tail least. */
  private parentOf(monomial: i32): Polynomial {
    const table = this.cones.table;
    const divisor = table.scratch;
    writeCopy(divisor, table.exponents(monomial), table.space.bytes);
    let parent: Polynomial | null = null;
    for (let variable = table.space.width - 1; !parent; variable--) {
      const exponent = exponentAt(divisor, variable);
      if (exponent === 0) continue;
      setExponent(divisor, variable, exponent - 1);
      parent = this.find(divisor, 0);
      setExponent(divisor, variable, exponent);
    }
    return parent as Polynomial;
  }
}
