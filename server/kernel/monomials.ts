import type { Address } from "./exports.js";
import type { Kernel } from "./kernel.js";

/** A monomial's number in its table. Equal monomials have equal numbers. */
export type Monomial = number;

/** A linear form in the exponents. */
export type Criterion = readonly (readonly [variable: number, weight: number])[];

export interface MonomialOrder {
  /** The first criterion that tells two monomials apart ranks them. */
  readonly criteria: readonly Criterion[];
  /** Each variable's weight in the degree by which a completion advances. */
  readonly grading: readonly number[];
}

export class MonomialTable {
  readonly address: Address<"table">;
  readonly width: number;
  readonly one: Monomial;

  constructor(
    readonly kernel: Kernel,
    readonly order: MonomialOrder,
  ) {
    const starts = [0];
    for (const criterion of order.criteria) starts.push(starts[starts.length - 1] + 2 * criterion.length);
    const entries = order.criteria.flat(2);
    this.address = kernel.exports.newTable(
      kernel.newList(starts),
      kernel.newList(entries),
      kernel.newList(order.grading),
    );
    this.width = order.grading.length;
    this.one = this.intern([]);
  }

  /** Missing exponents are zero. None may pass 2^31 - 1, and they must not be a view into the kernel. */
  intern(exponents: ArrayLike<number>): Monomial {
    const { kernel } = this;
    const scratch = kernel.exports.blankMonomial(this.address);
    kernel.heap.set(exponents, scratch >>> 2);
    return kernel.exports.internMonomial(this.address, scratch);
  }

  variablePower(variable: number, exponent: number): Monomial {
    const { kernel } = this;
    const scratch = kernel.exports.blankMonomial(this.address);
    kernel.heap[(scratch >>> 2) + variable] = exponent;
    return kernel.exports.internMonomial(this.address, scratch);
  }

  exponents(monomial: Monomial): number[] {
    const start = this.kernel.exports.monomialExponents(this.address, monomial) >>> 2;
    const { heap } = this.kernel;
    const exponents = new Array<number>(this.width);
    for (let i = 0; i < exponents.length; i++) exponents[i] = heap[start + i];
    return exponents;
  }

  product(a: Monomial, b: Monomial): Monomial {
    return this.kernel.exports.monomialProduct(this.address, a, b);
  }
}
