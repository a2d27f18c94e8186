import { List } from "./list";
import { allocate, release } from "./memory";

const FIRST_CHUNK_BYTES: usize = 2048;
const LARGEST_CHUNK_BYTES: usize = 1 << 20;

/** Hands out memory that is freed all at once. Sizes must be multiples of four. */
@unmanaged
export class Arena {
  private chunks: List<usize> = new List<usize>();
  private next: usize = 0;
  private room: usize = 0;

  constructor(private chunkBytes: usize = FIRST_CHUNK_BYTES) {}

  @inline
  take(bytes: usize): usize {
    if (bytes > this.room) this.addChunk(bytes);
    this.room -= bytes;
    this.next += bytes;
    return this.next - bytes;
  }

  dispose(): void {
    for (let i = 0; i < this.chunks.length; i++) release(this.chunks[i]);
    this.chunks.dispose();
    heap.free(changetype<usize>(this));
  }

  private addChunk(leastBytes: usize): void {
    this.room = max(leastBytes, this.chunkBytes);
    this.next = allocate(this.room);
    this.chunks.push(this.next);
    this.chunkBytes = min(LARGEST_CHUNK_BYTES, 2 * this.room);
  }
}
