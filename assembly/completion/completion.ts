import { MatrixBuilder } from "../matrix/builder";
import { Matrix } from "../matrix/matrix";
import { ReducerList } from "../matrix/reducers";
import { newElements } from "../matrix/reduction";
import { divides } from "../monomials/exponents";
import { ascendingPlaces } from "../monomials/ranking";
import { MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { Run } from "../run";
import { List } from "../support/list";
import { CriticalPairs, NO_DEGREE } from "./pairs";

/** A Gröbner basis in the making: each step reduces all pairs and generators of the least degree as one matrix. */
export class Completion {
  private elements: List<Polynomial> = new List<Polynomial>();
  private leads: List<i32>;
  /** By position: the elements whose leads generate the leading ideal minimally. */
  private active: List<List<i32>> = new List<List<i32>>();
  readonly reducers: ReducerList;
  private pairs: CriticalPairs;
  private waiting: List<Polynomial> = new List<Polynomial>();
  private waitingDegrees: List<i64> = new List<i64>();

  constructor(
    private run: Run,
    private table: MonomialTable,
    generators: List<Polynomial>,
  ) {
    this.reducers = new ReducerList(table);
    const leads = new List<i32>();
    this.leads = leads;
    this.pairs = new CriticalPairs(table, leads, run.algebra === null);
    for (let i = 0; i < generators.length; i++) {
      this.waiting.push(generators[i]);
      this.waitingDegrees.push(generators[i].degree(table));
    }
  }

  /** NO_DEGREE once the basis is complete. */
  nextDegree(): i64 {
    let least = this.pairs.leastDegree();
    for (let i = 0; i < this.waiting.length; i++) least = min(least, this.waitingDegrees[i]);
    return least;
  }

  /** Reduces the next degree. If its matrix is too large for the budget, nothing changes and the answer is false. */
  step(budget: f64): bool {
    const degree = this.nextDegree();
    const builder = this.rowsUpTo(degree);
    if (!builder.build(this.reducers, budget)) {
      builder.matrix.dispose();
      builder.dispose();
      return false;
    }
    this.dropUpTo(degree);
    const found = newElements(this.run, builder);
    // Largest first, so that no active lead divides a newcomer's.
    for (let i = found.length - 1; i >= 0; i--) this.insert(found[i]);
    const isUnitIdeal = found.length > 0 && this.table.mask(found[0].lead) === 0;
    if (isUnitIdeal) this.dropUpTo(NO_DEGREE);
    found.dispose();
    return true;
  }

  /** The pairs and generators up to a degree. */
  rowsUpTo(degree: i64): MatrixBuilder {
    const builder = new MatrixBuilder(this.table, this.run.algebra);
    this.addPairRows(builder, degree);
    for (let i = 0; i < this.waiting.length; i++) {
      if (this.waitingDegrees[i] <= degree) builder.addPolynomial(this.waiting[i]);
    }
    return builder;
  }

  /** Forgets the pairs and generators up to a degree: they are reduced, or known to reduce to zero. */
  dropUpTo(degree: i64): void {
    this.pairs.dropUpTo(degree);
    for (let i = this.waiting.length - 1; i >= 0; i--) {
      if (this.waitingDegrees[i] > degree) continue;
      this.waiting.swapRemove(i);
      this.waitingDegrees.swapRemove(i);
    }
  }

  activeElements(): List<Polynomial> {
    const basis = new List<Polynomial>();
    for (let position = 0; position < this.active.length; position++) {
      const active = this.active[position];
      for (let i = 0; i < active.length; i++) basis.push(this.elements[active[i]]);
    }
    return basis;
  }

  /** No active lead may divide the element's. */
  insert(element: Polynomial): void {
    const table = this.table;
    const position = table.space.position(table.exponents(element.lead));
    while (this.active.length <= position) this.active.push(new List<i32>());
    const active = this.active[position];
    const newcomer = this.elements.length;
    this.elements.push(element);
    this.leads.push(element.lead);
    this.pairs.update(newcomer, active);
    this.run.work += active.length;

    const mask = table.mask(element.lead);
    for (let i = active.length - 1; i >= 0; i--) {
      const lead = this.leads[active[i]];
      if (mask & ~table.mask(lead)) continue;
      if (!divides(table.exponents(element.lead), table.exponents(lead), table.space.bytes)) continue;
      this.reducers.remove(this.elements[active[i]]);
      active.remove(i);
    }
    active.push(newcomer);
    this.reducers.add(element);
  }

  /** Of the multiples that share an lcm, the shortest becomes its reducer, and the others are rows. */
  private addPairRows(builder: MatrixBuilder, degree: i64): void {
    const pairs = this.pairs;
    const lcms = new List<i32>();
    const members = new List<i32>();
    for (let pair = 0; pair < pairs.count; pair++) {
      if (pairs.degrees[pair] > degree) continue;
      const lcm = pairs.lcm(pair);
      lcms.push(lcm);
      members.push(pairs.firsts[pair]);
      lcms.push(lcm);
      members.push(pairs.seconds[pair]);
    }
    const places = ascendingPlaces(this.table, lcms);
    const lastGroupOf = new List<i32>(this.elements.length);
    for (let start = 0, end = 0; start < places.length; start = end) {
      const lcm = lcms[places[start]];
      let shortest = members[places[start]];
      for (; end < places.length && lcms[places[end]] === lcm; end++) {
        const member = members[places[end]];
        if (this.elements[member].length < this.elements[shortest].length) shortest = member;
      }
      builder.setReducer(this.elements[shortest], lcm);
      lastGroupOf[shortest] = end;
      for (let i = start; i < end; i++) {
        const member = members[places[i]];
        if (lastGroupOf[member] !== end) builder.addMultiple(this.elements[member], lcm, 0);
        lastGroupOf[member] = end;
      }
    }
    lcms.dispose();
    members.dispose();
    places.dispose();
    lastGroupOf.dispose();
  }
}

/** The matrix that reduces some polynomials by a basis with minimal leads, and on demand the basis's critical pairs too. */
export function reductionMatrix(
  run: Run,
  table: MonomialTable,
  basis: List<Polynomial>,
  polynomials: List<Polynomial>,
  withPairs: bool,
): Matrix {
  const completion = new Completion(run, table, polynomials);
  for (let i = 0; i < basis.length; i++) {
    if (withPairs) completion.insert(basis[i]);
    else completion.reducers.add(basis[i]);
  }
  const builder = completion.rowsUpTo(NO_DEGREE);
  builder.build(completion.reducers, Infinity);
  const matrix = builder.matrix;
  builder.dispose();
  return matrix;
}
