import { ABSENT } from "../monomials/table";
import { List } from "../support/list";
import { Node } from "./node";
import { Reading } from "./reading";
import { JanetTree } from "./tree";

/**
 * A set of monomials with their multiplicative variables, as one Janet tree per rank class.
 * A *pairwise* forest keeps those variables itself: monomials rank by class and then by lex, and each one blocks,
 * for every lower one, the first level at which it has the higher exponent. Otherwise they are what the owner sets.
 */
@unmanaged
export class JanetForest {
  /** Pairs of a monomial and a variable that has stopped being multiplicative for it. The owner empties the list. */
  readonly losses: List<i32> = new List<i32>();
  /** From the highest class down. None is empty. */
  private trees: List<JanetTree> = new List<JanetTree>();
  /** For each tree, bits that the masks of all its monomials have. */
  private commonMasks: List<u64> = new List<u64>();
  private leaves: List<Node | null> = new List<Node | null>();
  private probe: Node;

  constructor(
    readonly reading: Reading,
    private isPairwise: bool,
  ) {
    this.probe = Node.leaf(ABSENT, reading.width);
  }

  has(monomial: i32): bool {
    return monomial < this.leaves.length && this.leaves[monomial] !== null;
  }

  /** Adds a monomial that is not in the set to the class (major, minor). */
  add(monomial: i32, major: f64, minor: f64): void {
    assert(!this.has(monomial));
    const leaf = Node.leaf(monomial, this.reading.width);
    this.reading.describe(leaf, this.reading.table.exponents(monomial));
    if (monomial >= this.leaves.length) this.leaves.resize(monomial + 1);
    this.leaves[monomial] = leaf;

    const rank = this.treeFor(major, minor);
    leaf.tree = this.trees[rank];
    this.commonMasks[rank] = this.commonMasks[rank] & this.reading.table.mask(monomial);
    const overtaken = this.trees[rank].insert(leaf);
    if (this.isPairwise) {
      this.blockFromAbove(leaf, rank);
      if (overtaken) this.block(leaf, overtaken);
      if (rank + 1 < this.trees.length) this.blockLowerTrees(leaf, rank);
    }
    leaf.reportUpwards();
  }

  remove(monomial: i32): void {
    const leaf = this.leaves[monomial] as Node;
    let rank = this.rankOf(leaf);
    this.trees[rank].remove(leaf);
    if (!this.trees[rank].root) {
      heap.free(changetype<usize>(this.trees[rank]));
      this.trees.remove(rank);
      this.commonMasks.remove(rank);
    }
    const lossCount = this.losses.length;
    for (; this.isPairwise && rank < this.trees.length; rank++)
      this.release(monomial, this.trees[rank].root as Node, rank);
    this.losses.length = lossCount;
    this.leaves[monomial] = null;
    leaf.dispose();
  }

  clear(): void {
    for (let rank = 0; rank < this.trees.length; rank++) {
      (this.trees[rank].root as Node).dispose();
      heap.free(changetype<usize>(this.trees[rank]));
    }
    this.trees.length = 0;
    this.commonMasks.length = 0;
    this.leaves.length = 0;
    this.losses.length = 0;
  }

  /** Writes one word per variable: 1 if it is multiplicative for the monomial, else 0. */
  writeMultiplicative(monomial: i32, flags: usize): void {
    const leaf = this.leaves[monomial] as Node;
    for (let level = 0; level < this.reading.width; level++) {
      store<i32>(flags + ((<usize>this.reading.variables[level]) << 2), leaf.isOpen(level));
    }
  }

  /** For a forest that is not pairwise: the inverse of `writeMultiplicative`. */
  setMultiplicative(monomial: i32, flags: usize): void {
    const leaf = this.leaves[monomial] as Node;
    for (let level = 0; level < this.reading.width; level++) {
      if (this.reading.at(flags, level)) leaf.setOpen(level, true);
      else this.close(leaf, level);
    }
    leaf.reportUpwards();
  }

  /** A monomial in whose cone the exponents lie, or ABSENT. Where cones nest, `outermost` asks for the widest. */
  divisor(exponents: usize, outermost: bool): i32 {
    this.reading.describe(this.probe, exponents);
    const mask = this.trees.length > 1 ? this.reading.table.space.mask(exponents) : u64.MAX_VALUE;
    let found = ABSENT;
    for (let rank = 0; rank < this.trees.length && (outermost || found === ABSENT); rank++) {
      if (this.commonMasks[rank] & ~mask) continue;
      const tree = this.trees[rank];
      const start = this.isPairwise ? tree.janetCandidate(this.probe, exponents) : tree.root;
      if (start) found = this.search(start, exponents, outermost, found);
    }
    return found;
  }

  /** Improves on `found` among the leaves below a node. */
  private search(node: Node, exponents: usize, outermost: bool, found: i32): i32 {
    if (!node.mayCover(this.probe)) return found;
    const children = node.children;
    if (!children) {
      if (!this.reading.isInCone(exponents, node)) return found;
      const dividesFound = found === ABSENT || this.reading.firstExcess(node.monomial, found) === this.reading.width;
      return dividesFound ? node.monomial : found;
    }
    const exponent = this.reading.at(exponents, node.level);
    let best = found;
    for (let i = 0; i < children.length && children[i].exponent <= exponent && (outermost || best === ABSENT); i++) {
      best = this.search(children[i], exponents, outermost, best);
    }
    return best;
  }

  /** The place of a class's tree, which is made if there is none. */
  private treeFor(major: f64, minor: f64): i32 {
    let low = 0;
    let high = this.trees.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const tree = this.trees[middle];
      if (tree.major === major && tree.minor === minor) return middle;
      if (tree.major > major || (tree.major === major && tree.minor > minor)) low = middle + 1;
      else high = middle;
    }
    this.trees.insert(low, new JanetTree(this.reading, major, minor));
    this.commonMasks.insert(low, u64.MAX_VALUE);
    return low;
  }

  private rankOf(leaf: Node): i32 {
    return this.treeFor(leaf.tree.major, leaf.tree.minor);
  }

  private close(leaf: Node, level: i32): void {
    if (!leaf.isOpen(level)) return;
    leaf.setOpen(level, false);
    this.losses.push(leaf.monomial);
    this.losses.push(this.reading.variables[level]);
  }

  /** Closes the levels of a leaf that its own tree and the higher ones block. */
  private blockFromAbove(leaf: Node, rank: i32): void {
    for (let node = leaf; node.parent; node = node.parent as Node) {
      const above = node.parent as Node;
      const children = above.children as List<Node>;
      if (children[children.length - 1] !== node) this.close(leaf, above.level);
    }
    for (let higher = rank - 1; higher >= 0; higher--) this.block(this.trees[higher].root as Node, leaf);
  }

  /**
   * If a leaf is x times a member, then to all below that member it can block nothing new but x.
   * So below two such members it blocks nothing new at all.
   */
  private blockLowerTrees(leaf: Node, rank: i32): void {
    const reading = this.reading;
    let highest = this.trees.length;
    let second = this.trees.length;
    for (let level = 0; level < reading.width; level++) {
      const parent = reading.table.findQuotient(leaf.monomial, reading.variables[level]);
      if (parent === ABSENT || !this.has(parent)) continue;
      const parentRank = this.rankOf(this.leaves[parent] as Node);
      second = min(second, max(highest, parentRank));
      if (parentRank >= highest) continue;
      highest = parentRank;
      this.probe.imitateAtOneLevel(leaf, level);
    }
    for (let lower = rank + 1; lower < this.trees.length && lower <= second; lower++) {
      this.block(lower > highest ? this.probe : leaf, this.trees[lower].root as Node);
    }
  }

  /** Lets the leaves below `high` block those below `low`. One of the two is a leaf. */
  private block(high: Node, low: Node): void {
    if (!high.mayBlock(low)) return;
    const blockers = high.children;
    const blocked = low.children;
    if (blockers) {
      const exponent = this.reading.of(low.monomial, high.level);
      // Past the first branch with a higher exponent, all block the same level.
      for (let i = 0; i < blockers.length && (i === 0 || blockers[i - 1].exponent <= exponent); i++) {
        this.block(blockers[i], low);
      }
    } else if (blocked) {
      for (let i = 0; i < blocked.length; i++) this.block(high, blocked[i]);
      low.tightenOpen();
    } else {
      const level = this.reading.firstExcess(high.monomial, low.monomial);
      if (level < this.reading.width) this.close(low, level);
    }
  }

  /** Works out anew the levels of each leaf below `node` that a monomial which has left may have blocked. */
  private release(departed: i32, node: Node, rank: i32): void {
    const children = node.children;
    if (children) {
      for (let i = 0; i < children.length; i++) this.release(departed, children[i], rank);
      return;
    }
    const level = this.reading.firstExcess(departed, node.monomial);
    if (level === this.reading.width || node.isOpen(level)) return;
    node.setOpen(level, true);
    this.blockFromAbove(node, rank);
    node.reportUpwards();
  }
}
