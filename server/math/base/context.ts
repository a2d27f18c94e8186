/** One end of a line between two threads. Neither call waits, and the other end may be gone. */
export interface Link<Sent, Received> {
  send(message: Sent): void;
  receive(): Received | undefined;
  close(): void;
}

/** Idle workers, which a computation may ask for help. It must never depend on them: any may leave without a word. */
export interface Crew {
  readonly hasIdleWorker: boolean;
  /** Hands one of them a description of the work. The buffers in `moved` are not copied. */
  enlist<Sent, Received>(assignment: unknown, moved?: ArrayBuffer[]): Link<Sent, Received>;
}
