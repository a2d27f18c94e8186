// Other threads help with one large matrix. `assembly/matrix/shared.ts` has the kernel's side.

import type { Link } from "../base/context.js";
import type { Address, List } from "./exports.js";
import type { Kernel } from "./kernel.js";

/** Work is counted in entries of a block. Less than this takes no longer than a helper needs to start. */
const LEAST_WORK = 2e7;
/** A helper's copy of the memory must cost a small part of the work. */
const MOST_BYTES_PER_WORK = 1;
const DISMISSED = -(2 ** 30);

/** All that another thread needs to help. */
export interface MatrixAssignment {
  readonly kind: "matrix";
  /** It may be overwritten once the matrix is done. */
  readonly snapshot: SharedArrayBuffer;
  readonly matrix: Address<"shared-matrix">;
  /** One shared word: the first block that nobody has claimed. It is negative once the matrix is done. */
  readonly claims: Int32Array;
}

/** The owner's side. It never waits for a helper. */
export class MatrixHelpers {
  private readonly links: Link<never, Int32Array>[] = [];
  private assignment: MatrixAssignment | undefined;

  constructor(private readonly kernel: Kernel) {}

  seek(matrix: Address<"shared-matrix">, work: number, nextBlock: number): boolean {
    const { kernel, links } = this;
    const { idleWorkers } = kernel.context;
    const pays = work >= LEAST_WORK && kernel.heap.byteLength <= MOST_BYTES_PER_WORK * work;
    if (pays && idleWorkers?.hasIdleWorker) {
      if (links.length === 0) {
        const claims = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(nextBlock);
        this.assignment = { kind: "matrix", snapshot: this.snapshot(), matrix, claims };
      }
      links.push(idleWorkers.enlist(this.assignment));
    }
    return links.length > 0;
  }

  claim(): number {
    return Atomics.add((this.assignment as MatrixAssignment).claims, 0, 1);
  }

  receive(): List | 0 {
    for (const link of this.links) {
      const rows = link.receive();
      if (rows) return this.kernel.newList(rows);
    }
    return 0;
  }

  dismiss(): void {
    Atomics.store((this.assignment as MatrixAssignment).claims, 0, DISMISSED);
    for (const link of this.links.splice(0)) link.close();
  }

  /** In the buffer of the last one where it can, since fresh pages cost several times more than the copying. */
  private snapshot(): SharedArrayBuffer {
    const { heap } = this.kernel;
    const last = this.assignment?.snapshot;
    const buffer = last?.byteLength === heap.byteLength ? last : new SharedArrayBuffer(heap.byteLength);
    new Int32Array(buffer).set(heap);
    return buffer;
  }
}

/** The helper's side, in a kernel that has resumed the snapshot. `onBlock` may stop it by throwing. */
export function helpWithMatrix(
  kernel: Kernel,
  { matrix, claims }: MatrixAssignment,
  owner: Link<Int32Array, unknown>,
  onBlock: () => void,
): void {
  for (let block = Atomics.add(claims, 0, 1); block >= 0; block = Atomics.add(claims, 0, 1)) {
    onBlock();
    owner.send(kernel.takeWords(kernel.exports.sharedRemainders(matrix, block, kernel.context.randomSeed())));
  }
}
