const SMALL_CAPACITY = 256;

/** A growable array that its owner frees. Only the checked build tests bounds. */
@unmanaged
export class List<T> {
  [key: number]: T;

  data: usize = 0;
  length: i32 = 0;
  private capacity: i32 = 0;

  constructor(zeros: i32 = 0) {
    this.resize(zeros);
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
      memory.fill(this.address(this.length), 0, (length - this.length) * sizeof<T>());
    }
    this.length = length;
  }

  copy(): List<T> {
    const copy = new List<T>(this.length);
    memory.copy(copy.data, this.data, this.length * sizeof<T>());
    return copy;
  }

  dispose(): void {
    if (this.data) heap.free(this.data);
    heap.free(changetype<usize>(this));
  }

  private reserve(needed: i32): void {
    // Small lists grow boldly, since on a small system the allocator takes more time than the arithmetic.
    const spare = this.capacity < SMALL_CAPACITY ? 3 * this.capacity + 12 : this.capacity >> 1;
    this.capacity = max(needed, this.capacity + spare);
    const bytes = checkedSize(<u64>this.capacity * <u64>sizeof<T>());
    this.data = this.data ? heap.realloc(this.data, bytes) : heap.alloc(bytes);
  }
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
