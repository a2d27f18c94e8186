import { List } from "./list";

const INSERTION_LIMIT = 12;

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
