import type { ByteWriter } from "../../bytes.js";
import type { Monomial } from "../../kernel/monomials.js";
import type { Ring } from "../rings/ring.js";
import type { Notation } from "./notation.js";

const encoder = new TextEncoder();

/** As it stands between the quotes of a JSON string. */
export function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

/** Spells each monomial once, and afterwards copies it a word at a time. */
export class MonomialSpellings {
  /** For each spelled monomial, its length in bytes and then its text. Word 0 is unused. */
  private words = new Int32Array(256);
  private bytes = new Uint8Array(this.words.buffer);
  private wordCount = 1;
  /** Where each monomial stands in `words`, or 0. */
  private places = new Int32Array(256);
  private readonly names: string[];
  /** By variable and exponent, as a factor that follows another. */
  private readonly powers: Uint8Array[][];

  constructor(
    private readonly ring: Ring,
    private readonly notation: Notation,
  ) {
    this.names = notation.names(ring.variables).map(escaped);
    this.powers = this.names.map(() => []);
  }

  write(monomial: Monomial, out: ByteWriter): void {
    const place = (monomial < this.places.length && this.places[monomial]) || this.spell(monomial);
    const { words } = this;
    const length = words[place];
    out.reserve(length + 3);
    const { view, offset } = out;
    for (let at = 0, word = place + 1; at < length; at += 4) view.setInt32(offset + at, words[word++], true);
    out.offset = offset + length;
  }

  private spell(monomial: Monomial): number {
    const place = this.wordCount;
    const exponents = this.ring.monomials.exponents(monomial);
    const start = 4 * (place + 1);
    let end = start;
    this.reserve(end);
    for (let variable = 0; variable < this.powers.length; variable++) {
      if (exponents[variable] === 0) continue;
      const power = this.power(variable, exponents[variable]);
      this.reserve(end + power.length);
      const { bytes } = this;
      // The first factor goes without the sign of multiplication.
      for (let i = end === start ? 1 : 0; i < power.length; i++) bytes[end++] = power[i];
    }
    this.words[place] = end - start;
    this.wordCount = Math.ceil(end / 4);
    this.places = withRoom(this.places, monomial + 1);
    this.places[monomial] = place;
    return place;
  }

  private power(variable: number, exponent: number): Uint8Array {
    const { format } = this.notation;
    const name = this.names[variable];
    this.powers[variable][exponent] ??= encoder.encode(
      format.times + (exponent === 1 ? name : format.power(name, exponent)),
    );
    return this.powers[variable][exponent];
  }

  private reserve(byteCount: number): void {
    if (byteCount <= this.bytes.length) return;
    this.words = withRoom(this.words, Math.ceil(byteCount / 4));
    this.bytes = new Uint8Array(this.words.buffer);
  }
}

function withRoom(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  const larger = new Int32Array(2 * length);
  larger.set(array);
  return larger;
}
