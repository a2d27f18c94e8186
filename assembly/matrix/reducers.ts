import { divides } from "../monomials/exponents";
import { MonomialTable } from "../monomials/table";
import { Polynomial } from "../polynomial";
import { List } from "../support/list";

export interface ReducerSource {
  /** A basis element whose leading monomial divides the given monomial, if there is one. */
  find(exponents: usize, mask: u64): Polynomial | null;
}

/** Basis elements, searched by ascending lead, which on the standard families gives the smallest matrices. */
export class ReducerList implements ReducerSource {
  private elements: List<Polynomial> = new List<Polynomial>();
  private masks: List<u64> = new List<u64>();

  constructor(private table: MonomialTable) {}

  static of(table: MonomialTable, basis: List<Polynomial>): ReducerList {
    const reducers = new ReducerList(table);
    for (let i = 0; i < basis.length; i++) reducers.add(basis[i]);
    return reducers;
  }

  add(element: Polynomial): void {
    const place = this.placeOf(element);
    this.elements.insert(place, element);
    this.masks.insert(place, this.table.mask(element.lead));
  }

  remove(element: Polynomial): void {
    const place = this.placeOf(element);
    assert(this.elements[place] === element);
    this.elements.remove(place);
    this.masks.remove(place);
  }

  find(exponents: usize, mask: u64): Polynomial | null {
    const table = this.table;
    const masks = this.masks.data;
    const missing = ~mask;
    for (let i = 0, count = this.masks.length; i < count; i++) {
      if (load<u64>(masks + ((<usize>i) << 3)) & missing) continue;
      const element = this.elements[i];
      if (divides(table.exponents(element.lead), exponents, table.space.bytes)) return element;
    }
    return null;
  }

  dispose(): void {
    this.elements.dispose();
    this.masks.dispose();
  }

  /** The first place whose lead is not below the element's. */
  private placeOf(element: Polynomial): i32 {
    let low = 0;
    let high = this.elements.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.table.compare(this.elements[middle].lead, element.lead) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
