import { ABSENT } from "../monomials/table";
import { List } from "../support/list";
import { Grove } from "./grove";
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
  /** From the highest class down. One that has lost its leaves stays. */
  private trees: List<JanetTree> = new List<JanetTree>();
  private grove: Grove;
  private leaves: List<Node | null> = new List<Node | null>();
  private probe: Node;

  constructor(
    readonly reading: Reading,
    private isPairwise: bool,
  ) {
    this.probe = Node.leaf(ABSENT, reading.width);
    this.grove = new Grove(reading, 0);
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

    const tree = this.trees[this.rankOf(major, minor)];
    leaf.tree = tree;
    tree.commonMask &= this.reading.table.mask(monomial);
    const overtaken = tree.insert(leaf);
    if (this.isPairwise) {
      this.blockFromAbove(leaf);
      if (overtaken) this.block(leaf, overtaken);
      if (tree !== this.grove.lowest) this.blockLowerTrees(leaf);
    }
    report(leaf);
  }

  remove(monomial: i32): void {
    const leaf = this.leaves[monomial] as Node;
    leaf.tree.remove(leaf);
    const lossCount = this.losses.length;
    for (
      let rank = this.rankOf(leaf.tree.major, leaf.tree.minor);
      this.isPairwise && rank < this.trees.length;
      rank++
    ) {
      const root = this.trees[rank].root;
      if (root) this.release(monomial, root);
    }
    this.losses.length = lossCount;
    this.leaves[monomial] = null;
    leaf.dispose();
  }

  clear(): void {
    for (let rank = 0; rank < this.trees.length; rank++) {
      const root = this.trees[rank].root;
      if (root) root.dispose();
      heap.free(changetype<usize>(this.trees[rank]));
    }
    this.grove.dispose();
    this.grove = new Grove(this.reading, 0);
    this.trees.length = 0;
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
    report(leaf);
  }

  /** A monomial in whose cone the exponents lie, or ABSENT. Where cones nest, `outermost` asks for the widest. */
  divisor(exponents: usize, outermost: bool): i32 {
    this.reading.describe(this.probe, exponents);
    const mask = this.trees.length > 1 ? this.reading.table.space.mask(exponents) : u64.MAX_VALUE;
    return this.searchGrove(this.grove, exponents, mask, outermost, ABSENT);
  }

  private searchGrove(grove: Grove, exponents: usize, mask: u64, outermost: bool, found: i32): i32 {
    let best = found;
    for (let i = 0; i < grove.parts.length && (outermost || best === ABSENT); i++) {
      if (grove.parts[i].mayCover(exponents)) best = this.searchGrove(grove.parts[i], exponents, mask, outermost, best);
    }
    for (let i = 0; i < grove.trees.length && (outermost || best === ABSENT); i++) {
      const tree = grove.trees[i];
      if (!tree.root || tree.commonMask & ~mask) continue;
      const start = this.isPairwise ? tree.janetCandidate(this.probe, exponents) : tree.root;
      if (start) best = this.search(start, exponents, outermost, best);
    }
    return best;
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
  private rankOf(major: f64, minor: f64): i32 {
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
    this.grove = this.grove.plant(this.trees[low]);
    return low;
  }

  private close(leaf: Node, level: i32): void {
    if (!leaf.isOpen(level)) return;
    leaf.setOpen(level, false);
    this.losses.push(leaf.monomial);
    this.losses.push(this.reading.variables[level]);
  }

  /** Closes the levels of a leaf that its own tree and the higher ones block. */
  private blockFromAbove(leaf: Node): void {
    for (let node = leaf; node.parent; node = node.parent as Node) {
      const above = node.parent as Node;
      const children = above.children as List<Node>;
      if (children[children.length - 1] !== node) this.close(leaf, above.level);
    }
    this.blockFromGrove(this.grove, leaf);
  }

  private blockFromGrove(grove: Grove, leaf: Node): void {
    if (!(grove.highest as JanetTree).outranks(leaf.tree) || !grove.mayBlock(leaf)) return;
    for (let i = grove.parts.length - 1; i >= 0; i--) this.blockFromGrove(grove.parts[i], leaf);
    for (let i = grove.trees.length - 1; i >= 0; i--) {
      const tree = grove.trees[i];
      if (tree.root && tree.outranks(leaf.tree)) this.block(tree.root as Node, leaf);
    }
  }

  /**
   * If a leaf is x times a member, then to all below that member it can block nothing new but x.
   * So below two such members it blocks nothing new at all.
   */
  private blockLowerTrees(leaf: Node): void {
    const reading = this.reading;
    let highest: JanetTree | null = null;
    let second: JanetTree | null = null;
    for (let level = 0; level < reading.width; level++) {
      const parent = reading.table.findQuotient(leaf.monomial, reading.variables[level]);
      if (parent === ABSENT || !this.has(parent)) continue;
      const tree = (this.leaves[parent] as Node).tree;
      if (!highest || tree.outranks(highest)) {
        second = highest;
        highest = tree;
        this.probe.imitateAtOneLevel(leaf, level);
      } else if (!second || tree.outranks(second)) {
        second = tree;
      }
    }
    this.blockGrove(this.grove, leaf, highest, second);
  }

  /** `highest` and `second` are the trees of the two highest such members, as far as there are any. */
  private blockGrove(grove: Grove, leaf: Node, highest: JanetTree | null, second: JanetTree | null): void {
    if (!leaf.tree.outranks(grove.lowest as JanetTree) || (second && second.outranks(grove.highest as JanetTree)))
      return;
    if (!grove.mayBeBlockedBy(leaf)) return;
    const lossCount = this.losses.length;
    for (let i = 0; i < grove.parts.length; i++) this.blockGrove(grove.parts[i], leaf, highest, second);
    for (let i = 0; i < grove.trees.length; i++) {
      const tree = grove.trees[i];
      if (!tree.root || !leaf.tree.outranks(tree) || (second && second.outranks(tree))) continue;
      this.block(highest && highest.outranks(tree) ? this.probe : leaf, tree.root as Node);
    }
    if (this.losses.length > lossCount) grove.tightenOpen();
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
  private release(departed: i32, node: Node): void {
    const children = node.children;
    if (children) {
      for (let i = 0; i < children.length; i++) this.release(departed, children[i]);
      return;
    }
    const level = this.reading.firstExcess(departed, node.monomial);
    if (level === this.reading.width || node.isOpen(level)) return;
    node.setOpen(level, true);
    this.blockFromAbove(node);
    report(node);
  }
}

/** Widens all summaries that must take in a leaf. */
function report(leaf: Node): void {
  leaf.reportUpwards();
  (leaf.tree.grove as Grove).admit(leaf);
}
