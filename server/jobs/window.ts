import { MOST_TASKS } from "../pool/board.js";

const BYTES_PER_WORKER = 4 * 2 ** 20;

/** Counts the items that are in memory: enough to have the next chunk at hand for each worker, and fewer if they are large. */
export class ItemWindow {
  private count = 0;
  private bytes = 0;

  constructor(private readonly workers: number) {}

  get isFull(): boolean {
    const { count, bytes, workers } = this;
    return count >= 3 * MOST_TASKS * workers || (count > workers && bytes > BYTES_PER_WORKER * workers);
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
