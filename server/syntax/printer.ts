import { ByteWriter, decodeChunks } from "../bytes.js";
import { numberOf } from "../math/domains/field.js";
import type { Monomial } from "../math/kernel/monomials.js";
import { isZero, type Polynomial, type Ring, withCoefficients } from "../math/polynomials/ring.js";
import { LONGEST_WORD, NaturalWriter, writeWord } from "./digits.js";
import { type Notation, PLAIN } from "./notation.js";

const [SPACE, PLUS, MINUS, DIGIT_ZERO] = [..." +-0"].map((character) => character.charCodeAt(0));
const LONGEST_RESIDUE_TERM = " - ".length + LONGEST_WORD;

/** Writes polynomials with descending terms as the content of a JSON string. Plain text needs no escapes there. */
export class Printer {
  private readonly spellings: MonomialSpellings;
  private readonly times: number;
  /** What stands before, between and after the two parts of a fraction. */
  private readonly fractionFrame: string[];
  private readonly naturals = new NaturalWriter();

  constructor(
    private readonly ring: Ring,
    private readonly notation: Notation = PLAIN,
  ) {
    this.spellings = new MonomialSpellings(ring, notation);
    this.times = notation.format.times.charCodeAt(0);
    this.fractionFrame = notation.format.fraction.map(escaped);
  }

  write(polynomial: Polynomial, out: ByteWriter): void {
    const { field } = this.ring;
    if (isZero(polynomial)) out.byte(DIGIT_ZERO);
    else if (field.words) this.writeResidues(withCoefficients(polynomial, field.words.unwrap), field.words.prime, out);
    else if (field.symbols.length === 0) this.writeNumbers(polynomial, out);
    else this.writeExpressions(polynomial, out);
  }

  toText(polynomial: Polynomial): string {
    const out = new ByteWriter();
    this.write(polynomial, out);
    return decodeChunks(out.chunks());
  }

  /** Over any field. The other two ways write the same text faster. */
  private writeExpressions({ monomials, coefficients }: Polynomial, out: ByteWriter): void {
    const { ring, notation } = this;
    const names = notation.names(ring.variables);
    const terms = Array.from(monomials, (monomial, i) => ({
      coefficient: coefficients[i],
      factor: notation.monomial(names, ring.exponents(monomial)),
    }));
    out.text(escaped(notation.combination(ring.field, terms)));
  }

  private writeResidues({ monomials, coefficients }: Polynomial<number>, modulus: number, out: ByteWriter): void {
    const prime = modulus | 0;
    const half = prime >> 1;
    const { one } = this.ring.monomials;
    for (let i = 0; i < monomials.length; i++) {
      // All ones for a residue that is written as a negative number. Signs are too random for a branch.
      const negative = (half - coefficients[i]) >> 31;
      const size = ((coefficients[i] ^ negative) - negative + (prime & negative)) | 0;
      out.reserve(LONGEST_RESIDUE_TERM);
      writeSign(negative & 1, i === 0, out);
      const hasNumber = size !== 1 || monomials[i] === one;
      if (hasNumber) writeWord(size, out);
      this.writeMonomial(monomials[i], hasNumber, out);
    }
  }

  private writeNumbers({ monomials, coefficients }: Polynomial, out: ByteWriter): void {
    const { one } = this.ring.monomials;
    for (let i = 0; i < monomials.length; i++) {
      const { numerator, denominator } = numberOf(this.ring.field, coefficients[i]);
      const isNegative = numerator < 0n;
      const size = isNegative ? -numerator : numerator;
      out.reserve(" - ".length);
      writeSign(Number(isNegative), i === 0, out);
      const isWhole = denominator === 1n;
      const hasNumber = !isWhole || size !== 1n || monomials[i] === one;
      if (!isWhole) this.writeFraction(size, denominator, out);
      else if (hasNumber) this.naturals.write(size, out);
      this.writeMonomial(monomials[i], hasNumber, out);
    }
  }

  private writeFraction(numerator: bigint, denominator: bigint, out: ByteWriter): void {
    const [before, between, after] = this.fractionFrame;
    out.ascii(before);
    this.naturals.write(numerator, out);
    out.ascii(between);
    this.naturals.write(denominator, out);
    out.ascii(after);
  }

  private writeMonomial(monomial: Monomial, afterNumber: boolean, out: ByteWriter): void {
    if (monomial === this.ring.monomials.one) return;
    if (afterNumber) out.byte(this.times);
    this.spellings.write(monomial, out);
  }
}

/** `negative` is 0 or 1. The caller has reserved the room. */
function writeSign(negative: number, isFirst: boolean, out: ByteWriter): void {
  const { bytes, offset } = out;
  if (isFirst) {
    if (negative) bytes[out.offset++] = MINUS;
    return;
  }
  bytes[offset] = SPACE;
  bytes[offset + 1] = PLUS + negative * (MINUS - PLUS);
  bytes[offset + 2] = SPACE;
  out.offset = offset + 3;
}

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
