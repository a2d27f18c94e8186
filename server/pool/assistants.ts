import { EventEmitter } from "node:events";
import type { Call, Enlistment } from "./messages.js";
import type { Threads } from "./turn.js";

/** An assistant that is wanted elsewhere gets this long to finish its step. Then its thread is ended. */
const GRACE_MS = 150;

interface Assistant {
  readonly turn: number;
  readonly dismissal: Int32Array;
  readonly stopper: EventEmitter;
  graceTimer?: NodeJS.Timeout;
}

/** Workers that have no task of their own, and meanwhile help with another's. */
export class Assistants {
  private readonly working = new Set<Assistant>();

  /** `onLeft` learns that a worker is free again, and why it failed if it did. */
  constructor(
    private readonly threads: Threads,
    private readonly onLeft: (error?: Error) => void,
  ) {}

  get count(): number {
    return this.working.size;
  }

  async enlist({ turn, port }: Call): Promise<void> {
    const dismissal = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const assistant: Assistant = { turn, dismissal, stopper: new EventEmitter() };
    const enlistment: Enlistment = { port, dismissal };
    let failure: Error | undefined;
    this.working.add(assistant);
    try {
      await this.threads.run(enlistment, { name: "assistLeader", transferList: [port], signal: assistant.stopper });
    } catch (error) {
      if (!assistant.graceTimer) failure = error as Error;
    }
    clearTimeout(assistant.graceTimer);
    this.working.delete(assistant);
    this.onLeft(failure);
  }

  /** Sees to it that one of them is leaving. */
  freeOne(): void {
    const all = [...this.working];
    if (!all.some(({ graceTimer }) => graceTimer)) dismiss(all[all.length - 1]);
  }

  /** Those of one turn, or all. */
  dismiss(turn?: number): void {
    for (const assistant of this.working) if (turn === undefined || assistant.turn === turn) dismiss(assistant);
  }
}

function dismiss(assistant: Assistant): void {
  Atomics.store(assistant.dismissal, 0, 1);
  assistant.graceTimer ??= setTimeout(() => assistant.stopper.emit("abort"), GRACE_MS);
}
