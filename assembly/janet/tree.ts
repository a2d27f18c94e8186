import { exponentAt } from "../monomials/exponents";
import { ABSENT } from "../monomials/table";

const BRANCH_BYTES: usize = 8;

/** The branches on one variable, ascending by exponent. They follow the header, each an exponent and a child. */
@unmanaged
class Node {
  count: i32;

  static create(): Node {
    const node = changetype<Node>(heap.alloc(offsetof<Node>() + BRANCH_BYTES));
    node.count = 0;
    return node;
  }

  @inline
  exponent(branch: i32): i32 {
    return load<i32>(this.branchAddress(branch));
  }

  /** Where the child is stored: a node, or past the last variable an element. */
  @inline
  link(branch: i32): usize {
    return this.branchAddress(branch) + 4;
  }

  /** The first branch with at least this exponent, or `count`. */
  search(exponent: i32): i32 {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.exponent(middle) < exponent) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Adds a branch with no child yet. The node may move. */
  withBranch(branch: i32, exponent: i32): Node {
    let node: Node = this;
    const isFull = popcnt(this.count) === 1;
    if (isFull) {
      const bytes = offsetof<Node>() + 2 * <usize>this.count * BRANCH_BYTES;
      node = changetype<Node>(heap.realloc(changetype<usize>(this), bytes));
    }
    memory.copy(
      node.branchAddress(branch + 1),
      node.branchAddress(branch),
      <usize>(node.count - branch) * BRANCH_BYTES,
    );
    store<i32>(node.branchAddress(branch), exponent);
    store<usize>(node.link(branch), 0);
    node.count++;
    return node;
  }

  @inline
  private branchAddress(branch: i32): usize {
    return changetype<usize>(this) + offsetof<Node>() + <usize>branch * BRANCH_BYTES;
  }
}

/**
 * Monomials stored by their exponent of the first variable, then of the second, and so on.
 * A variable is Janet-multiplicative for a monomial exactly when its path takes a node's last branch.
 */
@unmanaged
export class JanetTree {
  private rootLink: usize = heap.alloc(sizeof<usize>());
  private isEmpty: bool = true;

  constructor(private width: i32) {
    store<usize>(this.rootLink, 0);
  }

  insert(exponents: usize, element: i32): void {
    let link = this.rootLink;
    for (let variable = 0; variable < this.width; variable++) {
      const exponent = exponentAt(exponents, variable);
      let node = load<usize>(link) ? load<Node>(link) : Node.create();
      const branch = node.search(exponent);
      if (branch === node.count || node.exponent(branch) !== exponent) node = node.withBranch(branch, exponent);
      store<Node>(link, node);
      link = node.link(branch);
    }
    store<i32>(link, element);
    this.isEmpty = false;
  }

  /** The element in whose Janet cone the monomial lies, or ABSENT. */
  divisor(exponents: usize): i32 {
    if (this.isEmpty) return ABSENT;
    let link = this.rootLink;
    for (let variable = 0; variable < this.width; variable++) {
      const node = load<Node>(link);
      const exponent = exponentAt(exponents, variable);
      let branch = node.count - 1;
      if (exponent < node.exponent(branch)) {
        branch = node.search(exponent);
        if (node.exponent(branch) !== exponent) return ABSENT;
      }
      link = node.link(branch);
    }
    return load<i32>(link);
  }

  /** Writes one word per variable for a monomial of the tree: 1 if the variable is multiplicative, else 0. */
  writeMultiplicative(exponents: usize, flags: usize): void {
    let link = this.rootLink;
    for (let variable = 0; variable < this.width; variable++) {
      const node = load<Node>(link);
      const branch = node.search(exponentAt(exponents, variable));
      store<i32>(flags + ((<usize>variable) << 2), branch === node.count - 1);
      link = node.link(branch);
    }
  }
}
