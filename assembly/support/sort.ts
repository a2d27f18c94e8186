import { List } from "./list";

const INSERTION_LIMIT = 12;
const RADIX_LIMIT = 100;

/** Whether item `a` must come before item `b`. */
type Precedes<C> = (context: C, a: i32, b: i32) => bool;

/** A stable merge sort of the items from `start` to before `end`. The context stands in for a closure. */
export function sortRange<C>(items: List<i32>, start: i32, end: i32, context: C, precedes: Precedes<C>): void {
  if (end - start <= INSERTION_LIMIT) {
    for (let i = start + 1; i < end; i++) {
      const item = items[i];
      let place = i;
      for (; place > start && precedes(context, item, items[place - 1]); place--) items[place] = items[place - 1];
      items[place] = item;
    }
    return;
  }
  const middle = start + ((end - start) >> 1);
  sortRange<C>(items, start, middle, context, precedes);
  sortRange<C>(items, middle, end, context, precedes);
  if (!precedes(context, items[middle], items[middle - 1])) return;

  const left = new List<i32>(middle - start);
  memory.copy(left.data, items.address(start), left.length * sizeof<i32>());
  for (let taken = 0, right = middle, place = start; taken < left.length; place++) {
    const rightFirst = right < end && precedes(context, items[right], left[taken]);
    items[place] = rightFirst ? items[right++] : left[taken++];
  }
  left.dispose();
}

/** Sorts indices into `keys` by ascending key, stably. No key may be negative. */
export function sortByKey(items: List<i32>, keys: List<i64>): void {
  if (items.length < RADIX_LIMIT) {
    sortRange<List<i64>>(items, 0, items.length, keys, hasSmallerKey);
    return;
  }
  let differingBits: i64 = 0;
  for (let i = 0; i < items.length; i++) differingBits |= keys[items[i]] ^ keys[items[0]];
  for (let byte = 0; differingBits !== 0; byte++, differingBits >>= 8) {
    if (differingBits & 255) sortByByte(items, keys.data + byte);
  }
}

function hasSmallerKey(keys: List<i64>, a: i32, b: i32): bool {
  return keys[a] < keys[b];
}

/** A counting sort. The byte of item i stands 8 * i places after `bytes`. */
function sortByByte(items: List<i32>, bytes: usize): void {
  const starts = new List<i32>(257);
  const unsorted = items.copy();
  for (let i = 0; i < unsorted.length; i++) starts[<i32>load<u8>(bytes + (unsorted[i] << 3)) + 1]++;
  for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
  for (let i = 0; i < unsorted.length; i++) {
    const byte = <i32>load<u8>(bytes + (unsorted[i] << 3));
    items[starts[byte]] = unsorted[i];
    starts[byte]++;
  }
  starts.dispose();
  unsorted.dispose();
}
