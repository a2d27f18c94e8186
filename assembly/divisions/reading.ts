import { exponentAt } from "../monomials/exponents";
import { MonomialTable } from "../monomials/table";
import { List } from "../support/list";
import { Node } from "./node";

/** Reads monomials level by level: in the order of the variables that a division uses. */
@unmanaged
export class Reading {
  constructor(
    readonly table: MonomialTable,
    readonly variables: List<i32>,
  ) {}

  @inline
  get width(): i32 {
    return this.variables.length;
  }

  @inline
  at(exponents: usize, level: i32): i32 {
    return exponentAt(exponents, this.variables[level]);
  }

  @inline
  of(monomial: i32, level: i32): i32 {
    return this.at(this.table.exponents(monomial), level);
  }

  describe(leaf: Node, exponents: usize): void {
    for (let level = 0; level < this.width; level++) leaf.setExponent(level, this.at(exponents, level));
  }

  /** The first level from `start` on at which `a` has the higher exponent, or `width`. */
  firstExcess(a: i32, b: i32, start: i32 = 0): i32 {
    const high = this.table.exponents(a);
    const low = this.table.exponents(b);
    let level = start;
    while (level < this.width && this.at(high, level) <= this.at(low, level)) level++;
    return level;
  }

  isInCone(exponents: usize, leaf: Node): bool {
    const apex = this.table.exponents(leaf.monomial);
    for (let level = 0; level < this.width; level++) {
      const gap = this.at(exponents, level) - this.at(apex, level);
      if (gap < 0 || (gap > 0 && !leaf.isOpen(level))) return false;
    }
    return true;
  }
}
