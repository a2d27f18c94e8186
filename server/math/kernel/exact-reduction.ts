import { largest, range } from "../base/lists.js";
import type { Address, Image } from "./exports.js";
import { newImage } from "./images.js";
import type { Kernel } from "./kernel.js";
import type { Monomial, MonomialTable } from "./monomials.js";
import { DIGITS_PER_LIMB, writeLimbs } from "./residues.js";
import { Run } from "./run.js";

/** In the order of `Verdict` in `assembly/lifting/exact-reduction.ts`. */
const VERDICTS = ["vanishes", "leaves-remainder", "undecided"] as const;

export const LIMB_BITS = 4 * DIGITS_PER_LIMB;
/** The lowest limbs of a weight are not looked at. */
export const GUARD_LIMBS = 2;

/** A polynomial over Q, whose coefficients are these integers over a denominator that all share. */
export interface ClearedPolynomial {
  readonly monomials: ArrayLike<Monomial>;
  readonly numerators: readonly bigint[];
}

/** The reduction of some polynomials by a monic basis, and on demand of its critical pairs, modulo many primes at once. */
export class ExactReduction {
  readonly reducerCount: number;
  /** Those of the longest numerator. */
  readonly limbCount: number;
  private readonly kernel: Kernel;
  private readonly address: Address<"exact-reduction">;

  constructor(
    table: MonomialTable,
    basis: readonly ClearedPolynomial[],
    polynomials: readonly ClearedPolynomial[],
    withPairs: boolean,
  ) {
    const { kernel } = table;
    const { exports } = kernel;
    const numerators: bigint[] = [];
    const numbered = (polynomial: ClearedPolynomial): Image =>
      newImage(
        kernel,
        polynomial.monomials,
        polynomial.numerators.map((numerator) => numerators.push(numerator) - 1),
      );
    const [reducers, rows] = [basis, polynomials].map((list) => kernel.newList(list.map(numbered)));
    const matrix = exports.reductionMatrix(
      new Run(kernel, 2, "certain").address,
      table.address,
      reducers,
      rows,
      withPairs,
    );

    const spellings = numerators.map((numerator) => (numerator < 0n ? -numerator : numerator).toString(16));
    const lengths = spellings.map((digits) => Math.ceil(digits.length / DIGITS_PER_LIMB));
    const starts = [0];
    for (const length of lengths) starts.push(starts[starts.length - 1] + length);
    const limbs = new Int32Array(starts[lengths.length]);
    for (const [index, digits] of spellings.entries()) writeLimbs(digits, limbs, starts[index]);
    const signs = numerators.map((numerator) => (numerator < 0n ? -1 : 1));

    this.kernel = kernel;
    this.address = exports.newExactReduction(
      matrix,
      kernel.newList(limbs),
      kernel.newList(starts),
      kernel.newList(signs),
    );
    this.reducerCount = exports.matrixReducerCount(matrix);
    this.limbCount = largest(lengths);
  }

  /** Their number is a multiple of four. `unitAt` gives the residue of 2^(LIMB_BITS limb) over the denominator. */
  setPrimes(primes: readonly number[], unitAt: (limb: number, place: number) => number): void {
    const { kernel } = this;
    const powers = range(this.limbCount).flatMap((limb) => primes.map((_, place) => unitAt(limb, place)));
    kernel.withList(primes, (moduli) =>
      kernel.withList(powers, (list) => kernel.exports.exactReductionSetPrimes(this.address, moduli, list)),
    );
  }

  /** One for each prime, with a multiple of four limbs. */
  setWeights(weights: readonly bigint[], limbCount: number): void {
    const limbs = new Int32Array(weights.length * limbCount);
    for (const [index, weight] of weights.entries()) writeLimbs(weight.toString(16), limbs, index * limbCount);
    this.kernel.withList(limbs, (list) => this.kernel.exports.exactReductionSetWeights(this.address, list));
  }

  /** Goes on from the row at which it last stopped. */
  run(): (typeof VERDICTS)[number] {
    return VERDICTS[this.kernel.exports.exactReductionRun(this.address)];
  }

  /** The residues of the multiplier that left it undecided. */
  multiplier(): Int32Array {
    return this.kernel.view(this.kernel.exports.exactReductionMultiplier(this.address)).slice();
  }

  dispose(): void {
    this.kernel.exports.freeExactReduction(this.address);
  }
}
