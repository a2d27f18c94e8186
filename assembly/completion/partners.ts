import { coprime, dividesLcm } from "../monomials/exponents";
import { MonomialTable } from "../monomials/table";
import { List } from "../support/list";

/** Chooses the elements that a new one needs a critical pair with: one for each minimal lcm. */
@unmanaged
export class Partners {
  private chosen: List<i32> = new List<i32>();
  /** For each chosen one, the bits of its mask that the newcomer's lacks. */
  private excesses: List<u64> = new List<u64>();
  private masks: List<u64> = new List<u64>();
  /** Bits of the mask that only multiples of some chosen lcm have. */
  private decisive: u64 = 0;

  /** `leads` is the owner's growing list of each element's leading monomial. */
  constructor(
    private table: MonomialTable,
    private leads: List<i32>,
    private commutes: bool,
  ) {}

  /**
   * The list holds until the next call. Where variables commute, a coprime partner needs no pair. It cannot rule out
   * another one either, since its lead would have to divide that one's.
   */
  choose(newcomer: i32, active: List<i32>): List<i32> {
    const table = this.table;
    const masks = this.masks;
    while (masks.length < this.leads.length) masks.push(table.mask(this.leads[masks.length]));
    const lead = this.leadOf(newcomer);
    const missing = ~masks[newcomer];
    this.chosen.length = 0;
    this.excesses.length = 0;
    this.decisive = 0;
    for (let i = 0; i < active.length; i++) {
      const excess = masks[active[i]] & missing;

      if (excess & this.decisive) continue;
      const candidate = this.leadOf(active[i]);
      if (this.isRuledOut(lead, candidate, excess)) continue;
      if (!this.commutes || !coprime(lead, candidate, table.space.bytes)) this.add(lead, active[i], excess);
    }
    return this.chosen;
  }

  @inline
  private leadOf(element: i32): usize {
    return this.table.exponents(this.leads[element]);
  }

  /** One that rules out a candidate moves towards the front, since it will rule out more. */
  @inline
  private isRuledOut(lead: usize, candidate: usize, excess: u64): bool {
    const excesses = this.excesses;
    for (let k = 0; k < excesses.length; k++) {
      if (excesses[k] & ~excess) continue;
      if (!dividesLcm(this.leadOf(this.chosen[k]), lead, candidate, this.table.space.bytes)) continue;
      this.chosen.swap(k, k >> 1);
      excesses.swap(k, k >> 1);
      return true;
    }
    return false;
  }

  private add(lead: usize, element: i32, excess: u64): void {
    const space = this.table.space;
    const candidate = this.leadOf(element);
    for (let k = this.chosen.length - 1; k >= 0; k--) {
      if (excess & ~this.excesses[k] || !dividesLcm(candidate, lead, this.leadOf(this.chosen[k]), space.bytes))
        continue;
      this.chosen.swapRemove(k);
      this.excesses.swapRemove(k);
    }
    this.chosen.push(element);
    this.excesses.push(excess);
    this.decisive |= space.decisiveBit(lead, candidate);
  }
}
