import { indices, List } from "../support/list";
import { sortByKey, sortRange } from "../support/sort";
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

  /** Packs the order's first criteria into one integer per monomial. Says whether all of them fitted. */
  packCriteria(keys: List<i64>): bool {
    const order = this.table.space.order;
    const values = new List<i64>(keys.length);
    let criterion = 0;
    for (let freeBits = KEY_BITS; criterion < order.criterionCount; criterion++) {
      let least = i64.MAX_VALUE;
      let most = i64.MIN_VALUE;
      for (let i = 0; i < values.length; i++) {
        const value = order.evaluate(criterion, this.table.exponents(this.monomials[i]));
        values[i] = value;
        least = min(least, value);
        most = max(most, value);
      }
      const bits = 64 - clz(most - least);
      if (bits > freeBits) break;
      freeBits -= bits;
      for (let i = 0; i < values.length; i++) keys[i] = (keys[i] << bits) | (values[i] - least);
    }
    values.dispose();
    return criterion === order.criterionCount;
  }
}
