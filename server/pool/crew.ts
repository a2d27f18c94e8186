import { MessageChannel, type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { IdleWorkers, Link } from "../math/base/context.js";
import { type Assignment, assist } from "../math/bases/multimodular/parallel.js";
import { isOutOfMemory, type KernelHost } from "../math/kernel/kernel.js";
import type { Board } from "./board.js";
import type { Call, Enlistment } from "./messages.js";

/** The idle workers of the pool, as the worker of one turn sees them. */
export class PoolCrew implements IdleWorkers {
  constructor(
    private readonly board: Board,
    private readonly turn: number,
  ) {}

  get hasIdleWorker(): boolean {
    return this.board.offersWorker;
  }

  enlist<Sent, Received>(assignment: unknown, moved: ArrayBuffer[] = []): Link<Sent, Received> {
    const { port1: own, port2: port } = new MessageChannel();
    this.board.offersWorker = false;
    // The assignment does not pass through the main thread.
    own.postMessage(assignment, moved);
    parentPort?.postMessage({ turn: this.turn, port } satisfies Call, [port]);
    return linkOver(own);
  }
}

/** The assistant's side. */
export function answerCall(host: KernelHost, { port, dismissal }: Enlistment): void {
  const assignment = linkOver<never, Assignment>(port).receive() as Assignment;
  try {
    assist(host, assignment, linkOver(port), () => Atomics.load(dismissal, 0) !== 0);
  } catch (error) {
    // The leader goes on alone, and reports a lack of memory if it meets one.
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
