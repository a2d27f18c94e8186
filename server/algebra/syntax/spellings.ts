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
  private wordCount = 1;
  /** Where each monomial stands in `words`, or 0. */
  private places = new Int32Array(256);
  private readonly names: string[];

  constructor(
    private readonly ring: Ring,
    private readonly notation: Notation,
  ) {
    this.names = notation.names(ring.variables).map(escaped);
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
    const text = this.notation.monomial(this.names, this.ring.monomials.exponents(monomial));
    const place = this.wordCount;
    this.words = withRoom(this.words, place + 1 + text.length);
    this.places = withRoom(this.places, monomial + 1);
    const { written } = encoder.encodeInto(text, new Uint8Array(this.words.buffer, 4 * (place + 1)));
    this.words[place] = written;
    this.wordCount += 1 + Math.ceil(written / 4);
    this.places[monomial] = place;
    return place;
  }
}

function withRoom(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  const larger = new Int32Array(2 * length);
  larger.set(array);
  return larger;
}
