import { availableParallelism } from "node:os";
import { Pool } from "../../../server/pool/pool.js";
import type { QueueKind, TaskQueue } from "../../../server/pool/task-queue.js";
import type { LocalSettings } from "../types.js";

const MEBIBYTE = 2 ** 20;
const SETTING_RANGES = { workers: [1, 1024], memoryMb: [64, 4096] } as const;
/** Threads that have had no work for this long end, and give their memory back. */
const IDLE_MS = 10_000;

/** A pool, for as long as someone uses it. Idle threads keep no process alive. */
class SharedPool {
  userCount = 0;
  isRetired = false;
  private readonly pool: Promise<Pool>;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(settings: Required<LocalSettings>) {
    const onError = (error: Error): void => process.emitWarning(error);
    this.pool = Pool.start({
      workers: settings.workers,
      keepsThreadsReady: false,
      memoryBytes: settings.memoryMb * MEBIBYTE,
      queueLength: Number.POSITIVE_INFINITY,
      onError,
    });
  }

  async openQueue(kind: QueueKind): Promise<TaskQueue> {
    this.userCount++;
    clearTimeout(this.idleTimer);
    return (await this.pool).openQueue(kind);
  }

  closeQueue(queue: TaskQueue): void {
    queue.close();
    if (--this.userCount > 0) return;
    if (this.isRetired) this.retire();
    else this.idleTimer = setTimeout(() => this.retire(), IDLE_MS).unref();
  }

  /** It takes no new queue, and ends with its last one. */
  retire(): void {
    this.isRetired = true;
    clearTimeout(this.idleTimer);
    if (this.userCount === 0) void this.pool.then((pool) => pool.close());
  }
}

export interface OpenQueue {
  readonly queue: TaskQueue;
  /** Must be called once, in the end. */
  close(): void;
}

/** The threads of this process, which start with the first computation. */
class Threads {
  private shared: SharedPool | undefined;
  private settings: Required<LocalSettings> = { workers: availableParallelism(), memoryMb: SETTING_RANGES.memoryMb[1] };

  get workers(): number {
    return this.settings.workers;
  }

  /** Computations that are under way keep the old settings. */
  configure(settings: LocalSettings): void {
    const given = Object.entries(settings).filter(([, value]) => value !== undefined);
    if (given.length === 0) return;
    for (const [name, value] of given) checkSetting(name, value);
    this.settings = { ...this.settings, ...Object.fromEntries(given) };
    this.shared?.retire();
  }

  /** Starts a thread before there is work for it. */
  async warmUp(): Promise<void> {
    (await this.open("job", undefined)).close();
  }

  /** An abort closes the queue, with the signal's reason. */
  async open(kind: QueueKind, signal: AbortSignal | undefined): Promise<OpenQueue> {
    if (!this.shared || this.shared.isRetired) this.shared = new SharedPool(this.settings);
    const { shared } = this;
    const queue = await shared.openQueue(kind);
    const stop = (): void => queue.close(signal?.reason);
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    return {
      queue,
      close() {
        signal?.removeEventListener("abort", stop);
        shared.closeQueue(queue);
      },
    };
  }
}

function checkSetting(name: string, value: number): void {
  if (!Object.hasOwn(SETTING_RANGES, name)) throw new TypeError(`There is no setting "${name}".`);
  const [least, most] = SETTING_RANGES[name as keyof LocalSettings];
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new RangeError(`"${name}" must be an integer from ${least} to ${most}.`);
}

export const threads = new Threads();
