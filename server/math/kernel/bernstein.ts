import { largest } from "../base/lists.js";
import type { List } from "./exports.js";
import type { Kernel } from "./kernel.js";

/** A polynomial's Bernstein coefficients on an interval, as integers in the kernel that are off by less than 2^31. */
export class Bernstein {
  private constructor(
    private readonly kernel: Kernel,
    private readonly list: List,
    private readonly count: number,
  ) {}

  /** On [0, 1], from a_j·2^d / binomial(d, j) for each power j up to the degree d. */
  static fromPowers(kernel: Kernel, scaled: readonly bigint[]): Bernstein {
    const width = (largest(scaled.map((value) => value.toString(16).length)) >> 3) + 2;
    kernel.requireRoom(4 * width * scaled.length);
    const words = new Int32Array(width * scaled.length);
    for (const [j, value] of scaled.entries()) {
      const digits = BigInt.asUintN(32 * width, value).toString(16);
      for (let place = 0; place < digits.length; place++) {
        const code = digits.charCodeAt(digits.length - 1 - place);
        words[j * width + (place >> 3)] |= (code - (code > 57 ? 87 : 48)) << (4 * (place & 7));
      }
    }
    const list = kernel.withList(words, (powers) => kernel.exports.bernsteinFromPowers(powers, scaled.length));
    return new Bernstein(kernel, list, scaled.length);
  }

  /** The left half and the right one, which take this one's place. */
  halves(): [Bernstein, Bernstein] {
    const { kernel, list, count } = this;
    return [new Bernstein(kernel, kernel.exports.bernsteinHalve(list, count), count), this];
  }

  /** The binary logarithm of each size, with the coefficient's sign, or 0 if that sign is in doubt. */
  signedLogs(): Float64Array {
    const { kernel, list, count } = this;
    const logs = kernel.exports.bernsteinSignedLogs(list, count);
    const words = kernel.words(kernel.exports.listData(logs), 2 * count).slice();
    kernel.exports.freeList(logs);
    return new Float64Array(words.buffer);
  }

  dispose(): void {
    this.kernel.exports.freeList(this.list);
  }
}
