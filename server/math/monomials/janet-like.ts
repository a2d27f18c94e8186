// Janet-like division (Gerdt and Blinkov 2005), which jumps the gaps that Janet's fills.

import { groupBy } from "../base/lists.js";
import type { Image } from "../kernel/exports.js";
import type { ConeIndex, Prolongation } from "../kernel/forest.js";
import type { Monomial, MonomialTable } from "../kernel/monomials.js";
import type { Run } from "../kernel/run.js";
import type { Exponents } from "./exponents.js";

/** The members that agree in all variables so far, by their exponent of the next one. */
interface Node {
  /** Ascending. */
  readonly exponents: number[];
  readonly children: (Node | Monomial)[];
}

/** A Janet tree in which an element's cone reaches up to the next exponent on each level. */
export class JanetLikeTree implements ConeIndex {
  private readonly roots = new Map<number, Node | Monomial>();
  private losses: Prolongation[] = [];

  constructor(
    private readonly table: MonomialTable,
    private readonly variables: readonly number[],
  ) {}

  add(monomial: Monomial): void {
    const exponents = this.table.exponents(monomial);
    const insert = (given: Node | Monomial | undefined, level: number): Node | Monomial => {
      if (level === this.variables.length) return monomial;
      const node = (given as Node | undefined) ?? { exponents: [], children: [] };
      const variable = this.variables[level];
      let place = placeIn(node, exponents[variable]);
      if (node.exponents[place] !== exponents[variable]) {
        if (place >= 0) for (const member of leavesOf(node.children[place])) this.losses.push([member, variable]);
        node.exponents.splice(++place, 0, exponents[variable]);
        node.children.splice(place, 0, insert(undefined, level + 1));
      } else {
        insert(node.children[place], level + 1);
      }
      if (place < node.exponents.length - 1) this.losses.push([monomial, variable]);
      return node;
    };
    const position = this.table.position(monomial);
    this.roots.set(position, insert(this.roots.get(position), 0));
  }

  clear(): void {
    this.roots.clear();
    this.losses = [];
  }

  takeLosses(): Prolongation[] {
    return this.losses.splice(0);
  }

  divisor(monomial: Monomial): Monomial | undefined {
    const exponents = this.table.exponents(monomial);
    let node = this.roots.get(this.table.position(monomial));
    for (const variable of this.variables) {
      if (typeof node !== "object") break;
      node = node.children[placeIn(node, exponents[variable])];
    }
    return node as Monomial | undefined;
  }

  prolongationDivisor(member: Monomial, variable: number): Monomial | undefined {
    const { table } = this;
    return this.divisor(table.product(member, table.variablePower(variable, this.blocked(member)[variable])));
  }

  blocked(member: Monomial): number[] {
    const exponents = this.table.exponents(member);
    const powers = this.variables.map(() => 0);
    let node = this.roots.get(this.table.position(member)) as Node;
    for (const variable of this.variables) {
      const place = placeIn(node, exponents[variable]);
      powers[variable] = (node.exponents[place + 1] ?? exponents[variable]) - exponents[variable];
      node = node.children[place] as Node;
    }
    return powers;
  }

  multiplicative(member: Monomial): number[] {
    return this.blocked(member).flatMap((power, variable) => (power === 0 ? [variable] : []));
  }

  involutiveBasis(run: Run, members: readonly Monomial[], groebner: readonly Image[]): Image[] {
    return run.elementsLeadingWith(this.table, groebner, members);
  }
}

/** That of the largest exponent that is not above the given one, or -1. */
function placeIn({ exponents }: Node, exponent: number): number {
  let [low, high] = [0, exponents.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (exponents[middle] <= exponent) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function leavesOf(node: Node | Monomial): Monomial[] {
  return typeof node === "object" ? node.children.flatMap(leavesOf) : [node];
}

/** The least Janet-like basis that holds some monomials at one position. They come one at a time. */
export function* janetLikeCompletion(given: readonly Exponents[], variables: readonly number[]): Generator<Exponents> {
  if (variables.length === 0 || given.length === 1) {
    yield given[0];
    return;
  }
  const [variable, ...later] = variables;
  const dividesLater = (a: Exponents, b: Exponents): boolean => later.every((v) => a[v] <= b[v]);
  const slices = [...groupBy(given, (exponents) => exponents[variable])].sort(([a], [b]) => a - b);
  let below: Exponents[] = [];
  for (const [exponent, own] of slices) {
    const raised = below
      .filter((lower) => !own.some((mine) => dividesLater(mine, lower)))
      .map((lower) => lower.with(variable, exponent));
    const slice = [...own, ...raised];
    yield* janetLikeCompletion(slice, later);
    below = [...raised, ...own.filter((mine) => !slice.some((other) => other !== mine && dividesLater(other, mine)))];
  }
}
