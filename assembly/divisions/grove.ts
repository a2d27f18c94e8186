import { List } from "../support/list";
import { Node } from "./node";
import { Reading } from "./reading";
import { JanetTree } from "./tree";

const MOST_MEMBERS = 16;

/**
 * Some trees of a forest, or some smaller groves, in the order of their arrival. Huge exponents give a forest thousands of
 * trees, and the bounds here let a search pass over most. They may claim too much, but do not saturate as a node's do.
 */
@unmanaged
export class Grove {
  readonly trees: List<JanetTree> = new List<JanetTree>();
  readonly parts: List<Grove> = new List<Grove>();
  parent: Grove | null = null;
  /** The trees with the highest and the lowest class. */
  highest: JanetTree | null = null;
  lowest: JanetTree | null = null;
  private least: List<i32>;
  private most: List<i32>;
  private open: List<bool>;

  /** Only a grove of height 0 holds trees. */
  constructor(
    private reading: Reading,
    private height: i32,
  ) {
    this.least = new List<i32>(reading.width);
    this.most = new List<i32>(reading.width);
    this.open = new List<bool>(reading.width);
    for (let level = 0; level < reading.width; level++) this.least[level] = i32.MAX_VALUE;
  }

  /** Adds a tree to the outermost grove, and returns the one that is then outermost. */
  plant(tree: JanetTree): Grove {
    if (this.tryToPlant(tree)) return this;
    const outer = new Grove(this.reading, this.height + 1);
    outer.adopt(this);
    outer.least.assign(this.least);
    outer.most.assign(this.most);
    outer.open.assign(this.open);
    outer.highest = this.highest;
    outer.lowest = this.lowest;
    return outer.plant(tree);
  }

  /** Widens the bounds here and further out, to take in a leaf. */
  admit(leaf: Node): void {
    const exponents = this.reading.table.exponents(leaf.monomial);
    for (let level = 0; level < this.reading.width; level++) {
      const exponent = this.reading.at(exponents, level);
      this.least[level] = min(this.least[level], exponent);
      this.most[level] = max(this.most[level], exponent);
      if (leaf.isOpen(level)) this.open[level] = true;
    }
    if (this.parent) (this.parent as Grove).admit(leaf);
  }

  /** Forgets the open levels that no member has any more. */
  tightenOpen(): void {
    for (let level = 0; level < this.reading.width; level++) {
      if (this.open[level]) this.open[level] = this.hasOpenMember(level);
    }
  }

  /** False only if no leaf here has the exponents in its cone. */
  mayCover(exponents: usize): bool {
    for (let level = 0; level < this.reading.width; level++) {
      const exponent = this.reading.at(exponents, level);
      if (this.least[level] > exponent || (this.most[level] < exponent && !this.open[level])) return false;
    }
    return true;
  }

  /** False only if no leaf here first exceeds the given one at a level that is open there. */
  mayBlock(leaf: Node): bool {
    for (let level = 0; level < this.reading.width; level++) {
      const exponent = this.reading.of(leaf.monomial, level);
      if (this.most[level] > exponent && leaf.isOpen(level)) return true;
      if (this.least[level] > exponent) return false;
    }
    return false;
  }

  /** The same the other way round. */
  mayBeBlockedBy(leaf: Node): bool {
    for (let level = 0; level < this.reading.width; level++) {
      const exponent = this.reading.of(leaf.monomial, level);
      if (exponent > this.least[level] && this.open[level]) return true;
      if (exponent > this.most[level]) return false;
    }
    return false;
  }

  /** Frees the smaller groves too, but not the trees. */
  dispose(): void {
    for (let i = 0; i < this.parts.length; i++) this.parts[i].dispose();
    this.trees.dispose();
    this.parts.dispose();
    this.least.dispose();
    this.most.dispose();
    this.open.dispose();
    heap.free(changetype<usize>(this));
  }

  private tryToPlant(tree: JanetTree): bool {
    if (this.height === 0) {
      if (this.trees.length === MOST_MEMBERS) return false;
      this.trees.push(tree);
      tree.grove = this;
    } else if (this.parts.length === 0 || !this.parts[this.parts.length - 1].tryToPlant(tree)) {
      if (this.parts.length === MOST_MEMBERS) return false;
      this.adopt(new Grove(this.reading, this.height - 1));
      this.parts[this.parts.length - 1].tryToPlant(tree);
    }
    if (!this.highest || tree.outranks(this.highest as JanetTree)) this.highest = tree;
    if (!this.lowest || (this.lowest as JanetTree).outranks(tree)) this.lowest = tree;
    return true;
  }

  private adopt(part: Grove): void {
    this.parts.push(part);
    part.parent = this;
  }

  private hasOpenMember(level: i32): bool {
    for (let i = 0; i < this.trees.length; i++) {
      const root = this.trees[i].root;
      if (root && root.isOpen(level)) return true;
    }
    for (let i = 0; i < this.parts.length; i++) {
      if (this.parts[i].open[level]) return true;
    }
    return false;
  }
}
