import { allocate, release } from "./memory";

const SMALL_CAPACITY = 256;
const LONGEST_LOOP: usize = 256;

/** A growable array that its owner frees. Only the checked build tests bounds. */
@final
@unmanaged
export class List<T> {
  [key: number]: T;

  data: usize;
  length: i32;
  private capacity: i32;

  constructor(zeros: i32 = 0) {
    const list = changetype<List<T>>(allocate(offsetof<List<T>>()));
    list.data = 0;
    list.length = zeros;
    list.capacity = zeros;
    if (zeros > 0) {
      const bytes = checkedSize(<u64>zeros * <u64>sizeof<T>());
      list.data = allocate(bytes);
      clear(list.data, bytes);
    }
    // biome-ignore lint/correctness/noConstructorReturn: this is how a class takes its memory from elsewhere
    return list;
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    assert(<u32>index < <u32>this.length);
    return load<T>(this.address(index));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    assert(<u32>index < <u32>this.length);
    store<T>(this.address(index), value);
  }

  @inline
  address(index: i32): usize {
    return this.data + <usize>index * sizeof<T>();
  }

  @inline
  push(value: T): void {
    if (this.length === this.capacity) this.reserve(this.length + 1);
    store<T>(this.address(this.length++), value);
  }

  /** Negative if it is not there. */
  indexOf(value: T): i32 {
    let index = this.length - 1;
    while (index >= 0 && this[index] !== value) index--;
    return index;
  }

  /** Removes in constant time: the last item takes the place. */
  swapRemove(index: i32): void {
    this[index] = this[this.length - 1];
    this.length--;
  }

  @inline
  swap(first: i32, second: i32): void {
    const item = this[first];
    this[first] = this[second];
    this[second] = item;
  }

  insert(index: i32, value: T): void {
    this.push(value);
    memory.copy(this.address(index + 1), this.address(index), (this.length - 1 - index) * sizeof<T>());
    this[index] = value;
  }

  remove(index: i32): void {
    this.length--;
    memory.copy(this.address(index), this.address(index + 1), (this.length - index) * sizeof<T>());
  }

  /** New items are zero. */
  resize(length: i32): void {
    if (length > this.length) {
      if (length > this.capacity) this.reserve(length);
      clear(this.address(this.length), (length - this.length) * sizeof<T>());
    }
    this.length = length;
  }

  assign(other: List<T>): void {
    if (other.length > this.capacity) this.reserve(other.length);
    this.length = other.length;
    for (let i = 0; i < other.length; i++) this[i] = other[i];
  }

  copy(): List<T> {
    const copy = new List<T>(this.length);
    memory.copy(copy.data, this.data, this.length * sizeof<T>());
    return copy;
  }

  dispose(): void {
    if (this.data) release(this.data);
    release(changetype<usize>(this));
  }

  private reserve(needed: i32): void {
    // Small lists grow boldly, since on a small system the allocator takes more time than the arithmetic.
    const spare = this.capacity < SMALL_CAPACITY ? 3 * this.capacity + 12 : this.capacity >> 1;
    this.capacity = max(needed, this.capacity + spare);
    const bytes = checkedSize(<u64>this.capacity * <u64>sizeof<T>());
    if (this.length > SMALL_CAPACITY) {
      this.data = heap.realloc(this.data, bytes);
      return;
    }
    const data = allocate(bytes);
    if (this.data) {
      memory.copy(data, this.data, this.length * sizeof<T>());
      release(this.data);
    }
    this.data = data;
  }
}

/** `memory.fill` is a call into the runtime, which costs more than a short loop. */
function clear(start: usize, bytes: usize): void {
  if (bytes > LONGEST_LOOP) {
    memory.fill(start, 0, bytes);
    return;
  }
  const end = start + bytes;
  let at = start;
  for (; at + 16 <= end; at += 16) v128.store(at, i32x4.splat(0));
  for (; at + 4 <= end; at += 4) store<u32>(at, 0);
  for (; at < end; at++) store<u8>(at, 0);
}

/** A size past 32 bits must fail in the allocator, not wrap around to a small block. */
export function checkedSize(bytes: u64): usize {
  return <usize>min<u64>(bytes, u32.MAX_VALUE);
}

/** The list 0, 1, ..., count - 1. */
export function indices(count: i32): List<i32> {
  const list = new List<i32>(count);
  for (let i = 0; i < count; i++) list[i] = i;
  return list;
}

/** A product past 31 bits must fail in the allocator, not wrap around to a short list. */
export function lengthOfTable(rows: i32, columns: i32): i32 {
  return <i32>min<i64>(<i64>rows * <i64>columns, i32.MAX_VALUE);
}
