import { List } from "../support/list";
import { JanetTree } from "./tree";

const SUMMARY_OFFSET: usize = 32;
const CHUNK_BYTES: usize = 48;
/** A summary holds exponents as bytes, and this one stands for itself and all above it. */
const SATURATED: u8 = 255;

/**
 * A node of a Janet tree. Levels are the variables in the order in which the division reads them.
 * A summary follows the node, in chunks of 16 levels: bounds on the exponents below it, and the levels that are
 * *open*, that is multiplicative, somewhere below it. It may claim too much, but a leaf's open levels are exact.
 */
@unmanaged
export class Node {
  parent: Node | null;
  /** At least two, ascending by `exponent`. A leaf has none. */
  children: List<Node> | null;
  /** The first level at which the leaves below differ. */
  level: i32;
  /** The exponent that all leaves below have at the parent's level. */
  exponent: i32;
  /** A leaf's own. */
  monomial: i32;
  tree!: JanetTree;
  chunks: i32;

  /** A leaf with all levels open, and all exponents zero. */
  static leaf(monomial: i32, width: i32): Node {
    const leaf = Node.allocate((width + 15) >> 4);
    leaf.level = width;
    leaf.monomial = monomial;
    leaf.openAll();
    return leaf;
  }

  /** A node above `child`, which the caller must link. */
  static fork(child: Node, level: i32): Node {
    const fork = Node.allocate(child.chunks);
    fork.level = level;
    fork.children = new List<Node>();
    memory.copy(fork.summary(0), child.summary(0), <usize>child.chunks * CHUNK_BYTES);
    return fork;
  }

  private static allocate(chunks: i32): Node {
    const bytes = SUMMARY_OFFSET + <usize>chunks * CHUNK_BYTES;
    const address = heap.alloc(bytes);
    memory.fill(address, 0, bytes);
    const node = changetype<Node>(address);
    node.chunks = chunks;
    return node;
  }

  setExponent(level: i32, exponent: i32): void {
    const byte = <u8>min<i32>(exponent, SATURATED);
    store<u8>(this.levelAddress(level), byte);
    store<u8>(this.levelAddress(level), byte, 16);
  }

  @inline
  isOpen(level: i32): bool {
    return load<u8>(this.levelAddress(level), 32) !== 0;
  }

  @inline
  setOpen(level: i32, isOpen: bool): void {
    store<u8>(this.levelAddress(level), isOpen ? 0xff : 0, 32);
  }

  /** Becomes a copy of a leaf for which `mayBlock` looks at one level only. */
  imitateAtOneLevel(leaf: Node, level: i32): void {
    this.monomial = leaf.monomial;
    for (let chunk = 0; chunk < this.chunks; chunk++) {
      v128.store(this.summary(chunk), leaf.least(chunk));
      v128.store(this.summary(chunk), i8x16.splat(0), 16);
    }
    store<u8>(this.levelAddress(level), load<u8>(leaf.levelAddress(level)), 16);
  }

  openAll(): void {
    for (let chunk = 0; chunk < this.chunks; chunk++) v128.store(this.summary(chunk), i8x16.splat(-1), 32);
  }

  /** Widens the summaries of all ancestors to take in this node's. */
  reportUpwards(): void {
    for (let above: Node = this; above.parent; ) {
      above = above.parent as Node;
      for (let chunk = 0; chunk < this.chunks; chunk++) {
        const summary = above.summary(chunk);
        v128.store(summary, i8x16.min_u(above.least(chunk), this.least(chunk)));
        v128.store(summary, i8x16.max_u(above.most(chunk), this.most(chunk)), 16);
        v128.store(summary, v128.or(above.open(chunk), this.open(chunk)), 32);
      }
    }
  }

  /** Forgets the open levels that no child has any more. */
  tightenOpen(): void {
    const children = this.children as List<Node>;
    for (let chunk = 0; chunk < this.chunks; chunk++) {
      let open = i8x16.splat(0);
      for (let i = 0; i < children.length; i++) open = v128.or(open, children[i].open(chunk));
      v128.store(this.summary(chunk), open, 32);
    }
  }

  /** False only if no leaf below has `probe` in its cone. */
  @inline
  mayCover(probe: Node): bool {
    for (let chunk = 0; chunk < this.chunks; chunk++) {
      const exponents = probe.least(chunk);
      const tooHigh = i8x16.gt_u(this.least(chunk), exponents);
      const outOfReach = v128.andnot(i8x16.lt_u(this.most(chunk), exponents), this.open(chunk));
      if (v128.any_true(v128.or(tooHigh, outOfReach))) return false;
    }
    return true;
  }

  /** False only if no leaf below first exceeds a leaf below `low` at a level that is open there. */
  @inline
  mayBlock(low: Node): bool {
    for (let chunk = 0; chunk < this.chunks; chunk++) {
      const most = this.most(chunk);
      const mayExceed = v128.or(i8x16.gt_u(most, low.least(chunk)), i8x16.eq(most, i8x16.splat(SATURATED)));
      const candidates = i8x16.bitmask(v128.and(mayExceed, low.open(chunk)));
      const alwaysExceeds = i8x16.bitmask(i8x16.gt_u(this.least(chunk), low.most(chunk)));
      if (alwaysExceeds) return (candidates & (alwaysExceeds ^ (alwaysExceeds - 1))) !== 0;
      if (candidates) return true;
    }
    return false;
  }

  /** The first child with at least this exponent, or the number of children. */
  search(exponent: i32): i32 {
    const children = this.children as List<Node>;
    let low = 0;
    let high = children.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (children[middle].exponent < exponent) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Frees the node and all below it. */
  dispose(): void {
    const children = this.children;
    if (children) {
      for (let i = 0; i < children.length; i++) children[i].dispose();
      children.dispose();
    }
    heap.free(changetype<usize>(this));
  }

  @inline
  private summary(chunk: i32): usize {
    return changetype<usize>(this) + SUMMARY_OFFSET + <usize>chunk * CHUNK_BYTES;
  }

  @inline
  private levelAddress(level: i32): usize {
    return this.summary(level >> 4) + <usize>(level & 15);
  }

  @inline
  private least(chunk: i32): v128 {
    return v128.load(this.summary(chunk));
  }

  @inline
  private most(chunk: i32): v128 {
    return v128.load(this.summary(chunk), 16);
  }

  @inline
  private open(chunk: i32): v128 {
    return v128.load(this.summary(chunk), 32);
  }
}
