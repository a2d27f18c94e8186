import type { Address, Image } from "./exports.js";
import type { Kernel } from "./kernel.js";
import type { Run } from "./run.js";

/** The most primes that one weighted sum can take. */
export const PRIMES_PER_SUM = 256;

export const DIGITS_PER_LIMB = 6;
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
    for (const [index, digits] of spellings.entries()) writeLimbs(digits, this.limbs, index * this.limbCount);
  }
}

/** Cuts hexadecimal digits into limbs, the lowest first. */
export function writeLimbs(digits: string, limbs: Int32Array, start: number): void {
  for (let end = digits.length, limb = start; end > 0; end -= DIGITS_PER_LIMB) {
    limbs[limb++] = Number.parseInt(digits.slice(Math.max(0, end - DIGITS_PER_LIMB), end), 16);
  }
}

/** The values among the coefficients of a recorded run's results, at each of the primes so far. */
export class Residues {
  constructor(
    readonly kernel: Kernel,
    readonly address: Address<"residues">,
  ) {}

  /** They begin with the run's own prime, and with a value for each coefficient. */
  static of({ kernel, address }: Run, results: readonly Image[]): Residues {
    return new Residues(
      kernel,
      kernel.withList(results, (list) => kernel.exports.newResidues(address, list)),
    );
  }

  /** Adds a prime, modulo which the run's inputs hold their coefficients. False if it does not follow the record. */
  replay(prime: number): boolean {
    return this.kernel.exports.residuesReplay(this.address, prime) === 1;
  }

  /** At two primes: makes one value of all that agree. Returns each one's new number, which first appears in order. */
  mergeRepeats(): Int32Array {
    return this.kernel.takeWords(this.kernel.exports.residuesMergeRepeats(this.address));
  }

  /** A copy of the residues at the last prime. */
  latest(): Int32Array {
    return this.kernel.view(this.kernel.exports.residuesLatest(this.address)).slice();
  }

  /** Adds a prime at which another kernel has replayed the same record. */
  add(residues: ArrayLike<number>): void {
    this.kernel.exports.residuesAdd(this.address, this.kernel.newList(residues));
  }

  /** For each value from `start` to before `end`, the sum of its residues times the weights. */
  weightedSums(start: number, end: number, weights: Weights): bigint[] {
    const { kernel } = this;
    const list = kernel.withList(weights.limbs, (limbs) =>
      kernel.exports.residuesCombine(this.address, start, end, weights.firstPrime, limbs, weights.limbCount),
    );
    const text = decoder.decode(kernel.byteView(list));
    const width = weights.limbCount * DIGITS_PER_LIMB;
    const sums: bigint[] = [];
    for (let at = 0; at < text.length; at += width) sums.push(BigInt(`0x${text.slice(at, at + width)}`));
    return sums;
  }
}
