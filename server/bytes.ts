const FIRST_CHUNK_BYTES = 4096;
const LARGEST_CHUNK_BYTES = 4 * 2 ** 20;

/** Up to this length, a loop is quicker than a call to the encoder. */
const LONGEST_COPIED_TEXT = 48;
/** From this length on, a repeat is a chunk of its own that shares the memory of the original. */
const LEAST_SHARED_BYTES = 16 * 2 ** 10;
const LAST_ASCII = 127;

const encoder = new TextEncoder();

/** Collects UTF-8 text in chunks that are never copied again. A writer may fill `bytes` from `offset` on, after `reserve`. */
export class ByteWriter {
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  offset = 0;
  private readonly finished: Uint8Array<ArrayBuffer>[] = [];
  /** Where the part of `bytes` begins that is not yet among the finished chunks. */
  private start = 0;
  private allocated = 0;

  /** `onGrow` learns the total size before each allocation, and may refuse it by throwing. */
  constructor(private readonly onGrow: (totalBytes: number) => void = () => {}) {}

  /** Makes room for `length` bytes in one piece. */
  reserve(length: number): void {
    if (this.offset + length <= this.bytes.length) return;
    const size = Math.max(length, Math.min(LARGEST_CHUNK_BYTES, FIRST_CHUNK_BYTES + this.allocated));
    this.allocated += size;
    this.onGrow(this.allocated);
    this.finishChunk();
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer);
    this.start = 0;
    this.offset = 0;
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.offset++] = value;
  }

  /** Writes again a part of what is already written. */
  repeat(bytes: Uint8Array<ArrayBuffer>): void {
    if (bytes.length >= LEAST_SHARED_BYTES) {
      this.finishChunk();
      this.finished.push(bytes);
      return;
    }
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.offset);
    this.offset += bytes.length;
  }

  ascii(text: string): void {
    this.reserve(text.length);
    if (text.length > LONGEST_COPIED_TEXT) {
      encoder.encodeInto(text, this.bytes.subarray(this.offset));
    } else {
      for (let i = 0; i < text.length; i++) this.bytes[this.offset + i] = text.charCodeAt(i);
    }
    this.offset += text.length;
  }

  text(text: string): void {
    if (isShortAscii(text)) this.ascii(text);
    else this.encode(text);
  }

  private encode(text: string): void {
    this.reserve(3 * text.length);
    this.offset += encoder.encodeInto(text, this.bytes.subarray(this.offset)).written;
  }

  /** Several may share a buffer. */
  chunks(): Uint8Array<ArrayBuffer>[] {
    return [...this.finished, this.bytes.subarray(this.start, this.offset)];
  }

  private finishChunk(): void {
    if (this.offset > this.start) this.finished.push(this.bytes.subarray(this.start, this.offset));
    this.start = this.offset;
  }
}

function isShortAscii(text: string): boolean {
  if (text.length > LONGEST_COPIED_TEXT) return false;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > LAST_ASCII) return false;
  return true;
}

export function decodeChunks(chunks: readonly Uint8Array[]): string {
  const decoder = new TextDecoder();
  return chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join("");
}
