import { dividesLcm, writeLcm } from "../monomials/exponents";
import { MonomialTable } from "../monomials/table";
import { List } from "../support/list";
import { Partners } from "./partners";

export const NO_DEGREE: i64 = i64.MAX_VALUE;

/** The critical pairs still to be reduced, thinned by the criteria of Gebauer and Möller. Elements are known by number. */
@unmanaged
export class CriticalPairs {
  readonly firsts: List<i32> = new List<i32>();
  readonly seconds: List<i32> = new List<i32>();

  readonly degrees: List<i64> = new List<i64>();
  private masks: List<u64> = new List<u64>();
  private partners: Partners;

  /** `leads` is the owner's growing list of each element's leading monomial. */
  constructor(
    private table: MonomialTable,
    private leads: List<i32>,
    commutes: bool,
  ) {
    this.partners = new Partners(table, leads, commutes);
  }

  get count(): i32 {
    return this.firsts.length;
  }

  /** Most pairs are dropped before their lcm is needed, so it enters the table only here. */
  lcm(pair: i32): i32 {
    return this.table.lcm(this.leads[this.firsts[pair]], this.leads[this.seconds[pair]]);
  }

  leastDegree(): i64 {
    let least = NO_DEGREE;
    for (let pair = 0; pair < this.count; pair++) least = min(least, this.degrees[pair]);
    return least;
  }

  /** Takes in a new element. `active` holds those at its position. No lead there may divide another one, or the newcomer's. */
  update(newcomer: i32, active: List<i32>): void {
    const table = this.table;
    this.dropChains(newcomer);
    const partners = this.partners.choose(newcomer, active);
    for (let i = 0; i < partners.length; i++) {
      writeLcm(table.scratch, this.leadOf(partners[i]), this.leadOf(newcomer), table.space.bytes);
      this.firsts.push(partners[i]);
      this.seconds.push(newcomer);
      this.degrees.push(table.space.degree(table.scratch));
      this.masks.push(table.mask(this.leads[partners[i]]) | table.mask(this.leads[newcomer]));
    }
  }

  dropUpTo(degree: i64): void {
    for (let pair = this.count - 1; pair >= 0; pair--) {
      if (this.degrees[pair] <= degree) this.drop(pair);
    }
  }

  private drop(pair: i32): void {
    this.firsts.swapRemove(pair);
    this.seconds.swapRemove(pair);

    this.degrees.swapRemove(pair);
    this.masks.swapRemove(pair);
  }

  @inline
  private leadOf(element: i32): usize {
    return this.table.exponents(this.leads[element]);
  }

  /** Drops each pair that follows from two pairs with the newcomer, both of a smaller lcm. */
  private dropChains(newcomer: i32): void {
    const bytes = this.table.space.bytes;
    const lead = this.leadOf(newcomer);
    const mask = this.table.mask(this.leads[newcomer]);
    const masks = this.masks.data;
    for (let pair = this.count - 1; pair >= 0; pair--) {
      if (mask & ~load<u64>(masks + ((<usize>pair) << 3))) continue;
      const first = this.leadOf(this.firsts[pair]);
      const second = this.leadOf(this.seconds[pair]);
      if (!dividesLcm(lead, first, second, bytes)) continue;
      if (dividesLcm(second, lead, first, bytes) || dividesLcm(first, lead, second, bytes)) continue;
      this.drop(pair);
    }
  }
}
