import { List } from "../support/list";
import { Grove } from "./grove";
import { Node } from "./node";
import { Reading } from "./reading";

/**
 * Monomials stored by their exponent at the first level, then at the second, and so on, with a node only where they part.
 * A level is Janet-multiplicative for a leaf unless its path takes there a branch other than the last.
 */
@unmanaged
export class JanetTree {
  root: Node | null = null;
  /** The innermost that holds it. */
  grove: Grove | null = null;
  /** Bits that the masks of all its monomials have. */
  commonMask: u64 = u64.MAX_VALUE;

  /** `major` and `minor` are the rank class that the tree holds. */
  constructor(
    private reading: Reading,
    readonly major: f64,
    readonly minor: f64,
  ) {}

  @inline
  outranks(other: JanetTree): bool {
    return this.major > other.major || (this.major === other.major && this.minor > other.minor);
  }

  /** Links a new leaf. Returns the subtree, if any, that was the last branch until the leaf came after it. */
  insert(leaf: Node): Node | null {
    const root = this.root;
    if (!root) {
      this.root = leaf;
      return null;
    }
    const reading = this.reading;
    let node = this.nearestLeaf(root, leaf.monomial);
    const neighbour = node.monomial;
    const level = min(reading.firstExcess(leaf.monomial, neighbour), reading.firstExcess(neighbour, leaf.monomial));
    assert(level < reading.width);
    while (node.parent && (node.parent as Node).level >= level) node = node.parent as Node;
    if (node.level > level) node = this.forkAbove(node, level, reading.of(neighbour, level));

    const children = node.children as List<Node>;
    leaf.exponent = reading.of(leaf.monomial, level);
    leaf.parent = node;
    const place = node.search(leaf.exponent);
    children.insert(place, leaf);
    return place === children.length - 1 ? children[place - 1] : null;
  }

  /** Unlinks a leaf, without freeing it. */
  remove(leaf: Node): void {
    const parent = leaf.parent;
    if (!parent) {
      this.root = null;
      return;
    }
    const children = parent.children as List<Node>;
    children.remove(parent.search(leaf.exponent));
    if (children.length > 1) return;
    this.replace(parent, children[0]);
    children.length = 0;
    parent.dispose();
  }

  /** The only leaf that can have the probe in its Janet cone, and so in any smaller one. */
  @inline
  janetCandidate(probe: Node, exponents: usize): Node | null {
    let node = this.root as Node;
    while (node.mayCover(probe)) {
      const children = node.children;
      if (!children) return node;
      node = children[min(node.search(this.reading.at(exponents, node.level)), children.length - 1)];
    }
    return null;
  }

  /** A leaf that agrees with the monomial on as many first levels as any. */
  private nearestLeaf(root: Node, monomial: i32): Node {
    let node = root;
    for (let children = node.children; children; children = node.children) {
      node = children[min(node.search(this.reading.of(monomial, node.level)), children.length - 1)];
    }
    return node;
  }

  private forkAbove(node: Node, level: i32, exponent: i32): Node {
    const fork = Node.fork(node, level);
    this.replace(node, fork);
    node.parent = fork;
    node.exponent = exponent;
    (fork.children as List<Node>).push(node);
    return fork;
  }

  private replace(node: Node, successor: Node): void {
    const parent = node.parent;
    if (parent) (parent.children as List<Node>).set(parent.search(node.exponent), successor);
    else this.root = successor;
    successor.parent = parent;
    successor.exponent = node.exponent;
  }
}
