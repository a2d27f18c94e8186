import { setImmediate } from "node:timers/promises";
import { letHeapsGrow } from "../pool/engine.js";
import { measure } from "../pool/packing.js";
import type { Timeouts } from "../pool/task.js";
import { byteLength } from "../pool/task.js";
import type { TaskQueue } from "../pool/task-queue.js";
import { Condition, ItemWindow } from "./concurrency.js";
import { type Batch, entryOf, runItem } from "./items.js";

export interface BatchOptions {
  readonly timeouts: Timeouts;
  readonly workers: number;
  /** Otherwise each entry comes as its item ends. */
  readonly inOrder: boolean;
}

type Entry = Uint8Array[];

/** Past this much that the client has not taken, no item starts. */
const MOST_READY_BYTES = 4 * 2 ** 20;
/** Past this much that waits behind a slow item, no item starts beside it. */
const MOST_EARLY_BYTES = 64 * 2 ** 20;

/** How long the reading of items may hold up other requests. */
const LONGEST_READING_MS = 10;
/** About what a parsed value takes, beside its characters. */
const VALUE_BYTES = 32;

/** Runs a batch no faster than its entries are taken, so that its length does not matter to the memory. */
export class BatchRun {
  private ready: Entry[] = [];
  private readyBytes = 0;
  /** By index, the entries that wait for an earlier one. */
  private readonly early = new Map<number, Entry>();
  private earlyBytes = 0;
  private startedCount = 0;
  private endedCount = 0;
  private isRead = false;
  private failure: { readonly error: unknown } | undefined;
  private readonly consumer = new Condition();
  private readonly producer = new Condition();
  private readonly window: ItemWindow;

  constructor(
    private readonly queue: TaskQueue,
    private readonly batch: Batch,
    private readonly options: BatchOptions,
  ) {
    this.window = new ItemWindow(options.workers);
  }

  /** Each step gives all the entries that are ready. */
  async *entries(): AsyncGenerator<Entry[]> {
    const endGrowth = letHeapsGrow();
    this.startItems().catch((error) => this.fail(error));
    try {
      while (this.ready.length > 0 || !this.isRead || this.endedCount < this.startedCount) {
        if (this.ready.length > 0) yield this.takeReady();
        else if (this.failure) throw this.failure.error;
        else await this.consumer.wait();
      }
    } finally {
      endGrowth();
      this.queue.close();
      this.producer.notify();
    }
  }

  private async startItems(): Promise<void> {
    const { queue, batch, options } = this;
    let pauseAt = performance.now() + LONGEST_READING_MS;
    for await (const item of batch.items) {
      while (this.isFull() && !queue.isClosed) await this.producer.wait();
      const index = this.startedCount++;
      const { values, characters } = measure(item);
      const leave = this.window.enter(VALUE_BYTES * values + characters);
      runItem(queue, item, batch.defaults, options.timeouts).then(
        (outcome) => {
          leave();
          this.add(index, entryOf(item, index, outcome));
        },
        (error) => this.fail(error),
      );
      if (queue.isClosed) throw new Error("The batch was stopped.");
      // Bad items never wait for a worker, and a long row of them must not hold up other requests.
      if (performance.now() < pauseAt) continue;
      await setImmediate();
      pauseAt = performance.now() + LONGEST_READING_MS;
    }
    this.isRead = true;
    this.consumer.notify();
  }

  private isFull(): boolean {
    return this.readyBytes > MOST_READY_BYTES || this.earlyBytes > MOST_EARLY_BYTES || this.window.isFull;
  }

  private add(index: number, entry: Entry): void {
    this.endedCount++;
    if (this.options.inOrder) this.addInOrder(index, entry);
    else this.addReady(entry);
    this.regulate();
  }

  private regulate(): void {
    // The item that the early ones wait for needs a worker, but no more than one.
    const mostWorkers = this.earlyBytes > MOST_EARLY_BYTES ? 1 : Number.POSITIVE_INFINITY;
    this.queue.limitWorkers(this.readyBytes > MOST_READY_BYTES ? 0 : mostWorkers);
    this.producer.notify();
  }

  private addInOrder(index: number, entry: Entry): void {
    this.early.set(index, entry);
    this.earlyBytes += byteLength(entry);
    for (let next = this.endedCount - this.early.size; this.early.has(next); next++) {
      const due = this.early.get(next) as Entry;
      this.early.delete(next);
      this.earlyBytes -= byteLength(due);
      this.addReady(due);
    }
  }

  private addReady(entry: Entry): void {
    this.ready.push(entry);
    this.readyBytes += byteLength(entry);
    this.consumer.notify();
  }

  private takeReady(): Entry[] {
    const entries = this.ready;
    this.ready = [];
    this.readyBytes = 0;
    this.regulate();
    return entries;
  }

  private fail(error: unknown): void {
    this.failure ??= { error };
    this.consumer.notify();
  }
}
