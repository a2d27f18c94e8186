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
  /** In a module, the word after the variables: it and the next few describe the position. */
  readonly positionWord?: number;
}

export class MonomialTable {
  readonly address: Address<"table">;
  /** The words of an exponent vector. */
  readonly width: number;
  /** The first words, which are the exponents of variables. */
  readonly variableCount: number;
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
      order.positionWord ?? -1,
    );
    this.width = order.grading.length;
    this.variableCount = order.positionWord ?? this.width;
    this.one = this.intern([]);
  }

  /** All monomials are numbered below this. */
  get size(): number {
    return this.kernel.exports.tableSize(this.address);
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

  /** All words, or the first `count`. */
  exponents(monomial: Monomial, count = this.width): number[] {
    const start = this.kernel.exports.monomialExponents(this.address, monomial) >>> 2;
    const { heap } = this.kernel;
    const exponents = new Array<number>(count);
    for (let i = 0; i < count; i++) exponents[i] = heap[start + i];
    return exponents;
  }

  exponent(monomial: Monomial, word: number): number {
    const start = this.kernel.exports.monomialExponents(this.address, monomial) >>> 2;
    return this.kernel.heap[start + word];
  }

  /** 0 outside a module. */
  position(monomial: Monomial): number {
    return this.order.positionWord === undefined ? 0 : this.exponent(monomial, this.order.positionWord);
  }

  degree(monomial: Monomial): number {
    return this.kernel.exports.monomialDegree(this.address, monomial);
  }

  compare(a: Monomial, b: Monomial): number {
    return this.kernel.exports.compareMonomials(this.address, a, b);
  }

  ascending(monomials: readonly Monomial[]): Monomial[] {
    const { kernel } = this;
    const places = kernel.withList(monomials, (list) => kernel.exports.ascendingPlaces(this.address, list));
    return kernel.takeList(places).map((place) => monomials[place]);
  }

  divides(divisor: Monomial, multiple: Monomial): boolean {
    return this.kernel.exports.monomialDivides(this.address, divisor, multiple) === 1;
  }

  quotient(multiple: Monomial, divisor: Monomial): Monomial {
    return this.kernel.exports.monomialQuotient(this.address, multiple, divisor);
  }

  lcm(a: Monomial, b: Monomial): Monomial {
    return this.kernel.exports.monomialLcm(this.address, a, b);
  }

  products(monomials: ArrayLike<Monomial>, multiplier: Monomial): Int32Array {
    const { kernel } = this;
    const list = kernel.withList(monomials, (factors) =>
      kernel.exports.monomialProducts(this.address, factors, multiplier),
    );
    return kernel.takeWords(list);
  }

  product(a: Monomial, b: Monomial): Monomial {
    return this.kernel.exports.monomialProduct(this.address, a, b);
  }
}
