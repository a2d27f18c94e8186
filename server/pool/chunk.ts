import { PROGRESS_FIGURES, type ProgressFigure } from "../math/base/context.js";
import type { Progress } from "./executor.js";
import { byteLength, type Outcome, type Task } from "./task.js";

/** Tasks that travel to a worker together. */
export interface Chunk {
  readonly id: number;
  readonly tasks: readonly Task[];
  /** The buffer of its `ChunkState`. */
  readonly state: SharedArrayBuffer;
  readonly reportsProgress: boolean;
  /** Whether its tasks come from a batch or a job, where many systems may have one shape. */
  readonly reusesTraces: boolean;
}

export const CHUNK_TASKS = 64;
const OUTPUT_BYTES = 256 * 1024;

const [CLAIMED, POSTED, OFFER, STATUSES] = [0, 1, 2, 3];
/** Outcome i lies between the bounds i and i + 1 of the output. */
const BOUNDS = STATUSES + CHUNK_TASKS;
const WORD_COUNT = BOUNDS + CHUNK_TASKS + 1;
/** After the figures stands the time at which the latest task began. */
const STARTED_AT = PROGRESS_FIGURES.length;
const WORDS_START = (STARTED_AT + 1) * Float64Array.BYTES_PER_ELEMENT;
const OUTPUT_START = WORDS_START + WORD_COUNT * Int32Array.BYTES_PER_ELEMENT;

/**
 * The memory that a worker shares with the pool during one chunk. The pool reads outcomes and progress from it, and
 * takes back tasks through it, while the worker computes and even after the worker has died.
 */
export class ChunkState {
  private readonly figures: Float64Array;
  private readonly words: Int32Array;
  private readonly output: Uint8Array;

  constructor(readonly buffer: SharedArrayBuffer = new SharedArrayBuffer(OUTPUT_START + OUTPUT_BYTES)) {
    this.figures = new Float64Array(buffer, 0, STARTED_AT + 1);
    this.words = new Int32Array(buffer, WORDS_START, WORD_COUNT);
    this.output = new Uint8Array(buffer, OUTPUT_START);
  }

  clear(): void {
    this.figures.fill(Number.NaN);
    this.words.fill(0);
  }

  get isBegun(): boolean {
    return Atomics.load(this.words, CLAIMED) !== 0;
  }

  /** Whether the pool lately had an idle worker that could help. */
  get offersWorker(): boolean {
    return Atomics.load(this.words, OFFER) !== 0;
  }

  set offersWorker(offers: boolean) {
    Atomics.store(this.words, OFFER, Number(offers));
  }

  /** Whether the worker may start the task at `index`. */
  claim(index: number): boolean {
    if (Atomics.load(this.words, CLAIMED) === index) this.figures[STARTED_AT] = sharedClock();
    return Atomics.compareExchange(this.words, CLAIMED, index, index + 1) === index;
  }

  /** How long the latest task has run. */
  get elapsedMs(): number {
    return this.isBegun ? sharedClock() - this.figures[STARTED_AT] : 0;
  }

  /** Lets no further task start, and tells how many did. */
  close(): number {
    return Atomics.exchange(this.words, CLAIMED, -1);
  }

  /** False if the outcome does not fit. */
  post(index: number, { status, body }: Outcome): boolean {
    let end = this.words[BOUNDS + index];
    if (end + byteLength(body) > OUTPUT_BYTES) return false;
    for (const piece of body) {
      this.output.set(piece, end);
      end += piece.length;
    }
    this.words[STATUSES + index] = status;
    this.words[BOUNDS + index + 1] = end;
    Atomics.store(this.words, POSTED, index + 1);
    return true;
  }

  /** Copies of the outcomes that were posted, from the one at `first` on. */
  outcomesFrom(first: number): Outcome[] {
    const posted = Atomics.load(this.words, POSTED);
    if (posted <= first) return [];
    const bounds = this.words.subarray(BOUNDS + first, BOUNDS + posted + 1);
    const copy = this.output.slice(bounds[0], bounds[posted - first]);
    return Array.from({ length: posted - first }, (_, i) => ({
      status: this.words[STATUSES + first + i],
      body: [copy.subarray(bounds[i] - bounds[0], bounds[i + 1] - bounds[0])],
    }));
  }

  report(figure: ProgressFigure, value: number): void {
    this.figures[PROGRESS_FIGURES.indexOf(figure)] = value;
  }

  get progress(): Progress {
    const entries = PROGRESS_FIGURES.map((figure, i) => [figure, this.figures[i]]);
    return Object.fromEntries(entries.filter(([, value]) => Number.isFinite(value)));
  }
}

/** In milliseconds. It is steady, and the same on all threads. */
function sharedClock(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}
