// Small blocks are kept for reuse, since on a small system the allocator would take more time than the arithmetic.

const CLASS_BYTES: usize = 16;
const CLASSES: usize = 256;
const KEPT_PER_CLASS: usize = 32;
/** The word before a block of the allocator holds its size, with two flags in the lowest bits. */
const HEADER_BYTES: usize = 4;

/** For each class of sizes, the first kept block. Each holds the next, and how many there are from itself on. */
const KEPT = memory.data(<i32>(CLASSES * sizeof<usize>()));

export function allocate(bytes: usize): usize {
  if (bytes >= CLASSES * CLASS_BYTES - HEADER_BYTES) return heap.alloc(bytes);
  const first = KEPT + classOf(bytes) * sizeof<usize>();
  const block = load<usize>(first);
  if (!block) return heap.alloc(bytes);
  store<usize>(first, load<usize>(block));
  return block;
}

export function release(block: usize): void {
  const sizeClass = classOf(load<usize>(block - HEADER_BYTES) & ~3);
  const first = KEPT + min(sizeClass, CLASSES - 1) * sizeof<usize>();
  const next = load<usize>(first);
  const count = next ? load<usize>(next, sizeof<usize>()) : 0;
  if (sizeClass >= CLASSES || count === KEPT_PER_CLASS) {
    heap.free(block);
    return;
  }
  store<usize>(block, next);
  store<usize>(block, count + 1, sizeof<usize>());
  store<usize>(first, block);
}

/** With its header, a block is a multiple of the class size. */
function classOf(bytes: usize): usize {
  return (bytes + HEADER_BYTES - 1) / CLASS_BYTES;
}
