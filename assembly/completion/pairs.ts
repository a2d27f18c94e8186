import { coprime, divides, dividesLcm } from "../monomials/exponents";
import { MonomialTable } from "../monomials/table";
import { List } from "../support/list";

export const NO_DEGREE: i64 = i64.MAX_VALUE;

/** The critical pairs still to be reduced, thinned by the criteria of Gebauer and Möller. Elements are known by number. */
@unmanaged
export class CriticalPairs {
  readonly firsts: List<i32> = new List<i32>();
  readonly seconds: List<i32> = new List<i32>();
  readonly lcms: List<i32> = new List<i32>();
  readonly degrees: List<i64> = new List<i64>();
  private masks: List<u64> = new List<u64>();
  private partners: List<i32> = new List<i32>();
  private partnerMasks: List<u64> = new List<u64>();

  /** `leads` is the owner's growing list of each element's leading monomial. */
  constructor(
    private table: MonomialTable,
    private leads: List<i32>,
  ) {}

  get count(): i32 {
    return this.lcms.length;
  }

  leastDegree(): i64 {
    let least = NO_DEGREE;
    for (let pair = 0; pair < this.count; pair++) least = min(least, this.degrees[pair]);
    return least;
  }

  /** Takes in a new element. No lead in `active` may divide another one, or the newcomer's. */
  update(newcomer: i32, active: List<i32>): void {
    this.dropChains(newcomer);
    this.choosePartners(newcomer, active);
    for (let i = 0; i < this.partners.length; i++) {
      const lcm = this.table.lcm(this.leads[this.partners[i]], this.leads[newcomer]);
      this.firsts.push(this.partners[i]);
      this.seconds.push(newcomer);
      this.lcms.push(lcm);
      this.degrees.push(this.table.degree(lcm));
      this.masks.push(this.table.mask(lcm));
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
    this.lcms.swapRemove(pair);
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
      const lcm = this.table.exponents(this.lcms[pair]);
      if (!divides(lead, lcm, bytes)) continue;
      if (dividesLcm(lcm, lead, this.leadOf(this.firsts[pair]), bytes)) continue;
      if (dividesLcm(lcm, lead, this.leadOf(this.seconds[pair]), bytes)) continue;
      this.drop(pair);
    }
  }

  /**
   * Keeps one partner for each minimal lcm with the newcomer. A coprime partner needs no pair, and it cannot
   * rule out another one either, since its lead would have to divide that one's.
   */
  private choosePartners(newcomer: i32, active: List<i32>): void {
    const bytes = this.table.space.bytes;
    const lead = this.leadOf(newcomer);
    const mask = this.table.mask(this.leads[newcomer]);
    const partners = this.partners;
    const partnerMasks = this.partnerMasks;
    partners.length = 0;
    partnerMasks.length = 0;
    for (let i = 0; i < active.length; i++) {
      const candidate = this.leadOf(active[i]);
      if (!this.table.space.samePosition(lead, candidate)) continue;
      const lcmMask = mask | this.table.mask(this.leads[active[i]]);
      if (this.somePartnerDivides(lead, candidate, lcmMask) || coprime(lead, candidate, bytes)) continue;
      for (let k = partners.length - 1; k >= 0; k--) {
        if (lcmMask & ~partnerMasks[k] || !dividesLcm(candidate, lead, this.leadOf(partners[k]), bytes)) continue;
        partners.swapRemove(k);
        partnerMasks.swapRemove(k);
      }
      partners.push(active[i]);
      partnerMasks.push(lcmMask);
    }
  }

  @inline
  private somePartnerDivides(a: usize, b: usize, lcmMask: u64): bool {
    for (let k = 0; k < this.partners.length; k++) {
      if (this.partnerMasks[k] & ~lcmMask) continue;
      if (dividesLcm(this.leadOf(this.partners[k]), a, b, this.table.space.bytes)) return true;
    }
    return false;
  }
}
