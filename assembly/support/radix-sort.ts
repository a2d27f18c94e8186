import { indices, List } from "./list";

const INSERTION_LIMIT = 24;
const MOST_DIGIT_BITS = 11;

/** The numbers of `count` keys, so that the keys ascend. A key is `width` words, the highest first. Equal ones keep their order. */
export function ascendingKeys(keys: List<u64>, width: i32, count: i32): List<i32> {
  const items = indices(count);
  const sorter = new RadixSort(keys, width, items);
  sorter.sortFromWord(0, count, 0);
  sorter.dispose();
  return items;
}

/** Splits a range by the highest bits in which its keys differ. */
@unmanaged
class RadixSort {
  /** Beside each item, the word of its key that its range is being sorted by. */
  private words: List<u64>;
  private spareWords: List<u64>;
  private spareItems: List<i32>;

  constructor(
    private keys: List<u64>,
    private width: i32,
    private items: List<i32>,
  ) {
    const spareCount = items.length > INSERTION_LIMIT ? items.length : 0;
    this.words = new List<u64>(items.length);
    this.spareWords = new List<u64>(spareCount);
    this.spareItems = new List<i32>(spareCount);
  }

  sortFromWord(start: i32, end: i32, word: i32): void {
    if (word === this.width) return;
    for (let i = start; i < end; i++) this.words[i] = this.keys[this.items[i] * this.width + word];
    this.sort(start, end, word);
  }

  dispose(): void {
    this.words.dispose();
    this.spareWords.dispose();
    this.spareItems.dispose();
    heap.free(changetype<usize>(this));
  }

  private sort(start: i32, end: i32, word: i32): void {
    if (end - start <= INSERTION_LIMIT) {
      this.sortByInsertion(start, end, word);
      return;
    }
    const words = this.words;
    let differing: u64 = 0;
    for (let i = start + 1; i < end; i++) differing |= words[i] ^ words[start];
    if (differing === 0) {
      this.sortFromWord(start, end, word + 1);
      return;
    }
    const digitBits = min(MOST_DIGIT_BITS, 32 - clz(end - start));
    const ends = this.distribute(start, end, max(0, 64 - <i32>clz(differing) - digitBits), digitBits);
    for (let digit = 0, first = start; first < end; first = ends[digit++]) {
      if (ends[digit] - first > 1) this.sort(first, ends[digit], word);
    }
    ends.dispose();
  }

  /** A counting sort by one digit. Returns where each digit's items end. */
  private distribute(start: i32, end: i32, shift: u64, digitBits: i32): List<i32> {
    const words = this.words;
    const items = this.items;
    const spareWords = this.spareWords;
    const spareItems = this.spareItems;
    const mask = (1 << digitBits) - 1;
    const places = new List<i32>(mask + 1);
    for (let i = start; i < end; i++) places[<i32>(words[i] >> shift) & mask]++;
    for (let digit = 0, place = start; digit <= mask; digit++) {
      const count = places[digit];
      places[digit] = place;
      place += count;
    }
    for (let i = start; i < end; i++) {
      const digit = <i32>(words[i] >> shift) & mask;
      const place = places[digit];
      places[digit] = place + 1;
      spareWords[place] = words[i];
      spareItems[place] = items[i];
    }
    memory.copy(words.address(start), spareWords.address(start), (end - start) << 3);
    memory.copy(items.address(start), spareItems.address(start), (end - start) << 2);
    return places;
  }

  private sortByInsertion(start: i32, end: i32, word: i32): void {
    const words = this.words;
    const items = this.items;
    for (let i = start + 1; i < end; i++) {
      const item = items[i];
      const value = words[i];
      let place = i;
      for (; place > start && value < words[place - 1]; place--) {
        words[place] = words[place - 1];
        items[place] = items[place - 1];
      }
      words[place] = value;
      items[place] = item;
    }
    for (let first = start, last = start + 1; word + 1 < this.width && first < end; first = last++) {
      while (last < end && words[last] === words[first]) last++;
      if (last - first > 1) this.sortFromWord(first, last, word + 1);
    }
  }
}
