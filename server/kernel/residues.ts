import type { Address, Image } from "./exports.js";
import type { Kernel } from "./kernel.js";

/** The most primes that one weighted sum can take. */
export const PRIMES_PER_SUM = 256;

const DIGITS_PER_LIMB = 6;
/** Room for the 39 bits that the residues and their sum add to a weight. */
const CARRY_LIMBS = 2;

const decoder = new TextDecoder();

/** Non-negative integers, one for each of some consecutive primes, cut into the kernel's limbs. */
export class Weights {
  readonly limbCount: number;
  readonly limbs: Int32Array;

  constructor(
    readonly firstPrime: number,
    weights: readonly bigint[],
  ) {
    const spellings = weights.map((weight) => weight.toString(16));
    const longest = Math.max(...spellings.map((digits) => digits.length));
    this.limbCount = 4 * Math.ceil((Math.ceil(longest / DIGITS_PER_LIMB) + CARRY_LIMBS) / 4);
    this.limbs = new Int32Array(weights.length * this.limbCount);
    for (const [index, digits] of spellings.entries()) {
      let limb = index * this.limbCount;
      for (let end = digits.length; end > 0; end -= DIGITS_PER_LIMB) {
        this.limbs[limb++] = Number.parseInt(digits.slice(Math.max(0, end - DIGITS_PER_LIMB), end), 16);
      }
    }
  }
}

/** The coefficients of some images, end to end, at each of the primes captured so far. */
export class Residues {
  private readonly address: Address<"residues">;

  constructor(
    private readonly kernel: Kernel,
    images: readonly Image[],
  ) {
    this.address = kernel.exports.newResidues(kernel.newList(images));
  }

  /** Keeps the residues that the images hold now. */
  capture(): void {
    this.kernel.exports.captureResidues(this.address);
  }

  /** For each coefficient from `start` to before `end`, the sum of its residues times the weights. */
  weightedSums(start: number, end: number, weights: Weights): bigint[] {
    const { kernel } = this;
    const list = kernel.withList(weights.limbs, (limbs) =>
      kernel.exports.combineResidues(this.address, start, end, weights.firstPrime, limbs, weights.limbCount),
    );
    const text = decoder.decode(kernel.byteView(list));
    const width = weights.limbCount * DIGITS_PER_LIMB;
    const sums: bigint[] = [];
    for (let at = 0; at < text.length; at += width) sums.push(BigInt(`0x${text.slice(at, at + width)}`));
    return sums;
  }
}
