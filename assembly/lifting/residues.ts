import { Sums } from "../field/sums";
import { Polynomial } from "../polynomial";
import { List } from "../support/list";

/** With limbs of this size, 256 products with a residue fit in a sum. */
const LIMB_BITS = 24;
const DIGITS_PER_LIMB = LIMB_BITS / 4;

/** The coefficients of some polynomials, end to end, modulo each of a growing list of primes. */
@unmanaged
export class Residues {
  private images: List<List<u32>> = new List<List<u32>>();
  private sums: List<u64> = new List<u64>();
  private text: List<u8> = new List<u8>();

  constructor(private polynomials: List<Polynomial>) {}

  /** Keeps the coefficients that the polynomials have now. */
  capture(): void {
    let total = 0;
    for (let i = 0; i < this.polynomials.length; i++) total += this.polynomials[i].length;
    const image = new List<u32>(total);
    for (let i = 0, start = 0; i < this.polynomials.length; i++) {
      const coefficients = this.polynomials[i].coefficients;
      memory.copy(image.address(start), coefficients.data, coefficients.length << 2);
      start += coefficients.length;
    }
    this.images.push(image);
  }

  /**
   * For each coefficient from `start` to before `end`, writes Σ residue[firstImage + j] * weight[j] as hexadecimal digits,
   * six for each limb. `weights` holds `limbs` limbs for each j, lowest first: a multiple of four, with room for the carries.
   */
  combine(start: i32, end: i32, firstImage: i32, weights: List<u32>, limbs: i32): List<u8> {
    const imageCount = weights.length / limbs;
    assert(imageCount <= 256 && limbs % 4 === 0);
    this.sums.resize(limbs);
    this.text.resize((end - start) * limbs * DIGITS_PER_LIMB);
    for (let coefficient = start; coefficient < end; coefficient++) {
      let weight = weights.data;
      for (let j = 0; j < imageCount; j++) {
        const residue = i32x4.splat(this.images[firstImage + j][coefficient]);
        for (let sums = this.sums.data, last = this.sums.address(limbs); sums < last; sums += 32, weight += 16) {
          Sums.addProducts(sums, 0, v128.load(weight), residue, false, residue);
        }
      }
      this.spellSums((coefficient - start + 1) * limbs * DIGITS_PER_LIMB);
    }
    return this.text;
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
