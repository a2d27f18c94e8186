import type { Address } from "./exports.js";
import type { Kernel } from "./kernel.js";
import type { Residues } from "./residues.js";

const decoder = new TextDecoder();

/** The kernel's rational reconstruction. Its arithmetic is quadratic, but costs little for each number. */
export class Reconstruction {
  private readonly kernel: Kernel;
  private readonly address: Address<"reconstruction">;
  private primeCount = 0;

  /** `primes` is the owner's growing list of those that the residues have. */
  constructor(
    { kernel, address }: Residues,
    private readonly primes: readonly number[],
  ) {
    this.kernel = kernel;
    this.address = kernel.exports.newReconstruction(address);
  }

  /** Lifts values from `start` on. Returns the first that the primes do not determine, or `end`. */
  lift(start: number, end: number): number {
    const { exports } = this.kernel;
    while (this.primeCount < this.primes.length)
      exports.reconstructionAddPrime(this.address, this.primes[this.primeCount++]);
    return exports.reconstructionLift(this.address, start, end);
  }

  /** Those lifted since the last call, in lowest terms. */
  takeFractions(): { numerator: bigint; denominator: bigint }[] {
    const { kernel } = this;
    const layout = kernel.takeList(kernel.exports.reconstructionFinish(this.address));
    const bytes = kernel.exports.reconstructionTakeText(this.address);
    const text = decoder.decode(kernel.byteView(bytes));
    kernel.exports.freeList(bytes);

    const firstEnd = 1 + 2 * layout[0];
    const numbers: bigint[] = [];
    for (let at = firstEnd, start = 0; at < layout.length; start = layout[at++]) {
      numbers.push(BigInt(text.slice(start, layout[at])));
    }
    const fractions = [];
    for (let at = 1; at < firstEnd; at += 2) {
      const place = layout[at];
      fractions.push({
        numerator: place < 0 ? -numbers[~place] : numbers[place],
        denominator: numbers[layout[at + 1]],
      });
    }
    return fractions;
  }
}
