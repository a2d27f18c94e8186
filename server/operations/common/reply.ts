import type { ByteWriter } from "../../bytes.js";
import type { Polynomial } from "../../math/polynomials/ring.js";
import { LONGEST_WORD, writeWord } from "../../syntax/digits.js";
import type { Printer } from "../../syntax/printer.js";

/** A polynomial that becomes a JSON string only as the reply's bytes are written. */
export class PolynomialText {
  constructor(
    readonly printer: Printer,
    readonly polynomial: Polynomial,
  ) {}
}

/** A part of a reply that is made only as it is written, so that many of them never take memory together. */
export class Deferred {
  constructor(readonly make: () => unknown) {}
}

/** A vector whose other entries are "0". Its own must be in ascending positions. */
export class SparseVectorText {
  constructor(
    readonly length: number,
    readonly entries: readonly (readonly [position: number, text: PolynomialText])[],
  ) {}
}

/** A reply of type T before it is written. */
export type Draft<T> = T extends string[]
  ? Draft<T[number]>[] | SparseVectorText
  : T extends object
    ? { [K in keyof T]: Draft<T[K]> }
    : string extends T
      ? T | PolynomialText
      : T;

/** A shorter polynomial is cheaper to spell again than to remember. */
const LEAST_REMEMBERED_BYTES = 256;

const LARGEST_WORD = 2 ** 31 - 1;
const LONGEST_NAME = 16;
const MOST_NAMES = 1024;
const ZERO_ENTRY = '"0",';

const [QUOTE, COMMA, COLON] = [...'",:'].map((character) => character.charCodeAt(0));

/** Writes a draft as JSON. Replies run to tens of megabytes, so no string ever holds the whole. */
export class ReplyWriter {
  /** A Gröbner basis mostly stands in a reply twice. */
  private readonly written = new Map<Polynomial, Uint8Array<ArrayBuffer>>();
  private zeros = new Uint8Array(0);
  private readonly names = new Map<string, string>();

  constructor(private readonly out: ByteWriter) {}

  write(value: unknown): void {
    if (typeof value !== "object" || value === null) this.writePlain(value);
    else if (value instanceof PolynomialText) this.writePolynomial(value);
    else if (value instanceof SparseVectorText) this.writeSparseVector(value);
    else if (value instanceof Deferred) this.write(value.make());
    else if (Array.isArray(value)) this.writeArray(value);
    else this.writeObject(value as Record<string, unknown>);
  }

  /** Exponents and names are so many that a call to `JSON.stringify` for each would show. */
  private writePlain(value: unknown): void {
    const { out } = this;
    if (typeof value === "number" && value === (value & LARGEST_WORD)) {
      out.reserve(LONGEST_WORD);
      writeWord(value | 0, out);
    } else if (typeof value === "string" && value.length <= LONGEST_NAME) {
      this.writeName(value);
    } else {
      out.text(JSON.stringify(value ?? null));
    }
  }

  private writeName(name: string): void {
    let quoted = this.names.get(name);
    if (!quoted) {
      quoted = JSON.stringify(name);
      if (this.names.size < MOST_NAMES) this.names.set(name, quoted);
    }
    this.out.text(quoted);
  }

  private writeArray(items: readonly unknown[]): void {
    this.out.ascii("[");
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.out.byte(COMMA);
      this.write(items[index]);
    }
    this.out.ascii("]");
  }

  private writeSparseVector({ length, entries }: SparseVectorText): void {
    const { out } = this;
    let next = 0;
    out.ascii("[");
    for (const [position, text] of entries) {
      this.writeZeros(position - next);
      this.writePolynomial(text);
      out.byte(COMMA);
      next = position + 1;
    }
    this.writeZeros(length - next);
    // In place of the last comma.
    out.offset--;
    out.ascii("]");
  }

  /** Each with a comma after it. */
  private writeZeros(count: number): void {
    const bytes = count * ZERO_ENTRY.length;
    if (this.zeros.length < bytes) this.zeros = new TextEncoder().encode(ZERO_ENTRY.repeat(2 * count));
    this.out.reserve(bytes);
    this.out.bytes.set(this.zeros.subarray(0, bytes), this.out.offset);
    this.out.offset += bytes;
  }

  private writeObject(object: Record<string, unknown>): void {
    this.out.ascii("{");
    let isFirst = true;
    for (const key of Object.keys(object)) {
      if (object[key] === undefined) continue;
      if (!isFirst) this.out.byte(COMMA);
      this.writeName(key);
      this.out.byte(COLON);
      this.write(object[key]);
      isFirst = false;
    }
    this.out.ascii("}");
  }

  private writePolynomial({ printer, polynomial }: PolynomialText): void {
    const { out } = this;
    out.byte(QUOTE);
    const earlier = this.written.get(polynomial);
    if (earlier) {
      out.repeat(earlier);
    } else {
      const { bytes, offset } = out;
      printer.write(polynomial, out);
      if (out.bytes === bytes && out.offset - offset >= LEAST_REMEMBERED_BYTES)
        this.written.set(polynomial, bytes.subarray(offset, out.offset));
    }
    out.byte(QUOTE);
  }
}
