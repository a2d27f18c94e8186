import type { ByteWriter } from "../bytes.js";

const DIGIT_ZERO = "0".charCodeAt(0);
const WORD_BOUND = 2n ** 31n;
export const LONGEST_WORD = 10;

/** The four digits of each number below 10,000, as a little-endian word. */
const DIGIT_QUADS = Uint32Array.from({ length: 10_000 }, (_, n) => {
  const digitAt = (unit: number): number => DIGIT_ZERO + (Math.floor(n / unit) % 10);
  return digitAt(1000) | (digitAt(100) << 8) | (digitAt(10) << 16) | (digitAt(1) << 24);
});

/** A number from 0 to below 2^31, four digits at a time. The caller has reserved room for the longest. */
export function writeWord(n: number, out: ByteWriter): void {
  if (n < 10_000) {
    const skipped = Number(n < 1000) + Number(n < 100) + Number(n < 10);
    out.view.setUint32(out.offset, DIGIT_QUADS[n] >>> (8 * skipped), true);
    out.offset += 4 - skipped;
    return;
  }
  const high = (n / 10_000) | 0;
  writeWord(high, out);
  out.view.setUint32(out.offset, DIGIT_QUADS[n - high * 10_000], true);
  out.offset += 4;
}

/** A smaller number is cheaper to convert again than to remember. */
const LEAST_REMEMBERED = 2n ** 512n;
/** A prime, since denominators are rich in powers of two. */
const SLOT_COUNT = 8191;
const BIG_SLOT_COUNT = BigInt(SLOT_COUNT);

/** Writes natural numbers. Large ones are slow to convert and often repeated, so each slot keeps the last with its residue. */
export class NaturalWriter {
  private slots: { value: bigint; digits: string }[] | undefined;

  write(value: bigint, out: ByteWriter): void {
    if (value < WORD_BOUND) {
      out.reserve(LONGEST_WORD);
      writeWord(Number(value) | 0, out);
    } else {
      out.ascii(value < LEAST_REMEMBERED ? value.toString() : this.rememberedDigits(value));
    }
  }

  private rememberedDigits(value: bigint): string {
    this.slots ??= new Array(SLOT_COUNT);
    const slot = Number(value % BIG_SLOT_COUNT);
    if (this.slots[slot]?.value !== value) this.slots[slot] = { value, digits: value.toString() };
    return this.slots[slot].digits;
  }
}
