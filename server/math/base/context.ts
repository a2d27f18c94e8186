import { type MathError, pastLimit } from "./errors.js";

/** The sizes past which the mathematics refuses. Whoever calls it says what they are. */
export type LimitName =
  | "variables"
  | "nesting"
  | "exponent"
  | "rank"
  | "denseDegree"
  | "initialCones"
  | "thomasSystems"
  | "symmetryTerms"
  | "sweepPoints"
  | "recurrenceOrder"
  | "recurrenceSteps"
  | "valueDigits"
  | "exponentials"
  | "closedFormTrials"
  | "parameterTerms"
  | "basisElements"
  | "basisExponents"
  | "standardMonomials"
  | "matrixEntries"
  | "numericColumns"
  | "numericEntries"
  | "momentOrder"
  | "hilbertTerms"
  | "hilbertDimension"
  | "resolutionGenerators";

export type Limits = Readonly<Record<LimitName, number>>;

export const PROGRESS_FIGURES = ["degree", "matrixRows", "matrixColumns", "basisSize", "primes", "systems"] as const;
export type ProgressFigure = (typeof PROGRESS_FIGURES)[number];
export type ProgressListener = (figure: ProgressFigure, value: number) => void;

/** An answer stands, but the input has a second likely reading, or a figure depends on a choice. */
export interface Warning {
  readonly code: "ambiguous-name" | "order-dependent";
  readonly detail: string;
}

/** What a computation takes from its surroundings, and tells them. */
export class Context {
  onProgress: ProgressListener | undefined;
  idleWorkers: IdleWorkers | undefined;
  private readonly warnings = new Map<string, Warning>();

  constructor(readonly limits: Limits) {}

  exceeded(limit: LimitName, cause: string, advice?: string): MathError {
    return pastLimit(limit, this.limits[limit], cause, advice);
  }

  /** Refuses a size that is past its limit. */
  require(limit: LimitName, size: number, cause: string, advice?: string): void {
    if (size > this.limits[limit]) throw this.exceeded(limit, cause, advice);
  }

  /** Runs `work`, during which `listener` is called at each report of progress, too. */
  withProgress<T>(listener: () => void, work: () => T): T {
    const outer = this.onProgress;
    const both: ProgressListener = (figure, value) => {
      outer?.(figure, value);
      this.onProgress = outer;
      listener();
      this.onProgress = both;
    };
    this.onProgress = both;
    try {
      return work();
    } finally {
      this.onProgress = outer;
    }
  }

  warn(code: Warning["code"], detail: string): void {
    this.warnings.set(detail, { code, detail });
  }

  /** Those since the last call, each once. */
  takeWarnings(): Warning[] {
    const warnings = [...this.warnings.values()];
    this.warnings.clear();
    return warnings;
  }

  /** 32 bits that no input can foresee. */
  randomWord(): number {
    if (wordsLeft === 0) wordsLeft = crypto.getRandomValues(randomWords).length;
    return randomWords[--wordsLeft];
  }
}

/** Drawn many at a time, since a call to the system's source costs as much as a small matrix. */
const randomWords = new Uint32Array(1024);
let wordsLeft = 0;

/** One end of a line between two threads. Neither call waits, and the other end may be gone. */
export interface Link<Sent, Received> {
  send(message: Sent): void;
  receive(): Received | undefined;
  close(): void;
}

/** Threads that a computation may ask for help. It must never depend on them: any may leave without a word. */
export interface IdleWorkers {
  readonly hasIdleWorker: boolean;
  /** Hands one of them a description of the work. The buffers in `moved` are not copied. */
  enlist<Sent, Received>(assignment: unknown, moved?: ArrayBuffer[]): Link<Sent, Received>;
}

/** Integers below a bound, the same ones each time (Park and Miller), so that the same request gets the same answer. */
export function seededRandom(): (bound: number) => number {
  let state = 1;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}
