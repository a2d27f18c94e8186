import { CHUNK_TASKS } from "../pool/chunk.js";

/** Any number may hold it together, or one exclusively. It is granted in the order of asking. */
export class ReadWriteLock {
  private readonly waiting: { readonly exclusive: boolean; enter(): void }[] = [];
  private holderCount = 0;
  private isExclusive = false;

  async hold<T>(exclusive: boolean, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((enter) => {
      this.waiting.push({ exclusive, enter });
      this.admit();
    });
    try {
      return await work();
    } finally {
      this.holderCount--;
      this.admit();
    }
  }

  private admit(): void {
    while (this.waiting.length > 0) {
      const { exclusive, enter } = this.waiting[0];
      if (this.holderCount > 0 && (exclusive || this.isExclusive)) return;
      this.waiting.shift();
      this.holderCount++;
      this.isExclusive = exclusive;
      enter();
    }
  }
}

/** Lets one loop sleep until something that it watches has changed. */
export class Condition {
  private resolve: (() => void) | undefined;

  wait(): Promise<void> {
    return new Promise((resolve) => {
      this.resolve = resolve;
    });
  }

  notify(): void {
    this.resolve?.();
    this.resolve = undefined;
  }
}

const BYTES_PER_WORKER = 4 * 2 ** 20;

/** Counts the items that are in memory: enough to have the next chunk at hand for each worker, and fewer if they are large. */
export class ItemWindow {
  private count = 0;
  private bytes = 0;

  constructor(private readonly workers: number) {}

  get isFull(): boolean {
    const { count, bytes, workers } = this;
    return count >= 3 * CHUNK_TASKS * workers || (count > workers && bytes > BYTES_PER_WORKER * workers);
  }

  /** Gives the function by which the item leaves. */
  enter(bytes: number): () => void {
    this.count++;
    this.bytes += bytes;
    return () => {
      this.count--;
      this.bytes -= bytes;
    };
  }
}
