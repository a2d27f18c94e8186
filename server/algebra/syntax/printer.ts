import { ByteWriter, decodeChunks } from "../../bytes.js";
import type { Monomial } from "../../kernel/monomials.js";
import type { Coefficient, Rational } from "../rings/field.js";
import { rational } from "../rings/rationals.js";
import type { Polynomial, Ring } from "../rings/ring.js";
import { LONGEST_WORD, NaturalWriter, writeWord } from "./digits.js";
import { type Notation, PLAIN } from "./notation.js";
import { escaped, MonomialSpellings } from "./spellings.js";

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
    notation: Notation = PLAIN,
  ) {
    this.spellings = new MonomialSpellings(ring, notation);
    this.times = notation.format.times.charCodeAt(0);
    this.fractionFrame = notation.format.fraction.map(escaped);
  }

  write(polynomial: Polynomial, out: ByteWriter): void {
    const first: Coefficient | undefined = polynomial.coefficients[0];
    if (first === undefined) out.byte(DIGIT_ZERO);
    else if (typeof first === "number") this.writeResidues(polynomial as Polynomial<number>, out);
    else if (typeof first === "bigint") this.writeRationals(this.centred(polynomial as Polynomial<bigint>), out);
    else this.writeRationals(polynomial as Polynomial<Rational>, out);
  }

  toText(polynomial: Polynomial): string {
    const out = new ByteWriter();
    this.write(polynomial, out);
    return decodeChunks(out.chunks());
  }

  private centred({ monomials, coefficients }: Polynomial<bigint>): Polynomial<Rational> {
    const prime = this.ring.field.characteristic;
    const centre = (residue: bigint): Rational => rational(2n * residue > prime ? residue - prime : residue);
    return { monomials, coefficients: Array.from(coefficients, centre) };
  }

  private writeResidues({ monomials, coefficients }: Polynomial<number>, out: ByteWriter): void {
    const prime = Number(this.ring.field.characteristic) | 0;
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

  private writeRationals({ monomials, coefficients }: Polynomial<Rational>, out: ByteWriter): void {
    const { one } = this.ring.monomials;
    for (let i = 0; i < monomials.length; i++) {
      const { numerator, denominator } = coefficients[i];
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
