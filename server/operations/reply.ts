import type { Polynomial } from "../algebra/rings/ring.js";
import type { Printer } from "../algebra/syntax/printer.js";
import type { ByteWriter } from "../bytes.js";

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

/** A reply of type T before it is written. */
export type Draft<T> = T extends object ? { [K in keyof T]: Draft<T[K]> } : string extends T ? T | PolynomialText : T;

/** A shorter polynomial is cheaper to spell again than to remember. */
const LEAST_REMEMBERED_BYTES = 256;

const [QUOTE, COMMA] = [...'",'].map((character) => character.charCodeAt(0));

/** Writes a draft as JSON. Replies run to tens of megabytes, so no string ever holds the whole. */
export class ReplyWriter {
  /** A Gröbner basis mostly stands in a reply twice. */
  private readonly written = new Map<Polynomial, Uint8Array<ArrayBuffer>>();

  constructor(private readonly out: ByteWriter) {}

  write(value: unknown): void {
    if (value instanceof PolynomialText) this.writePolynomial(value);
    else if (value instanceof Deferred) this.write(value.make());
    else if (Array.isArray(value) && value.some((item) => typeof item === "object" && item !== null))
      this.writeArray(value);
    else if (typeof value === "object" && value !== null && !Array.isArray(value)) this.writeObject(value);
    else this.out.text(JSON.stringify(value));
  }

  private writeArray(items: readonly unknown[]): void {
    this.out.ascii("[");
    for (const [index, item] of items.entries()) {
      if (index > 0) this.out.byte(COMMA);
      this.write(item);
    }
    this.out.ascii("]");
  }

  /** Keys are the schemas' own or users' names, and neither need escapes. */
  private writeObject(object: object): void {
    this.out.ascii("{");
    let isFirst = true;
    for (const [key, value] of Object.entries(object)) {
      if (value === undefined) continue;
      this.out.text(isFirst ? `"${key}":` : `,"${key}":`);
      this.write(value);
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
