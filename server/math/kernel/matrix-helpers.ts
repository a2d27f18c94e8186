// Other threads help with one large matrix. `assembly/matrix/shared.ts` has the kernel's side.

import type { Link } from "../base/context.js";
import type { Address, List } from "./exports.js";
import type { Kernel } from "./kernel.js";

/** A pass over a smaller matrix takes less time than a helper needs to start. */
const LEAST_ENTRIES = 1_000_000;
/** Copying the memory for a helper must cost no more than a few passes. */
const MOST_BYTES_PER_ENTRY = 64;
const DISMISSED = -(2 ** 30);

/** All that another thread needs to help. */
export interface MatrixAssignment {
  readonly kind: "matrix";
  readonly snapshot: ArrayBuffer;
  readonly matrix: Address<"shared-matrix">;
  /** One shared word: the first block that nobody has claimed. It is negative once the matrix is done. */
  readonly claims: Int32Array;
}

/** The owner's side. It never waits for a helper. */
export class MatrixHelpers {
  private readonly links: Link<never, Int32Array>[] = [];
  private claims: Int32Array = new Int32Array(0);

  constructor(private readonly kernel: Kernel) {}

  seek(matrix: Address<"shared-matrix">, entries: number, nextBlock: number): boolean {
    const { kernel, links } = this;
    const { idleWorkers } = kernel.context;
    const pays = entries >= LEAST_ENTRIES && kernel.heap.byteLength <= MOST_BYTES_PER_ENTRY * entries;
    if (pays && idleWorkers?.hasIdleWorker) {
      if (links.length === 0)
        this.claims = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(nextBlock);
      const assignment: MatrixAssignment = { kind: "matrix", snapshot: kernel.snapshot(), matrix, claims: this.claims };
      links.push(idleWorkers.enlist(assignment, [assignment.snapshot]));
    }
    return links.length > 0;
  }

  claim(): number {
    return Atomics.add(this.claims, 0, 1);
  }

  receive(): List | 0 {
    for (const link of this.links) {
      const rows = link.receive();
      if (rows) return this.kernel.newList(rows);
    }
    return 0;
  }

  dismiss(): void {
    Atomics.store(this.claims, 0, DISMISSED);
    for (const link of this.links.splice(0)) link.close();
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
