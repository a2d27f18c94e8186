import { List } from "../support/list";
import { ascendingKeys } from "../support/radix-sort";
import { MonomialTable } from "./table";

/** The places in `monomials`, arranged so that the monomials ascend in the term order. Equal ones keep their order. */
export function ascendingPlaces(table: MonomialTable, monomials: List<i32>): List<i32> {
  if (monomials.length < 2) return new List<i32>(monomials.length);
  let largest = 0;
  for (let i = 0; i < monomials.length; i++) {
    largest = max(largest, table.space.largestWord(table.exponents(monomials[i]), false));
  }
  const packing = table.packingFor(largest);
  const keys = new List<u64>();
  for (let i = 0; i < monomials.length; i++) packing.append(table.exponents(monomials[i]), keys);
  const places = ascendingKeys(keys, packing.width, monomials.length);
  keys.dispose();
  return places;
}
