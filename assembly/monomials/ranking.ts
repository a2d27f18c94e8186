import { indices, List } from "../support/list";
import { sortByKey, sortRange } from "../support/sort";
import { exponentAt, writeCopy, writeGcd, writeLcm } from "./exponents";
import { MonomialTable } from "./table";

const KEY_BITS: i64 = 63;

/** The places in `monomials`, arranged so that the monomials ascend in the term order. Equal ones keep their order. */
export function ascendingPlaces(table: MonomialTable, monomials: List<i32>): List<i32> {
  const places = indices(monomials.length);
  if (monomials.length < 2) return places;

  const ranking = new Ranking(table, monomials);
  const keys = new List<i64>(monomials.length);
  const keysDecide = ranking.packCriteria(keys);
  sortByKey(places, keys);
  for (let start = 0, end = 1; !keysDecide && start < places.length; start = end++) {
    while (end < places.length && keys[places[end]] === keys[places[start]]) end++;
    sortRange<Ranking>(places, start, end, ranking, isBelow);
  }
  keys.dispose();
  heap.free(changetype<usize>(ranking));
  return places;
}

function isBelow(ranking: Ranking, a: i32, b: i32): bool {
  return ranking.table.compare(ranking.monomials[a], ranking.monomials[b]) < 0;
}

@unmanaged
class Ranking {
  constructor(
    readonly table: MonomialTable,
    readonly monomials: List<i32>,
  ) {}

  /**
   * Packs the order's first criteria into one integer per monomial. Says whether all of them fitted.
   * Criteria are linear, and so is the packed key, once each has the bits for its range over the monomials' bounding box.
   */
  packCriteria(keys: List<i64>): bool {
    const space = this.table.space;
    const order = space.order;
    const least = heap.alloc(2 * space.bytes);
    const most = least + space.bytes;
    this.writeBounds(least, most);

    const weights = new List<i64>(space.width);
    let offset: i64 = 0;
    let criterion = 0;
    for (let freeBits = KEY_BITS; criterion < order.criterionCount; criterion++) {
      const lowest = order.lowestBetween(criterion, least, most);
      const highest = order.lowestBetween(criterion, most, least);
      const bits = 64 - clz(highest - lowest);
      if (bits > freeBits) break;
      freeBits -= bits;
      order.addWeights(criterion, weights, freeBits);
      offset -= lowest << freeBits;
    }

    for (let i = 0; i < keys.length; i++) {
      const exponents = this.table.exponents(this.monomials[i]);
      // The terms may wrap around, but their sum fits.
      let key = offset;
      for (let word = 0; word < space.width; word++) key += weights[word] * <i64>exponentAt(exponents, word);
      keys[i] = key;
    }
    weights.dispose();
    heap.free(least);
    return criterion === order.criterionCount;
  }

  private writeBounds(least: usize, most: usize): void {
    const bytes = this.table.space.bytes;
    writeCopy(least, this.table.exponents(this.monomials[0]), bytes);
    writeCopy(most, least, bytes);
    for (let i = 1; i < this.monomials.length; i++) {
      const exponents = this.table.exponents(this.monomials[i]);
      writeGcd(least, least, exponents, bytes);
      writeLcm(most, most, exponents, bytes);
    }
  }
}
