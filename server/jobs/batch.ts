import { setImmediate } from "node:timers/promises";
import { letHeapsGrow } from "../pool/engine-flags.js";
import type { Lane } from "../pool/lane.js";
import { byteLength } from "../pool/messages.js";
import { measure } from "../pool/packing.js";
import type { Timeouts } from "../pool/task.js";
import { type Batch, entryOf, runItem } from "./items.js";
import { Wakeup } from "./wakeup.js";
import { ItemWindow } from "./window.js";

export interface BatchOptions {
  readonly timeouts: Timeouts;
  readonly workers: number;
  /** Otherwise each entry comes as its item ends. */
  readonly inOrder: boolean;
}

type Entry = Uint8Array[];

/** Past this much that the reader has not taken, no item starts. */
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
  private readonly reader = new Wakeup();
  private readonly feeder = new Wakeup();
  private readonly window: ItemWindow;

  constructor(
    private readonly lane: Lane,
    private readonly batch: Batch,
    private readonly options: BatchOptions,
  ) {
    this.window = new ItemWindow(options.workers);
  }

  /** Each step gives all the entries that are ready. */
  async *entries(): AsyncGenerator<Entry[]> {
    const endGrowth = letHeapsGrow();
    this.feed().catch((error) => this.fail(error));
    try {
      while (this.ready.length > 0 || !this.isRead || this.endedCount < this.startedCount) {
        if (this.ready.length > 0) yield this.takeReady();
        else if (this.failure) throw this.failure.error;
        else await this.reader.wait();
      }
    } finally {
      endGrowth();
      this.lane.close();
      this.feeder.wake();
    }
  }

  private async feed(): Promise<void> {
    const { lane, batch, options } = this;
    let pauseAt = performance.now() + LONGEST_READING_MS;
    for await (const item of batch.items) {
      while (this.isFull() && !lane.isClosed) await this.feeder.wait();
      const index = this.startedCount++;
      const { values, characters } = measure(item);
      const leave = this.window.enter(VALUE_BYTES * values + characters);
      runItem(lane, item, batch.defaults, options.timeouts).then(
        (outcome) => {
          leave();
          this.add(index, entryOf(item, index, outcome));
        },
        (error) => this.fail(error),
      );
      if (lane.isClosed) throw new Error("The batch was stopped.");
      // Bad items never wait for a worker, and a long row of them must not hold up other requests.
      if (performance.now() < pauseAt) continue;
      await setImmediate();
      pauseAt = performance.now() + LONGEST_READING_MS;
    }
    this.isRead = true;
    this.reader.wake();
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
    const isPaused = this.readyBytes > MOST_READY_BYTES;
    // The item that the early ones wait for needs a worker, but no more than one.
    if (!isPaused && this.earlyBytes > MOST_EARLY_BYTES) this.lane.limitTurns(1);
    else this.lane.setPaused(isPaused);
    this.feeder.wake();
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
    this.reader.wake();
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
    this.reader.wake();
  }
}
