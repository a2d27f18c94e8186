// Workers without a task of their own help with another's: the side of the one that asks, the helper's, and the pool's.
import { EventEmitter } from "node:events";
import { MessageChannel, type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { Piscina } from "piscina";
import type { IdleWorkers, Link } from "../math/base/context.js";
import { type Assignment, assist } from "../math/bases/multimodular/parallel.js";
import { isOutOfMemory, type KernelHost } from "../math/kernel/kernel.js";
import type { ChunkState } from "./chunk.js";

/** A helper that is wanted elsewhere gets this long to finish its step. Then its thread is ended. */
const GRACE_MS = 150;

/** From the worker of a chunk to the pool. The helper finds its assignment at the port. */
export interface HelpRequest {
  readonly chunkId: number;
  readonly port: MessagePort;
}

/** From the pool to a helper. */
export interface HelpTask {
  readonly port: MessagePort;
  /** One shared word, which is set when the helper is to stop. */
  readonly stopFlag: Int32Array;
}

/** The idle workers of the pool, as the worker of one chunk sees them. */
export class PoolIdleWorkers implements IdleWorkers {
  constructor(
    private readonly state: ChunkState,
    private readonly chunkId: number,
  ) {}

  get hasIdleWorker(): boolean {
    return this.state.offersWorker;
  }

  enlist<Sent, Received>(assignment: unknown, moved: ArrayBuffer[] = []): Link<Sent, Received> {
    const { port1: own, port2: port } = new MessageChannel();
    this.state.offersWorker = false;
    // The assignment does not pass through the main thread.
    own.postMessage(assignment, moved);
    parentPort?.postMessage({ chunkId: this.chunkId, port } satisfies HelpRequest, [port]);
    return linkOver(own);
  }
}

/** The helper's side. */
export function runHelpTask(host: KernelHost, { port, stopFlag }: HelpTask): void {
  const assignment = linkOver<never, Assignment>(port).receive() as Assignment;
  try {
    assist(host, assignment, linkOver(port), () => Atomics.load(stopFlag, 0) !== 0);
  } catch (error) {
    // The worker that asked goes on alone, and reports a lack of memory if it meets one.
    if (!isOutOfMemory(error)) throw error;
  } finally {
    port.close();
  }
}

function linkOver<Sent, Received>(port: MessagePort): Link<Sent, Received> {
  return {
    send: (message) => port.postMessage(message),
    receive: () => receiveMessageOnPort(port)?.message,
    close: () => port.close(),
  };
}

interface Helper {
  readonly chunkId: number;
  readonly stopFlag: Int32Array;
  readonly stopper: EventEmitter;
  graceTimer?: NodeJS.Timeout;
}

/** The pool's side. */
export class Helpers {
  private readonly working = new Set<Helper>();

  /** `onFree` learns that a worker is free again, and why it failed if it did. */
  constructor(
    private readonly threads: Piscina,
    private readonly onFree: (error?: Error) => void,
  ) {}

  get count(): number {
    return this.working.size;
  }

  async start({ chunkId, port }: HelpRequest): Promise<void> {
    const stopFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const helper: Helper = { chunkId, stopFlag, stopper: new EventEmitter() };
    const task: HelpTask = { port, stopFlag };
    let failure: Error | undefined;
    this.working.add(helper);
    try {
      await this.threads.run(task, { name: "help", transferList: [port], signal: helper.stopper });
    } catch (error) {
      if (!helper.graceTimer) failure = error as Error;
    }
    clearTimeout(helper.graceTimer);
    this.working.delete(helper);
    this.onFree(failure);
  }

  /** Sees to it that one of them is stopping. */
  freeOne(): void {
    const all = [...this.working];
    if (!all.some(({ graceTimer }) => graceTimer)) stopHelper(all[all.length - 1]);
  }

  /** Those of one chunk, or all. */
  stop(chunkId?: number): void {
    for (const helper of this.working) if (chunkId === undefined || helper.chunkId === chunkId) stopHelper(helper);
  }
}

function stopHelper(helper: Helper): void {
  Atomics.store(helper.stopFlag, 0, 1);
  helper.graceTimer ??= setTimeout(() => helper.stopper.emit("abort"), GRACE_MS);
}
