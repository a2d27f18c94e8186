import { Sums } from "../field/sums";
import { Polynomial } from "../polynomial";
import { Mode, Run } from "../run";
import { List } from "../support/list";

/** With limbs of this size, 256 products with a residue fit in a sum. */
const LIMB_BITS = 24;
const DIGITS_PER_LIMB = LIMB_BITS / 4;
/** Times this, small integers spread evenly over the high bits of a word. */
const GOLDEN_RATIO: u32 = 0x9e3779b9;

/** The values among the coefficients of a recorded run's results, modulo each of a growing list of primes. */
@unmanaged
export class Residues {
  /** For each prime, the residue of each value. */
  readonly images: List<List<u32>> = new List<List<u32>>();
  /** Where each value stands in the results. */
  private addresses: List<usize> = new List<usize>();
  private sums: List<u64> = new List<u64>();
  private text: List<u8> = new List<u8>();

  /** At first each coefficient counts as a value of its own, and the one prime is the run's. */
  constructor(
    private record: Run,
    results: List<Polynomial>,
  ) {
    for (let i = 0; i < results.length; i++) {
      for (let term = 0; term < results[i].length; term++) this.addresses.push(results[i].coefficients.address(term));
    }
    this.capture();
  }

  /** Adds a prime, modulo which the run's inputs hold their coefficients. False if it does not follow the record. */
  replay(prime: u32): bool {
    const run = new Run(prime, Mode.Certain, 0);
    const fits = run.replay(this.record.steps, 0);
    run.dispose();
    if (fits) this.capture();
    return fits;
  }

  /** Makes one value of all that agree at the first two primes. Returns each one's new number, which first appears in order. */
  mergeRepeats(): List<i32> {
    assert(this.images.length === 2);
    const addresses = this.addresses;
    const first = this.images[0];
    const second = this.images[1];
    const numbers = new List<i32>(addresses.length);
    // Open addressing, at most half full. A slot holds a number plus one, or zero.
    const slotBits = 33 - clz(addresses.length | 1);
    const slots = new List<i32>(1 << slotBits);
    let count = 0;
    for (let old = 0; old < numbers.length; old++) {
      let slot = <i32>((first[old] * GOLDEN_RATIO) >>> (32 - slotBits));
      while (slots[slot] && (first[slots[slot] - 1] !== first[old] || second[slots[slot] - 1] !== second[old])) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (!slots[slot]) {
        addresses[count] = addresses[old];
        first[count] = first[old];
        second[count] = second[old];
        slots[slot] = ++count;
      }
      numbers[old] = slots[slot] - 1;
    }
    addresses.length = count;
    first.length = count;
    second.length = count;
    slots.dispose();
    return numbers;
  }

  /**
   * For each value from `start` to before `end`, writes Σ residue[firstImage + j] * weight[j] as hexadecimal digits,
   * six for each limb. `weights` holds `limbs` limbs for each j, lowest first: a multiple of four, with room for the carries.
   */
  combine(start: i32, end: i32, firstImage: i32, weights: List<u32>, limbs: i32): List<u8> {
    const imageCount = weights.length / limbs;
    assert(imageCount <= 256 && limbs % 4 === 0);
    this.sums.resize(limbs);
    this.text.resize((end - start) * limbs * DIGITS_PER_LIMB);
    for (let value = start; value < end; value++) {
      let weight = weights.data;
      for (let j = 0; j < imageCount; j++) {
        const residue = i32x4.splat(this.images[firstImage + j][value]);
        for (let sums = this.sums.data, last = this.sums.address(limbs); sums < last; sums += 32, weight += 16) {
          Sums.addProducts(sums, 0, v128.load(weight), residue, false, residue);
        }
      }
      this.spellSums((value - start + 1) * limbs * DIGITS_PER_LIMB);
    }
    return this.text;
  }

  private capture(): void {
    const image = new List<u32>(this.addresses.length);
    for (let value = 0; value < image.length; value++) image[value] = load<u32>(this.addresses[value]);
    this.images.push(image);
  }

  /** Writes the number in the sums so that it ends before `textEnd`, and clears them. */
  private spellSums(textEnd: i32): void {
    let at = this.text.address(textEnd);
    let carry: u64 = 0;
    for (let limb = 0; limb < this.sums.length; limb++) {
      carry += this.sums[limb];
      this.sums[limb] = 0;
      for (let i = 0; i < DIGITS_PER_LIMB; i++, carry >>= 4) {
        store<u8>(--at, load<u8>(HEX_DIGITS + <usize>(carry & 15)));
      }
    }
    assert(carry === 0);
  }
}

const HEX_DIGITS = memory.data<u8>([48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102]);
