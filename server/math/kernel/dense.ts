import { largest } from "../base/lists.js";
import type { List } from "./exports.js";
import type { Kernel } from "./kernel.js";

type Words = readonly number[];

/** The kernel's arithmetic on dense polynomials modulo one prime. Arguments and results end in no zero. */
export class DenseArithmetic {
  constructor(
    private readonly kernel: Kernel,
    private readonly prime: number,
  ) {}

  product(a: Words, b: Words): number[] {
    return this.onBoth(a, b, (left, right) => this.kernel.exports.denseProduct(left, right, this.prime));
  }

  /** The remainder, padded to the divisor's degree, and then the quotient. */
  divide(dividend: Words, divisor: Words): number[] {
    const { kernel } = this;
    const rest = kernel.newList(dividend);
    kernel.withList(divisor, (list) => kernel.exports.denseDivide(rest, list, this.prime));
    return kernel.takeList(rest);
  }

  productModulo(a: Words, b: Words, modulus: Words): number[] {
    const { kernel, prime } = this;
    return this.onBoth(a, b, (left, right) => {
      const product = kernel.exports.denseProduct(left, right, prime);
      kernel.withList(modulus, (list) => kernel.exports.denseReduce(product, list, prime));
      return product;
    });
  }

  gcd(a: Words, b: Words): number[] {
    return this.onBoth(a, b, (left, right) => this.kernel.exports.denseGcd(left, right, this.prime));
  }

  /** See `denseFraction` in the kernel. */
  fraction(
    residue: Words,
    modulus: Words,
    { stopBelow = 0, gap = modulus.length + 1 }: { stopBelow?: number; gap?: number },
  ): { numerator: number[]; denominator: number[] } | undefined {
    const { kernel } = this;
    const rest = kernel.newList(residue);
    const found = kernel.withList(modulus, (list) =>
      kernel.exports.denseFraction(rest, list, stopBelow, gap, this.prime),
    );
    const [numerator, denominator] = [kernel.takeList(rest), kernel.takeList(found)];
    return denominator.length > 0 ? { numerator, denominator } : undefined;
  }

  /** Keeps the rows in the kernel while `work` combines them. */
  withRows<T>(rows: readonly Words[], work: (combine: (weights: ArrayLike<number>) => number[]) => T): T {
    const { kernel, prime } = this;
    const width = largest(rows.map((row) => row.length));
    kernel.requireRoom(4 * width * rows.length);
    const matrix = kernel.exports.newList(width * rows.length);
    for (const [i, row] of rows.entries()) kernel.view(matrix).set(row, i * width);
    try {
      return work((weights) =>
        kernel.takeList(
          kernel.withList(weights, (list) => kernel.exports.denseCombination(matrix, width, list, prime)),
        ),
      );
    } finally {
      kernel.exports.freeList(matrix);
    }
  }

  private onBoth(a: Words, b: Words, call: (left: List, right: List) => List): number[] {
    const { kernel } = this;
    return kernel.takeList(kernel.withList(a, (left) => kernel.withList(b, (right) => call(left, right))));
  }
}

/** A vector of residues that stays in the kernel until it is taken. */
export class ResidueVector {
  private readonly list: List;

  constructor(
    private readonly kernel: Kernel,
    private readonly prime: number,
    entries: ArrayLike<number>,
  ) {
    this.list = kernel.newList(entries);
  }

  /** Over the length of the shorter one. */
  addMultiple(other: ResidueVector, factor: number): void {
    this.kernel.exports.listAddMultiple(this.list, other.list, factor, this.prime);
  }

  scale(factor: number): void {
    this.kernel.exports.listScale(this.list, factor, this.prime);
  }

  take(): Int32Array {
    return this.kernel.takeWords(this.list);
  }
}
