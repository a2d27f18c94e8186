import type { Limits } from "../base/context.js";
import { Context } from "../base/context.js";
import { MathError, pastMemory } from "../base/errors.js";
import type { KernelExports, List } from "./exports.js";

const PAGE_BYTES = 65536;
const INITIAL_PAGES = 16;
/** One page short of 4 GiB, so that the end of the memory has a 32-bit address. */
const MOST_PAGES = 65535;
/** A memory never shrinks, so a larger one is not kept for the next computation. */
const REUSABLE_BYTES = 128 * 2 ** 20;

/** One instance of the kernel, which lasts for one computation. Views into its memory hold until its next call. */
export class Kernel {
  readonly exports: KernelExports;
  private heapView: Int32Array;

  constructor(
    module: WebAssembly.Module,
    private readonly memory: WebAssembly.Memory,
    private readonly memoryBytes: number,
    readonly context: Context,
  ) {
    const exponentOverflow = (): never => {
      throw context.exceeded("exponent", "An exponent grows too large.");
    };
    const imports = {
      env: { memory, abort: this.abort.bind(this) },
      host: { exponentOverflow },
    };
    this.exports = new WebAssembly.Instance(module, imports).exports as unknown as KernelExports;
    this.heapView = new Int32Array(memory.buffer);
  }

  /** The whole memory, as words. */
  get heap(): Int32Array {
    if (this.heapView.length === 0) this.heapView = new Int32Array(this.memory.buffer);
    return this.heapView;
  }

  /** Refuses memory outside the kernel that would take the computation past its cap. */
  requireRoom(bytes: number): void {
    if (bytes > this.memoryBytes) throw pastMemory(this.memoryBytes);
  }

  words(address: number, length: number): Int32Array {
    const start = address >>> 2;
    return this.heap.subarray(start, start + length);
  }

  view(list: List): Int32Array {
    return this.words(this.exports.listData(list), this.exports.listLength(list));
  }

  byteView(list: List): Uint8Array {
    return new Uint8Array(this.memory.buffer, this.exports.listData(list) >>> 0, this.exports.listLength(list));
  }

  newList(values: ArrayLike<number>): List {
    const list = this.exports.newList(values.length);
    const start = this.exports.listData(list) >>> 2;
    this.heap.set(values, start);
    return list;
  }

  /** Copies a list out, and frees it. */
  takeList<T extends number>(list: List): T[] {
    const start = this.exports.listData(list) >>> 2;
    const values = new Array<T>(this.exports.listLength(list));
    const { heap } = this;
    for (let i = 0; i < values.length; i++) values[i] = heap[start + i] as T;
    this.exports.freeList(list);
    return values;
  }

  /** The same for a long list. */
  takeWords(list: List): Int32Array {
    const words = this.view(list).slice();
    this.exports.freeList(list);
    return words;
  }

  /** A copy of the memory, in which every address means the same to `KernelHost.resume`. */
  snapshot(): ArrayBuffer {
    return this.memory.buffer.slice(0);
  }

  /** Lends the values to one call, as a list. */
  withList<T>(values: ArrayLike<number>, call: (list: List) => T): T {
    const list = this.newList(values);
    const result = call(list);
    this.exports.freeList(list);
    return result;
  }

  private abort(message: number, file: number, line: number): never {
    const text = this.readString(message);
    if (text === "Allocation too large") throw pastMemory(this.memoryBytes);
    throw new Error(`The kernel failed a check at ${this.readString(file)}:${line}. ${text}`);
  }

  private readString(address: number): string {
    if (address === 0) return "";
    const byteLength = this.heap[(address >>> 2) - 1];
    return String.fromCharCode(...new Uint16Array(this.memory.buffer, address, byteLength / 2));
  }
}

export function isOutOfMemory(error: unknown): boolean {
  if (error instanceof MathError) return error.code === "out-of-memory";
  // The allocator's answer to a memory that cannot grow is the kernel's only `unreachable`.
  return error instanceof WebAssembly.RuntimeError && error.message.includes("unreachable");
}

/** Hands out kernels. A new instance forgets all that the last one allocated, so nothing can leak between computations. */
export class KernelHost {
  private spareMemory: WebAssembly.Memory | undefined;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly limits: Limits,
    private readonly memoryBytes: number = MOST_PAGES * PAGE_BYTES,
  ) {}

  /** Whether the last computation left a large memory to the garbage collector. */
  get droppedMemory(): boolean {
    return this.spareMemory === undefined;
  }

  /** A kernel with a memory of its own, for a value that the caller keeps. */
  lastingKernel(): Kernel {
    return this.kernelOn(this.newMemory());
  }

  /** A kernel that goes on from another one's snapshot. */
  resume(snapshot: ArrayBuffer): Kernel {
    const memory = this.newMemory(snapshot.byteLength / PAGE_BYTES);
    const kernel = this.kernelOn(memory);
    // The allocator's root is the only state outside the memory, and the first allocation sets it, always alike.
    kernel.newList([]);
    kernel.heap.set(new Int32Array(snapshot));
    return kernel;
  }

  /** Nothing that refers to the kernel may outlive `work`. */
  withKernel<T>(work: (kernel: Kernel) => T): T {
    const memory = this.spareMemory ?? this.newMemory();
    this.spareMemory = undefined;
    try {
      return work(this.kernelOn(memory));
    } catch (error) {
      throw isOutOfMemory(error) ? pastMemory(this.memoryBytes) : error;
    } finally {
      if (memory.buffer.byteLength <= REUSABLE_BYTES) this.spareMemory = memory;
    }
  }

  private kernelOn(memory: WebAssembly.Memory): Kernel {
    return new Kernel(this.module, memory, this.memoryBytes, new Context(this.limits));
  }

  private newMemory(initial: number = INITIAL_PAGES): WebAssembly.Memory {
    const maximum = Math.min(MOST_PAGES, Math.floor(this.memoryBytes / PAGE_BYTES));
    return new WebAssembly.Memory({ initial, maximum });
  }
}
