import { divides } from "../monomials/exponents";
import { ABSENT, MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { List } from "../support/list";
import { DivisorIndex } from "./divisor-index";

/** A shorter list is searched as it is. */
const LEAST_INDEXED = 24;
/** An index costs about as much to make as this many searches for each variable. */
const SEARCHES_PER_VARIABLE = 16;

export interface ReducerSource {
  /** A basis element whose leading monomial divides the given monomial, if there is one. */
  find(exponents: usize): Polynomial | null;
}

/** Basis elements, searched from the shortest, and then by ascending lead, which gives the smallest matrices. */
export class ReducerList implements ReducerSource {
  private elements: List<Polynomial> = new List<Polynomial>();
  private leads: List<i32> = new List<i32>();
  private masks: List<u64> = new List<u64>();
  private index: DivisorIndex | null = null;
  private searchesSinceChange: i32 = 0;

  constructor(private table: MonomialTable) {}

  static of(table: MonomialTable, basis: List<Polynomial>): ReducerList {
    const reducers = new ReducerList(table);
    for (let i = 0; i < basis.length; i++) reducers.add(basis[i]);
    return reducers;
  }

  add(element: Polynomial): void {
    const place = this.placeOf(element);
    this.elements.insert(place, element);
    this.leads.insert(place, element.lead);
    this.masks.insert(place, this.table.mask(element.lead));
    this.dropIndex();
  }

  remove(element: Polynomial): void {
    const place = this.placeOf(element);
    assert(this.elements[place] === element);
    this.elements.remove(place);
    this.leads.remove(place);
    this.masks.remove(place);
    this.dropIndex();
  }

  find(exponents: usize): Polynomial | null {
    if (!this.index && this.leads.length >= LEAST_INDEXED) {
      const hasPaid = ++this.searchesSinceChange > SEARCHES_PER_VARIABLE * this.table.space.width;
      if (hasPaid) this.index = new DivisorIndex(this.table, this.leads);
    }
    const index = this.index;
    const place = index ? index.firstDivisor(exponents) : this.scan(exponents);
    return place === ABSENT ? null : this.elements[place];
  }

  dispose(): void {
    this.dropIndex();
    this.elements.dispose();
    this.leads.dispose();
    this.masks.dispose();
  }

  private scan(exponents: usize): i32 {
    const table = this.table;
    const masks = this.masks.data;
    const missing = ~table.space.mask(exponents);
    for (let i = 0, count = this.masks.length; i < count; i++) {
      if (load<u64>(masks + ((<usize>i) << 3)) & missing) continue;
      if (divides(table.exponents(this.leads[i]), exponents, table.space.bytes)) return i;
    }
    return ABSENT;
  }

  private dropIndex(): void {
    const index = this.index;
    if (index) index.dispose();
    this.index = null;
    this.searchesSinceChange = 0;
  }

  /** The first place whose element does not come before this one. */
  private placeOf(element: Polynomial): i32 {
    let low = 0;
    let high = this.leads.length;

    while (low < high) {
      const middle = (low + high) >> 1;
      const longer = this.elements[middle].length - element.length;
      const order = longer !== 0 ? longer : this.table.compare(this.leads[middle], element.lead);
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
